package burning

import (
	"slices"
	"testing"

	"corebounce/physics/grid"
	"corebounce/physics/star"
)

func TestLayKeepsTheStarsOwnNuclei(t *testing.T) {
	zone := func(radius, temp, ye float64) star.Zone { return star.Zone{Radius: radius, Rho: 1, Temp: temp, Ye: ye} }
	p := star.Profile{
		Zones: []star.Zone{zone(1, 0.6, 0.5), zone(2, 0.4, 0.47), zone(3, 0.4, 0.49074), zone(4, 0.3, 0.5), zone(5, 0.2, 0.5)},
		Composition: star.Composition{
			Nuclides:  []star.Nuclide{{Z: 8, A: 16}, {Z: 16, A: 32}, {Z: 26, A: 56}},
			Fractions: [][]float64{{1, 0, 0}, {0, 0, 1}, {0, 0.5, 0.5}, {0, 0, 0}, {0.99, 0, 0}},
		},
	}
	g := grid.New(grid.Spherical, []float64{0, 1, 2, 3, 5, 6})
	mixes, assumed := Lay(p, g)
	if mixes[0] != (Mix{}) || mixes[1] != (Mix{}) {
		t.Errorf("hot matter and the iron core are not in equilibrium: %v", mixes[:2])
	}
	near(t, "the iron that Ye calls for", mixes[2][Fe54], 0.5, 0.001)
	sulphur := Gas{mix: Mix{Si28: mixes[2][Si28], Ca40: mixes[2][Ca40]}}
	sulphur.sum()
	near(t, "sulphur's binding", sulphur.binding, 271.78/32, 0.003)
	near(t, "sulphur's count", sulphur.count, 1.0/32, 1e-12)
	near(t, "assumed silicon", mixes[3][Si28], 37.0/98, 1e-12)
	near(t, "oxygen", mixes[3][O16], 61.0/98, 1e-12)
	near(t, "the assumed mass", assumed, g.VolumeBetween(3, 4), 1e-9)
	near(t, "oxygen beyond the star", mixes[4][O16], 1, 1e-12)
}

func TestAshesAreReachable(t *testing.T) {
	if got := Reachable([]Mix{{C12: 1}, {He4: 1}}); !slices.Equal(got, []Species{He4, C12, Mg24, Si28}) {
		t.Error(got)
	}
}
