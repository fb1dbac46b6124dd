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
// their new E, F and P, and the tally of repairs, each summed over lanes.
//
//vector:kernel fused
func collide(z *zone, w *Workspace, s *spectrum, lo, hi int) (
	takenU, takenV, leptons, energy, momentum, stress, repairs float64,
) {
	c := &w.step
	for l := lo; l < hi; l++ {
		emitted := w.emitted[l] + w.response[l]*(s.lepton[l]*c.etaChange-s.energy[l]*c.betaChange)
		shone := simd.Max(emitted, 0)
		J, H := w.darkJ[l]+shone*w.JByU[l], w.darkH[l]-shone*w.HByU[l]

		// Keep B and U above zero, and |H| ≤ J and |F| ≤ E without changing the number of neutrinos. The matter takes up
		// the difference, so these repairs never show in the ledgers.
		if simd.Min(J+c.v*H, emitted*w.JByU[l]) < -c.noticeable {
			repairs++
		}
		if math.Abs(H)-causalSlack*J > c.noticeable {
			repairs += oneClamp
		}
		U := simd.Max(J+c.v*H, floor)
		H = clamp(H, U*c.leastHOverU, U*c.mostHOverU)
		J = U - c.v*H
		K := z.chi[l] * J
		V := clamp(H+c.v*K, -U, U)
		z.J[l], z.fluxFactor[l], z.occupation[l] = J, H/J, simd.Min(J*s.perFull[l], 1)
		takenU += U - w.U[l]
		takenV += V - w.V[l]
		leptons += (U - w.U[l]) * s.leptonPerEnergy[l]

		E, F := c.fromUV(U, V)
		P := E - J + K // E − P = J − K
		z.sourceE[l], z.sourceF[l] = (E-z.E[l])*c.perTime, (F-z.F[l])*c.perTime
		perE := 1 / E
		z.E[l], z.F[l], z.FOverE[l], w.JOverE[l] = E, F, F*perE, J*perE
		energy += E
		momentum += F
		stress += P
	}
	return takenU, takenV, leptons, energy, momentum, stress, repairs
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

// minerboStress applies the usual closure and does findStress, in one pass.
//
//vector:kernel fused
func minerboStress(z *zone, w *Workspace, lo, hi int) {
	for l := lo; l < hi; l++ {
		chi := minerbo(clamp(z.fluxFactor[l], -1, 1))
		z.chi[l], z.POverE[l] = chi, 1-w.JOverE[l]*(1-chi)
	}
}
