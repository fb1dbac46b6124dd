// Package fermi gives the ideal gases: non-relativistic Fermi integrals, relativistic nucleons, and electrons, positrons
// and photons. Its units are MeV and fm.
package fermi

import "math"

// The integrals run over t = √(E/T), with E the kinetic energy, by the trapezoid rule. The integrand is even in t, so
// the error falls as exp(−π²/(√η·step)): 10⁻⁷ at the highest η, above which Sommerfeld's series takes over.
const (
	step       = 0.1
	points     = 80
	degenerate = 30.0
)

const (
	dilute  = -25.0 // below this η, F = e^η to 10⁻¹¹
	perUnit = 32    // nodes per unit of η; cubic interpolation between them is good to 3×10⁻⁹
)

// Integrals evaluates F_k(η) = ∫ x^k dx/(1 + e^(x−η)) / Γ(k+1), for which dF_k/dη = F_(k−1).
type Integrals struct {
	nodes []integralNode
}

type integralNode struct{ minusHalf, half, threeHalves float64 }

// NewIntegrals tabulates the integrals.
func NewIntegrals() *Integrals {
	const fine = step / 2
	var boltzmann [2 * points]float64
	for j := range boltzmann {
		boltzmann[j] = math.Exp(float64(j*j) * fine * fine)
	}
	nodes := make([]integralNode, (degenerate-dilute)*perUnit+2)
	for i := range nodes {
		fugacity := math.Exp(dilute + float64(i)/perUnit)
		sum := integralNode{minusHalf: -0.5 * fugacity / (1 + fugacity)} // the end point counts half
		for j, z := range boltzmann {
			x, f := float64(j*j)*fine*fine, fugacity/(z+fugacity)
			sum = integralNode{sum.minusHalf + f, sum.half + f*x, sum.threeHalves + f*x*x}
		}
		const norm = 2 * fine / math.SqrtPi
		nodes[i] = integralNode{norm * sum.minusHalf, norm * 2 * sum.half, norm * 4 / 3 * sum.threeHalves}
	}
	return &Integrals{nodes}
}

// At returns F_1/2(η), its slope F_−1/2(η), and F_3/2(η). The slope is good to 10⁻⁶, which serves a Jacobian.
func (f *Integrals) At(eta float64) (half, slope, threeHalves float64) {
	switch {
	case eta > degenerate:
		perEta := 1 / eta
		y, lead := math.Pi*math.Pi*perEta*perEta, 4/(3*math.SqrtPi)*eta*math.Sqrt(eta)
		return lead * (1 + y*(1.0/8+y*(7.0/640+y*(31.0/3072)))),
			1.5 * perEta * lead * (1 - y*(1.0/24+y*(7.0/384))),
			0.4 * eta * lead * (1 + y*(5.0/8-y*(7.0/384+y*(155.0/21504))))
	case eta > dilute:
		x := (eta - dilute) * perUnit
		i := int(x)
		a, b, w := &f.nodes[i], &f.nodes[i+1], x-float64(i)
		return hermite(a.half, b.half, a.minusHalf/perUnit, b.minusHalf/perUnit, w),
			a.minusHalf + w*(b.minusHalf-a.minusHalf) + 3*w*(1-w)*(2*perUnit*(b.half-a.half)-a.minusHalf-b.minusHalf),
			hermite(a.threeHalves, b.threeHalves, a.half/perUnit, b.half/perUnit, w)
	default:
		half = math.Exp(eta)
		return half, half, half
	}
}

// hermite is the cubic through a and b at w = 0 and 1, with the given slopes.
func hermite(a, b, slopeA, slopeB, w float64) float64 {
	return a + w*(slopeA+w*(3*(b-a)-2*slopeA-slopeB+w*(slopeA+slopeB-2*(b-a))))
}
