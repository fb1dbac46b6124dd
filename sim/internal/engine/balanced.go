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
	take := e.stepTogether
	if s.sweeps() {
		take = e.sweep
	}
	if zone, steps := take(); zone >= 0 {
		return e.failureIn(zone, float64(steps)*s.step/units.C)
	}
	return nil
}

// stepTogether takes the cycle's steps, each in all zones before the next. If a zone fails it returns the innermost that
// did so in the earliest step, and the number of steps to the end of that one. Otherwise the zone is −1.
func (e *Engine) stepTogether() (zone, steps int) {
	for k := range 1 << e.schedule.top {
		if zone := e.runStages(e.schedule.levelsAt(k)); zone >= 0 {
			return zone, k + 1
		}
	}
	return -1, 0
}

// levelsAt returns the highest levels that begin and that end a step with the cycle's kth shortest one.
func (s *schedule) levelsAt(k int) (beginning, ending int) {
	return min(bits.TrailingZeros(uint(k)), s.top), bits.TrailingZeros(uint(k + 1))
}
