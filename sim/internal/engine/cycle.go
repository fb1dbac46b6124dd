package engine

import (
	"math"
	"time"

	"corebounce/physics/rates"
	"corebounce/physics/units"
)

const (
	// leastCaution is the shortest step that is tried after failures, as a share of the usual one.
	leastCaution = 1.0 / 256
	// cautionRecovery is the factor by which the step grows back in each good cycle.
	cautionRecovery = 1.02
	// negligibleStep is the share of a step that is skipped rather than taken. Each step's rates of change seed the next,
	// and from so short a one they would be noise.
	negligibleStep = 1e-3
)

// Step advances by one cycle, shortened if need be to end at the time until, in s. A cycle that fails is taken again
// with shorter steps. If that doesn't help the error is a *Failure, and the star is as it was before the call.
func (e *Engine) Step(until float64) error {
	if until <= e.clock.time {
		return nil
	}
	if (until-e.clock.time)*units.C < negligibleStep*e.clock.step {
		e.clock.time, e.backup.valid = until, false
		return nil
	}
	e.followCollapse()
	e.followSurface()
	e.keepBackup(until)
	for {
		failure := e.cycle(until)
		if failure == nil {
			e.backup.cyclesAgo++
			return nil
		}
		e.rollBack()
		if e.controls.NoRetries || e.clock.caution <= leastCaution {
			e.describe(failure)
			failure.Advice = e.stepper().advice()
			return failure
		}
		e.clock.caution /= 2
		e.totals.repairs[retriedStep].add(1, e.clock.time, failure.Zone, failure.Radius)
		e.save(until)
	}
}

// followCollapse gives up the shortcuts of early collapse as the core gets dense.
func (e *Engine) followCollapse() {
	density := e.fluid.Rho[0]
	if level := e.coarseningFor(density); level < int(e.clock.coarsening) {
		e.regrid(level)
	}
	if e.setup.Rates != nil && e.clock.species < rates.NumSpecies &&
		(density >= lateSpeciesDensity || !e.controls.LateSpecies) {
		e.clock.species = rates.NumSpecies
		e.applyControls()
		e.forgetRates()
	}
}

// cycle takes every zone through one cycle, which ends no later than the time until.
func (e *Engine) cycle(until float64) *Failure {
	e.applyControls()
	e.keepRaysFresh()
	for _, t := range e.threads {
		t.reset()
	}
	s, began := &e.schedule, time.Now()
	if failure := e.stepper().advance((until - e.clock.time) * units.C); failure != nil {
		return failure
	}
	e.tuner.Record(e.workOf(s), time.Since(began))

	length, lapse := math.Ldexp(s.step, s.top), e.metric.Lapse[0]
	e.clock.time += length / units.C
	if s.lands {
		e.clock.time = until
	}
	if failure := e.stir(length); failure != nil {
		return failure
	}
	e.closeLedgers()
	if !e.frozen() {
		e.metric.Solve()
		if failure := e.findFailure(); failure != nil {
			return failure
		}
	}
	e.clock.steps += math.Ldexp(1, s.top)
	e.clock.step, e.clock.lapseRate = s.step, math.Abs(e.metric.Lapse[0]/lapse-1)/length
	e.clock.caution = min(e.clock.caution*cautionRecovery, 1)
	e.watchForBounce()
	e.watchOuterEnd()
	return nil
}
