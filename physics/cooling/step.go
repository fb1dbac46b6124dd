package cooling

import (
	"errors"
	"fmt"
	"math"

	"corebounce/physics/units"
)

// A step takes the backward difference of second order. With ω its length over that of the last,
//
//	y − [y_now + ω²/(1 + 2ω) (y_now − y_before)] = dt (1 + ω)/(1 + 2ω) · dy/dt at its end
//
// for every conserved quantity y, and for the tallies of what has left, so that their sums are kept. With ω = 0 it is
// backward Euler, which starts the star off.

const (
	usualChange  = 0.02
	firstStep    = 2e-5 // s: after the making of the star, and after a change of its physics
	shortestStep = 1e-10
	mostGrowth   = 1.3 // of the step from one to the next
	mostRatio    = 2.5 // ω beyond which the last step says too little of this one
	mostExcess   = 4   // a step that changes the star by this many times the aim is taken again
	retryShare   = 0.25

	// Changes are measured against these, times the aim.
	yeScale    = 0.05 // is added to Ye
	rhoSlack   = 3    // for ln ρ
	lightSlack = 4    // for the luminosity, which goes as T⁴
	eddySlack  = 2    // for a zone that eddies reach, which passes quickly from its own state to theirs
	dimmest    = 1e46 // erg/s, is added to the luminosity
)

// ErrBlackHole says that a star has no stable structure.
var ErrBlackHole = errors.New("the star is too heavy to stand, and collapses to a black hole")

// Failure is a step that could not be taken at any length, or a profile that could not be brought into balance.
type Failure struct {
	Zone          int
	Time, Radius  float64 // s, cm
	Rho, Temp, Ye float64
	Cause         string
}

func (f *Failure) Error() string {
	return fmt.Sprintf("cooling failed at %.6g s in zone %d (r = %.4g km, ρ = %.4g g/cm³, T = %.4g MeV, Ye = %.4g): %s",
		f.Time, f.Zone, f.Radius/units.Kilometre, f.Rho, f.Temp, f.Ye, f.Cause)
}

func (s *Star) failure(i int, cause string) *Failure {
	value := func(unknown int) float64 { return s.value(&s.now, i, unknown) }
	if s.clamped(i) != 0 {
		cause += "; the zone is outside the equation of state's table"
	}
	return &Failure{i, s.clock.time, value(lnRadius), value(lnRho), value(lnTemp), value(lnYe), cause}
}

// stepTerms describes the step that is being taken.
type stepTerms struct {
	length, span float64 // dt, and the factor of the rates, s
	memory       float64 // ω²/(1 + 2ω)
	viscosity    float64 // viscousTime/span
	settling     bool    // the matter keeps its entropy and Ye
}

// Step takes one step, which ends at the time until or before it. One that does not converge is tried again, shorter. The
// error is ErrBlackHole once the star has no stable structure, or else a *Failure, which leaves the star as it was.
func (s *Star) Step(until float64) error {
	c := &s.clock
	if c.collapsed != 0 {
		return ErrBlackHole
	}
	left := until - c.time
	if !(left > 0) {
		return nil
	}
	aim, last := c.nextStep, c.lastStep
	if c.physics != s.controls.code() {
		aim, last = min(aim, firstStep), 0
	}
	for retries := 0.0; ; retries++ {
		dt := aim
		if left < maxEvenSteps*aim { // even steps up to a stop, so that none is a sliver
			dt = left / math.Ceil(left/aim)
		}
		s.begin(dt, last)
		zone, ok := s.solve()
		var change float64
		if ok {
			change, zone = s.change()
		}
		if ok && (change < mostExcess || dt < firstStep) {
			s.accept()
			c.time, c.lastStep, c.nextStep = c.time+dt, dt, min(mostGrowth*aim, dt/change)
			if dt == left {
				c.time = until
			}
			c.steps, c.retries, c.limitingZone, c.physics = c.steps+1, c.retries+retries, float64(zone), s.controls.code()
			c.nextStep = max(c.nextStep, min(aim, firstStep)*retryShare, shortestStep)
			return s.checkStability()
		}
		if aim = retryShare * dt; aim < shortestStep {
			return s.failure(zone, fmt.Sprintf("no step converges, down to %.2g s", dt))
		}
	}
}

// maxEvenSteps is the number of steps before a stop from which they are evened out.
const maxEvenSteps = 4

