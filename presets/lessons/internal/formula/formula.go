// Package formula reads values from a run, for the moments, the sentences and the checks of a lesson.
//
// A formula is arithmetic on the run's columns. One idea serves for both times and places: a condition stands for the
// first row of the time series, or the first zone, in which it holds.
//
//	shock_km                      the column, at the step's moment
//	ye_c at start                 the same at another moment
//	yl_c at (rho_c > 3e12)        a moment is any condition; 100ms is short for one
//	vel at (radius > shock_km)    and so is a place
//	baseline(max(shock_km))       on the run without the experiment
//
// parse.go has the grammar, operators.go the meaning of each part, names.go and events.go the names, and text.go the
// sentences.
package formula

import (
	"math"

	"corebounce/physics/detector"
	"corebounce/sim"
	"corebounce/sim/forecast"
	"corebounce/sim/rays"
	"corebounce/sim/state"
)

// Formula is a number or a condition that has been read. Its types and names have been checked, so it cannot fail: what
// is undefined in a run is NaN.
type Formula struct {
	kind  kind
	value func(point) float64 // 1 or 0 for a condition
	word  func(point) string  // in place of value
	needs needs
	size  int      // of its tree, with the definitions written out
	time  *float64 // s after bounce, if it is no more than that
}

type kind uint8

const (
	number kind = iota
	condition
	word // the value of a setting such as closure
)

// needs is what a formula depends on, beyond a row of the time series.
type needs uint8

const (
	needsZone     needs = 1 << iota // it has yet to be told where
	needsFrame                      // it reads a profile
	needsMoment                     // it looks back from the step's moment
	needsBaseline                   // it compares an experiment
)

// AfterBounce returns the time in s of a moment that is written as a plain time after bounce.
func (f *Formula) AfterBounce() (t float64, ok bool) {
	if f.time == nil {
		return 0, false
	}
	return *f.time, true
}

// Compares reports whether the formula needs a baseline.
func (f *Formula) Compares() bool { return f.needs&needsBaseline != 0 }

// Stretch is a run as one step sees it. It remembers its searches, so a formula costs one pass over the rows for each
// of its parts. It is for one goroutine.
type Stretch struct {
	Run         *sim.Snapshot
	From, Until int                  // rows; no formula sees beyond Until
	Observation detector.Observation // for the events on Earth
	Baseline    *Stretch             // nil unless the run is an experiment

	searches map[search]*progress
	tallies  map[detector.Detector]*forecast.Tally
	rays     map[*state.Frame]*rays.Check
}

// point is where a formula is read.
type point struct {
	*Stretch
	row   int
	frame *state.Frame // nil until a zone is chosen
	zone  int
}

func (p point) sample() *state.Sample { return &p.Run.Samples[p.row] }

// First moves Until on from From to the first row that meets a condition, and reports whether there is one so far.
func (s *Stretch) First(moment *Formula) bool {
	for s.Until = s.From; s.Until < len(s.Run.Samples); s.Until++ {
		if s.Holds(moment) {
			return true
		}
	}
	return false
}

// Holds reports whether a condition is met at the end of the stretch.
func (s *Stretch) Holds(f *Formula) bool { return f.value(s.end()) == 1 }

func (s *Stretch) end() point { return point{Stretch: s, row: s.Until} }

// FrameNear returns the stored frame nearest to a time, or nil if the run keeps none.
func FrameNear(run *sim.Snapshot, t float64) *state.Frame {
	nearest := run.Frame
	for _, f := range run.History {
		if nearest == nil || math.Abs(f.Time-t) < math.Abs(nearest.Time-t) {
			nearest = f
		}
	}
	return nearest
}

// remember returns the entry of a map, which it makes first if need be.
func remember[K comparable, V any](m *map[K]V, key K, build func() V) V {
	v, ok := (*m)[key]
	if !ok {
		if v = build(); *m == nil {
			*m = map[K]V{}
		}
		(*m)[key] = v
	}
	return v
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
