package engine

import (
	"fmt"
	"math"

	"corebounce/physics/units"
)

// Failure is a zone that has left the physical states.
type Failure struct {
	Zone   int
	Radius float64 // cm
	Time   float64 // s
	Cause  string
	Advice string // may be empty

	Rho, Temp, Ye, Vel float64 // the last good values: g/cm³, MeV, cm/s
}

func (f *Failure) Error() string {
	text := fmt.Sprintf(
		"zone %d (r = %.4g km) at t = %.4f ms: %s; its last good state was rho = %.4g g/cm3, T = %.4g MeV, "+
			"Ye = %.4g, v = %.4g c",
		f.Zone, f.Radius/units.Kilometre, f.Time/units.Millisecond, f.Cause, f.Rho, f.Temp, f.Ye, f.Vel/units.C)
	if f.Advice != "" {
		text += ". " + f.Advice
	}
	return text
}

// mishap is the step of a cycle and the zone in which something has failed. The zone is −1 if nothing has.
type mishap struct{ step, zone int }

// orEarlier returns the earlier of two mishaps, and of those in one step the inner.
func (m mishap) orEarlier(other mishap) mishap {
	if m.zone < 0 || other.zone >= 0 && (other.step < m.step || other.step == m.step && other.zone < m.zone) {
		return other
	}
	return m
}

func (e *Engine) firstMishap() mishap {
	first := mishap{zone: -1}
	for _, t := range e.threads {
		first = first.orEarlier(t.mishap)
	}
	return first
}

// findFailure checks the state between cycles.
func (e *Engine) findFailure() *Failure {
	for i := range e.grid.Len() {
		if !(e.metric.X[i] > 0 && e.metric.FaceX[i+1] > 0 && e.fluid.Rho[i] > 0 && e.fluid.Press[i] > 0) {
			return e.failureIn(i, 0)
		}
	}
	return nil
}

// failureIn says what is wrong with a zone, a time in s after the clock's.
func (e *Engine) failureIn(i int, after float64) *Failure {
	f, m := e.fluid, e.metric
	energy, momentum := m.Matter.Energy[i], m.Matter.Momentum[i]
	failure := &Failure{Zone: i, Radius: e.grid.Centre[i], Time: e.clock.time + after}
	failure.Cause = "its matter and neutrinos have no finite solution"
	switch sum := f.D[i] + energy + momentum + m.Mass[i+1]; {
	case math.IsNaN(sum) || math.IsInf(sum, 0): // there are no values to quote
	case !(m.X[i] > 0 && m.FaceX[i+1] > 0) && m.Mass[i+1] > 0:
		failure.Cause = fmt.Sprintf("%.4g solar masses lie inside their own horizon", m.Mass[i+1]/units.SolarMass)
	case f.D[i] <= 0 || energy <= 0:
		failure.Cause = fmt.Sprintf("more flowed out than it held (D = %.4g, E = %.4g g/cm3)", f.D[i], energy)
	case momentum*momentum >= energy*energy:
		failure.Cause = fmt.Sprintf("its momentum is too large for its energy (S/E = %.4g)", momentum/energy)
	}
	e.describe(failure)
	return failure
}

// describe fills in the zone's present state.
func (e *Engine) describe(failure *Failure) {
	f, i := e.fluid, failure.Zone
	failure.Rho, failure.Temp, failure.Ye, failure.Vel = f.Rho[i], f.Temp[i], f.Ye[i], f.Vel[i]*units.C
}
