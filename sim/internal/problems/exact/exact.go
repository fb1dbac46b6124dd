// Package exact holds the solutions that the solver is tested against. They share no code with it. Here c = G = 1.
package exact

import "math"

// Root returns a zero of f between low and high, by the Illinois variant of false position. If f has the same sign at
// both ends, it returns the end at which f is nearer to zero.
func Root(f func(float64) float64, low, high float64) float64 {
	const tolerance = 1e-12 // of the first interval
	fLow, fHigh := f(low), f(high)
	if fLow*fHigh >= 0 {
		if math.Abs(fLow) < math.Abs(fHigh) {
			return low
		}
		return high
	}
	narrow := tolerance * math.Abs(high-low)
	for i := 0; i < 200 && fHigh != 0 && math.Abs(high-low) > narrow; i++ {
		x := high - fHigh*(high-low)/(fHigh-fLow)
		fx := f(x)
		if fx*fHigh < 0 {
			low, fLow = high, fHigh
		} else {
			fLow /= 2
		}
		high, fHigh = x, fx
	}
	return high
}
