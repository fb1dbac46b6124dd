package transport

import (
	"math"

	"corebounce/physics/internal/simd"
)

// collide takes step 5 of the scheme: absorption, emission and elastic scattering (O'Connor 2015, §2.6.2), with the
// sources of inelastic.go. Backward Euler gives
//
//	J + vH  = U + τ [κ_a (B − J) + scatterJ]
//	H + vχJ = V + τ [−κH + scatterH]
//
// or, with dampJ = 1 + τκ_a and dampH = 1 + τκ, and the known terms gathered on the right,
//
//	dampJ J + vH = givenU        vχJ + dampH H = givenV
//
// It ends the step, and returns what the neutrinos have taken from the matter in U, in V and in lepton number times 1 MeV,
// their new E, F and P, and the number of repairs of each kind, each summed over lanes.
//
//vector:kernel fused
func collide(z *zone, w *Workspace, s *spectrum, lo, hi int) (
	takenU, takenV, leptons, energy, momentum, stress, floors, clamps float64,
) {
	c := &w.step
	for l := lo; l < hi; l++ {
		emitted := c.tau * z.absorption[l] * (w.B[l] + w.response[l]*(s.lepton[l]*c.etaChange-s.energy[l]*c.betaChange))
		chi := z.chi[l]
		givenU := w.U[l] + simd.Max(emitted, 0) + c.tau*z.scatterJ[l]
		givenV := w.V[l] + c.tau*z.scatterH[l]
		J := (givenU*w.dampH[l] - c.v*givenV) * w.perDet[l]
		H := (givenV*w.dampJ[l] - c.v*chi*givenU) * w.perDet[l]

		// Keep B and U above zero, and |H| ≤ J and |F| ≤ E without changing the number of neutrinos. The matter takes up
		// the difference, so these repairs never show in the ledgers.
		if simd.Min(J+c.v*H, emitted*w.perDet[l]*w.dampH[l]) < -c.noticeable {
			floors++
		}
		if math.Abs(H)-causalSlack*J > c.noticeable {
			clamps++
		}
		U := simd.Max(J+c.v*H, floor)
		H = clamp(H, U*c.leastHOverU, U*c.mostHOverU)
		J = U - c.v*H
		V := clamp(H+c.v*chi*J, -U, U)
		E, F := c.fromUV(U, V)
		P := E - J*(1-chi) // E − P = J − K

		z.sourceE[l], z.sourceF[l] = (E-z.E[l])*c.perTime, (F-z.F[l])*c.perTime
		perBoth := 1 / (E * J) // one division for two
		perE := J * perBoth
		z.E[l], z.F[l], z.FOverE[l], w.JOverE[l] = E, F, F*perE, J*perE
		z.J[l], z.fluxFactor[l], z.occupation[l] = J, H*E*perBoth, simd.Min(J*s.perFull[l], 1)

		takenU += U - w.U[l]
		takenV += V - w.V[l]
		leptons += (U - w.U[l]) * s.leptonPerEnergy[l]
		energy += E
		momentum += F
		stress += P
	}
	return takenU, takenV, leptons, energy, momentum, stress, floors, clamps
}

// findStress sets P/E from the closure's new χ. With the χ of the step before, the predictor's pressure would lag its flux,
// and a beam would break up into ripples at Courant factors above 0.6.
//
//vector:kernel fused
func findStress(z *zone, w *Workspace, lo, hi int) {
	for l := lo; l < hi; l++ {
		z.POverE[l] = 1 - w.JOverE[l]*(1-z.chi[l])
	}
}
