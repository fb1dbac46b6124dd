package transport

import (
	"math"

	"corebounce/physics/internal/simd"
)

// advect takes step 3 of the scheme: it applies the fluxes, the geometry and gravity to E, F and the number of neutrinos,
// and leaves in the workspace what the shift between groups needs.
//
// It returns, summed over lanes, the work that the matter's gravity has done on the neutrinos, the U and V that repairs
// have left over for the matter, and the number of repairs of each kind. z.E and z.F are left as the fluxes and the
// geometry alone would make them, so that collide can tell what all the other terms have done.
//
//vector:kernel fused
func advect(z *zone, inner, outer *transfers, w *Workspace, s *spectrum, lo, hi int) (
	work, spareU, spareV, floors, clamps float64,
) {
	c := &w.step
	for l := lo; l < hi; l++ {
		// The sources act at half time.
		midE, midF := z.middleE[l], z.middleF[l]
		P := midE * z.POverE[l]
		PPerp := 0.5 * (midE - P)

		number := c.oldVolume*(z.E[l]-c.oldVel*z.F[l]) + c.inflow(inner.number[l], outer.number[l])
		E := z.E[l] + c.inflow(inner.energy[l], outer.energy[l])
		F := z.F[l] + c.inflow(inner.momentum[l], outer.momentum[l]) + c.geometricPush(PPerp)
		z.E[l], z.F[l] = E, F

		done := c.gravitationalWork(midE, midF, P)
		work += done
		E += done
		F += c.gravitationalPush(midF, P, PPerp)

		rawU, rawV := c.toUV(E, F)
		opaque := c.opaqueShare(z.opacity[l])
		if c.countsAsFloor(E, opaque) {
			floors++
		}
		E = simd.Max(E, floor)
		if c.countsAsClamp(E, F, opaque) {
			clamps++
		}
		U, V := c.toUV(E, clamp(F, -E, E))

		N := simd.Max(number*c.perNewVolume, floor)
		gainU := clamp(U-N, -largestShift*N, largestShift*N)
		spareU += opaque * (rawU - N - gainU)
		spareV += opaque * (rawV - V)

		gainV := c.momentumGain(N, gainU, V/U, z.fluxFactor[l], z.chi[l])
		w.N[l], w.gainU[l], w.unshiftedV[l], w.gainV[l] = N, gainU, V-gainV, gainV
		w.rootOccupation[l] = math.Sqrt(N * s.perFull[l])
	}
	return work, spareU, spareV, floors, clamps
}

// inflow returns the change in a density by what has crossed the zone's inner and outer face.
func (c *zoneStep) inflow(inner, outer float64) float64 { return (inner - outer) * c.perVolume }

// toUV returns U and V in the zone's fluid.
func (c *zoneStep) toUV(E, F float64) (U, V float64) { return E - c.v*F, F - c.v*E }

// fromUV is the inverse of toUV.
func (c *zoneStep) fromUV(U, V float64) (E, F float64) { return c.W2 * (U + c.v*V), c.W2 * (V + c.v*U) }
