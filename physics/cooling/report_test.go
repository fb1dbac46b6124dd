package cooling

import (
	"math"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
)

// evenRates scatter each species alike at every place and energy.
type evenRates struct {
	toyRates
	bySpecies [rates.NumSpecies]float64
}

func (r evenRates) Opacities(dst *rates.Opacities, _ eos.State, _ rates.Processes) {
	for s, opacity := range r.bySpecies {
		for g := range dst.Absorption[s] {
			dst.Absorption[s][g], dst.Scattering[s][g] = 0, opacity
		}
	}
}

func TestEachNeutrinosphereLiesTwoThirdsOfAFreePathDown(t *testing.T) {
	s := toyStar(t, toySetup(), Controls{})
	surface := s.Edge(len(s.zones))
	opacity := [...]float64{20 / surface, 2 / surface, 0.1 / surface}
	s.setup.Rates = evenRates{s.setup.Rates.(toyRates), opacity}
	radii := s.Neutrinospheres()
	for species, radius := range radii[:rates.NuX] {
		var depth float64
		for i := range s.zones {
			depth += opacity[species] * s.Zone(i).RadialMetric * max(s.Edge(i+1)-max(s.Edge(i), radius), 0)
		}
		if !(math.Abs(depth-2.0/3) < 1e-9) {
			t.Errorf("species %d leaves from an optical depth of %g", species, depth)
		}
	}
	if !math.IsNaN(radii[rates.NuX]) {
		t.Errorf("a transparent star has a neutrinosphere at %g cm", radii[rates.NuX])
	}
}
