package hydro

import (
	"math"

	"corebounce/physics/internal/simd"
)

// Update ends a step of length dt in zones lo to hi−1: it brings the metric and the conserved variables up to date.
// Each zone's outer face has taken that same step, unless it is the inner border; its inner face may have taken several
// shorter ones.
func (f *Fluid) Update(lo, hi int, dt float64) {
	f.metric.UpdateZones(lo, hi, f.Method.Vector)
	split := simd.Split(lo, hi, f.Method.Vector)
	if split > lo {
		updateVector(f, dt, lo, split)
	}
	update(f, dt, split, hi)
	for _, s := range f.scalars {
		s.update(f, lo, hi)
	}
	if hi == f.innerBorder {
		f.clearInnerBorder()
	}
}

// update applies the fluxes and gravity, and lends each zone the neutrinos' force from its last step, so that the
// neutrinos then meet matter that is in balance. Exchange takes the loan back.
//
//vector:kernel
func update(f *Fluid, dt float64, lo, hi int) {
	for i := lo; i < hi; i++ {
		perVolume := 1 / f.metric.Grid.Volume[i]
		loan := dt * f.force[i]
		f.D[i] += (f.owed.mass[i] - f.last.mass[i+1]) * perVolume
		f.DYe[i] += (f.owed.electrons[i] - f.last.electrons[i+1]) * perVolume
		energy := f.metric.Matter.Energy[i] + (f.owed.energy[i]-f.last.energy[i+1])*perVolume
		f.metric.Matter.Energy[i] = energy + f.Vel[i]*loan
		f.lent.energy[i], f.lent.momentum[i] = f.Vel[i]*loan, loan

		weight := 0.5 * (f.weight[i] + (energy+f.Press[i])*f.metric.Pull[i])
		pressure := (f.owed.impulse[i] - f.last.impulse[i+1]) / f.metric.Grid.Width[i]
		carried := (f.owed.momentum[i] - f.last.momentum[i+1]) * perVolume
		momentum := f.metric.Matter.Momentum[i] * (1 - 2*dt*f.metric.Stretch[i])
		f.metric.Matter.Momentum[i] = momentum + loan + (carried+f.metric.Lapse[i]*(pressure-dt*weight))/f.metric.X[i]

		f.owed.mass[i], f.owed.electrons[i], f.owed.energy[i] = 0, 0, 0
		f.owed.momentum[i], f.owed.impulse[i] = 0, 0
	}
}

// Finish prepares zones lo to hi−1 for their next step, after Recover and any Exchange.
func (f *Fluid) Finish(lo, hi int) {
	split := simd.Split(lo, hi, f.Method.Vector)
	if split > lo {
		finishVector(f, lo, split)
	}
	finish(f, split, hi)
	f.eachGhost(lo, hi, f.fillGhost)
	for _, s := range f.scalars {
		s.finish(f, lo, hi)
	}
}

// eachGhost calls mirror with the padded index of each ghost that reflects one of zones lo to hi−1, and that zone's.
func (f *Fluid) eachGhost(lo, hi int, mirror func(ghost, zone int)) {
	last := len(f.D) - 1
	for k := range ghosts {
		if lo <= k && k < hi {
			mirror(ghosts-1-k, ghosts+k)
		}
		if lo <= last-k && last-k < hi {
			mirror(ghosts+last+1+k, ghosts+last-k)
		}
	}
}

// finish brings the primitive variables up to date with the exchange. That is small, so the pressure follows from the
// equation of state's derivatives.
//
//vector:kernel
func finish(f *Fluid, lo, hi int) {
	for i := lo; i < hi; i++ {
		v, rho, eps, ye := f.primitives(i, f.Press[i])
		change := f.pressByEps[i]*(eps-f.Eps[i]) + f.pressByYe[i]*(ye-f.Ye[i])
		press := f.Press[i] + clamp(change, -0.5*f.Press[i], f.Press[i])
		f.Vel[i], f.Rho[i], f.Eps[i], f.Ye[i], f.Press[i] = v, rho, eps, ye, press
		sound2 := f.stiffness[i]*rho/(rho*(1+eps)+press) + 2*f.Turbulence[i]
		f.Sound[i] = simd.Min(math.Sqrt(sound2), fastestSound)

		weight := (f.metric.Matter.Energy[i] + press) * f.metric.Pull[i]
		f.weight[i] = weight
		f.padded.drop[i+2] = 0.5 * f.metric.Grid.Width[i] * (weight - f.force[i]*f.metric.X[i]/f.metric.Lapse[i])
		f.metric.Matter.Stress[i] = f.metric.Matter.Momentum[i]*v + press
	}
}

func (p *stencil) mirror(ghost, zone int) {
	p.rho[ghost], p.press[ghost], p.eps[ghost], p.ye[ghost] = p.rho[zone], p.press[zone], p.eps[zone], p.ye[zone]
	p.vel[ghost], p.drop[ghost] = -p.vel[zone], -p.drop[zone]
}
