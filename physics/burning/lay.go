package burning

import (
	"math"

	"corebounce/physics/grid"
	"corebounce/physics/star"
)

// IronCoreYe is the electron fraction below which matter is taken to have been through silicon burning.
const IronCoreYe = 0.495

// Lay returns the mix in each zone of a spherical grid, as the mean by mass of a star's own. It also returns the mass in g
// for which the star gives no composition, and silicon was assumed. Beyond the star's end its last zone continues.
func Lay(p star.Profile, g *grid.Grid) (mixes []Mix, assumed float64) {
	mixes, masses := make([]Mix, g.Len()), make([]float64, g.Len())
	i, inner := 0, 0.0
	for j, z := range p.Zones {
		x, guessed := mixOf(p, j)
		if j == len(p.Zones)-1 {
			z.Radius = math.Inf(1)
		}
		for i < g.Len() && inner < z.Radius {
			outer := min(z.Radius, g.Edge[i+1])
			mass := z.Rho * g.VolumeBetween(inner, outer)
			for s, fraction := range x {
				mixes[i][s] += mass * fraction
			}
			if masses[i] += mass; guessed {
				assumed += mass
			}
			if inner = outer; outer == g.Edge[i+1] {
				i++
			}
		}
	}
	for i, mass := range masses {
		for s := range numSpecies {
			mixes[i][s] /= mass
		}
	}
	return mixes, assumed
}

// mixOf returns the mix in one of the star's zones, and whether it is a guess.
func mixOf(p star.Profile, zone int) (x Mix, guessed bool) {
	const (
		leastKnown = 0.5 // of the mass, for a composition to count
		leastFuel  = 0.1 // for matter of low Ye to count as still burning
	)
	z, total := p.Zones[zone], p.Composition.Total(zone)
	switch {
	case z.Temp >= EquilibriumTemp, total < leastKnown && z.Ye < IronCoreYe:
		return Mix{}, false
	case total < leastKnown:
		return Mix{Si28: 1}, true
	}
	// Stellar models lump the iron group under stand-ins, so it is given the protons that the rest leave over.
	iron, protons := 0.0, z.Ye
	for k, n := range p.Composition.Nuclides {
		const titanium = 22
		if fraction := max(p.Composition.Fractions[zone][k], 0) / total; n.Z >= titanium {
			iron += fraction
		} else {
			x.add(n, fraction)
			protons -= fraction * float64(n.Z) / float64(n.A)
		}
	}
	if z.Ye < IronCoreYe && x.Total()-x[H1]-x[He4] < leastFuel {
		return Mix{}, false
	}
	if iron > 0 {
		first, share := ironAt(protons / iron)
		x[first], x[first+1] = iron*(1-share), iron*share
	}
	return x, false
}

// add shares a nuclide between the two species nearest in mass, so as to keep the number of nuclei. That nearly keeps
// their binding too: ³²S comes out within 0.003 MeV a nucleon.
func (x *Mix) add(n star.Nuclide, fraction float64) {
	a, light := float64(n.A), H1
	for light+1 < Ca40 && nuclei[light+1].a <= a {
		light++
	}
	share := min((1/a-1/nuclei[light].a)/(1/nuclei[light+1].a-1/nuclei[light].a), 1)
	x[light] += fraction * (1 - share)
	x[light+1] += fraction * share
}

// ironAt returns the blend of two neighbours in the iron group that comes nearest to a Ye: the first of them, and the
// second's share.
func ironAt(ye float64) (first Species, share float64) {
	first = Ni56
	if ye < Fe54.ye() {
		first = Fe54
	}
	return first, min(max((ye-first.ye())/((first+1).ye()-first.ye()), 0), 1)
}