// begin sets up a step of length dt after one of length last, or zero, and extrapolates a guess of its end.
func (s *Star) begin(dt, last float64) {
	var ratio float64
	if dt < mostRatio*last {
		ratio = dt / last
	}
	span, memory := dt*(1+ratio)/(1+2*ratio), ratio*ratio/(1+2*ratio)
	s.step = stepTerms{length: dt, span: span, memory: memory, viscosity: viscousTime / span}
	for i := range s.zones {
		p, volume, oldVolume := &s.zones[i].past, s.volume(&s.now, i), s.volume(&s.before, i)
		p.volume, p.eps = s.step.recall(volume, oldVolume), s.step.recall(s.now.eps[i], s.before.eps[i])
		p.ye = s.step.recall(s.value(&s.now, i, lnYe), s.value(&s.before, i, lnYe))
		old, guess := s.occupations(&s.before, i), s.occupations(&s.next, i)
		for l, n := range s.occupations(&s.now, i) {
			p.content[l], guess[l] = s.step.recall(n*volume, old[l]*oldVolume), extrapolate(n, old[l], ratio)
		}
		for k, x := range s.logs(&s.now, i) {
			s.logs(&s.next, i)[k] = x + ratio*(x-s.logs(&s.before, i)[k])
		}
	}
}

// recall returns what the backward difference subtracts from a quantity.
func (t *stepTerms) recall(now, before float64) float64 { return now + t.memory*(now-before) }

// extrapolate goes on from before through now, by ratio times as far, and keeps an occupation number between 0 and 1.
func extrapolate(now, before, ratio float64) float64 {
	if !(now > 0 && now < 1 && before > 0 && before < 1) {
		return now
	}
	rise := ratio * (now - before)
	if rise > 0 {
		return now + rise*(1-now)/(1-now+rise)
	}
	return now + rise*now/(now-rise)
}

// change returns the largest change in the step that has been solved, over the aim, and its zone.
func (s *Star) change() (most float64, zone int) {
	zone = len(s.zones) - 1
	was, is := s.luminosity(s.ofZone(s.flow, zone)), s.luminosity(s.faces[zone+1].flow)
	most = math.Abs(is-was) / (lightSlack * (math.Abs(was) + dimmest))
	for i := range s.zones {
		now, next, ye := s.logs(&s.now, i), s.logs(&s.next, i), s.zones[i].Ye
		change := max(math.Abs(next[lnTemp]-now[lnTemp]), math.Abs(next[lnRho]-now[lnRho])/rhoSlack,
			math.Abs(next[lnYe]-now[lnYe])*ye/(ye+yeScale))
		if s.faces[i].stirring+s.faces[i+1].stirring > 0 {
			change /= eddySlack
		}
		if change > most {
			most, zone = change, i
		}
	}
	return most / (usualChange * s.controls.StepFactor), zone
}

// luminosity returns the energy a second of a face's flows, as measured on it.
func (s *Star) luminosity(flow []float64) (sum float64) {
	for l := range flow {
		sum += s.lanes[l].heat * flow[l]
	}
	return sum
}

// accept makes the solution the star's state.
func (s *Star) accept() {
	s.tally()
	last := &s.zones[len(s.zones)-1]
	s.clock.outerPress = max(s.outerPress(), leastOuter*last.Press)
	for i := range s.zones {
		z := &s.zones[i]
		s.next.eps[i], s.lapse[i] = z.Eps, z.lapse
		perMass := z.lapse * units.C / z.Rho
		s.heating[i], s.yeRate[i] = -perMass*z.heat, -perMass*z.leptons*units.BaryonMass
		copy(s.ofZone(s.flow, i), s.faces[i+1].flow)
	}
	s.before, s.now, s.next = s.now, s.next, s.before
	s.close()
	s.driveEddies()
}

// tally counts what has crossed the surface, and the work that the outer pressure has done.
func (s *Star) tally() {
	t, last := &s.next.tallies, len(s.zones)-1
	if s.step.settling {
		clear(t[:])
		return
	}
	for k := range t {
		t[k] = s.step.recall(s.now.tallies[k], s.before.tallies[k])
	}
	surface := &s.faces[last+1]
	for l, flow := range surface.flow {
		own := &s.lanes[l]
		t[radiatedEnergy+own.species] += s.step.span * surface.lapse * own.heat * flow
		t[radiatedNumber+own.species] += s.step.span * own.number * flow
	}
	was := s.step.recall(sphere(s.value(&s.now, last, lnRadius)), sphere(s.value(&s.before, last, lnRadius)))
	t[surfaceWork] += s.outerPress() * (was - sphere(s.zones[last].radius))
}
