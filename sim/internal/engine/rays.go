package engine

import (
	"corebounce/physics/closure"
	"corebounce/physics/units"
)

// With closure.Boltzmann the rays are traced at the start of a cycle, by one thread, and only the saved state decides
// at which. So the results depend neither on the threads nor on where a run was resumed.

const (
	// chiSlack is the change in χ that is aimed for from one tracing to the next, over Controls.RateTolerance.
	chiSlack = 0.5
	// longestHold bounds the time between tracings, in s, so that a star that begins to change is noticed.
	longestHold = 0.5 * units.Millisecond
)

// rayClock says when the rays are traced. Its zero value has them traced at once.
type rayClock [2]float64

// The places in a rayClock, both in s.
const (
	lastTraced = iota
	nextTraced // zero if what is held is of no use
)

// keepRaysFresh traces the rays if they are due. It sets the next time by how fast χ has moved since the last.
func (e *Engine) keepRaysFresh() {
	c, now := &e.rayClock, e.clock.time
	if !e.tracesRays() || now < c[nextTraced] {
		return
	}
	var held float64
	if c[nextTraced] > 0 {
		held = now - c[lastTraced]
	}
	moved, hold := e.field.TraceRays(held*units.C), min(2*held, longestHold)
	if aim := chiSlack * e.controls.RateTolerance; moved*hold > aim*held {
		hold = held * aim / moved
	}
	c[lastTraced], c[nextTraced] = now, now+hold
}

func (e *Engine) tracesRays() bool { return e.field != nil && e.controls.Closure == closure.Boltzmann }

// visitRays is the part of visitArrays that only closure.Boltzmann has.
func (e *Engine) visitRays(visit func(of owner, name string, values []float64)) {
	if e.tracesRays() {
		visit(ofRays, "clock", e.rayClock[:])
		for i := range e.fieldZones {
			e.field.VisitRays(i, func(name string, values []float64) { visit(ofRays, name, values) })
		}
	}
}
