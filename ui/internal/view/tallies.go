package view

import (
	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/state"
)

// Tallies remembers the events counted in a run, so that a redraw folds only the new samples.
type Tallies map[tallyKey]*tally

type tallyKey struct {
	detector.Observation
	branch sim.BranchID
}

type tally struct {
	events []state.Events
	last   state.Sample // the last one counted; if it has changed, the run has branched
}

// mostTallies is enough for a few detectors.
const mostTallies = 16

func (all Tallies) count(key tallyKey, groups rates.Groups, samples []state.Sample) []state.Events {
	t := all[key]
	if t == nil || !t.belongsTo(samples) {
		if len(all) >= mostTallies {
			clear(all)
		}
		t = new(tally)
		all[key] = t
	}
	for i := len(t.events); i < len(samples); i++ {
		var earlier state.Events
		if i > 0 {
			earlier = t.events[i-1]
		}
		t.events = append(t.events, sim.CountEvents(key.Observation, groups, &samples[i], earlier, t.last.Time))
		t.last = samples[i]
	}
	return t.events
}

func (t *tally) belongsTo(samples []state.Sample) bool {
	n := len(t.events)
	return n > 0 && n <= len(samples) && samples[n-1].Time == t.last.Time &&
		samples[n-1].Energy.Radiated == t.last.Energy.Radiated
}
