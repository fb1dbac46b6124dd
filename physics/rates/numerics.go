package rates

import (
	"math"
	"slices"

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

// quickExp2 returns 2^y within 4×10⁻⁶ for |y| < 1000. It is small enough to inline, and so much faster than math.Exp.
func quickExp2(y float64) float64 {
	const shift = 3<<51 + 1023 // adding it rounds to an integer and leaves the biased exponent in the low bits
	rounded := y + shift
	r := y - (rounded - shift)
	// The Chebyshev interpolant of 2^r on [−½, ½].
	return (1 + r*(0.69312105+r*(0.24022349+r*(0.05592198+r*0.00966637)))) *
		math.Float64frombits(math.Float64bits(rounded)<<52)
}

// fermi returns f = 1/(1 + e^z) and 1 − f, each without cancellation.
func fermi(z float64) (filled, empty float64) {
	small := decay(math.Abs(z))
	large := 1 / (1 + small)
	if z > 0 {
		return small * large, large
	}
	return large, small * large
}

// rule is a Gauss–Legendre rule on [0, 1].
type rule struct{ nodes, weights []float64 }

func newRule(n int) rule {
	r := rule{make([]float64, n), make([]float64, n)}
	quad.Legendre{}.FixedLocations(r.nodes, r.weights, 0, 1)
	return r
}

// overPanels applies the rule between neighbouring breaks, after limiting them to [low, high] and sorting them in
// place. It calls add with each node and its weight.
func (r rule) overPanels(breaks []float64, low, high float64, add func(x, weight float64)) {
	for i, x := range breaks {
		breaks[i] = within(x, low, high)
	}
	slices.Sort(breaks)
	for i, start := range breaks[:len(breaks)-1] {
		if width := breaks[i+1] - start; width > 0 {
			for k, node := range r.nodes {
				add(start+width*node, width*r.weights[k])
			}
		}
	}
}

// fermiTail is the distance from a Fermi surface, in units of T, past which integrals are cut off.
const fermiTail = 32

// appendSurface appends breaks that resolve a Fermi surface at the given energy.
func appendSurface(breaks []float64, energy, temp float64) []float64 {
	for _, distance := range [...]float64{-fermiTail, -13, -4, 0, 4, 13, fermiTail} {
		breaks = append(breaks, energy+distance*temp)
	}
	return breaks
}
