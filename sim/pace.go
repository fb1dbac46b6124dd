package sim

import (
	"math"
	"time"

	"corebounce/physics/units"
	"corebounce/sim/internal/course"
	"corebounce/sim/state"
)

// paceAge is the time after bounce, in s, at which a cooling star would have the pace's own Rate.
const paceAge = 0.1

// RateAt returns the most simulated time per wall time at a moment of a collapse, or +Inf. Slowing at bounce stretches
// the milliseconds around it over about ten seconds. From the hand-over to the cooling, the rate grows in proportion to the
// time since bounce, so that each decade of that takes as long as the last.
func (p Pace) RateAt(at *state.Sample) float64 {
	rate := math.Inf(1)
	if p.Rate > 0 {
		rate = p.Rate
	}
	if at.QuasiStatic() {
		return rate * max((at.Time-at.Bounce)/paceAge, 1)
	}
	if !p.SlowAtBounce {
		return rate
	}
	const ms = units.Millisecond
	switch since := at.Time - at.Bounce; {
	case math.IsNaN(since) && at.RhoC > 10*trappingDensity, since < 1.5*ms: // the core stiffens and the shock forms
		return min(rate, 1*ms)
	case math.IsNaN(since) && at.RhoC > trappingDensity, since < 10*ms: // trapping, and the burst's peak
		return min(rate, 2.5*ms)
	case math.IsNaN(since) && at.RhoC > course.DenseDensity, since < 25*ms: // easing in and out
		return min(rate, 10*ms)
	}
	return rate
}

// pacer says when the next step may start.
type pacer struct{ due time.Time }

const (
	// longestCatchUp is the most lost time that is made up by hurrying: enough to cover a timer's lateness.
	longestCatchUp = 20 * time.Millisecond
	longestWait    = time.Minute
)

// stepped accounts for a step of the given length that began at the given wall time.
func (p *pacer) stepped(began time.Time, length, rate float64) {
	if earliest := began.Add(-longestCatchUp); p.due.Before(earliest) {
		p.due = earliest
	}
	p.due = p.due.Add(time.Duration(min(length/rate, longestWait.Seconds()) * float64(time.Second)))
}

// speedometer measures simulated time per wall time over windows of about half a second.
type speedometer struct {
	since time.Time
	from  float64
	speed float64
}

func (m *speedometer) read(now time.Time, t float64) float64 {
	elapsed := now.Sub(m.since).Seconds()
	if m.since.IsZero() {
		m.since, m.from = now, t
	} else if elapsed > 0.5 {
		*m = speedometer{now, t, (t - m.from) / elapsed}
	}
	return m.speed
}
