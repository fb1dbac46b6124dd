package star

import (
	"strconv"
	"strings"
)

// Nuclide is a kind of nucleus. The neutron is {0, 1}.
type Nuclide struct {
	Z int // protons
	A int // nucleons
}

// elements lists the symbols from Z = 1 on, two letters each.
const elements = "H HeLiBeB C N O F NeNaMgAlSiP S ClArK CaScTiV CrMnFeCoNiCuZnGaGeAsSeBrKrRbSrY ZrNbMoTcRuRhPdAgCdInSn" +
	"SbTeI XeCsBaLaCePrNdPmSmEuGdTbDyHoErTmYbLuHfTaW ReOsIrPtAuHgTlPbBiPoAtRnFrRaAcThPaU NpPu"

func symbol(z int) string { return strings.TrimSpace(elements[2*z-2 : 2*z]) }

// Isotope returns the nuclide with a nucleons of the element whose symbol is given, in either case. It reports false
// if there is no such element, or if the nuclide would lie far beyond the drip lines, as "v2" or "b100" would.
func Isotope(element string, a int) (Nuclide, bool) {
	for z := 1; z <= len(elements)/2; z++ {
		if strings.EqualFold(element, symbol(z)) {
			return Nuclide{z, a}, 2*a >= 3*z-1 && a <= 4*z+2
		}
	}
	return Nuclide{}, false
}

// String returns a name such as "Fe56", "H1" or "n".
func (n Nuclide) String() string {
	switch {
	case n == Nuclide{0, 1}:
		return "n"
	case n.Z < 1 || n.Z > len(elements)/2:
		return "Z" + strconv.Itoa(n.Z) + "A" + strconv.Itoa(n.A)
	}
	return symbol(n.Z) + strconv.Itoa(n.A)
}

// Composition is what the zones of a profile are made of, as the stellar model has it. A zone's fractions need not add
// up to one: a file may list only some nuclides, or none where it assumes nuclear statistical equilibrium.
type Composition struct {
	Nuclides  []Nuclide   // each once; empty if the composition is unknown
	Fractions [][]float64 // mass fractions X, by zone and then as in Nuclides
}

// Total returns ΣX in a zone.
func (c Composition) Total(zone int) float64 {
	total := 0.0
	for k := range c.Nuclides {
		total += c.Fractions[zone][k]
	}
	return total
}

// Ye returns Σ(X Z/A)/ΣX in a zone.
func (c Composition) Ye(zone int) float64 {
	ye := 0.0
	for k, n := range c.Nuclides {
		ye += c.Fractions[zone][k] * float64(n.Z) / float64(n.A)
	}
	return ye / c.Total(zone)
}
