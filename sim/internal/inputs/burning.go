package inputs

import (
	"fmt"
	"math"

	"corebounce/physics/burning"
	"corebounce/physics/eos"
	"corebounce/physics/star"
	"corebounce/physics/units"
	"corebounce/sim/config"
	"corebounce/sim/internal/engine"
)

// addBurning gives a star that has been laid on its grid the composition of its shells.
func (in *Inputs) addBurning(setup *engine.Setup, cfg config.Config, p star.Profile, table *eos.Table) error {
	matter, err := burning.New(table)
	if err != nil {
		return &Fault{fmt.Errorf("burning cannot be joined to %s: %w. Use another table, or burning = false", cfg.EOS, err)}
	}
	mixes, assumed := burning.Lay(p, setup.Grid)
	if chosen, _ := cfg.Star.Mapping.Choose(p, table); chosen == star.KeepPressure {
		own := star.Map(p, setup.Grid, table)
		for i := range mixes {
			keepPressure(&setup.Matter[i], &mixes[i], own[i].Temp, matter)
		}
	}
	for i := range mixes {
		mixes[i].Burn(setup.Matter[i].Temp) // what is too hot from the start has already given up its heat
	}
	setup.Burning = &engine.Burning{Matter: matter, Mixes: mixes}
	in.noteBurning(cfg, assumed, matter.Offset(0.5))
	return nil
}

// keepPressure gives a shell the temperature at which its mix, or the ashes, have the pressure that it had in equilibrium.
// As in the mapping, that stays within a factor of two of the star's own.
func keepPressure(s *star.Shell, x *burning.Mix, own float64, matter *burning.Matter) {
	press := matter.Of(burning.Mix{}).State(s.Rho, s.Temp, s.Ye).Press
	for changed := x.Total() > 0; changed; changed = x.Burn(s.Temp) {
		s.Temp = min(max(eos.TempAtPressure(matter.Of(*x), s.Rho, press, s.Ye), own/2), own*2)
	}
}

// noteBurning says what was assumed: a mass in g to be silicon, and an offset in MeV per baryon.
func (in *Inputs) noteBurning(cfg config.Config, assumed, offset float64) {
	const negligibleOffset = 0.02
	if assumed > 0 {
		in.Note(ProgenitorKey, fmt.Sprintf("the star gives no composition for %.3g Msun of its shells, so burning takes "+
			"them for pure silicon: whatever is cooler than %g MeV and has Ye of %g or more. Oxygen would yield over three "+
			"times the heat.", assumed/units.SolarMass, burning.EquilibriumTemp, burning.IronCoreYe))
	}
	if math.Abs(offset) > negligibleOffset {
		in.Note(eosKey, fmt.Sprintf("the nuclei of %s differ from real ones by %+.2f MeV a baryon at Ye = 0.5. The "+
			"fuel's energy is shifted equally, so that burning yields the true heat.", cfg.EOS, offset))
	}
	if cfg.Rates != "" {
		in.Note(ratesKey, "a table of rates assumes nuclear statistical equilibrium, so neutrinos meet the unburnt shells "+
			"as if those had burnt.")
	}
}
