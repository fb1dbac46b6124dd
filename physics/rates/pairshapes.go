package rates

import (
	"math"

	"corebounce/physics/internal/simd"
)

// In degenerate matter the pair rates turn from a power law to an exponential within a few T of the Fermi energy. That
// is too sharp for a table in ln η, so the tables hold the rates divided by the shapes below, which are their limits
// for large η. Only the smoothness of the quotient matters, so short series serve for the special functions.
//
// Each shape is returned as the product of two factors, the second being the exponential that may underflow.

// opacityShape approximates ln(1 + e^−d) + e^−d ln(1 + e^d), with d = (μ_e − ε)/T and z = e^−|d|.
func opacityShape(d, z float64) (scaled, suppression float64) {
	scaled = math.Abs(d) + 1 + z*(0.5-z*(1.5-2*math.Ln2))
	if d > 0 {
		return scaled, z
	}
	return scaled, 1
}

// annihilationShape approximates ∫ du min(u, β)³/(1 + e^(u−d)), with d = (ε + ε′ − μ_e)/T and β = min(ε, ε′)/T, by
// joining its limits, the Fermi integrals F₃(d) and β³F₀(d).
func annihilationShape(a, b, temp, muE float64) (scaled, suppression float64) {
	const (
		pi2      = math.Pi * math.Pi
		f3AtZero = 7 * pi2 * pi2 / 120
	)
	d, beta := (a+b-muE)/temp, simd.Min(a, b)/temp
	z := exp2(limited(-math.Abs(d)))
	f0 := 1 - z*(0.5-z*(math.Ln2-0.5))
	f3 := 6 - z*(6.0/16-z*(f3AtZero-6+6.0/16))
	suppression = z
	if d > 0 {
		f0, f3, suppression = d+z*f0, d*d*(d*d/4+pi2/2)+2*f3AtZero-z*f3, 1
	}
	f0 *= beta * beta * beta
	return f0 * f3 / (f0 + f3), suppression
}
