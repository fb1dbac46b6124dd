package eos

import "math"

// The search for a temperature spans every domain, from the ideal gas's floor to beyond any table. Sixty halvings of
// this range in ln T reach the precision of a float64.
const (
	coldestSearch = 1e-14 // MeV
	hottestSearch = 1e6   // MeV
	halvings      = 60
)

// TempAtEntropy returns the temperature in MeV at which matter has entropy s. Where no temperature gives it, the
// result is the nearest one in e's domain. It takes about a microsecond, so it is for setting up, not for every step.
func TempAtEntropy(e EOS, rho, s, ye float64) float64 {
	return findTemp(e, rho, ye, s, func(t *Thermo) float64 { return t.Entropy })
}

// TempAtPressure is TempAtEntropy for a pressure in erg/cm³.
func TempAtPressure(e EOS, rho, press, ye float64) float64 {
	return findTemp(e, rho, ye, press, func(t *Thermo) float64 { return t.Press })
}

// findTemp bisects in ln T. Once the bracket is narrow it also tries the chord in T², which is exact as soon as both
// ends lie in one cell of a table.
func findTemp(e EOS, rho, ye, target float64, value func(*Thermo) float64) float64 {
	const narrow, rounding = 1.1, 1e-15
	var t Thermo
	lo, hi, missLo, missHi := coldestSearch, hottestSearch, math.NaN(), math.NaN()
	look := func(temp float64) { e.AtTemp(&t, rho, temp, ye) }
	if table, ok := e.(*Table); ok { // its place in ρ and Ye need be found only once
		var c column
		table.locate(&c, rho, ye)
		look = func(temp float64) { table.atTemp(&t, c, temp) }
	}
	try := func(temp float64) (miss float64) {
		look(temp)
		if miss = value(&t) - target; miss > 0 {
			hi, missHi = temp, miss
		} else {
			lo, missLo = temp, miss
		}
		return miss
	}
	for range halvings {
		try(math.Sqrt(lo * hi))
		if share := missLo / (missLo - missHi); hi < narrow*lo && share > 0 && share < 1 {
			if miss := try(math.Sqrt(lerp(lo*lo, hi*hi, share))); math.Abs(miss) <= rounding*math.Abs(target) {
				break
			}
		}
	}
	return t.Temp
}
