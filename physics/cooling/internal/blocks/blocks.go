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
	vector       bool
}

// row is one block of equations.
type row struct {
	diagonal       []float64 // column after column; after Factor, the inverse of the pivot block
	previous, next []entry
}

type entry struct {
	row, column int
	value       float64
}

// New returns a zero matrix of count blocks, each of size unknowns.
func New(count, size int) *System {
	stride := (size + simd.Width - 1) &^ (simd.Width - 1)
	s := &System{
		size: size, stride: stride, rows: make([]row, count), vector: simd.Available(),
		work: make([]float64, size*stride), turned: make([]float64, size*stride),
	}
	for i := range s.rows {
		s.rows[i].diagonal = make([]float64, size*stride)
	}
	return s
}

// Clear sets the matrix to zero.
func (s *System) Clear() {
	for i := range s.rows {
		r := &s.rows[i]
		clear(r.diagonal)
		r.previous, r.next = r.previous[:0], r.next[:0]
	}
}

// Add adds to the coefficient that an equation of a block gives an unknown on one side.
func (s *System) Add(block int, side Side, equation, unknown int, value float64) {
	switch r := &s.rows[block]; {
	case side == Own:
		r.diagonal[unknown*s.stride+equation] += value
	case value == 0:
	case side == Previous:
		r.previous = append(r.previous, entry{equation, unknown, value})
	default:
		r.next = append(r.next, entry{equation, unknown, value})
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
	for _, e := range before.next {
		s.addScaled(s.line(s.work, e.column), s.line(before.diagonal, e.row), e.value)
	}
	for j := range s.size {
		for k, value := range s.line(s.work, j)[:s.size] {
			s.turned[k*s.stride+j] = value
		}
	}
	clear(s.work)
	for _, e := range r.previous {
		s.addScaled(s.line(s.work, e.row), s.line(s.turned, e.column), e.value)
	}
	for j := range s.size {
		for k, value := range s.line(s.work, j)[:s.size] {
			r.diagonal[k*s.stride+j] -= value
		}
	}
}

// invert inverts a block in place, by the elimination of Gauss and Jordan.
func (s *System) invert(block []float64) bool {
	for k := range s.size {
		pivot := s.line(block, k)
		per := 1 / pivot[k]
		if per == 0 || math.IsNaN(per) || math.IsInf(per, 0) {
			return false
		}
		pivot[k] = 1
		for j := range pivot {
			pivot[j] *= per
		}
		for j := range s.size {
			if factor := block[j*s.stride+k]; j != k && factor != 0 {
				block[j*s.stride+k] = 0
				s.addScaled(s.line(block, j), pivot, -factor)
			}
		}
	}
	return true
}

// Solve replaces the right side x, block after block, by the solution. Call Factor first.
func (s *System) Solve(x []float64) {
	n, product, coupled := s.size, s.line(s.work, 0), s.turned[:s.size]
	for i := range s.rows {
		r, own := &s.rows[i], x[i*n:][:n]
		for _, e := range r.previous {
			own[e.row] -= e.value * x[(i-1)*n+e.column]
		}
		s.multiply(product, r.diagonal, own)
		copy(own, product)
	}
	for i := len(s.rows) - 2; i >= 0; i-- {
		r := &s.rows[i]
		clear(coupled)
		for _, e := range r.next {
			coupled[e.row] += e.value * x[(i+1)*n+e.column]
		}
		s.multiply(product, r.diagonal, coupled)
		for k, value := range product[:n] {
			x[i*n+k] -= value
		}
	}
}

func (s *System) multiply(dst, block, x []float64) {
	clear(dst)
	for j, factor := range x {
		s.addScaled(dst, s.line(block, j), factor)
	}
}

func (s *System) line(block []float64, j int) []float64 { return block[j*s.stride:][:s.stride] }

func (s *System) addScaled(dst, src []float64, factor float64) {
	if s.vector {
		addScaledVector(dst, src, factor)
	} else {
		addScaled(dst, src, factor)
	}
}

//vector:kernel
func addScaled(dst, src []float64, factor float64) {
	for l := range dst {
		dst[l] += factor * src[l]
	}
}
