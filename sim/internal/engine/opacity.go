package engine

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
)

// The scattering kernels change more slowly with the state than the opacities do, and cost more to set.
const (
	kernelTempSlack = 2 // their tolerance in T, over Controls.RateTolerance
	kernelRhoSlack  = 4 // and in ρYe
	// They are slowed to suit the step, and set again when it has grown or shrunk by these factors.
	heldGrowth, heldShrinkage = 1.25, 0.6
)

func moved(now, then, tolerance float64) bool { return math.Abs(now-then) > tolerance*then }

// keepRatesFresh finds zone i's rates again if its state has moved, and evaluates its scattering when that is due.
func (e *Engine) keepRatesFresh(t *thread, i int, dt float64) {
	f, notes, tolerance := e.fluid, &e.notes[i], e.controls.RateTolerance
	rho, temp := f.Rho[i], f.Temp[i]
	// Opacities are steeper in T and in Ye than in ρ.
	if moved(rho, notes[opacityRho], 2*tolerance) || moved(temp, notes[opacityTemp], tolerance) ||
		moved(f.Ye[i], notes[opacityYe], tolerance) {
		e.refreshOpacities(t, i)
	}
	scattering := e.controls.Processes.Inelastic()
	if !scattering && e.pairs == nil {
		return
	}
	interval := float64(e.controls.ScatteringInterval)
	held := interval * dt * e.metric.Lapse[i]
	if moved(rho*f.Ye[i], notes[kernelRho]*notes[kernelYe], kernelRhoSlack*tolerance) ||
		moved(temp, notes[kernelTemp], kernelTempSlack*tolerance) ||
		held > heldGrowth*notes[kernelHeld] || held < heldShrinkage*notes[kernelHeld] {
		notes[kernelRho], notes[kernelYe], notes[kernelTemp], notes[kernelHeld] = rho, f.Ye[i], temp, held
		matter := e.setup.EOS.State(rho, temp, f.Ye[i])
		notes[kernelMuE], notes[kernelMuNu] = matter.MuE, f.Thermo[i].MuNu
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

func (e *Engine) refreshOpacities(t *thread, i int) {
	f, notes := e.fluid, &e.notes[i]
	notes[opacityRho], notes[opacityTemp], notes[opacityYe] = f.Rho[i], f.Temp[i], f.Ye[i]
	matter := e.setup.EOS.State(f.Rho[i], f.Temp[i], f.Ye[i])
	processes := e.controls.Processes
	if e.pairs != nil {
		processes &^= processes.Annihilating()
	}
	e.setup.Rates.Opacities(t.opacities, matter, processes)
	e.field.SetOpacities(i, t.opacities, f.Temp[i], matter.MuNu())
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
	rates.Scatter(t.kernels, e.setup.Rates, matter, e.controls.Processes)
	e.field.SetKernels(&t.work, i, t.kernels, factor, held, notes[kernelTemp], notes[kernelMuNu])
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
	e.backup.valid = false
	for i := range e.notes {
		e.notes[i][opacityRho], e.notes[i][kernelRho] = 0, 0
		e.field.StopScattering(i)
	}
}
