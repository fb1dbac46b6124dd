package star

import "slices"

// Material is what a layer of a star mostly consists of.
type Material int

// The materials, from the centre outwards.
const (
	IronGroup Material = iota // titanium and beyond, or anything in nuclear statistical equilibrium
	Silicon                   // to scandium
	Oxygen                    // with neon and magnesium
	Carbon                    // with nitrogen
	Helium
	Hydrogen
	Unnamed // between iron and hydrogen, where the profile's nuclides do not say what
)

// String returns the material's name.
func (m Material) String() string {
	return [...]string{"iron group", "silicon", "oxygen", "carbon", "helium", "hydrogen", "He to Si"}[m]
}

// Stratum is one of the layers that a profile is found to have.
type Stratum struct {
	Material             Material
	InnerMass, OuterMass float64   // enclosed by its base and its top, g
	Radius               float64   // of its top, cm
	Fractions            []float64 // its mean mass fractions, as in Composition.Nuclides
}

// Strata returns the star's layers from the centre outwards.
func (p Profile) Strata() []Stratum {
	const thinnest = 1e-3 // of the mass beneath. A thinner layer is flicker at an interface, and joins the one below
	materials := make([]Material, len(p.Zones))
	for i := range materials {
		materials[i] = p.material(i)
	}
	var strata []Stratum
	mass := 0.0
	for from, to := 0, 0; from < len(p.Zones); from = to {
		own := 0.0
		for ; to < len(p.Zones) && materials[to] == materials[from]; to++ {
			own += p.zoneMass(to)
		}
		if n := len(strata); n == 0 || strata[n-1].Material != materials[from] && own >= thinnest*mass {
			strata = append(strata, Stratum{
				Material: materials[from], InnerMass: mass, Fractions: make([]float64, len(p.Composition.Nuclides)),
			})
		}
		mass += own
		s := &strata[len(strata)-1]
		s.OuterMass, s.Radius = mass, p.Zones[to-1].Radius
		for i := from; i < to; i++ {
			for k := range s.Fractions {
				s.Fractions[k] += p.Composition.Fractions[i][k] * p.zoneMass(i)
			}
		}
	}
	for _, s := range strata {
		for k := range s.Fractions {
			s.Fractions[k] /= s.OuterMass - s.InnerMass
		}
	}
	return strata
}

// material goes by the largest group of elements or, where the nuclides make up less than half, by Ye.
func (p Profile) material(zone int) Material {
	const (
		equilibrium = 0.5   // MeV. Above it, helium and nucleons are fragments of iron
		envelope    = 0.1   // the least hydrogen in an envelope, which may well hold more helium
		ironYe      = 0.495 // silicon burning takes Ye below this
	)
	z := p.Zones[zone]
	if z.Temp > equilibrium {
		return IronGroup
	}
	if p.Composition.Total(zone) < 0.5 {
		switch {
		case z.Ye < ironYe:
			return IronGroup
		case z.Ye > (1+envelope)/2:
			return Hydrogen
		}
		return Unnamed
	}
	var share [Unnamed]float64
	for k, n := range p.Composition.Nuclides {
		for m, lightest := range [Unnamed]int{IronGroup: 22, Silicon: 14, Oxygen: 8, Carbon: 6, Helium: 2, Hydrogen: 1} {
			if n.Z >= lightest {
				share[m] += p.Composition.Fractions[zone][k]
				break
			}
		}
	}
	if share[Hydrogen] > envelope {
		return Hydrogen
	}
	return Material(slices.Index(share[:], slices.Max(share[:])))
}
