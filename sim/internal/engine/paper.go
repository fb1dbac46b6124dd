package engine

import (
	"corebounce/physics/hydro"
	"corebounce/physics/units"
)

// paperStepper is PaperScheme. A cycle is one step for all zones: first the matter's, then the neutrinos'.
type paperStepper struct{ *Engine }

// The paper's phase around bounce.
const (
	paperBounceDensity = 1e12 // g/cm³
	paperBounceEnds    = 20 * units.Millisecond
)

func (e paperStepper) dense() bool { return e.setup.Collapse && e.fluid.Rho[0] >= paperBounceDensity }

func (e paperStepper) choose(m methods) methods {
	m.matter.Reconstruction, m.matter.Riemann = hydro.TVD, hydro.HLLE
	if e.dense() {
		m.matter.Reconstruction = hydro.PPM
	}
	m.neutrinos.Paper, m.neutrinos.Parabolic = true, e.dense()
	return m
}

func (paperStepper) advice() string {
	return "The paper's scheme needs zones of about 200 m in the core: use the paper's resolution, " +
		"or the balanced scheme"
}

func (e paperStepper) advance(remaining float64) *Failure {
	courant := e.controls.Courant
	if bounce, bounced := e.Bounce(); e.dense() && (!bounced || e.clock.time < bounce+paperBounceEnds) {
		courant /= 2
	}
	e.plan(remaining, courant, LightLimit, 0)
	zone := -1
	if !e.frozen() {
		zone = e.fluid.StepAsPaper(e.schedule.step)
	}
	if zone < 0 {
		zone, _ = e.takeSteps(false)
	}
	if zone >= 0 {
		return e.failureIn(zone, e.schedule.step/units.C)
	}
	return nil
}
