package hydro

import (
	"math"

	"corebounce/physics/internal/simd"
)

// Solve finds what crosses the outer faces of zones lo to hi−1 in a step of length dt, and takes it from the metric's
// enclosed masses. The zones on both sides must have been through Predict.
func (f *Fluid) Solve(lo, hi int, dt float64) {
	smear := weightOf(f.Method.Riemann == HLLE)
	if lo == 0 {
		riemann(f, dt, smear, 0, 1)
	}
	f.metric.BeginFaces(lo+1, hi+1, dt, f.Method.Vector)
	gathers := lo < f.innerBorder && f.innerBorder <= hi
	if gathers {
		f.eachTransfer(func(last []float64, earlier *float64) { *earlier = last[f.innerBorder] })
	}
	split := simd.Split(lo+1, hi+1, f.Method.Vector)
	if split > lo+1 {
		riemannVector(f, dt, smear, lo+1, split)
	}
	riemann(f, dt, smear, split, hi+1)
	for _, s := range f.scalars {
		s.solve(f, lo, hi)
	}
	if gathers {
		f.eachTransfer(func(last []float64, earlier *float64) { last[f.innerBorder] += *earlier })
	}
}

// conserved returns ρW, S and E in the frame of an observer at rest.
func conserved(rho, v, press, eps float64) (d, s, e float64) {
	w2 := 1 / (1 - v*v)
	enthalpy := (rho*(1+eps) + press) * w2
	return rho * math.Sqrt(w2), enthalpy * v, enthalpy - press
}

// addVelocities is the relativistic sum of two velocities.
func addVelocities(a, b float64) float64 { return (a + b) / (1 + a*b) }

// riemann solves the special-relativistic Riemann problem that an observer at rest on each face sees.
//
// Across the outermost wave on either side, of speed λ, the quantity R = λU − flux(U) is continuous. HLLE puts one
// state between the two waves. HLLC (Mignone & Bodo 2005) puts two, with one pressure P* and one velocity λ*, so
// nothing crosses a face where λ* = 0. With the waves bounded by zero the same formulae cover supersonic flow.
//
//vector:kernel
func riemann(f *Fluid, dt, smear float64, lo, hi int) {
	perTime := 1 / dt
	for i := lo; i < hi; i++ {
		vL, pL, vR, pR := f.left.vel[i], f.left.press[i], f.right.vel[i], f.right.press[i]
		dL, sL, eL := conserved(f.left.rho[i], vL, pL, f.left.eps[i])
		dR, sR, eR := conserved(f.right.rho[i], vR, pR, f.right.eps[i])
		sound := simd.Max(f.left.sound[i], f.right.sound[i])
		slow := simd.Min(addVelocities(simd.Min(vL, vR), -sound), 0)
		fast := simd.Max(addVelocities(simd.Max(vL, vR), sound), 0)

		rdL, rsL, reL := dL*(slow-vL), sL*(slow-vL)-pL, slow*eL-sL
		rdR, rsR, reR := dR*(fast-vR), sR*(fast-vR)-pR, fast*eR-sR
		perFan := 1 / (fast - slow)
		fanE, fanS := (reR-reL)*perFan, (rsR-rsL)*perFan
		smearedMass := (slow*rdR - fast*rdL) * perFan
		smearedElectrons := (slow*rdR*f.right.ye[i] - fast*rdL*f.left.ye[i]) * perFan
		smearedMomentum := (slow*rsR - fast*rsL) * perFan
		smearedEnergy := (slow*reR - fast*reL) * perFan

		b := fanE + smearedMomentum
		contact := 2 * fanS / (b + math.Sqrt(simd.Max(b*b-4*smearedEnergy*fanS, 0)))
		press := smearedMomentum - smearedEnergy*contact
		wave, rd, re, ye := slow, rdL, reL, f.left.ye[i]
		if contact < 0 {
			wave, rd, re, ye = fast, rdR, reR, f.right.ye[i]
		}
		carried := -1.0 // λ*/(λ − λ*), which is −1 in supersonic flow
		if math.Abs(wave-contact) > 0 {
			carried = contact / (wave - contact)
		}
		mass, energy := rd*carried, (re+press*wave)*carried

		// Inside a shock the smearing of HLLE damps the noise that a slow shock leaves behind it.
		blend := simd.Max(smear, simd.Max(f.left.shock[i], f.right.shock[i]))
		electrons := mass*ye + blend*(smearedElectrons-mass*ye)
		momentum := energy*contact + blend*(smearedMomentum-press-energy*contact)
		mass += blend * (smearedMass - mass)
		energy += blend * (smearedEnergy - energy)

		through := dt * f.metric.FaceLapse[i] * f.metric.Grid.Area[i]
		energy *= through / f.metric.FaceX[i]
		f.FaceVel[i] = contact
		f.last.mass[i], f.last.electrons[i], f.last.momentum[i] = through*mass, through*electrons, through*momentum
		f.last.energy[i], f.last.impulse[i] = energy, dt*press
		f.owed.mass[i] += through * mass
		f.owed.electrons[i] += through * electrons
		f.owed.momentum[i] += through * momentum
		f.owed.energy[i] += energy
		f.owed.impulse[i] += dt * press
		f.metric.Mass[i] -= energy
		f.metric.Outflow[i] = energy * perTime
	}
}
