package engine

import (
	"math"
	"math/bits"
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
		e.clock.time = until
		return nil
	}
	e.followCollapse()
	e.applyControls()
	for {
		e.plan((until - e.clock.time) * units.C)
		began := time.Now()
		e.save()
		failure := e.cycle(until)
		if failure == nil {
			e.tuner.Record(e.schedule.work, time.Since(began))
			return nil
		}
		e.restore()
		if e.clock.caution <= leastCaution {
			e.describe(failure)
			if e.controls.Scheme == PaperScheme {
				failure.Advice = paperAdvice
			}
			return failure
		}
		e.clock.caution /= 2
		e.totals.repairs[retriedStep].add(1, e.clock.time, failure.Zone, failure.Radius)
	}
}

// followCollapse gives up the shortcuts of early collapse as the core gets dense.
func (e *Engine) followCollapse() {
	density := e.fluid.Rho[0]
	if level := coarseningFor(density); level < int(e.clock.coarsening) {
		e.regrid(level)
	}
	if e.setup.Rates != nil && e.clock.species < rates.NumSpecies &&
		(density >= lateSpeciesDensity || !e.controls.LateSpecies) {
		e.clock.species = rates.NumSpecies
		e.forgetRates()
	}
}

// cycle takes every zone through the schedule.
func (e *Engine) cycle(until float64) *Failure {
	s := &e.schedule
	for _, t := range e.threads {
		t.reset()
	}
	for k := range uint(1) << s.top {
		beginning, ending := min(bits.TrailingZeros(k), s.top), bits.TrailingZeros(k+1)
		if e.controls.Scheme == PaperScheme && !e.frozen() {
			if zone := e.fluid.StepAsPaper(s.step); zone >= 0 {
				return e.failureIn(zone, s.step/units.C)
			}
		}
		e.run(predictStage, beginning)
		e.run(fluxStage, beginning)
		e.run(updateStage, ending)
		if zone := e.failedZone(); zone >= 0 {
			return e.failureIn(zone, float64(k+1)*s.step/units.C)
		}
	}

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
	return nil
}

// stage is a part of a step, at whose end the threads wait for each other.
type stage int

const (
	predictStage stage = iota // reads neighbouring zones, writes the states on a zone's faces
	fluxStage                 // reads the states on both sides of a face, writes what crosses it
	updateStage               // reads a zone's two faces, writes the zone
	saveStage                 // copies the zone to the backup
)

// job is one stage for all blocks up to a level.
type job struct {
	engine *Engine
	stage  stage
	level  int
}

func (e *Engine) run(s stage, level int) {
	e.job.stage, e.job.level = s, level
	if e.schedule.threads == 1 {
		e.job.Do(0)
	} else {
		e.pool.Run(&e.job)
	}
}

// Do implements workers.Job.
func (j *job) Do(part int) {
	e := j.engine
	t, dt := e.threads[part], e.schedule.step
	for _, s := range t.spans[:j.level+1] {
		switch {
		case s.lo == s.hi:
		case j.stage == predictStage:
			e.predict(t, s, dt)
		case j.stage == fluxStage:
			e.flux(t, s, dt)
		case j.stage == updateStage:
			e.update(t, s, dt)
		default:
			e.saveZones(t, s)
		}
		dt *= 2
	}
}
