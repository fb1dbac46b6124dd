// Package burning follows matter that is too cool for nuclear statistical equilibrium: a star's shells of silicon,
// oxygen and lighter fuel, and their ashes.
//
// A Mix says which nuclei a zone holds, and a Gas is their equation of state. Its energy includes the nuclei's binding,
// so burning is a change of the Mix at fixed density and energy, and needs no source term.
package burning

import (
	"corebounce/physics/star"
	"corebounce/physics/units"
)

// Species is one of the nuclei that are followed.
type Species int

// The species. Up to calcium they are in order of mass, and beyond it in order of neutron excess.
const (
	H1 Species = iota
	He4
	C12
	O16
	Ne20
	Mg24
	Si28
	Ca40
	Ni56
	Fe54
	Fe56
	numSpecies
)

// nuclei gives the binding energies in MeV, from the 2020 Atomic Mass Evaluation (Wang et al. 2021).
var nuclei = [numSpecies]struct {
	z, a, binding float64
	material      star.Material
}{
	H1: {1, 1, 0, star.Hydrogen}, He4: {2, 4, 28.296, star.Helium}, C12: {6, 12, 92.162, star.Carbon},
	O16: {8, 16, 127.619, star.Oxygen}, Ne20: {10, 20, 160.645, star.Oxygen}, Mg24: {12, 24, 198.257, star.Oxygen},
	Si28: {14, 28, 236.537, star.Silicon}, Ca40: {20, 40, 342.052, star.Silicon},
	Ni56: {28, 56, 483.996, star.IronGroup}, Fe54: {26, 54, 471.765, star.IronGroup},
	Fe56: {26, 56, 492.260, star.IronGroup},
}

// String returns a name such as "Si28".
func (s Species) String() string {
	return star.Nuclide{Z: int(nuclei[s].z), A: int(nuclei[s].a)}.String()
}

// ye returns Z/A.
func (s Species) ye() float64 { return nuclei[s].z / nuclei[s].a }

// Mix is the mass fractions of the nuclei that are outside equilibrium. The rest of the mass is in equilibrium.
type Mix [numSpecies]float64

// Total returns the share of the mass that is outside equilibrium.
func (x *Mix) Total() (total float64) {
	for _, fraction := range x {
		total += fraction
	}
	return total
}

// Share returns the share of the mass that is outside equilibrium and belongs to a group of elements.
func (x *Mix) Share(m star.Material) (share float64) {
	for s, fraction := range x {
		if nuclei[s].material == m {
			share += fraction
		}
	}
	return share
}

// EquilibriumTemp is the temperature in MeV at which matter joins nuclear statistical equilibrium.
const EquilibriumTemp = 0.44

// stages lists the fuels, which burn at once on reaching a temperature, as in Rampp & Janka (2002). Silicon
// lasts until it joins equilibrium: stellar models hold it up to that temperature.
var stages = [...]struct {
	ignition    float64 // MeV
	first, last Species // the fuels
	ash         Species
}{
	{2.5e9 * units.Kelvin, C12, C12, Mg24},
	{3.5e9 * units.Kelvin, O16, Mg24, Si28},
}

// Burn turns all that cannot last at a temperature in MeV into its ashes, and reports whether there was any. The heat
// may ignite those in turn, so find the new temperature and call it again.
func (x *Mix) Burn(temp float64) bool {
	before := *x
	if temp >= EquilibriumTemp {
		*x = Mix{}
	}
	for _, stage := range stages {
		for s := stage.first; s <= stage.last && temp >= stage.ignition; s++ {
			x[stage.ash] += x[s]
			x[s] = 0
		}
	}
	return *x != before
}

// Reachable returns the species that some of the mixes hold, or can come to hold by burning.
func Reachable(mixes []Mix) (species []Species) {
	var all Mix
	for _, x := range mixes {
		for s, fraction := range x {
			all[s] += fraction
		}
	}
	for _, stage := range stages {
		for s := stage.first; s <= stage.last; s++ {
			all[stage.ash] += all[s]
		}
	}
	for s := range numSpecies {
		if all[s] > 0 {
			species = append(species, s)
		}
	}
	return species
}
