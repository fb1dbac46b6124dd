package star

import (
	"math"

	"corebounce/physics/units"
)

// PressureBounds brackets the pressure, in erg/cm³, that any equation of state gives for the zone's density,
// temperature and Ye. It holds for ionised matter without hydrogen, well below nuclear density.
//
// With x = p_F/mc, cold electrons have P₀ = (mc²)⁴/(24π²(ħc)³) [x(2x² − 3)√(1 + x²) + 3 asinh x], and warm ones lie
// between √(P₀² + (nT)²) and P₀ + nT. Photons add π²T⁴/(45(ħc)³), and pairs up to 7/4 of that. Ions add from nothing
// up to the pressure of helium or, where it is hot enough to break that up, of free nucleons.
func (z Zone) PressureBounds() (low, high float64) {
	const (
		hbarC       = units.HbarC * units.Fermi // MeV cm
		quantum     = math.Pi * math.Pi * hbarC * hbarC * hbarC
		heliumMelts = 1 // MeV
	)
	baryons := z.Rho / units.BaryonMass
	x := math.Cbrt(3*quantum*baryons*z.Ye) / units.ElectronMass
	cold := math.Pow(units.ElectronMass, 4) / (24 * quantum) * (x*(2*x*x-3)*math.Hypot(1, x) + 3*math.Asinh(x))
	ideal := baryons * z.Ye * z.Temp
	photons := math.Pow(math.Pi*z.Temp, 4) / (45 * quantum)
	ions := baryons * z.Temp
	if z.Temp < heliumMelts {
		ions /= 4
	}
	return (math.Hypot(cold, ideal) + photons) * units.MeV, (cold + ideal + 11.0/4*photons + ions) * units.MeV
}
