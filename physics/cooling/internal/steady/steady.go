// Package steady finds the flux factors that a closure χ(f) gives steady radiation which leaves a star.
//
// With R = r/α, τ the optical depth and Λ = R²H at one redshifted energy, the equation of the flux is
//
//	d(qΛ) = Λ [(1 − χ)/f d ln R − dτ]        q = K/H = χ/f
//
// q has a least value, at the critical flux factor, where the closure's inward waves stand still. As in a nozzle, the
// solution passes through that value where the bracket lets it: below that place it follows from what lies outside, and
// above it from what lies inside. So one sweep goes inwards with q held at or above its least value, and a second goes
// outwards, on the other branch, over the zones where it was held.
package steady

import (
	"math"

	"corebounce/physics/closure"
)

// Face is what lies between the middle of a zone and that of the next, or the surface, for one group.
type Face struct {
	Inner, Outer float64 // Λ at those two places, over Λ on the face. Zero unless the radiation flows outwards throughout
	Spread       float64 // Δ ln R
	Depth        float64 // Δτ
}

// Nozzle solves the equation for one closure.
type Nozzle struct {
	closure         closure.Closure
	critical, least float64 // f and q
	broad, narrow   branch
}

// branch is f on one side of the critical value, at even steps in √(1 − least/q), in which it is smooth.
type branch [nodes + 1]float64

const (
	nodes    = 128
	halvings = 50
	// diffusive is the q above which the radiation is so nearly isotropic that f = H/J needs no equation.
	diffusive = 4
)

// NewNozzle tabulates a closure, for empty states.
func NewNozzle(c closure.Closure) *Nozzle {
	n := &Nozzle{closure: c}
	const probe = 1e-6
	n.critical = bisect(0, 1, func(f float64) bool { return n.ratio(f) > n.ratio(f*(1-probe)) })
	n.least = n.ratio(n.critical)
	for k := range n.broad {
		u := float64(k) / nodes
		q := n.least / (1 - u*u)
		n.broad[k] = bisect(0, n.critical, func(f float64) bool { return n.ratio(f) < q })
		n.narrow[k] = bisect(n.critical, 1, func(f float64) bool { return n.ratio(f) > q })
	}
	return n
}

// bisect returns the place between low and high from which past holds.
func bisect(low, high float64, past func(float64) bool) float64 {
	for range halvings {
		if middle := (low + high) / 2; past(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

func (n *Nozzle) ratio(f float64) float64 { return n.closure.Chi(f, 0) / f }

func (n *Nozzle) fluxFactor(b *branch, q float64) float64 {
	x := nodes * math.Sqrt(1-n.least/q)
	k := min(int(x), nodes-1)
	return b[k] + (x-float64(k))*(b[k+1]-b[k])
}

// rise returns the change of qΛ across a face, over Λ there.
func (n *Nozzle) rise(face *Face, f float64) float64 {
	return (1-n.closure.Chi(f, 0))/f*face.Spread - face.Depth
}

// Solve is given the outer face of each zone, and in f the values of |H|/J in the zones and then on the surface. It
// replaces those of the outer zones, where the radiation is far from isotropic, and keeps the rest below critical.
func (n *Nozzle) Solve(f []float64, faces []Face) {
	i, q := len(faces), n.least
	f[i] = n.critical
	for ; i > 0 && q < diffusive && faces[i-1].Inner > 0; i-- {
		face := &faces[i-1]
		q, f[i-1] = (q*face.Outer-n.rise(face, f[i]))/face.Inner, n.critical
		if q > n.least {
			f[i-1] = n.fluxFactor(&n.broad, min(q, 1/math.SmallestNonzeroFloat32))
		} else {
			q = n.least
		}
	}
	for k := range i {
		f[k] = min(f[k], n.critical)
	}
	for q = n.least; i < len(faces); i++ {
		if face := &faces[i]; f[i] >= n.critical && f[i+1] == n.critical {
			q = min(max((q*face.Inner+n.rise(face, f[i]))/face.Outer, n.least), max(n.ratio(1), n.least))
			f[i+1] = max(n.fluxFactor(&n.narrow, q), n.critical)
		} else {
			q = n.least
		}
	}
}
