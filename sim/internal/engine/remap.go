package engine

import (
	"math"

	"corebounce/physics/grid"
)

// parity is how a quantity mirrors at the centre.
type parity float64

const (
	even parity = 1
	odd  parity = -1
)

// remap averages zone values onto another grid with the same ends, taking each as linear within its zone.
// The mean, weighted by volume or by mass, is conserved.
type remap struct {
	from, to *grid.Grid
	pieces   []piece
}

// piece is where a zone of one grid overlaps a zone of the other.
type piece struct {
	from, to int
	weight   float64 // its volume or mass
	offset   float64 // of its centre of volume from the weighted mean of its old zone's pieces
}

func centroid(in, out float64) float64 {
	return 0.75 * (out + in) * (out*out + in*in) / (out*out + out*in + in*in)
}

// newRemap returns the remap that weights by the given density, or by volume if it is nil.
func newRemap(from, to *grid.Grid, density []float64) *remap {
	r := &remap{from: from, to: to}
	j := 0
	for i := range from.Len() {
		first, middle := len(r.pieces), centroid(from.Edge[i], from.Edge[i+1])
		var weight, moment float64
		for in := from.Edge[i]; in < from.Edge[i+1]; {
			out := min(from.Edge[i+1], to.Edge[j+1])
			p := piece{from: i, to: j, weight: from.VolumeBetween(in, out), offset: centroid(in, out) - middle}
			if density != nil {
				p.weight *= density[i] + r.slope(density, i, even)*p.offset
			}
			weight, moment = weight+p.weight, moment+p.weight*p.offset
			r.pieces = append(r.pieces, p)
			if in = out; out == to.Edge[j+1] {
				j++
			}
		}
		for k := first; k < len(r.pieces); k++ {
			r.pieces[k].offset -= moment / weight
		}
	}
	return r
}

// slope returns the gradient of q in zone i of the old grid, limited so that it makes no new extremum.
func (r *remap) slope(q []float64, i int, p parity) float64 {
	if i == r.from.Len()-1 {
		return 0
	}
	at := func(i int) float64 { return centroid(r.from.Edge[i], r.from.Edge[i+1]) }
	above, below := (q[i+1]-q[i])/(at(i+1)-at(i)), (1-float64(p))*q[i]/(2*at(i))
	if i > 0 {
		below = (q[i] - q[i-1]) / (at(i) - at(i-1))
	}
	if above*below <= 0 {
		return 0
	}
	const steepest = 1.5 // times the lesser one-sided gradient
	return math.Copysign(min(math.Abs(above+below)/2, steepest*math.Abs(above), steepest*math.Abs(below)), above)
}

func (r *remap) apply(q []float64, p parity) []float64 {
	sums, weights := make([]float64, r.to.Len()), make([]float64, r.to.Len())
	for _, piece := range r.pieces {
		sums[piece.to] += piece.weight * (q[piece.from] + r.slope(q, piece.from, p)*piece.offset)
		weights[piece.to] += piece.weight
	}
	for i := range sums {
		sums[i] /= weights[i]
	}
	return sums
}
