package sim

import (
	"math"
	"testing"

	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim/state"
)

func TestEventsComeFromTheRightSpeciesAndAddUp(t *testing.T) {
	groups := rates.NewGroups(12, 250)
	spectrum := func(scale float64) (l state.Light) {
		for g, e := range groups.Centres {
			l.NumberLum = append(l.NumberLum, scale*e*e*math.Exp(-e/4)*groups.Width(g))
		}
		l.Doppler = 1
		return l
	}
	o := configure("detector.name=juno", "detector.mass_kt=40", "detector.ordering=normal").Observation
	unit := o.Rate(o.Fold(detector.Spectrum{Groups: groups, NumberLum: spectrum(1e55).NumberLum, Doppler: 1}), 0) /
		detector.Normal.Survival()
	s := state.Sample{Time: 0.5, Light: [rates.NumSpecies]state.Light{spectrum(1e58), spectrum(1e55), spectrum(3e55)}}
	got := CountEvents(o, groups, &s, state.Events{Rate: 100, Total: 7}, 0.4)
	rate := unit * (3 - 2*detector.Normal.Survival())
	if math.Abs(got.Rate/rate-1) > 1e-12 || math.Abs(got.Total/(7+0.05*(100+rate))-1) > 1e-12 {
		t.Errorf("got %+v, want a rate of %g", got, rate)
	}
	if o.Liquid != detector.Scintillator || o.MassKt != 40 {
		t.Errorf("the settings gave %+v", o)
	}
}
