package transport

import (
	"math"

	"corebounce/physics/grid"
	"corebounce/physics/internal/simd"
)

// Sweep follows the metric from the grid that it has just left. It hands the neutrinos between each face's old and new
// place to the zone that has gained that space, as hydro's Sweep does the matter, whose new velocities are given. The last
// face must not have moved.
//
// E, F and each group's number are carried separately, as in a step, and the shift between groups makes them agree
// again. So both energy and number are conserved. All zones must be at one time; solve the metric afterwards.
func (r *Field) Sweep(w *Workspace, from *grid.Grid, vel []float64) {
	to := r.metric.Grid
	for i := range r.zones {
		r.predictFaces(w, i, 0)
	}
	r.faces[len(r.zones)].clear(r.end)
	for face := 1; face < len(r.zones); face++ {
		volume := from.VolumeBetween(to.Edge[face], from.Edge[face]) // positive if neutrinos go outward through it
		z := r.zones[face-1]
		E, F := &z.outerE, &z.outerF
		if volume < 0 {
			z = r.zones[face]
			E, F = &z.innerE, &z.innerF
		}
		below, above := &r.zones[face-1].scalars, &r.zones[face].scalars
		v, XW := (below[frameVel]+above[frameVel])/2, (below[frameVolume]+above[frameVolume])/2
		t := r.faces[face]
		for l := firstLane; l < r.end; l++ {
			t.energy[l], t.momentum[l], t.number[l] = volume*E[l], volume*F[l], volume*XW*(E[l]-v*F[l])
		}
	}
	for i := range r.zones {
		if to.Edge[i] != from.Edge[i] || to.Edge[i+1] != from.Edge[i+1] {
			r.takeSwept(w, i, from.Volume[i], vel[i])
		}
	}
}

// takeSwept ends Sweep in zone i, which had the given volume and whose matter now has the velocity v.
func (r *Field) takeSwept(w *Workspace, i int, oldVolume, v float64) {
	z, c, inner, outer := r.zones[i], &w.step, r.faces[i], r.faces[i+1]
	*c = zoneStep{v: v, W2: 1 / (1 - v*v), perVolume: 1 / r.metric.Grid.Volume[i]}
	kept, XW := oldVolume*c.perVolume, r.metric.X[i]*math.Sqrt(c.W2)
	for l := firstLane; l < r.end; l++ {
		E := simd.Max(kept*z.E[l]+c.inflow(inner.energy[l], outer.energy[l]), floor)
		U, V := c.toUV(E, clamp(kept*z.F[l]+c.inflow(inner.momentum[l], outer.momentum[l]), -E, E))
		N := simd.Max((kept*z.number(l)+c.inflow(inner.number[l], outer.number[l]))/XW, floor)
		w.N[l], w.gainU[l], w.rootOccupation[l] = N, U-N, math.Sqrt(N*r.spectrum.perFull[l])
		w.unshiftedV[l], w.gainV[l] = V/U*N, V/U*(U-N)
	}
	inertia := z.inertia // which shift would find anew, from a step's acceleration
	r.loops.shareShift(w, r.spectrum, firstLane, r.end)
	r.loops.shift(z, w, r.spectrum, firstLane, r.end)
	copy(z.inertia[firstLane:r.end], inertia[firstLane:])

	var energy, momentum, stress float64
	for l := firstLane; l < r.end; l++ {
		U, chi := simd.Max(w.U[l], floor), z.chi[l]
		V := clamp(w.V[l], -U, U)
		E, F := c.fromUV(U, V)
		J := (U - v*V) / (1 - v*v*chi)
		P := E - J*(1-chi)
		z.E[l], z.F[l], z.FOverE[l], z.POverE[l] = E, F, F/E, P/E
		z.J[l], z.fluxFactor[l], z.occupation[l] = J, clamp(V/J-v*chi, -1, 1), simd.Min(J*r.spectrum.perFull[l], 1)
		energy, momentum, stress = energy+E, momentum+F, stress+P
	}
	z.scalars[frameVel], z.scalars[frameVolume], z.scalars[totalEnergy] = v, XW, energy
	nu := &r.metric.Neutrinos
	nu.Energy[i], nu.Momentum[i], nu.Stress[i] = energy, momentum, stress
}
