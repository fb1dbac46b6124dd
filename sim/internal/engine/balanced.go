package engine

import "corebounce/physics/units"

// balancedStepper takes the matter and the neutrinos through the same stages, each zone with a step of its own.
type balancedStepper struct{ *Engine }

func (balancedStepper) choose(asked methods) methods { return asked }

func (balancedStepper) advice() string { return "" }

func (e balancedStepper) advance(remaining float64) *Failure {
	s := &e.schedule
	e.plan(remaining, e.controls.Courant, e.controls.StepLimit, e.controls.StepLevels)
	if zone, steps := e.takeSteps(!e.frozen()); zone >= 0 {
		return e.failureIn(zone, float64(steps)*s.step/units.C)
	}
	return nil
}
