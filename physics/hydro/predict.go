package hydro

import (
	"math"

	"corebounce/physics/internal/simd"
)

// fastest bounds the velocity on a face.
const fastest = 0.999

// Predict finds the matter on the faces of zones lo to hi−1 in the middle of a step of length dt.
func (f *Fluid) Predict(lo, hi int, dt float64) {
	parabolic := weightOf(f.Method.Reconstruction == PPM)
	split := simd.Split(lo, hi, f.Method.Vector)
	if split > lo {
		predictVector(f, dt, parabolic, lo, split)
	}
	predict(f, dt, parabolic, split, hi)
	f.mirrorWalls(lo, hi)
	for _, s := range f.scalars {
		s.predict(f, dt, parabolic, lo, hi)
	}
}

// mirrorWalls fills in the far side of a wall that zones lo to hi−1 touch.
func (f *Fluid) mirrorWalls(lo, hi int) {
	if lo == 0 {
		f.left.mirror(&f.right, 0)
	}
	if hi == len(f.D) {
		f.closeOuterFace()
	}
}

// mirror makes face i a wall.
func (s *faceStates) mirror(of *faceStates, i int) {
	s.rho[i], s.vel[i], s.press[i], s.eps[i] = of.rho[i], -of.vel[i], of.press[i], of.eps[i]
	s.ye[i], s.sound[i], s.shock[i] = of.ye[i], of.sound[i], of.shock[i]
}

// predict reconstructs each zone and advances it by half a step with the equations in primitive form. With
// d/dt = ∂/∂t + (α/X) v ∂/∂r along the flow, a prime for ∂/∂r and a dot for ∂/∂t,
//
//	dlnρ/dt = −Θ        dP/dt = −ρh c_s² Θ        dε/dt = −(P/ρ) Θ        dYe/dt = 0
//	Θ = Ẋ/X + W² v v̇ + (α/X)(W² v' + vφ' + 2v/r)
//	W² v̇ = −(α/X)(φ' + W² v v') − vẊ/X − [(α/X) P' − force]/(ρhW²) + v c_s² Θ
//
//vector:kernel
func predict(f *Fluid, dt, parabolic float64, lo, hi int) {
	for i := lo; i < hi; i++ {
		rho, v, press := f.padded.rho[i+2], f.padded.vel[i+2], f.padded.press[i+2]
		eps, ye, sound := f.padded.eps[i+2], f.padded.ye[i+2], f.Sound[i]
		shock := shockWeight(f.padded.vel[i+1]-f.padded.vel[i+3], sound, f.padded.press[i+1], f.padded.press[i+3])
		curved, steep := parabolic*(1-shock), 1-0.5*shock

		rhoIn, rhoOut := offsetsOf(f.padded.rho[i], f.padded.rho[i+1], rho, f.padded.rho[i+3], f.padded.rho[i+4],
			curved, steep)
		vIn, vOut := offsetsOf(f.padded.vel[i], f.padded.vel[i+1], v, f.padded.vel[i+3], f.padded.vel[i+4],
			curved, steep)
		epsIn, epsOut := offsetsOf(f.padded.eps[i], f.padded.eps[i+1], eps, f.padded.eps[i+3], f.padded.eps[i+4],
			curved, steep)
		yeIn, yeOut := offsetsOf(f.padded.ye[i], f.padded.ye[i+1], ye, f.padded.ye[i+3], f.padded.ye[i+4],
			curved, steep)

		// Pressure is reconstructed about the hydrostatic profile (Käppeli & Mishra 2016), so that a star at rest has
		// no jump on any face. That fades out in supersonic flow, and where the pressure could not bear the weight.
		drop := f.padded.drop[i+2]
		support := clamp(2-2*math.Abs(v)/sound, 0, 1) * 0.9 * press / simd.Max(math.Abs(drop), 0.9*press)
		pIn, pOut := offsets(
			f.padded.press[i+1]-f.padded.press[i]+support*(f.padded.drop[i]+f.padded.drop[i+1]),
			press-f.padded.press[i+1]+support*(f.padded.drop[i+1]+drop),
			f.padded.press[i+3]-press+support*(drop+f.padded.drop[i+3]),
			f.padded.press[i+4]-f.padded.press[i+3]+support*(f.padded.drop[i+3]+f.padded.drop[i+4]),
			curved, steep)
		pIn += support * drop
		pOut -= support * drop

		light := f.metric.Lapse[i] / f.metric.X[i]
		perZone := light / f.metric.Grid.Width[i]
		spread := light * (f.metric.Grid.Area[i+1] - f.metric.Grid.Area[i]) / f.metric.Grid.Volume[i] // (α/X) 2/r
		pull, stretch := light*f.metric.Pull[i], f.metric.Stretch[i]
		overW2 := 1 - v*v
		shear := perZone * (vOut - vIn) / overW2
		enthalpy := rho*(1+eps) + press
		push := -pull - v*(shear+stretch) - (perZone*(pOut-pIn)-f.force[i])*overW2/enthalpy
		sound2 := sound * sound
		expansion := (stretch + shear + v*(pull+spread+push)) / (1 - v*v*sound2)

		half := 0.5 * dt
		drift := half * perZone * v
		rhoMid := rho - drift*(rhoOut-rhoIn) - half*rho*expansion
		pressMid := press - drift*(pOut-pIn) - half*enthalpy*sound2*expansion
		epsMid := eps - drift*(epsOut-epsIn) - half*press/rho*expansion
		yeMid := ye - drift*(yeOut-yeIn)
		vMid := v + half*overW2*(push+v*sound2*expansion)

		f.right.rho[i], f.right.press[i], f.right.sound[i] = onFace(rhoMid+rhoIn, pressMid+pIn, rho, press, sound)
		f.left.rho[i+1], f.left.press[i+1], f.left.sound[i+1] = onFace(rhoMid+rhoOut, pressMid+pOut, rho, press, sound)
		f.right.vel[i], f.left.vel[i+1] = clamp(vMid+vIn, -fastest, fastest), clamp(vMid+vOut, -fastest, fastest)
		f.right.eps[i], f.left.eps[i+1] = epsMid+epsIn, epsMid+epsOut
		f.right.ye[i], f.left.ye[i+1] = yeMid+yeIn, yeMid+yeOut
		f.right.shock[i], f.left.shock[i+1] = shock, shock
	}
}

// onFace returns a face's density, pressure and sound speed from the first two as reconstructed and the zone's own.
// Beside a vacuum they can be reconstructed to nothing independently, so it bounds them and their ratio.
func onFace(faceRho, facePress, rho, press, sound float64) (float64, float64, float64) {
	const thinnest, hottest = 1e-6, 3
	faceRho = simd.Max(faceRho, thinnest*rho)
	isothermal := press * faceRho / rho
	facePress = clamp(facePress, thinnest*isothermal, hottest*isothermal)
	return faceRho, facePress, simd.Min(sound*math.Sqrt(simd.Max(facePress/isothermal, 1)), fastestSound)
}
