package transport

import (
	"math"

	"corebounce/physics/internal/simd"
)

// advect applies the spatial fluxes and the geometric sources (O'Connor 2015, §2.6.1) to E, F and the number of
// neutrinos. With S and E + T the momentum and enthalpy densities of the matter, and ψ = ln(αX),
//
//	source of E:  4πG r αX [S (E + P) − F (E + T)]
//	source of F:  P⊥ r⁻² (r² α/X)' − (α/X) [4P⊥ φ' + (P − P⊥) ψ'] − 2F Ẋ/X
//
// In that form the first term of F's source cancels the flux exactly for uniform isotropic radiation, and a beam's
// E and F change alike. The source of E is work done by the matter, and is returned summed over lanes.
//
// Where the result has a negative E, a flux faster than light or too large a shift, it is put right. In an opaque
// group, such as one that the shock runs into at bounce, the matter would have taken up the difference within the step,
// so it is returned as spare U and V for the matter. Otherwise it is lost, which shows in the ledger,
// and the first two kinds are counted.
//
// It leaves for the shift between groups: u, the number of neutrinos times ε; gain, the energy U that they have beyond
// that; and V. z.e and z.f are left as the fluxes and the geometry alone would make them.
//
//vector:kernel
func advect(z *zone, inner, outer *transfers, w *Workspace, s *spectrum, lo, hi int) (
	work, spareU, spareV, floors, clamps float64,
) {
	v, dt := w.frame.v, w.frame.dt
	for l := lo; l < hi; l++ {
		midE, midF := z.middleE[l], z.middleF[l]
		p := midE * z.pOverE[l]
		sideways := 0.5 * (midE - p)
		number := w.frame.oldVolume*(z.e[l]-w.frame.oldVel*z.f[l]) + (inner.number[l]-outer.number[l])*w.frame.perVolume
		e := z.e[l] + (inner.energy[l]-outer.energy[l])*w.frame.perVolume
		f := z.f[l] + (inner.momentum[l]-outer.momentum[l])*w.frame.perVolume + dt*w.frame.spread*sideways
		z.e[l], z.f[l] = e, f

		gained := dt * (w.frame.matterMomentum*(midE+p) - w.frame.matterEnthalpy*midF)
		work += gained
		e += gained
		f -= dt * (4*w.frame.pull*sideways + w.frame.focusing*(p-sideways) + 2*w.frame.stretch*midF)
		rawU, rawV := e-v*f, f-v*e
		opaque := simd.Min(w.frame.proper*z.opacity[l], 1)
		if (opaque-1)*e > w.frame.noticeable {
			floors++
		}
		e = simd.Max(e, floor)
		if (1-opaque)*(math.Abs(f)-causalSlack*e) > w.frame.noticeable {
			clamps++
		}
		f = clamp(f, -e, e)

		u := simd.Max(number*w.frame.perNewVolume, floor)
		bigU, bigV := e-v*f, f-v*e
		gain := clamp(bigU-u, -largestShift*u, largestShift*u)
		w.u[l], w.gain[l], w.root[l] = u, gain, math.Sqrt(u*s.perFull[l])
		spareU += opaque * (rawU - u - gain)
		spareV += opaque * (rawV - bigV)

		// Over a proper time h the shift gives U the gain −hA and V the gain −hB (see paperShift). With f = H/J,
		// B − fA = J [a (χ − f²) + (2/5)(θ_r − θ_t) f (1 − χ)], and f = V/U − v (χ − f²) to first order in v.
		// So V's gain is in proportion to U's, less an extra that vanishes in a beam.
		factor := z.fluxFactor[l]
		breadth := z.chi[l] - factor*factor
		extra := w.frame.proper*u*(w.frame.acceleration*breadth+0.4*w.frame.shear*factor*(1-z.chi[l])) + v*gain*breadth
		ratio := bigV / bigU
		w.v[l], w.gainV[l] = bigV-ratio*gain+extra, ratio*gain-extra
	}
	return work, spareU, spareV, floors, clamps
}

const (
	// causalSlack is the |F|/E above which a clamp is counted. A beam passes 1 by truncation error at every step.
	causalSlack = 1.01
	// largestShift bounds the relative change of a neutrino's energy in one step.
	largestShift = 0.5
)
