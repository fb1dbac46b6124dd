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

// Recover finds the primitive variables of zones lo to hi−1 from the conserved ones, by iterating on the pressure from
// its last value. It returns the first zone that has none, or −1.
func (f *Fluid) Recover(lo, hi int) int {
	split := simd.Split(lo, hi, f.Method.Vector)
	if split > lo {
		kinematicsVector(f, lo, split)
	}
	kinematics(f, split, hi)
	for i := lo; i < hi; i++ {
		if !f.findPressure(i) {
			return i
		}
	}
	return -1
}

func (f *Fluid) findPressure(i int) bool {
	energy, t := f.metric.Matter.Energy[i], &f.Thermo[i]
	if !(f.Rho[i] > 0 && energy > 0) || math.IsNaN(f.Ye[i]) {
		return false
	}
	t.Temp = f.Temp[i]
	for range mostRounds {
		guess := f.Press[i]
		f.EOS(i).AtEnergy(t, f.Rho[i], (f.Eps[i]-f.Turbulence[i])*units.C2, f.Ye[i])
		f.takeThermo(i)
		v2 := f.Vel[i] * f.Vel[i]
		if v2*math.Abs(f.Press[i]-guess) <= densityTolerance*(1-v2)*energy {
			return true
		}
		kinematics(f, i, i+1)
	}
	return false
}

// primitives returns v = S/(E + P), ρ, ε from ρ(1 + ε) = E − Sv, and Ye.
func (f *Fluid) primitives(i int, press float64) (v, rho, eps, ye float64) {
	e, s := f.metric.Matter.Energy[i], f.metric.Matter.Momentum[i]
	v = s / (e + press)
	rho = f.D[i] * math.Sqrt(1-v*v) / f.metric.X[i]
	return v, rho, (e - s*v - rho) / rho, f.DYe[i] / f.D[i]
}

// kinematics sets the primitive variables that follow from a guess at the pressure, which it first raises if need be to
// keep v below the speed of light.
//
//vector:kernel
func kinematics(f *Fluid, lo, hi int) {
	for i := lo; i < hi; i++ {
		press := simd.Max(f.Press[i], math.Abs(f.metric.Matter.Momentum[i])*(1/fastest)-f.metric.Matter.Energy[i])
		f.Press[i] = press
		f.Vel[i], f.Rho[i], f.Eps[i], f.Ye[i] = f.primitives(i, press)
	}
}

// takeThermo keeps what is needed of the equation of state's last answer.
func (f *Fluid) takeThermo(i int) {
	t := &f.Thermo[i]
	f.Temp[i], f.Press[i] = t.Temp, t.Press*(1/units.C2)+f.Rho[i]*f.Turbulence[i]
	f.stiffness[i], f.pressByEps[i], f.pressByYe[i] = t.Sound2*(1/units.C2), t.PressByEps, t.PressByYe*(1/units.C2)
}

// Exchange gives zone i what the neutrinos gave up in a step of length dt: changes of E, S and D·Ye.
func (f *Fluid) Exchange(i int, dt, energy, momentum, electrons float64) {
	f.metric.Matter.Energy[i] += energy - f.lent.energy[i]
	f.metric.Matter.Momentum[i] += momentum - f.lent.momentum[i]
	f.DYe[i] += electrons
	f.force[i] = momentum / dt
}
