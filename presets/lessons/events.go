package lessons

import (
	"math"
	"slices"
	"sort"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

const (
	km = units.Kilometre
	ms = units.Millisecond
)

// first is the event of a condition's first being met.
func first(met func(*state.Sample) bool) Event {
	return func(run *sim.Snapshot) *state.Sample {
		for i := range run.Samples {
			if met(&run.Samples[i]) {
				return &run.Samples[i]
			}
		}
		return nil
	}
}

func centreReaches(density float64) Event {
	return first(func(s *state.Sample) bool { return s.RhoC >= density })
}

func afterBounce(t float64) Event {
	return first(func(s *state.Sample) bool { return s.Time-s.Bounce >= t })
}

// parting returns the time at which a run left the one that it is compared with, or +Inf if there is none.
func parting(run *sim.Snapshot) float64 {
	switch {
	case run.Baseline() != nil:
		return run.Branch.Parted
	case run.Ghost != nil && len(run.Branches) == 0:
		return run.Ghost.Parted
	}
	return math.Inf(1)
}

// ghost returns the run to compare with: the baseline or, in a snapshot that lists no branches, the one that was left.
func ghost(run *sim.Snapshot) *sim.Snapshot {
	if baseline := run.Baseline(); baseline != nil {
		return baseline
	}
	shared := sort.Search(len(run.Samples), func(i int) bool { return run.Samples[i].Time >= run.Ghost.Parted })
	own := sort.Search(len(run.Ghost.Samples), func(i int) bool { return run.Ghost.Samples[i].Time >= run.Ghost.Parted })
	return &sim.Snapshot{Samples: slices.Concat(run.Samples[:shared], run.Ghost.Samples[own:])}
}

// frameNear returns the stored frame nearest to a moment.
func frameNear(run *sim.Snapshot, at *state.Sample) *state.Frame {
	nearest := run.Frame
	for _, f := range run.History {
		if math.Abs(f.Time-at.Time) < math.Abs(nearest.Time-at.Time) {
			nearest = f
		}
	}
	return nearest
}

// zoneAt returns the first zone beyond a radius, or else the last.
func zoneAt(f *state.Frame, radius float64) *state.Zone {
	return &f.Zones[sort.Search(len(f.Zones)-1, func(i int) bool { return f.Zones[i].Radius >= radius })]
}

// percent returns the change from old to now.
func percent(now, old float64) float64 { return 100 * (now/old - 1) }
