package hydro

import "corebounce/physics/internal/simd"

// StepAsPaper advances all zones by dt as O'Connor (2015, §2.1) does, for comparison: Heun's second-order Runge–Kutta
// on plainly reconstructed states, blind to the neutrinos' force. It leaves FaceVel as the mean of the neighbouring
// zones' velocities. It returns the first zone that has no primitive variables, or −1.
func (f *Fluid) StepAsPaper(dt float64) int {
	n, m := len(f.D), f.metric
	conserved := [...][]float64{f.D, f.DYe, m.Matter.Energy, m.Matter.Momentum, m.Mass}
	for k, a := range conserved {
		f.start[k] = append(f.start[k][:0], a...)
	}
	for _, s := range f.scalars {
		s.start = append(s.start[:0], s.D...)
	}
	clear(f.force)
	for stage := range 2 {
		parabolic := weightOf(f.Method.Reconstruction == PPM)
		split := simd.Split(0, n, f.Method.Vector)
		if split > 0 {
			reconstructVector(f, parabolic, 0, split)
		}
		reconstruct(f, parabolic, split, n)
		f.mirrorWalls(0, n)
		for _, s := range f.scalars {
			s.reconstruct(f, parabolic)
		}
		clear(m.Outflow) // each stage takes the metric as it stands
		f.Solve(0, n, dt)
		f.Update(0, n, dt)
		if stage == 1 {
			for k, a := range conserved {
				average(a, f.start[k])
			}
			for _, s := range f.scalars {
				average(s.D, s.start)
			}
			m.UpdateZones(0, n, f.Method.Vector)
		}
		if failed := f.Recover(0, n); failed >= 0 {
			return failed
		}
		f.Finish(0, n)
	}
	for _, left := range [...][]float64{f.owed.mass, f.owed.electrons, f.owed.energy} {
		left[n] /= 2 // the mean of the two stages, for TakeOutflow
	}
	for i := 1; i < n; i++ {
		f.FaceVel[i] = 0.5 * (f.Vel[i-1] + f.Vel[i])
	}
	return -1
}

// average replaces a by its mean with b.
func average(a, b []float64) {
	for i := range a {
		a[i] = 0.5 * (a[i] + b[i])
	}
}

// centredFaces returns the values on the faces of the middle one of five zones, by Colella and Woodward's PPM for
// parabolic = 1 and linearly for 0. flat from 0 to 1 flattens the zone.
func centredFaces(a0, a1, a2, a3, a4, parabolic, flat float64) (inner, outer float64) {
	d1, d2 := a2-a1, a3-a2
	own := slope(d1, d2)
	rise, more := 0.5*d1+(own-slope(a1-a0, d1))*(1.0/6), 0.5*d2-(slope(d2, a4-a3)-own)*(1.0/6)
	linear := (1 - parabolic) * 0.5 * own
	curved := parabolic * (1 - flat)
	return a2 - linear - curved*minmod(rise, 2*more), a2 + linear + curved*minmod(more, 2*rise)
}

//vector:kernel
func reconstruct(f *Fluid, parabolic float64, lo, hi int) {
	for i := lo; i < hi; i++ {
		rho, press, sound := f.padded.rho[i+2], f.padded.press[i+2], f.Sound[i]
		shock := shockWeight(f.padded.vel[i+1]-f.padded.vel[i+3], sound, f.padded.press[i+1], f.padded.press[i+3])
		rhoIn, rhoOut := centredFaces(f.padded.rho[i], f.padded.rho[i+1], rho, f.padded.rho[i+3], f.padded.rho[i+4],
			parabolic, shock)
		pIn, pOut := centredFaces(f.padded.press[i], f.padded.press[i+1], press, f.padded.press[i+3],
			f.padded.press[i+4], parabolic, shock)
		f.right.rho[i], f.right.press[i], f.right.sound[i] = onFace(rhoIn, pIn, rho, press, sound)
		f.left.rho[i+1], f.left.press[i+1], f.left.sound[i+1] = onFace(rhoOut, pOut, rho, press, sound)
		f.right.vel[i], f.left.vel[i+1] = centredFaces(f.padded.vel[i], f.padded.vel[i+1], f.padded.vel[i+2],
			f.padded.vel[i+3], f.padded.vel[i+4], parabolic, shock)
		f.right.eps[i], f.left.eps[i+1] = centredFaces(f.padded.eps[i], f.padded.eps[i+1], f.padded.eps[i+2],
			f.padded.eps[i+3], f.padded.eps[i+4], parabolic, shock)
		f.right.ye[i], f.left.ye[i+1] = centredFaces(f.padded.ye[i], f.padded.ye[i+1], f.padded.ye[i+2],
			f.padded.ye[i+3], f.padded.ye[i+4], parabolic, shock)
		f.right.shock[i], f.left.shock[i+1] = shock, shock
	}
}
