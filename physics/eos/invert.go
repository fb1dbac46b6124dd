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
// result is the nearest one in e's domain. It takes some microseconds, so it is for setting up, not for every step.
func TempAtEntropy(e EOS, rho, s, ye float64) float64 {
	return bisectTemp(e, rho, ye, func(t *Thermo) bool { return t.Entropy > s })
}

// TempAtPressure is TempAtEntropy for a pressure in erg/cm³.
func TempAtPressure(e EOS, rho, press, ye float64) float64 {
	return bisectTemp(e, rho, ye, func(t *Thermo) bool { return t.Press > press })
}

func bisectTemp(e EOS, rho, ye float64, tooHot func(*Thermo) bool) float64 {
	var t Thermo
	lo, hi := coldestSearch, hottestSearch
	for range halvings {
		mid := math.Sqrt(lo * hi)
		if e.AtTemp(&t, rho, mid, ye); tooHot(&t) {
			hi = mid
		} else {
			lo = mid
		}
	}
	return t.Temp
}
