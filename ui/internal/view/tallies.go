package view

import (
	"corebounce/physics/detector"
	"corebounce/sim"
	"corebounce/ui/internal/events"
)

// Tallies keeps the forecasts of a run's events, so that a redraw folds only the new samples.
type Tallies map[tallyKey]*events.Forecast

type tallyKey struct {
	detector.Observation
	branch sim.BranchID
}

// mostTallies is enough for a few detectors.
const mostTallies = 16

// forecast returns what the selected detector expects of the run at the selected distance, for an ordering.
func (s *Scene) forecast(ordering detector.Ordering) *events.Forecast {
	key := tallyKey{s.Observation, s.Run.Branch.ID}
	key.Ordering = ordering
	f := s.Tallies[key]
	if f == nil {
		if len(s.Tallies) >= mostTallies {
			clear(s.Tallies)
		}
		f = events.NewForecast(key.Observation)
		s.Tallies[key] = f
	}
	f.Follow(s.Frame.Radiation.Groups, s.Run.Samples)
	return f
}
