package rates

import (
	"fmt"
	"math"
)

// firstWidth is the width in MeV of each of the two lowest groups of NewGroups.
const firstWidth = 2.0

// NewGroups returns n groups with edges at 0, 2 and 4 MeV and then widths that change by a constant factor, such that
// the last group starts at lastStart MeV. NewGroups(18, 250) gives the groups of O'Connor 2015.
// It panics unless n ≥ 4 and lastStart is finite and above 4 MeV.
func NewGroups(n int, lastStart float64) Groups {
	if n < 4 || !(lastStart > 2*firstWidth) || math.IsInf(lastStart, 0) {
		panic(fmt.Sprintf("rates: cannot lay out %d groups with the last starting at %g MeV", n, lastStart))
	}
	edges := make([]float64, n+1)
	layOut := func(growth float64) {
		edges[1] = firstWidth
		width := firstWidth
		for i := 2; i <= n; i++ {
			edges[i] = edges[i-1] + width
			width *= growth
		}
	}
	low, high := 0.0, lastStart
	for range 100 {
		growth := (low + high) / 2
		if layOut(growth); edges[n-1] > lastStart {
			high = growth
		} else {
			low = growth
		}
	}
	edges[n-1] = lastStart
	return withCentres(edges)
}

// LogGroups returns n groups: one from 0 to first MeV, and the rest with a constant ratio of edges up to top MeV.
// It panics unless n ≥ 2 and 0 < first < top.
func LogGroups(n int, first, top float64) Groups {
	if n < 2 || !(first > 0 && top > first) || math.IsInf(top, 0) {
		panic(fmt.Sprintf("rates: cannot lay out %d groups from %g to %g MeV", n, first, top))
	}
	edges := make([]float64, n+1)
	for i := 1; i < n; i++ {
		edges[i] = first * math.Pow(top/first, float64(i-1)/float64(n-1))
	}
	edges[n] = top
	return withCentres(edges)
}

func withCentres(edges []float64) Groups {
	centres := make([]float64, len(edges)-1)
	for i := range centres {
		centres[i] = (edges[i] + edges[i+1]) / 2
	}
	return Groups{Edges: edges, Centres: centres}
}
