package hydro

import (
	"math"

	"corebounce/physics/internal/simd"
	"corebounce/physics/units"
)

const (
	// densityTolerance ends the search for the pressure when a further round would change ρ by less than this fraction.
	// The error doesn't accumulate, as the conserved variables stay as they are.
	densityTolerance = 1e-7
	// mostRounds bounds that search. Each round gains a factor v²c_s², so one is nearly always enough.
	mostRounds = 100
	// fastestSound keeps the sound speed causal: Lattimer and Swesty's is not at the highest densities.
	fastestSound = 0.99
)

// Recover finds the primitive variables of zone i from the conserved ones, and reports whether there are any.
// It iterates on the pressure, starting from the last.
func (f *Fluid) Recover(i int) bool {
	e, s := f.metric.Matter.Energy[i], f.metric.Matter.Momentum[i]
	if !(f.D[i] > 0 && e > 0 && f.metric.X[i] > 0) {
		return false
	}
	f.Press[i] = max(f.Press[i], math.Abs(s)/fastest-e)
	f.Thermo[i].Temp = f.Temp[i]
	for range mostRounds {
		guess := f.Press[i]
		f.kinematics(i)
		f.eos.AtEnergy(&f.Thermo[i], f.Rho[i], (f.Eps[i]-f.Turbulence[i])*units.C2, f.Ye[i])
		f.takeThermo(i)
		v2 := f.Vel[i] * f.Vel[i]
		if v2*math.Abs(f.Press[i]-guess) <= densityTolerance*(1-v2)*e {
			return !math.IsNaN(f.Ye[i])
		}
	}
	return false
}

// kinematics sets v, ρ, ε and Ye from the conserved variables and the pressure: v = S/(E + P), ρ(1 + ε) = E − Sv.
func (f *Fluid) kinematics(i int) {
	e, s := f.metric.Matter.Energy[i], f.metric.Matter.Momentum[i]
	v := s / (e + f.Press[i])
	rho := f.D[i] * math.Sqrt(1-v*v) / f.metric.X[i]
	f.Vel[i], f.Rho[i], f.Eps[i], f.Ye[i] = v, rho, (e-s*v-rho)/rho, f.DYe[i]/f.D[i]
}

// takeThermo sets the temperature, the pressure and the sound speed from the equation of state's last answer.
func (f *Fluid) takeThermo(i int) {
	t := &f.Thermo[i]
	f.Temp[i], f.Press[i] = t.Temp, t.Press*(1/units.C2)+f.Rho[i]*f.Turbulence[i]
	sound2 := t.Sound2*f.Rho[i]/((units.C2+t.Eps)*f.Rho[i]+t.Press) + 2*f.Turbulence[i]
	f.Sound[i] = simd.Min(math.Sqrt(sound2), fastestSound)
}

// Exchange gives zone i what the neutrinos gave up in a step of length dt: changes of E, S and D·Ye. These are small,
// so the pressure follows from the equation of state's derivatives.
func (f *Fluid) Exchange(i int, dt, energy, momentum, electrons float64) {
	f.metric.Matter.Energy[i] += energy - f.lent.energy[i]
	f.metric.Matter.Momentum[i] += momentum - f.lent.momentum[i]
	f.DYe[i] += electrons
	f.force[i] = momentum / dt

	eps, ye, t := f.Eps[i], f.Ye[i], &f.Thermo[i]
	f.kinematics(i)
	change := t.PressByEps*(f.Eps[i]-eps) + t.PressByYe*(f.Ye[i]-ye)*(1/units.C2)
	f.Press[i] += max(change, -0.5*f.Press[i])
}
