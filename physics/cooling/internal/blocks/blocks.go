// Package blocks solves block-tridiagonal linear systems whose diagonal blocks are dense and whose others are sparse.
//
// It exchanges no rows. The caller orders the unknowns so that each equation leads with its own, and small unknowns then
// keep their relative accuracy beside large ones, however the rows are scaled.
package blocks

import (
	"math"

	"corebounce/physics/internal/simd"
)

//go:generate go run -C ../../../../tools/vectorise . ../../physics/cooling/internal/blocks

// Side says which block of unknowns a block of equations refers to.
type Side int

// The sides, as offsets from the equations' own block.
const (
	Previous Side = iota - 1
	Own
	Next
)

// System is a matrix, and after Factor its factors.
type System struct {
	size, stride int // unknowns in a block, and that rounded up to whole vectors
	rows         []row
	work, turned []float64
	terms        []term
	factors      [][panel]float64
	vector       bool
}

// row is one block of equations.
type row struct {
	diagonal []float64 // column after column; after Factor, the inverse of the pivot block
	previous [][]term  // for each equation, its unknowns in the block before
	next     [][]term  // for each unknown of the block after, its equations
}

type term struct {
	index int
	value float64
}

// panel is the number of lines that the kernel adds at once.
const panel = simd.Width

// New returns a zero matrix of count blocks, each of size unknowns.
func New(count, size int) *System {
	stride := (size + simd.Width - 1) &^ (simd.Width - 1)
	s := &System{
		size: size, stride: stride, rows: make([]row, count), vector: simd.Available(), terms: make([]term, size),
		work: make([]float64, size*stride), turned: make([]float64, size*stride), factors: make([][panel]float64, size),
	}
	for i := range s.rows {
		s.rows[i] = row{make([]float64, size*stride), make([][]term, size), make([][]term, size)}
	}
	return s
}

// Clear sets a block of equations to zero. Clear and Add may run at the same time for different blocks.
func (s *System) Clear(block int) {
	r := &s.rows[block]
	clear(r.diagonal)
	for k := range s.size {
		r.previous[k], r.next[k] = r.previous[k][:0], r.next[k][:0]
	}
}

// Add adds to the coefficient that an equation of a block gives an unknown on one side.
func (s *System) Add(block int, side Side, equation, unknown int, value float64) {
	switch r := &s.rows[block]; {
	case side == Own:
		r.diagonal[unknown*s.stride+equation] += value
	case value == 0:
	case side == Previous:
		r.previous[equation] = append(r.previous[equation], term{unknown, value})
	default:
		r.next[unknown] = append(r.next[unknown], term{equation, value})
	}
}

// Factor replaces the matrix by its factors. If a pivot is zero or not finite, it returns that block and false.
func (s *System) Factor() (block int, ok bool) {
	for i := range s.rows {
		if i > 0 {
			s.eliminate(&s.rows[i], &s.rows[i-1])
		}
		if !s.invert(s.rows[i].diagonal) {
			return i, false
		}
	}
	return 0, true
}

// eliminate takes L D⁻¹ U from r's diagonal block, with L its own coupling to the row before, and D and U that row's.
func (s *System) eliminate(r, before *row) {
	clear(s.work)
	for j, terms := range before.next {
		s.combine(s.line(s.work, j), before.diagonal, terms)
	}
	for j := range s.size {
		for k, value := range s.line(s.work, j)[:s.size] {
			s.turned[k*s.stride+j] = value
		}
	}
	clear(s.work)
	for j, terms := range r.previous {
		s.combine(s.line(s.work, j), s.turned, terms)
	}
	for j := range s.size {
		for k, value := range s.line(s.work, j)[:s.size] {
			r.diagonal[k*s.stride+j] -= value
		}
	}
}

// invert inverts a block in place, by the elimination of Gauss and Jordan, a panel of pivots at a time.
func (s *System) invert(block []float64) bool {
	for first := 0; first < s.size; first += panel {
		last := min(first+panel, s.size) - 1
		if !s.invertPanel(block, first, last) {
			return false
		}
		// All the factors are taken first: a vector load would wait for a single value that had just been stored.
		for j := range s.factors {
			if j < first || j > last {
				s.factors[j] = [panel]float64(block[j*s.stride+first:])
				*(*[panel]float64)(block[j*s.stride+first:]) = [panel]float64{}
			}
		}
		pivot := func(k int) []float64 { return s.line(block, min(first+k, last)) }
		a, b, c, d := pivot(0), pivot(1), pivot(2), pivot(3)
		for j := range s.factors {
			if f := &s.factors[j]; j < first || j > last {
				s.add(s.line(block, j), a, b, c, d, -f[0], -f[1], -f[2], -f[3])
			}
		}
	}
	return true
}

// invertPanel eliminates among the lines from first to last.
func (s *System) invertPanel(block []float64, first, last int) bool {
	for k := first; k <= last; k++ {
		pivot := s.line(block, k)
		per := 1 / pivot[k]
		if per == 0 || math.IsNaN(per) || math.IsInf(per, 0) {
			return false
		}
		pivot[k] = 1
		for j := range pivot {
			pivot[j] *= per
		}
		for j := first; j <= last; j++ {
			if line := s.line(block, j); j != k {
				factor := line[k]
				line[k] = 0
				s.add(line, pivot, pivot, pivot, pivot, -factor, 0, 0, 0)
			}
		}
	}
	return true
}

// Solve replaces the right side x, block after block, by the solution. Call Factor first.
func (s *System) Solve(x []float64) {
	n, product := s.size, s.line(s.work, 0)
	for i := range s.rows {
		r, own := &s.rows[i], x[i*n:][:n]
		for k, sum := range own {
			for _, t := range r.previous[k] {
				sum -= t.value * x[(i-1)*n+t.index]
			}
			s.terms[k] = term{k, sum}
		}
		clear(product)
		s.combine(product, r.diagonal, s.terms)
		copy(own, product)
	}
	for i := len(s.rows) - 2; i >= 0; i-- {
		r := &s.rows[i]
		for k := range s.terms {
			s.terms[k].value = 0
		}
		for k, known := range x[(i+1)*n:][:n] {
			for _, t := range r.next[k] {
				s.terms[t.index].value += t.value * known
			}
		}
		clear(product)
		s.combine(product, r.diagonal, s.terms)
		for k, value := range product[:n] {
			x[i*n+k] -= value
		}
	}
}

// combine adds to dst the lines of a block that the terms name, each times its value.
func (s *System) combine(dst, block []float64, terms []term) {
	for ; len(terms) > 0; terms = terms[min(panel, len(terms)):] {
		var t [panel]term
		for k := range min(panel, len(terms)) {
			t[k] = terms[k]
		}
		s.add(dst, s.line(block, t[0].index), s.line(block, t[1].index), s.line(block, t[2].index), s.line(block, t[3].index),
			t[0].value, t[1].value, t[2].value, t[3].value)
	}
}

func (s *System) line(block []float64, j int) []float64 { return block[j*s.stride:][:s.stride] }

func (s *System) add(dst, a, b, c, d []float64, byA, byB, byC, byD float64) {
	if s.vector {
		addLinesVector(dst, a, b, c, d, byA, byB, byC, byD)
	} else {
		addLines(dst, a, b, c, d, byA, byB, byC, byD)
	}
}

//vector:kernel
func addLines(dst, a, b, c, d []float64, byA, byB, byC, byD float64) {
	for l := range dst {
		dst[l] += (byA*a[l] + byB*b[l]) + (byC*c[l] + byD*d[l])
	}
}
