package transport

import (
	"math"

	"corebounce/physics/internal/simd"
)

// Coupling is a way to move neutrinos between groups as they are Doppler shifted and redshifted.
type Coupling int

// The ways.
const (
	ExplicitCoupling Coupling = iota
	// ImplicitCoupling finds the shift from the spectrum at the end of the step. It is for steps in which a neutrino's
	// energy changes by a good part of a group's width, and costs several times as much.
	ImplicitCoupling
	// NoCoupling leaves each group the energy that it has gained, and so doesn't conserve the number of neutrinos.
	NoCoupling
)

// String returns the name used in settings.
func (c Coupling) String() string { return [...]string{"explicit", "implicit", "off"}[c] }

// coupleGroups turns what advect has left into U and V. Like advect, it returns the U and V that it could not place in
// opaque groups, for the matter.
func (r *Field) coupleGroups(z *zone, w *Workspace) (spareU, spareV float64) {
	r.kernels.shareShift(w, r.spectrum, firstLane, r.end)
	if r.method.Coupling == ImplicitCoupling {
		spareU, spareV = r.solveShift(z, w)
	}
	spareU += r.kernels.shift(z, w, r.spectrum, firstLane, r.end)
	if r.method.Coupling == NoCoupling {
		for l := firstLane; l < r.end; l++ {
			w.bigU[l], w.bigV[l] = w.u[l]+w.gain[l], w.v[l]+w.gainV[l]
		}
		return 0, 0
	}
	return spareU, spareV
}

// shareShift decides how a group realises a gain in energy (Müller, Janka & Dimmelmeier 2010): a share ξ by sending
// neutrinos to the group above, the rest by drawing them from the group below. ξ = n₊/(n₊ + n₋), with n the occupation
// number on the group's edges, interpolated in its logarithm. Any ξ conserves both number and energy.
// up and down are the numbers that cross each edge per unit gain.
//
//vector:kernel
func shareShift(w *Workspace, s *spectrum, lo, hi int) {
	for l := lo; l < hi; l++ {
		above, below := s.hasAbove[l]*w.root[l+1], s.hasBelow[l]*w.root[l-1]
		per := 1 / (above + below + tiny)
		w.up[l], w.down[l] = above*per*s.perAbove[l], below*per*s.perBelow[l]
	}
}

// mostDrawn is the largest share of a group's neutrinos that may leave through one edge in one step.
const mostDrawn = 0.45

// shift moves neutrinos across the edges between groups, with their momentum. The same weights give the term
// a (4J − ∂(εJ)/∂ε)/3 of the diffusion limit. Number is always conserved; where mostDrawn holds neutrinos back, the
// energy that they were due is left over.
//
//vector:kernel
func shift(z *zone, w *Workspace, s *spectrum, lo, hi int) (spareU float64) {
	for l := lo; l < hi; l++ {
		fromBelow, ownBelow, ownAbove, fromAbove := w.up[l-1], w.down[l], w.up[l], w.down[l+1]
		u := w.u[l]
		most := mostDrawn * u * s.perEnergy[l]
		in := clamp(fromBelow*w.gain[l-1]+ownBelow*w.gain[l], -most, mostDrawn*w.u[l-1]*s.perEnergy[l-1])
		wanted := ownAbove*w.gain[l] + fromAbove*w.gain[l+1]
		out := clamp(wanted, -(mostDrawn * w.u[l+1] * s.perEnergy[l+1]), most)
		spareU += simd.Min(w.frame.proper*z.opacity[l], 1) * (wanted - out) * s.toAbove[l]
		bigU := u + s.energy[l]*(in-out)
		bigV := w.v[l] + s.energy[l]*(fromBelow*w.gainV[l-1]+(ownBelow-ownAbove)*w.gainV[l]-fromAbove*w.gainV[l+1])
		w.bigU[l], w.bigV[l] = bigU, bigV

		moved := s.energy[l] * (fromBelow*z.j[l-1] + (ownBelow-ownAbove)*z.j[l] - fromAbove*z.j[l+1])
		z.inertia[l] = w.frame.acceleration * (z.j[l] + moved*(1.0/3))
	}
	return spareU
}

// solveShift makes the shift implicit: each group's gain is rescaled by the number that it holds at the end of the
// step, u′, which solves the tridiagonal system u′ = u + shift(gain · u′/u).
func (r *Field) solveShift(z *zone, w *Workspace) (spareU, spareV float64) {
	s := r.spectrum
	rate, upper, solution := &w.tridiagonal.rate, &w.tridiagonal.upper, &w.tridiagonal.solution
	solution[r.end], rate[r.end] = 0, 0
	for l := firstLane; l < r.end; l++ {
		rate[l] = w.gain[l] / w.u[l]
	}
	for l := firstLane; l < r.end; l++ {
		below := -s.energy[l] * w.up[l-1] * rate[l-1]
		pivot := max(1-s.energy[l]*(w.down[l]-w.up[l])*rate[l]-below*upper[l-1], leastPivot)
		upper[l] = s.energy[l] * w.down[l+1] * rate[l+1] / pivot
		solution[l] = (w.u[l] - below*solution[l-1]) / pivot
	}
	growth := func(l int) float64 { return clamp(solution[l]/w.u[l], 0, 1/leastPivot) }
	var explicit, implicit float64
	for l := r.end - 1; l >= firstLane; l-- {
		solution[l] -= upper[l] * solution[l+1]
		explicit, implicit = explicit+math.Abs(w.gain[l]), implicit+math.Abs(w.gain[l])*growth(l)
	}
	// The fluxes have fixed how much is gained, so only its spread over the groups is implicit. Where all groups gain or
	// all lose, this keeps the total exactly.
	for l := firstLane; l < r.end; l++ {
		scale := growth(l) * explicit / (implicit + tiny)
		spareU, spareV = spareU+(1-scale)*w.gain[l], spareV+(1-scale)*w.gainV[l]
		w.gain[l] *= scale
		w.gainV[l] *= scale
	}
	opaque := simd.Min(w.frame.proper*z.opacity[firstLane+s.groups/2], 1)
	return opaque * spareU, opaque * spareV
}

// leastPivot guards the implicit shift in the far tail of a spectrum, where a group can grow faster than a step resolves.
const leastPivot = 0.25
