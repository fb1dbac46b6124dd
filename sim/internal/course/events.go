package course

import (
	"math"

	"corebounce/physics/closure"
	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim/state"
)

// CountEvents returns what a detector sees of the light in a sample. The total goes on by the trapezoidal rule from
// the events of an earlier moment, in s from the start.
func CountEvents(
	o detector.Observation, groups rates.Groups, s *state.Sample, earlier state.Events, then float64,
) state.Events {
	fold := func(species rates.Species) float64 {
		light := &s.Light[species]
		return o.Fold(detector.Spectrum{Groups: groups, NumberLum: light.NumberLum, Doppler: light.Doppler})
	}
	rate := o.Rate(fold(rates.AntiNuE), fold(rates.NuX))
	return state.Events{Rate: rate, Total: earlier.Total + (earlier.Rate+rate)/2*(s.Time-then)}
}

// Observe returns the solver's present sample, with its repairs and the events in the run's detector. The events depend
// only on the samples so far, so a run that is resumed or branched counts the same.
func (c *Course) Observe() state.Sample {
	s := c.Solver.Sample()
	s.Health.ClampsByDesign = c.Current.Controls.Closure == closure.Eddington
	s.Health.LongSteps = c.Current.Courant() > 1 && !s.QuasiStatic()
	for _, r := range c.Solver.Repairs() {
		if r.Kind == state.RetriedStep || r.Kind == state.RadiationFloor || r.Kind == state.FluxClamp {
			s.Health.Repairs += r.Count // those of the collisions lose nothing, and the rest are in OutsideTables
		}
	}
	switch {
	case c.Groups.Len() == 0:
		s.Events = state.Events{Rate: math.NaN(), Total: math.NaN()}
	case len(c.Samples) == 0:
		s.Events = CountEvents(c.Initial.Observation, c.Groups, &s, state.Events{}, s.Time)
	default:
		last := c.LastSample()
		s.Events = CountEvents(c.Initial.Observation, c.Groups, &s, last.Events, last.Time)
	}
	return s
}
