package transport

import "corebounce/physics/internal/simd"

// predictStep holds what the groups of a zone share in Predict.
type predictStep struct {
	half         float64 // dt/2
	inner, outer float64 // each face's area times α/X, over the zone's volume
	mirror       float64 // −1 where the zone below is the zone's own reflection, else 1
	// For paperFaces: the same two zones down, and the weight of PPM.
	mirror2, parabolic float64
	dilute             float64 // the fall in E to the zone above, where that is the zone's own continuation, else 1
}

// faceWeights returns the area times α/X of zone i's inner and outer face, over its volume.
func (r *Field) faceWeights(i int) (inner, outer float64) {
	m := r.metric
	return m.Grid.Area[i] * m.FaceLapse[i] / (m.FaceX[i] * m.Grid.Volume[i]),
		m.Grid.Area[i+1] * m.FaceLapse[i+1] / (m.FaceX[i+1] * m.Grid.Volume[i])
}

// Predict finds E and F on the faces of zone i in the middle of a step of length dt.
func (r *Field) Predict(w *Workspace, i int, dt float64) { r.scheme.faces(r, w, i, dt) }

func (r *Field) predictFaces(w *Workspace, i int, dt float64) {
	c := &w.predict
	c.half, c.mirror, c.dilute = dt/2, 1, 1
	c.inner, c.outer = r.faceWeights(i)
	below, above := i-1, i+1
	if i == 0 {
		below, c.mirror = i, -1
	}
	if above == len(r.zones) {
		above, c.dilute = i, r.metric.Grid.Area[i]/r.metric.Grid.Area[i+1]
	}
	r.loops.predict(r.zones[i], r.zones[below], r.zones[above], c, firstLane, r.end)
}

// halfSlope returns the change from a zone's middle to its outer face, given the jumps to its neighbours, by the
// monotonised central limiter.
func halfSlope(below, above float64) float64 {
	central := 0.25 * (below + above)
	low, high := simd.Min(simd.Min(below, above), central), simd.Max(simd.Max(below, above), central)
	return simd.Max(low, simd.Min(high, 0))
}

// gentleSlope is halfSlope by van Albada's limiter, which doesn't ring behind a sharp surface.
func gentleSlope(below, above float64) float64 {
	return 0.5 * simd.Max(below*above, 0) * (below + above) / (below*below + above*above + tiny)
}

// predict reconstructs E, F/E and P/E linearly, which keeps the faces causal, and advances them by half a step
// (Hancock's predictor). The sources are those of the last step, so the predictor vanishes in a steady state however
// stiff they are. In opaque zones the matter holds F in place.
//
//vector:kernel fused
func predict(z, below, above *zone, c *predictStep, lo, hi int) {
	in, out := c.half*c.inner, c.half*c.outer
	for l := lo; l < hi; l++ {
		E, FOverE, POverE := z.E[l], z.FOverE[l], z.POverE[l]
		slopeE := gentleSlope(E-below.E[l], c.dilute*above.E[l]-E)
		slopeF := halfSlope(FOverE-c.mirror*below.FOverE[l], above.FOverE[l]-FOverE)
		slopeP := halfSlope(POverE-below.POverE[l], above.POverE[l]-POverE)
		innerE, outerE := E-slopeE, E+slopeE
		innerF, outerF := innerE*(FOverE-slopeF), outerE*(FOverE+slopeF)
		innerP, outerP := innerE*(POverE-slopeP), outerE*(POverE+slopeP)

		changeE := in*innerF - out*outerF + c.half*z.sourceE[l]
		geometry := (out - in) * 0.5 * (E - E*POverE)
		changeF := (in*innerP - out*outerP + geometry + c.half*z.sourceF[l]) / (1 + 2*c.half*z.opacity[l])

		innerE, outerE = simd.Max(innerE+changeE, floor), simd.Max(outerE+changeE, floor)
		z.innerE[l], z.innerF[l] = innerE, clamp(innerF+changeF, -innerE, innerE)
		z.outerE[l], z.outerF[l] = outerE, clamp(outerF+changeF, -outerE, outerE)
		z.middleE[l], z.middleF[l] = simd.Max(E+changeE, floor), z.F[l]+changeF
	}
}
