package engine

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
)

// The scattering kernels are slowed to suit the step, and set again when it has grown or shrunk by these factors.
const heldGrowth, heldShrinkage = 1.25, 0.6

// lead is how far ahead of a zone its rates are found, as a share of their tolerance. Most zones drift steadily, so rates
// found at the present state would always lag, and be due again sooner. At 1 the least wobble would make them due.
const lead = 0.8

// point is a zone's ρ, T and Ye.
type point struct{ rho, temp, ye float64 }

// drift returns the greatest of the relative changes from then to p, each over its slack.
func (p point) drift(then, slack point) float64 {
	return max(math.Abs(p.rho-then.rho)/(slack.rho*then.rho), math.Abs(p.temp-then.temp)/(slack.temp*then.temp),
		math.Abs(p.ye-then.ye)/(slack.ye*then.ye))
}

// near reports whether the drift from then is within the tolerance. It runs for every zone and step, so it doesn't divide.
func (p point) near(then, slack point, tolerance float64) bool {
	return math.Abs(p.rho-then.rho) <= tolerance*slack.rho*then.rho &&
		math.Abs(p.temp-then.temp) <= tolerance*slack.temp*then.temp && math.Abs(p.ye-then.ye) <= tolerance*slack.ye*then.ye
}

// ahead returns a point that lies beyond p on the line from then. Without a drift past the tolerance it is p.
func (p point) ahead(then, slack point, tolerance float64) point {
	if then.rho == 0 || p.near(then, slack, tolerance) {
		return p
	}
	k := lead * tolerance / p.drift(then, slack)
	return point{p.rho + k*(p.rho-then.rho), p.temp + k*(p.temp-then.temp), p.ye + k*(p.ye-then.ye)}
}

func (e *Engine) pointOf(i int) point { return point{e.fluid.Rho[i], e.fluid.Temp[i], e.fluid.Ye[i]} }

// keepRatesFresh finds zone i's rates again if its state has moved, and evaluates its scattering when that is due.
func (e *Engine) keepRatesFresh(t *thread, i int, dt float64) {
	notes, tolerance, now := &e.notes[i], e.controls.RateTolerance, e.pointOf(i)
	// Opacities are steeper in T and in Ye than in ρ. The scattering kernels change more slowly, and cost more to set.
	opacitySlack, kernelSlack := point{2, 1, 1}, point{4, 2, 4}
	if then := (point{notes[opacityRho], notes[opacityTemp], notes[opacityYe]}); !now.near(then, opacitySlack, tolerance) {
		e.setOpacities(t, i, now.ahead(then, opacitySlack, tolerance))
	}
	scattering := e.controls.Processes.Inelastic()
	if !scattering && e.pairs == nil {
		return
	}
	interval := float64(e.schedule.scatteringInterval)
	if e.controls.Scattering == ImplicitScattering {
		interval = 1
	}
	held := interval * dt * e.metric.Lapse[i]
	if then := (point{notes[kernelRho], notes[kernelTemp], notes[kernelYe]}); !now.near(then, kernelSlack, tolerance) ||
		held > heldGrowth*notes[kernelHeld] || held < heldShrinkage*notes[kernelHeld] {
		at := now.ahead(then, kernelSlack, tolerance)
		notes[kernelRho], notes[kernelYe], notes[kernelTemp], notes[kernelHeld] = at.rho, at.ye, at.temp, held
		matter := e.setup.EOS.State(at.rho, at.temp, at.ye)
		notes[kernelMuE], notes[kernelMuNu] = matter.MuE, e.fluid.Thermo[i].MuNu
		e.setKernels(t, i, matter)
	}
	if !scattering || e.controls.Scattering == ImplicitScattering {
		return
	}
	if notes[sinceScatter]++; notes[sinceScatter] >= interval {
		notes[sinceScatter] = 0
		e.field.Scatter(&t.work, i)
	}
}

// setOpacities gives zone i the opacities of a state close to its own.
func (e *Engine) setOpacities(t *thread, i int, at point) {
	notes := &e.notes[i]
	notes[opacityRho], notes[opacityTemp], notes[opacityYe] = at.rho, at.temp, at.ye
	matter := e.fluid.EOS(i).State(at.rho, at.temp, at.ye)
	processes := e.controls.Processes
	if e.pairs != nil || e.clock.species < rates.NumSpecies { // they are the opacities of ν_x alone
		processes &^= processes.Annihilating()
	}
	e.setup.Rates.Opacities(t.opacities, matter, processes)
	e.field.SetOpacities(i, t.opacities, matter.Temp, matter.MuNu())
}

// setKernels gives zone i the kernels of the state in its notes, at which the equation of state gives this matter.
func (e *Engine) setKernels(t *thread, i int, matter eos.State) {
	notes := &e.notes[i]
	matter.Temp, matter.MuE = notes[kernelTemp], notes[kernelMuE]
	factor, held := 1.0, notes[kernelHeld]
	switch e.controls.Scattering {
	case SuppressedScattering:
		factor = math.Pow(max(notes[kernelRho]/suppressionDensity, 1), -1.5)
	case ImplicitScattering:
		held = 0
	}
	on := e.controls.Processes
	rates.Scatter(t.kernels, e.setup.Rates, matter, on&^rates.NucleonEnergyExchange)
	e.field.SetKernels(&t.work, i, t.kernels, factor, held, notes[kernelTemp], notes[kernelMuNu])
	recoils := t.recoils[:e.groups.Len()-1]
	if !rates.Recoils(recoils, e.setup.Rates, matter, on) {
		recoils = nil
	}
	e.field.SetRecoil(i, recoils, notes[kernelHeld])
	if e.pairs != nil {
		e.pairs.AnnihilationKernels(t.kernels, matter, e.controls.Processes)
		e.field.SetPairKernels(i, t.kernels, notes[kernelTemp])
	}
}

// forgetRates has every zone find its rates again in its next step.
func (e *Engine) forgetRates() {
	if e.setup.Rates == nil {
		return
	}
	e.backup.valid, e.rayClock = false, rayClock{}
	for i := range e.notes {
		e.notes[i][opacityRho], e.notes[i][kernelRho] = 0, 0
		e.field.StopScattering(i)
	}
}
