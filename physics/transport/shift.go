package transport

import "math"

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

// flow is how the fluid moves about a zone, in 1/cm: its proper acceleration a, and its rates of expansion.
type flow struct {
	acceleration float64
	thetaT       float64 // θ_t, across the radius
	shear        float64 // θ_r − θ_t
}

// setFlow fills in the flow about zone i. The paper's R and O terms (§2.4) depend on v and the metric only through
//
//	p = φ′/X + W² v̇/α        q = W² v′/X + Ẋ/(αX)
//	a = W(p + vq)            θ_r = W(q + vp)            θ_t = Wv/(Xr)
//
// In these terms, and with the third moment L = H (2 + 3χ)/5, a step shifts
//
//	U by −τ [aH + θ_r K + θ_t (J − K)]        and V by −τ [aK + θ_r L + θ_t (H − L)]
func (r *Field) setFlow(c *zoneStep, i int, matter *Matter, W, perX float64) {
	m, v := r.metric, c.v
	perLapse := 1 / m.Lapse[i]
	p := m.Pull[i]*perX + c.W2*(v-c.oldVel)*c.perTime*perLapse
	q := c.W2*(matter.OuterVel-matter.InnerVel)*perX/m.Grid.Width[i] + c.stretch*perLapse
	c.acceleration = W * (p + v*q)
	c.thetaT = W * v * perX * 0.5 * (m.Grid.Area[i+1] - m.Grid.Area[i]) * c.perVolume
	c.shear = W*(q+v*p) - c.thetaT
}

// momentumGain returns what the shift gives V, when it gives U gainU. No conservation law fixes it, so it comes from the
// two brackets of setFlow. The second, less f times the first, is
//
//	J [a (χ − f²) + (2/5)(θ_r − θ_t) f (1 − χ)]
//
// To first order in v, J = N (1 − vf) and f = V/U − v (χ − f²). So V gains in proportion to U, less an extra that
// vanishes in a beam.
func (c *zoneStep) momentumGain(N, gainU, VOverU, f, chi float64) float64 {
	breadth := chi - f*f
	extra := (N-c.v*f*N)*(c.tau*c.acceleration*breadth+0.4*c.tau*c.shear*(f-f*chi)) + c.v*gainU*breadth
	return VOverU*gainU - extra
}

// coupleGroups takes step 4 of the scheme: it turns what advect has left into U and V. Like advect, it returns the U and V that it could not place in
// opaque groups, for the matter.
func (r *Field) coupleGroups(z *zone, w *Workspace) (spareU, spareV float64) {
	r.loops.shareShift(w, r.spectrum, firstLane, r.end)
	if r.method.Coupling == ImplicitCoupling {
		spareU, spareV = r.solveShift(z, w)
	}
	spareU += r.loops.shift(z, w, r.spectrum, firstLane, r.end)
	if r.method.Coupling == NoCoupling {
		for l := firstLane; l < r.end; l++ {
			w.U[l], w.V[l] = w.N[l]+w.gainU[l], w.unshiftedV[l]+w.gainV[l]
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
//vector:kernel fused
func shareShift(w *Workspace, s *spectrum, lo, hi int) {
	for l := lo; l < hi; l++ {
		above, below := s.hasAbove[l]*w.rootOccupation[l+1], s.hasBelow[l]*w.rootOccupation[l-1]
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
//vector:kernel fused
func shift(z *zone, w *Workspace, s *spectrum, lo, hi int) (spareU float64) {
	c := &w.step
	for l := lo; l < hi; l++ {
		edges := edgeShares{w.up[l-1], w.down[l], w.up[l], w.down[l+1]}
		most := mostDrawn * w.N[l] * s.perEnergy[l]
		mostBelow, mostAbove := mostDrawn*w.N[l-1]*s.perEnergy[l-1], mostDrawn*w.N[l+1]*s.perEnergy[l+1]
		in := clamp(edges.fromBelow*w.gainU[l-1]+edges.ownBelow*w.gainU[l], -most, mostBelow)
		wanted := edges.ownAbove*w.gainU[l] + edges.fromAbove*w.gainU[l+1]
		out := clamp(wanted, -mostAbove, most)
		spareU += c.opaqueShare(z.opacity[l]) * (wanted - out) * s.toAbove[l]

		w.U[l] = w.N[l] + s.energy[l]*(in-out)
		w.V[l] = w.unshiftedV[l] + s.energy[l]*edges.net(w.gainV[l-1], w.gainV[l], w.gainV[l+1])
		z.inertia[l] = c.acceleration * (z.J[l] + s.energy[l]*edges.net(z.J[l-1], z.J[l], z.J[l+1])*(1.0/3))
	}
	return spareU
}

// edgeShares are the numbers that rise through a group's lower and upper edge, for a unit gain by the group itself or by
// its neighbour.
type edgeShares struct{ fromBelow, ownBelow, ownAbove, fromAbove float64 }

// net returns the number that a group is left with by the gains of the group below, itself and the group above.
func (e edgeShares) net(below, own, above float64) float64 {
	return e.fromBelow*below + (e.ownBelow-e.ownAbove)*own - e.fromAbove*above
}

// solveShift makes the shift implicit: each group's gain is rescaled by the number that it holds at the end of the
// step, N₁, which solves the tridiagonal system N₁ = N + shift(gain · N₁/N).
func (r *Field) solveShift(z *zone, w *Workspace) (spareU, spareV float64) {
	s := r.spectrum
	rate, upper, solution := &w.tridiagonal.rate, &w.tridiagonal.upper, &w.tridiagonal.solution
	solution[r.end], rate[r.end] = 0, 0
	for l := firstLane; l < r.end; l++ {
		rate[l] = w.gainU[l] / w.N[l]
	}
	for l := firstLane; l < r.end; l++ {
		below := -s.energy[l] * w.up[l-1] * rate[l-1]
		pivot := max(1-s.energy[l]*(w.down[l]-w.up[l])*rate[l]-below*upper[l-1], leastPivot)
		upper[l] = s.energy[l] * w.down[l+1] * rate[l+1] / pivot
		solution[l] = (w.N[l] - below*solution[l-1]) / pivot
	}
	growth := func(l int) float64 { return clamp(solution[l]/w.N[l], 0, 1/leastPivot) }
	var explicit, implicit float64
	for l := r.end - 1; l >= firstLane; l-- {
		solution[l] -= upper[l] * solution[l+1]
		explicit, implicit = explicit+math.Abs(w.gainU[l]), implicit+math.Abs(w.gainU[l])*growth(l)
	}
	// The fluxes have fixed how much is gained, so only its spread over the groups is implicit. Where all groups gain or
	// all lose, this keeps the total exactly.
	for l := firstLane; l < r.end; l++ {
		scale := growth(l) * explicit / (implicit + tiny)
		spareU, spareV = spareU+(1-scale)*w.gainU[l], spareV+(1-scale)*w.gainV[l]
		w.gainU[l] *= scale
		w.gainV[l] *= scale
	}
	opaque := w.step.opaqueShare(z.opacity[firstLane+s.groups/2])
	return opaque * spareU, opaque * spareV
}

// leastPivot guards the implicit shift in the far tail of a spectrum, where a group can grow faster than a step resolves.
const leastPivot = 0.25
