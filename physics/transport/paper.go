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
func (r *Field) reconstructAsPaper(w *Workspace, i int, _ float64) {
	c, last := &w.predict, len(r.zones)-1
	below := func(k int) (*zone, float64) {
		if i < k {
			return r.zones[k-1-i], -1
		}
		return r.zones[i-k], 1
	}
	var one, two *zone
	one, c.mirror = below(1)
	two, c.mirror2 = below(2)
	c.parabolic = 0
	if r.method.Parabolic {
		c.parabolic = 1
	}
	r.loops.paperFaces(r.zones[i], two, one, r.zones[min(i+1, last)], r.zones[min(i+2, last)], c, firstLane, r.end)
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
func paperFaces(z, below2, below, above, above2 *zone, c *predictStep, lo, hi int) {
	for l := lo; l < hi; l++ {
		innerE, outerE := faceValues(below2.E[l], below.E[l], z.E[l], above.E[l], above2.E[l], c.parabolic)
		innerF, outerF := faceValues(c.mirror2*below2.FOverE[l], c.mirror*below.FOverE[l], z.FOverE[l],
			above.FOverE[l], above2.FOverE[l], c.parabolic)
		innerE, outerE = simd.Max(innerE, floor), simd.Max(outerE, floor)
		z.innerE[l], z.innerF[l], z.outerE[l], z.outerF[l] = innerE, innerE*innerF, outerE, outerE*outerF
		z.middleE[l], z.middleF[l] = z.E[l], z.F[l]
	}
}

// labMoments boosts J, f and χ to E, F and P.
func labMoments(J, f, chi, v float64) (E, F, P float64) {
	W2 := 1 / (1 - v*v)
	U, V := J*(1+v*f), J*(f+v*chi)
	E = W2 * (U + v*V)
	return E, W2 * (V + v*U), E - J*(1-chi)
}

// tanh is the hyperbolic tangent of a positive number, within 10⁻⁴, by Lambert's continued fraction.
func tanh(x float64) float64 {
	x = simd.Min(x, 6)
	x2 := x * x
	return simd.Min(x*(135135+x2*(17325+x2*(378+x2)))/(135135+x2*(62370+x2*(3150+28*x2))), 1)
}

//vector:kernel
func paperFlux(t *transfers, w *Workspace, below, above *zone, lo, hi int) (energy float64) {
	c := &w.face
	v, X, distance := c.v, c.X, c.below+c.above+tiny
	W2 := 1 / (1 - v*v)
	W := math.Sqrt(W2)
	thickSlow, thickFast := (2*W2*v-math.Sqrt(3))/(2*W2+1), (2*W2*v+math.Sqrt(3))/(2*W2+1)
	for l := lo; l < hi; l++ {
		leftE, leftF, leftP := labMoments(w.left.J[l], w.left.fluxFactor[l], w.left.chi[l], v)
		rightE, rightF, rightP := labMoments(w.right.J[l], w.right.fluxFactor[l], w.right.chi[l], v)
		beam := 1.5*simd.Max(w.left.chi[l], w.right.chi[l]) - 0.5
		slow, fast := simd.Min((1-beam)*thickSlow-beam, 0), simd.Max((1-beam)*thickFast+beam, 0)
		perFan := 1 / (fast - slow)
		F := (fast*leftF - slow*rightF + fast*slow*(rightE-leftE)) * perFan
		P := (fast*leftP - slow*rightP + fast*slow*(rightF-leftF)) * perFan

		depth := math.Sqrt(below.opacity[l]*above.opacity[l])*distance + tiny
		thin := tanh(1 / (depth * X * W2 * W * (1 + v)))
		advected := (4.0 / 3) * W2 * v * upwind(v, below.J[l], above.J[l])
		F = thin*F + (1-thin)*advected - (1-thin)*W*(above.J[l]-below.J[l])/(3*depth*X*X)
		P = thin*P + (1-thin)*0.5*(below.E[l]*below.POverE[l]+above.E[l]*above.POverE[l])

		t.number[l] = c.number * (F - v*P)
		t.energy[l], t.momentum[l] = c.energy/W2*F, c.energy/W2*P
		energy += c.energy / W2 * F
	}
	return energy
}

// paperShift replaces the gains that advect has found by the paper's R and O terms, in the form given at setFlow.
//
//vector:kernel
func paperShift(z *zone, w *Workspace, lo, hi int) {
	c := &w.step
	for l := lo; l < hi; l++ {
		U, V := w.N[l]+w.gainU[l], w.unshiftedV[l]+w.gainV[l]
		J, f, chi := z.J[l], z.fluxFactor[l], z.chi[l]
		gainU := -c.tau * J * (c.acceleration*f + c.shear*chi + c.thetaT)
		gainV := -c.tau * J * (c.acceleration*chi + f*(c.shear*(0.4+0.6*chi)+c.thetaT))
		gainU = clamp(gainU, -largestShift*U, largestShift*U)
		w.N[l], w.gainU[l], w.unshiftedV[l], w.gainV[l] = U-gainU, gainU, V-gainV, gainV
	}
}
