package view

import (
	"corebounce/physics/detector"
	"corebounce/sim"
	"corebounce/sim/forecast"
)

// Tallies keeps a run's light as each detector folds it, so that a redraw folds only the new samples.
type Tallies map[tallyKey]*forecast.Tally

type tallyKey struct {
	detector.Detector
	branch sim.BranchID
}

// mostTallies is enough for every detector, with a baseline.
const mostTallies = 16

// forecast returns what the selected detector expects of the run at the selected distance, for an ordering.
func (s *Scene) forecast(ordering detector.Ordering) *forecast.Forecast {
	key := tallyKey{s.Observation.Detector, s.Run.Branch.ID}
	t := s.Tallies[key]
	if t == nil {
		if len(s.Tallies) >= mostTallies {
			clear(s.Tallies)
		}
		t = forecast.NewTally(key.Detector)
		s.Tallies[key] = t
	}
	t.Follow(s.Frame.Radiation.Groups, s.Run.Samples)
	return t.Forecast(s.Observation.DistanceKpc, ordering)
}
