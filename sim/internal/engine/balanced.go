package engine

import (
	"math/bits"

	"corebounce/physics/units"
)

// balancedStepper takes the matter and the neutrinos through the same stages, each zone with a step of its own.
type balancedStepper struct{ *Engine }

func (balancedStepper) choose(asked methods) methods { return asked }

func (balancedStepper) advice() string { return "" }

func (e balancedStepper) advance(remaining float64) *Failure {
	s := &e.schedule
	e.plan(remaining, e.controls.Courant, e.controls.StepLimit, e.controls.StepLevels)
	e.job.withMatter = !e.frozen()
	for k := range uint(1) << s.top {
		beginning, ending := min(bits.TrailingZeros(k), s.top), bits.TrailingZeros(k+1)
		if zone := e.runStages(beginning, ending); zone >= 0 {
			return e.failureIn(zone, float64(k+1)*s.step/units.C)
		}
	}
	return nil
}
