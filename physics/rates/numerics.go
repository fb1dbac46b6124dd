package rates

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// Results below negligible, which is about e^−maxExponent, are flushed to zero, so that no product of a few of them is
// a denormal number: those are slow.
const (
	negligible  = 1e-87
	maxExponent = 200
)

func flush(x float64) float64 {
	if x > negligible {
		return x
	}
	return 0
}

// within limits x to [low, high], and maps NaN to low.
func within(x, low, high float64) float64 {
	if x > high {
		return high
	}
	if x > low {
		return x
	}
	return low
}

// decay returns e^−x for x ≥ 0, or zero where that is negligible.
func decay(x float64) float64 {
	if x > maxExponent {
		return 0
	}
	return math.Exp(-x)
}

// exp2 returns 2^y within 6×10⁻⁹ for |y| < 1000. It is small enough to inline, and so much faster than math.Exp.
func exp2(y float64) float64 {
	const shift = 3<<51 + 1023
	rounded := y + shift
	r := y - (rounded - shift)
	s := r * r // terms in pairs, which a processor can sum side by side
	return (1 + r*0.6931471880262 + s*(0.2402265076057+r*0.05550357114216) +
		s*s*(0.009618082557252+r*0.00133908633659+s*0.0001545316295524)) *
		math.Float64frombits(math.Float64bits(rounded)<<52)
}

// quickExp2 is a cheaper exp2, within 4×10⁻⁶, for values that are interpolated anyway.
func quickExp2(y float64) float64 {
	const shift = 3<<51 + 1023 // adding it rounds to an integer and leaves the biased exponent in the low bits
	rounded := y + shift
	r := y - (rounded - shift)
	// The Chebyshev interpolant of 2^r on [−½, ½].
	s := r * r
	return (1 + r*0.69312105 + s*(0.24022349+r*0.05592198+s*0.00966637)) *
		math.Float64frombits(math.Float64bits(rounded)<<52)
}

// cubeRoot returns ∛x within 10⁻¹², for x from 10⁻¹⁰⁰ to 10¹⁰⁰, and zero below.
func cubeRoot(x float64) float64 {
	if x < 1e-100 {
		return 0
	}
	root := math.Float64frombits(math.Float64bits(x)/3 + 715094163<<32) // a third of the exponent: within 3 %
	for range 2 {                                                       // Halley's method
		cube := root * root * root
		root *= (cube + 2*x) / (2*cube + x)
	}
	return root
}

// limited returns x·log₂e, the argument with which exp2 gives e^x, for x held within ±maxExponent.
func limited(x float64) float64 { return math.Log2E * within(x, -maxExponent, maxExponent) }

// mixed returns a (1 − f) + b f with f = 1/(1 + e^z), given growth = e^z.
func mixed(a, b, growth float64) float64 { return (a*growth + b) / (1 + growth) }

// rule is a Gauss–Legendre rule on [0, 1].
type rule struct{ nodes, weights []float64 }

func newRule(n int) *rule {
	r := &rule{make([]float64, n), make([]float64, n)}
	quad.Legendre{}.FixedLocations(r.nodes, r.weights, 0, 1)
	return r
}

// over applies the rule between neighbouring breaks. It calls add with each node and its weight.
func (r *rule) over(breaks []float64, add func(x, weight float64)) {
	for i, end := range breaks[1:] {
		width := end - breaks[i]
		for k, node := range r.nodes {
			add(breaks[i]+width*node, width*r.weights[k])
		}
	}
}
