package transport

// kernels holds one version of each loop over lanes.
type kernels struct {
	predict        func(z, below, above *zone, c *predictFrame, lo, hi int)
	toFaceFrame    func(side *faceSide, e, f, chi *lanes, v float64, lo, hi int)
	flux           func(t *transfers, w *Workspace, below, above *zone, lo, hi int) float64
	paperFlux      func(t *transfers, w *Workspace, below, above *zone, lo, hi int) float64
	paperShift     func(z *zone, w *Workspace, lo, hi int)
	paperFaces     func(z, below2, below, above, above2 *zone, c *predictFrame, lo, hi int)
	accumulate     func(sum, t *transfers, lo, hi int)
	advect         func(z *zone, inner, outer *transfers, w *Workspace, s *spectrum, lo, hi int) (a, b, c, d, e float64)
	shareShift     func(w *Workspace, s *spectrum, lo, hi int)
	shift          func(z *zone, w *Workspace, s *spectrum, lo, hi int) float64
	estimate       func(z *zone, w *Workspace, s *spectrum, lo, hi int) (a, b, c, d, e float64)
	collide        func(z *zone, w *Workspace, s *spectrum, lo, hi int) (a, b, c, d, e, f float64)
	scatterWeights func(z *zone, w *Workspace, s *spectrum, lo, hi int)
	scatter        func(z *zone, sums *scatterSums, s *spectrum, lo, hi int)
}

func chooseKernels(vector bool) kernels {
	if vector {
		return kernels{
			predictVector, toFaceFrameVector, fluxVector, paperFluxVector, paperShiftVector, paperFacesVector,
			accumulateVector, advectVector, shareShiftVector, shiftVector,
			estimateVector, collideVector, scatterWeightsVector, scatterVector,
		}
	}
	return kernels{
		predict, toFaceFrame, flux, paperFlux, paperShift, paperFaces,
		accumulate, advect, shareShift, shift, estimate, collide, scatterWeights, scatter,
	}
}
