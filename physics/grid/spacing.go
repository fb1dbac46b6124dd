package grid

import "math"

// Uniform returns the edges of n equal zones out to a radius.
func Uniform(n int, outer float64) []float64 {
	edges := make([]float64, n+1)
	for i := range edges {
		edges[i] = outer * float64(i) / float64(n)
	}
	return edges
}

// Stretched returns the edges of n zones: zones of the given width out to about coreRadius, then zones that grow by a
// constant factor out to the outer radius. Where n zones of that width would pass the outer radius, it is Uniform.
func Stretched(n int, width, coreRadius, outer float64) []float64 {
	if float64(n)*width >= outer {
		return Uniform(n, outer)
	}
	core := min(max(int(math.Round(coreRadius/width)), 1), n-1)
	edges := make([]float64, n+1)
	lay := func(growth float64) float64 {
		w := width
		for i := range n {
			if i >= core {
				w *= growth
			}
			edges[i+1] = edges[i] + w
		}
		return edges[n]
	}
	low, high := 1.0, outer/width
	for range 200 {
		if mid := (low + high) / 2; lay(mid) < outer {
			low = mid
		} else {
			high = mid
		}
	}
	lay(low)
	edges[n] = outer
	return edges
}
