package rates

import (
	"math"

	"corebounce/physics/units"
)

// addBremsstrahlung adds η/B for N N → N N ν_x ν̄_x. The emissivity of one species (Burrows, Reddy & Thompson 2006)
// and the equilibrium intensity, both per MeV and steradian, are
//
//	η = 1.0389×10³⁰ erg/(cm³ s) (X_n² + X_p² + 28 X_n X_p/3) ρ₁₄² T^5.5 · 0.234 x^2.4 e^(−1.1x)/(4πT),    x = ε/T
//	B = c ε³/[(2πħc)³ (e^x + 1)]
//
// The exponentials are combined before they are taken, as e^x overflows in cold matter.
func (b *BuiltIn) addBremsstrahlung(dst []float64, m *targets) {
	const (
		referenceDensity = 1e14 / units.BaryonMass
		constant         = 1.0389e30 / units.MeV * 0.234 / (4 * math.Pi) * phaseCell / units.C
	)
	n, p := m.neutrons/referenceDensity, m.protons/referenceDensity
	scale := flush(constant * (n*n + p*p + 28*n*p/3) * exp2(2.1*math.Log2E*m.logTemp))
	beta := 1 / m.temp
	for i := range b.perGroup {
		g := &b.perGroup[i]
		tenth := exp2(limited(-0.1 * g.energy * beta))
		spectrum := tenth
		if tenth > 0.01 { // else e^−x is lost in rounding
			fifth := tenth * tenth
			spectrum *= 1 + fifth*fifth*fifth*fifth*fifth
		}
		dst[i] += flush(scale * g.bremsstrahlung * spectrum)
	}
}
