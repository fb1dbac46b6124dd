package engine

import (
	"math"

	"corebounce/physics/grid"
)

// parity is how a quantity mirrors at the centre. Within a zone an even one is taken as linear in r², an odd one in r.
type parity int

const (
	even parity = iota
	odd
)

// place returns the mean over a shell of the coordinate in which a quantity is linear.
func (p parity) place(in, out float64) float64 {
	in2, out2 := in*in, out*out
	if p == odd {
		return 0.75 * (out + in) * (out2 + in2) / (out2 + out*in + in2)
	}
	return 0.6 * (out2*out2 + out*in*(out2+in2) + in2*(out2+in2)) / (out2 + out*in + in2)
}

// remap averages zone values onto another grid with the same ends. The mean, weighted by volume or by mass, is conserved.
type remap struct {
	from, to *grid.Grid
	pieces   []piece
}

// piece is where a zone of one grid overlaps a zone of the other.
type piece struct {
	from, to int
	weight   float64    // its volume or mass
	offset   [2]float64 // of its place from the weighted mean of its old zone's pieces, by parity
}

// newRemap returns the remap that weights by the given density, or by volume if it is nil.
func newRemap(from, to *grid.Grid, density []float64) *remap {
	r := &remap{from: from, to: to}
	j := 0
	for i := range from.Len() {
		first := len(r.pieces)
		for in := from.Edge[i]; in < from.Edge[i+1]; {
			out := min(from.Edge[i+1], to.Edge[j+1])
			p := piece{i, j, from.VolumeBetween(in, out), [2]float64{even.place(in, out), odd.place(in, out)}}
			if density != nil {
				p.weight *= density[i] + r.slope(density, i, even)*(p.offset[even]-r.place(i, even))
			}
			r.pieces = append(r.pieces, p)
			if in = out; out == to.Edge[j+1] {
				j++
			}
		}
		centre(r.pieces[first:], even)
		centre(r.pieces[first:], odd)
	}
	return r
}

// centre turns the places of one zone's pieces into offsets from their weighted mean.
func centre(pieces []piece, p parity) {
	var weight, moment float64
	for _, piece := range pieces {
		weight, moment = weight+piece.weight, moment+piece.weight*piece.offset[p]
	}
	for k := range pieces {
		pieces[k].offset[p] -= moment / weight
	}
}

func (r *remap) place(i int, p parity) float64 { return p.place(r.from.Edge[i], r.from.Edge[i+1]) }

// slope returns the gradient of q in zone i of the old grid, limited so that it makes no new extremum away from the
// centre, and doesn't change sign there.
func (r *remap) slope(q []float64, i int, p parity) float64 {
	if i == r.from.Len()-1 {
		return 0
	}
	above := (q[i+1] - q[i]) / (r.place(i+1, p) - r.place(i, p))
	below := q[i] / r.place(i, p) // an odd quantity is zero at the centre
	switch {
	case i > 0:
		below = (q[i] - q[i-1]) / (r.place(i, p) - r.place(i-1, p))
	case p == even:
		bound := math.Abs(below) / 2
		return min(max(above, -bound), bound)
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
		sums[piece.to] += piece.weight * (q[piece.from] + r.slope(q, piece.from, p)*piece.offset[p])
		weights[piece.to] += piece.weight
	}
	for i := range sums {
		sums[i] /= weights[i]
	}
	return sums
}
