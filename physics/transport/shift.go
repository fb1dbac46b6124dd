package transport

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

// coupleGroups turns what advect has left into U and V, which it leaves in z.middleE and z.middleF.
func (r *Field) coupleGroups(z *zone, w *Workspace) {
	r.kernels.shareShift(w, r.spectrum, firstLane, r.end)
	if r.method.Coupling == ImplicitCoupling {
		r.solveShift(w)
	}
	r.kernels.shift(z, w, r.spectrum, firstLane, r.end)
	if r.method.Coupling == NoCoupling {
		for l := firstLane; l < r.end; l++ {
			z.middleE[l], z.middleF[l] = w.u[l]+w.gain[l], w.v[l]+w.gainV[l]
		}
	}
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
// a (4J − ∂(εJ)/∂ε)/3 of the diffusion limit.
//
//vector:kernel
func shift(z *zone, w *Workspace, s *spectrum, lo, hi int) {
	for l := lo; l < hi; l++ {
		fromBelow, ownBelow, ownAbove, fromAbove := w.up[l-1], w.down[l], w.up[l], w.down[l+1]
		u := w.u[l]
		most := mostDrawn * u * s.perEnergy[l]
		in := clamp(fromBelow*w.gain[l-1]+ownBelow*w.gain[l], -most, mostDrawn*w.u[l-1]*s.perEnergy[l-1])
		out := clamp(ownAbove*w.gain[l]+fromAbove*w.gain[l+1], -(mostDrawn * w.u[l+1] * s.perEnergy[l+1]), most)
		bigU := u + s.energy[l]*(in-out)
		bigV := w.v[l] + s.energy[l]*(fromBelow*w.gainV[l-1]+(ownBelow-ownAbove)*w.gainV[l]-fromAbove*w.gainV[l+1])
		z.middleE[l], z.middleF[l] = bigU, bigV

		moved := s.energy[l] * (fromBelow*z.j[l-1] + (ownBelow-ownAbove)*z.j[l] - fromAbove*z.j[l+1])
		z.inertia[l] = w.frame.acceleration * (z.j[l] + moved*(1.0/3))
	}
}

// solveShift makes the shift implicit: each group's gain is rescaled by the number that it holds at the end of the
// step, u′, which solves the tridiagonal system u′ = u + shift(gain · u′/u).
func (r *Field) solveShift(w *Workspace) {
	s := r.spectrum
	rate, upper, solution := &w.root, &w.keepJ, &w.keepH
	upper[firstLane-1], solution[firstLane-1], solution[r.end], rate[r.end] = 0, 0, 0, 0
	for l := firstLane; l < r.end; l++ {
		rate[l] = w.gain[l] / w.u[l]
	}
	for l := firstLane; l < r.end; l++ {
		below := -s.energy[l] * w.up[l-1] * rate[l-1]
		pivot := 1 - s.energy[l]*(w.down[l]-w.up[l])*rate[l] - below*upper[l-1]
		pivot = max(pivot, leastPivot)
		upper[l] = s.energy[l] * w.down[l+1] * rate[l+1] / pivot
		solution[l] = (w.u[l] - below*solution[l-1]) / pivot
	}
	var explicit, implicit float64
	for l := r.end - 1; l >= firstLane; l-- {
		solution[l] -= upper[l] * solution[l+1]
		w.perDet[l] = clamp(solution[l]/w.u[l], 0, 1/leastPivot)
		size := max(w.gain[l], -w.gain[l])
		explicit, implicit = explicit+size, implicit+size*w.perDet[l]
	}
	// The total gain is fixed by the conservation of energy; only its spread over groups is implicit.
	for l := firstLane; l < r.end; l++ {
		scale := w.perDet[l] * explicit / (implicit + tiny)
		w.gain[l] *= scale
		w.gainV[l] *= scale
	}
}

// leastPivot guards the implicit shift in the far tail of a spectrum, where a group can grow faster than a step resolves.
const leastPivot = 0.25
