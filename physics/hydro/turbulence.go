package hydro

import (
	"math"

	"corebounce/physics/units"
)

// Convection is not possible in spherical symmetry. Mixing-length theory puts it back as a turbulent speed v_t (STIR:
// Couch, Warren & O'Connor 2020; Boccioli, Mathews & O'Connor 2021):
//
//	d(v_t²)/dτ = −v_t² ∂v/∂r + v_t ω² Λ − v_t³/Λ        Λ = min(α_Λ P/(ρg), r)
//	ω² = g [∂lnρ/∂r − (∂lnP/∂r)/Γ]                      positive where the matter is unstable
//
// ρv_t² adds to the pressure, and ε, Ye, v_t² and any Scalar diffuse with D = v_t Λ/6. Here v_t² is part of ε, so what
// is dissipated heats the gas and the work of the turbulent pressure is in E. Only the buoyant driving adds energy.

const (
	// quietRadius is the radius inside which there is no turbulence.
	quietRadius = 5 * units.Kilometre
	// mostMixed is the largest share of a zone's mass that may be swapped through one face in one call, for stability.
	mostMixed = 0.25
)

// Stir advances the turbulence in the first n zones by dt, and ends it outside them. All zones must be at one time.
// It returns the mass swapped through each of the first n faces and the energy added, both in g. The conserved
// variables have changed: solve the metric, then Recover and Finish every zone.
func (f *Fluid) Stir(mixingLength, dt float64, n int) (swapped []float64, added float64) {
	m, g := f.metric, f.metric.Grid
	n = min(n, g.Len()-1)
	// The face states are free between steps.
	swapped, diffusivity, next := f.left.rho[:n], f.left.vel[:n], f.left.press[:n]
	for i := range n {
		swapped[i], diffusivity[i], next[i] = 0, 0, 0
		if i == 0 || g.Centre[i] < quietRadius {
			continue
		}
		gravity := m.Pull[i] / m.X[i]
		length := min(mixingLength*f.gasPressure(i)/(f.Rho[i]*gravity), g.Centre[i])
		proper := dt * m.Lapse[i]
		speed := math.Sqrt(f.advected(i, proper/m.X[i]))
		shear := (f.Vel[i+1] - f.Vel[i-1]) / (m.X[i] * (g.Centre[i+1] - g.Centre[i-1]))

		// In terms of v_t the driving is a constant acceleration, which also seeds it.
		driven := max(speed+0.5*proper*f.buoyancy(i, gravity)*length, 0)
		gain := f.D[i] * (driven*driven - speed*speed) / m.X[i]
		m.Matter.Energy[i] += gain
		added += gain * g.Volume[i]
		speed = driven * math.Exp(-0.5*proper*shear) / (1 + 0.5*proper*driven/length)
		next[i], diffusivity[i] = speed*speed, speed*length/6
	}
	clear(f.Turbulence)
	copy(f.Turbulence, next)

	for i := 1; i < n; i++ {
		if g.Centre[i-1] < quietRadius {
			continue
		}
		conductance := 0.5 * (f.Rho[i-1]*diffusivity[i-1] + f.Rho[i]*diffusivity[i]) /
			(m.FaceX[i] * (g.Centre[i] - g.Centre[i-1]))
		swapped[i] = min(dt*m.FaceLapse[i]*g.Area[i]*conductance,
			mostMixed*f.D[i-1]*g.Volume[i-1], mostMixed*f.D[i]*g.Volume[i])
		swap := func(density []float64, difference float64) {
			density[i-1] += swapped[i] * difference / g.Volume[i-1]
			density[i] -= swapped[i] * difference / g.Volume[i]
		}
		swap(m.Matter.Energy, (f.Eps[i]-f.Eps[i-1])/m.FaceX[i])
		swap(f.DYe, f.Ye[i]-f.Ye[i-1])
		for _, s := range f.scalars {
			swap(s.D, s.Value[i]-s.Value[i-1])
		}
		f.Turbulence[i-1] += swapped[i] * (next[i] - next[i-1]) / (f.D[i-1] * g.Volume[i-1])
		f.Turbulence[i] -= swapped[i] * (next[i] - next[i-1]) / (f.D[i] * g.Volume[i])
	}
	return swapped, added
}

func (f *Fluid) gasPressure(i int) float64 { return f.Press[i] - f.Rho[i]*f.Turbulence[i] }

// advected returns zone i's v_t² after the flow has carried it for the time in which light goes a coordinate distance.
func (f *Fluid) advected(i int, distance float64) float64 {
	g, upwind := f.metric.Grid, i+1
	if f.Vel[i] > 0 {
		upwind = i - 1
	}
	share := min(math.Abs(f.Vel[i]*distance/(g.Centre[upwind]-g.Centre[i])), 1)
	return f.Turbulence[i] + share*(f.Turbulence[upwind]-f.Turbulence[i])
}

// buoyancy returns ω² in zone i, with gravity reduced by the flow's own acceleration.
func (f *Fluid) buoyancy(i int, gravity float64) float64 {
	g, t := f.metric.Grid, &f.Thermo[i]
	distance := f.metric.X[i] * (g.Centre[i+1] - g.Centre[i-1])
	gamma := t.Sound2 * f.Rho[i] / t.Press
	excess := math.Log(f.Rho[i+1]/f.Rho[i-1]) - math.Log(f.gasPressure(i+1)/f.gasPressure(i-1))/gamma
	return (gravity + f.Vel[i]*(f.Vel[i+1]-f.Vel[i-1])/distance) * excess / distance
}
