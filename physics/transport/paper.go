package transport

import (
	"math"

	"corebounce/physics/internal/simd"
)

// The paper's own scheme, for comparison (O'Connor 2015, §2.4 and §2.5). It shares our closure, which lags
// by a step, and our geometry. It differs in four ways: the step is
// forward Euler; the fluxes are HLLE's in the lab frame, blended into a diffusion limit that lacks gravity; the shift
// between groups comes from derivatives, so that number is conserved only to truncation error; and T and Ye are held
// through the collisions.

// reconstructAsPaper finds E and F on the faces of zone i at the start of the step.
func (r *Field) reconstructAsPaper(w *Workspace, i int) {
	c, last := &w.predict, len(r.zones)-1
	below := func(k int) (*zone, float64) {
		if i < k {
			return &r.zones[k-1-i], -1
		}
		return &r.zones[i-k], 1
	}
	var one, two *zone
	one, c.mirror = below(1)
	two, c.mirror2 = below(2)
	c.parabolic = 0
	if r.method.Parabolic {
		c.parabolic = 1
	}
	r.kernels.paperFaces(&r.zones[i], two, one, &r.zones[min(i+1, last)], &r.zones[min(i+2, last)], c, firstLane, r.end)
}

// faceValues returns the values on the faces of the middle one of five zones, by PPM or linearly.
func faceValues(a0, a1, a2, a3, a4, parabolic float64) (inner, outer float64) {
	d1, d2 := a2-a1, a3-a2
	own := halfSlope(d1, d2)
	rise, more := 0.5*d1+(own-halfSlope(a1-a0, d1))*(1.0/3), 0.5*d2-(halfSlope(d2, a4-a3)-own)*(1.0/3)
	rise, more = nearerZero(rise, 2*more), nearerZero(more, 2*rise)
	return a2 - own - parabolic*(rise-own), a2 + own + parabolic*(more-own)
}

// nearerZero returns the one of a and b nearer to zero, or zero if their signs differ.
func nearerZero(a, b float64) float64 { return simd.Max(simd.Min(a, b), simd.Min(simd.Max(a, b), 0)) }

//vector:kernel
func paperFaces(z, below2, below, above, above2 *zone, c *predictFrame, lo, hi int) {
	for l := lo; l < hi; l++ {
		innerE, outerE := faceValues(below2.e[l], below.e[l], z.e[l], above.e[l], above2.e[l], c.parabolic)
		innerF, outerF := faceValues(c.mirror2*below2.fOverE[l], c.mirror*below.fOverE[l], z.fOverE[l],
			above.fOverE[l], above2.fOverE[l], c.parabolic)
		innerE, outerE = simd.Max(innerE, floor), simd.Max(outerE, floor)
		z.innerE[l], z.innerF[l], z.outerE[l], z.outerF[l] = innerE, innerE*innerF, outerE, outerE*outerF
		z.middleE[l], z.middleF[l] = z.e[l], z.f[l]
	}
}

// labMoments boosts J, H/J and K/J to E, F and P.
func labMoments(j, factor, chi, v float64) (e, f, p float64) {
	w2 := 1 / (1 - v*v)
	bigU, bigV := j*(1+v*factor), j*(factor+v*chi)
	e = w2 * (bigU + v*bigV)
	return e, w2 * (bigV + v*bigU), e - j*(1-chi)
}

// tanh is the hyperbolic tangent of a positive number, within 10⁻⁴, by Lambert's continued fraction.
func tanh(x float64) float64 {
	x = simd.Min(x, 6)
	x2 := x * x
	return simd.Min(x*(135135+x2*(17325+x2*(378+x2)))/(135135+x2*(62370+x2*(3150+28*x2))), 1)
}

//vector:kernel
func paperFlux(t *transfers, w *Workspace, below, above *zone, lo, hi int) (energy float64) {
	v, x, distance := w.face.v, w.face.x, w.face.below+w.face.above+tiny
	w2 := 1 / (1 - v*v)
	lorentz := math.Sqrt(w2)
	thickSlow, thickFast := (2*w2*v-math.Sqrt(3))/(2*w2+1), (2*w2*v+math.Sqrt(3))/(2*w2+1)
	for l := lo; l < hi; l++ {
		eL, fL, pL := labMoments(w.left.j[l], w.left.fluxFactor[l], w.left.chi[l], v)
		eR, fR, pR := labMoments(w.right.j[l], w.right.fluxFactor[l], w.right.chi[l], v)
		beam := 1.5*simd.Max(w.left.chi[l], w.right.chi[l]) - 0.5
		slow, fast := simd.Min((1-beam)*thickSlow-beam, 0), simd.Max((1-beam)*thickFast+beam, 0)
		perFan := 1 / (fast - slow)
		f := (fast*fL - slow*fR + fast*slow*(eR-eL)) * perFan
		p := (fast*pL - slow*pR + fast*slow*(fR-fL)) * perFan

		depth := math.Sqrt(below.opacity[l]*above.opacity[l])*distance + tiny
		thin := tanh(1 / (depth * x * w2 * lorentz * (1 + v)))
		advected := (4.0 / 3) * w2 * v * (above.j[l] + w.face.upwind*(below.j[l]-above.j[l]))
		f = thin*f + (1-thin)*advected - (1-thin)*lorentz*(above.j[l]-below.j[l])/(3*depth*x*x)
		p = thin*p + (1-thin)*0.5*(below.e[l]*below.pOverE[l]+above.e[l]*above.pOverE[l])

		t.number[l] = w.face.number * (f - v*p)
		t.energy[l], t.momentum[l] = w.face.energy/w2*f, w.face.energy/w2*p
		energy += w.face.energy / w2 * f
	}
	return energy
}

// paperShift replaces the gains that advect has found by the paper's R and O terms, which reduce to
//
//	gain of U = −h [aH + θ_r K + θ_t (J − K)]        gain of V = −h [aK + θ_r L + θ_t (H − L)]
//
// over a proper time h, with the third moment L = H (2 + 3χ)/5.
//
//vector:kernel
func paperShift(z *zone, w *Workspace, lo, hi int) {
	for l := lo; l < hi; l++ {
		bigU, bigV := w.u[l]+w.gain[l], w.v[l]+w.gainV[l]
		j, factor, chi := z.j[l], z.fluxFactor[l], z.chi[l]
		gain := -w.frame.proper * j * (w.frame.acceleration*factor + w.frame.shear*chi + w.frame.sideways)
		gainV := -w.frame.proper * j *
			(w.frame.acceleration*chi + factor*(w.frame.shear*(0.4+0.6*chi)+w.frame.sideways))
		gain = clamp(gain, -largestShift*bigU, largestShift*bigU)
		w.u[l], w.gain[l], w.v[l], w.gainV[l] = bigU-gain, gain, bigV-gainV, gainV
	}
}
