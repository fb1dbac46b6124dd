package grid

import (
	"slices"
	"sort"
)

// Band is a range of radii that needs narrow zones.
type Band struct {
	Inner, Outer float64
	Width        float64 // of its zones
	// On each side the zones widen by this share of their distance from the band, and so by this share from one to the next.
	InnerGrowth, OuterGrowth float64
}

// widthAt returns the width of a zone that begins at r.
func (b Band) widthAt(r float64) float64 {
	return b.Width + max(b.InnerGrowth*(b.Inner-r-b.Width)/(1+b.InnerGrowth), b.OuterGrowth*(r-b.Outer), 0)
}

// mostWidening is the greatest factor by which Gathered widens the zones from which it takes.
const mostWidening = 2

// Gathered returns g's edges with those inside face n rearranged so that the band has its zones. The zones inside it keep
// their faces until they must narrow. Those outside it make room, by all widening by one factor. If they are too few for
// that, the band gets wider zones than it asks for.
//
//	g           |   |   |   |   |    |    |     |     |      |
//	Gathered    |   |   |  | ||||| |  |     |       |        |
//	                         band                            n
func (g *Grid) Gathered(b Band, n int) []float64 {
	edges := slices.Clone(g.Edge)
	reaches := func(widening float64) bool {
		for i := range n {
			r := edges[i]
			own := g.widthAt(r)
			if r > b.Inner {
				own *= widening
			}
			if edges[i+1] = r + min(own, b.widthAt(r)); r == g.Edge[i] && own == g.Width[i] && own <= b.widthAt(r) {
				edges[i+1] = g.Edge[i+1] // without the rounding
			}
		}
		return edges[n] >= g.Edge[n]
	}
	for !reaches(mostWidening) {
		b.Width *= 1.02
	}
	low, high := 1.0, float64(mostWidening)
	if reaches(low) {
		high = low
	}
	for high-low > 1e-9 {
		if middle := (low + high) / 2; reaches(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	reaches(high)
	edges[n] = g.Edge[n]
	return edges
}

// widthAt returns the width that a zone would have if it began at r.
func (g *Grid) widthAt(r float64) float64 {
	i := sort.SearchFloat64s(g.Edge, r)
	if i == 0 || i >= g.Len() {
		return g.Width[min(i, g.Len()-1)]
	}
	return g.Width[i] - (g.Width[i]-g.Width[i-1])*(g.Edge[i]-r)/g.Width[i-1]
}
