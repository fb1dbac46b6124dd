package inputs

import (
	"fmt"
	"strings"

	"corebounce/physics/rates"
	"corebounce/sim/config"
	"corebounce/sim/internal/tablename"
)

// settingsSource is the source of the notes on settings.
const settingsSource = "config"

// noteIgnored notes the settings that other settings, or a table, leave without effect.
func (in *Inputs) noteIgnored(cfg config.Config) {
	in.Note(settingsSource, cfg.Ignored()...)
	if in.rates != nil && in.rates.Groups().Len() != cfg.Transport.Groups {
		in.Note(settingsSource, fmt.Sprintf("transport.groups = %d has no effect: the run takes the table's %d groups",
			cfg.Transport.Groups, in.rates.Groups().Len()))
	}
}

// noteBeyondGrid notes the settings that do not fit on a grid which ends at a radius in km.
func (in *Inputs) noteBeyondGrid(cfg config.Config, outer float64) {
	tell := func(key, consequence string) {
		in.Note(settingsSource, fmt.Sprintf("%s = %s does not fit the grid, which ends at %.0f km: %s",
			key, cfg.Get(key), outer, consequence))
	}
	if cfg.Transport.RadiusKm > outer {
		tell("transport.radius_km", "neutrinos leave there")
	}
	if cfg.ExplosionKm > outer && !cfg.Cooling {
		tell("explosion_km", "no shock will pass it")
	}
	if even := outer / float64(cfg.Grid.Zones); cfg.Grid.CentralWidthKm > even {
		tell("grid.central_width_km", fmt.Sprintf("all %d zones are %.3g km wide", cfg.Grid.Zones, even))
	}
}

// Overruled lists the ways in which a table of rates will not do as a configuration asks.
func (in *Inputs) Overruled(cfg config.Config) (warnings []string) {
	if in.rates == nil {
		return nil
	}
	on := cfg.Processes()
	if !in.rates.HasKernels() && on.Has(rates.ElectronScattering) {
		warnings = append(warnings, cfg.Rates+" holds no kernels, so there is no scattering on electrons")
	}
	var stillOn []string
	inForce := in.rates.Effective(on)
	if tablename.ParseRates(cfg.Rates).NoBremsstrahlung {
		inForce &^= rates.Bremsstrahlung
	}
	for _, s := range config.Settings() {
		if s.Process&inForce&^on != 0 {
			stillOn = append(stillOn, s.Key)
		}
	}
	if stillOn != nil {
		warnings = append(warnings, strings.Join(stillOn, ", ")+" stays on: "+OnlySums)
	}
	for _, change := range cfg.Changes {
		before := cfg
		if _ = cfg.Set(change.Key, change.Value); in.Ignores(before, cfg) { // a config.Change has been checked
			warnings = append(warnings, change.String()+" will have no effect: "+OnlySums)
		}
	}
	return warnings
}

// OnlySums is why a table of rates cannot switch single processes.
const OnlySums = "a table of rates holds only sums of processes"

// Ignores reports whether processes were switched to no effect, because the rates come from a table.
func (in *Inputs) Ignores(before, after config.Config) bool {
	was, is := before.Processes(), after.Processes()
	return in.rates != nil && was != is && in.rates.Effective(was) == in.rates.Effective(is)
}
