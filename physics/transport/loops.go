package transport

// loops holds one version of each loop over lanes: the plain Go, or the assembly that is generated from it.
type loops struct {
	predict        func(z, below, above *zone, c *predictStep, lo, hi int)
	toFaceFrame    func(side *faceSide, energy, flux, chi *lanes, v float64, lo, hi int)
	flux           fluxLoop
	minerboFlux    fluxLoop
	raysFlux       fluxLoop
	paperFlux      fluxLoop
	paperShift     func(z *zone, w *Workspace, lo, hi int)
	paperFaces     func(z, below2, below, above, above2 *zone, c *predictStep, lo, hi int)
	accumulate     func(sum, t *transfers, lo, hi int)
	advect         func(z *zone, inner, outer *transfers, w *Workspace, s *spectrum, lo, hi int) (a, b, c, d float64)
	shareShift     func(w *Workspace, s *spectrum, lo, hi int)
	shift          func(z *zone, w *Workspace, s *spectrum, lo, hi int) float64
	estimate       func(z *zone, w *Workspace, s *spectrum, lo, hi int) (a, b, c, d, e float64)
	collide        func(z *zone, w *Workspace, s *spectrum, lo, hi int) (a, b, c, d, e, f, g float64)
	findStress     func(z *zone, w *Workspace, lo, hi int)
	minerboStress  func(z *zone, w *Workspace, lo, hi int)
	scatterWeights func(z *zone, w *Workspace, s *spectrum, lo, hi int)
	scatter        func(z *zone, sums *scatterSums, s *spectrum, lo, hi int)
	hold           func(chi, fluxFactor, held, unsteady []float64)
}

type fluxLoop func(t *transfers, w *Workspace, below, above *zone, lo, hi int) (energy float64)

func chooseLoops(vector bool) loops {
	if vector {
		return loops{
			predictVector, toFaceFrameVector, fluxVector, minerboFluxVector, raysFluxVector,
			paperFluxVector, paperShiftVector, paperFacesVector,
			accumulateVector, advectVector, shareShiftVector, shiftVector,
			estimateVector, collideVector, findStressVector, minerboStressVector, scatterWeightsVector, scatterVector, holdVector,
		}
	}
	return loops{
		predict, toFaceFrame, flux, minerboFlux, raysFlux, paperFlux, paperShift, paperFaces,
		accumulate, advect, shareShift, shift, estimate, collide, findStress, minerboStress, scatterWeights, scatter, hold,
	}
}
