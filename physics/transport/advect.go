package transport

import (
	"math"

	"corebounce/physics/internal/simd"
)

// advect takes step 3 of the scheme: it applies the fluxes, the geometry and gravity to E, F and the number of neutrinos,
// and leaves in the workspace what the shift between groups needs.
//
// It returns, summed over lanes, the work that the matter's gravity has done on the neutrinos, the U and V that repairs
// have left over for the matter, and the tally of repairs. z.E and z.F are left as the fluxes and the
// geometry alone would make them, so that collide can tell what all the other terms have done.
//
//vector:kernel fused
func advect(z *zone, inner, outer *transfers, w *Workspace, s *spectrum, lo, hi int) (
	work, spareU, spareV, repairs float64,
) {
	c := &w.step
	for l := lo; l < hi; l++ {
		// The sources act at half time.
		midE, midF := z.middleE[l], z.middleF[l]
		P := midE * z.POverE[l]
		across := midE - P // 2P⊥

		N := c.oldVolume*c.perNewVolume*(z.E[l]-c.oldVel*z.F[l]) + c.perVolume*c.perNewVolume*(inner.number[l]-outer.number[l])
		N = simd.Max(N, floor)
		w.N[l], w.rootOccupation[l] = N, math.Sqrt(N*s.perFull[l])
		E := z.E[l] + c.inflow(inner.energy[l], outer.energy[l])
		F := z.F[l] + c.inflow(inner.momentum[l], outer.momentum[l]) + c.geometricPush(across)
		z.E[l], z.F[l] = E, F

		done := c.gravitationalWork(midE, midF, P)
		work += done
		E += done
		F -= c.gravitationalPull(midF, P, across)

		rawU, rawV := c.toUV(E, F)
		opaque := c.opaqueShare(z.opacity[l])
		if c.countsAsFloor(E, opaque) {
			repairs++
		}
		E = simd.Max(E, floor)
		if c.countsAsClamp(E, F, opaque) {
			repairs += oneClamp
		}
		U, V := c.toUV(E, clamp(F, -E, E))

		gainU := clamp(U-N, -largestShift*N, largestShift*N)
		spareU += opaque * (rawU - N - gainU)
		spareV += opaque * (rawV - V)

		gainV := c.momentumGain(N, gainU, V/U, z.fluxFactor[l], z.chi[l])
		w.gainU[l], w.unshiftedV[l], w.gainV[l] = gainU, V-gainV, gainV
	}
	return work, spareU, spareV, repairs
}

// inflow returns the change in a density by what has crossed the zone's inner and outer face.
func (c *zoneStep) inflow(inner, outer float64) float64 { return (inner - outer) * c.perVolume }

// toUV returns U and V in the zone's fluid.
func (c *zoneStep) toUV(E, F float64) (U, V float64) { return E - c.v*F, F - c.v*E }

// fromUV is the inverse of toUV.
func (c *zoneStep) fromUV(U, V float64) (E, F float64) { return c.W2 * (U + c.v*V), c.W2 * (V + c.v*U) }
