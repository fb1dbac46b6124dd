package inputs

import (
	"strings"

	"corebounce/physics/rates"
	"corebounce/sim/config"
)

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
	for _, s := range config.Settings() {
		if s.Process&in.rates.Effective(on)&^on != 0 {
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
