// Package watch says when a star's run stops being trustworthy.
//
// It reads nothing but the time series, so a run that is resumed, branched or replayed has the same warnings. Each of
// the signs in signs.go has a level, which is 1 at its limit. A warning begins once the level has stayed at 1 or more
// for the sign's patience, and ends once it has stayed well below for a good while.
package watch

import (
	"math"
	"slices"

	"corebounce/physics/units"
	"corebounce/sim/state"
)

// A warning ends when its level has been under calmLevel for calmTime, so that a sign that flickers gives one span.
const (
	calmLevel = 0.6
	calmTime  = 100 * units.Millisecond
)

// Watch follows one time series. The zero value has seen nothing, and a copy goes its own way.
type Watch struct {
	Warnings []state.Warning // by their onsets; shared with snapshots, so replaced and never changed

	seen   int
	spells [len(signs)]spell
}

// spell is the present state of one sign.
type spell struct {
	warning int     // one more than its place in Warnings, while it lasts
	turning bool    // the level has been on the other side of its limit
	since   float64 // from this time
}

// Update takes in the samples that it has not seen. If there are fewer than before, it starts again.
func (w *Watch) Update(samples []state.Sample) { w.update(samples, len(signs)) }

// UpdateSteps is Update for a run that is not a star's, to which only the first sign applies.
func (w *Watch) UpdateSteps(samples []state.Sample) { w.update(samples, 1) }

func (w *Watch) update(samples []state.Sample, watched int) {
	if len(samples) < w.seen {
		*w = Watch{}
	}
	for w.seen < len(samples) {
		w.seen++
		for i := range watched {
			w.follow(&signs[i], &w.spells[i], samples[:w.seen])
		}
	}
}

func (w *Watch) follow(sign *sign, s *spell, past series) {
	now, level, warning := past.last().Time, sign.level(past), s.warning > 0
	turning := !warning && level >= 1 || warning && level < calmLevel
	if turning && !s.turning {
		s.since = now
	}
	switch s.turning = turning; {
	case turning && !warning && now-s.since >= sign.patience:
		onset := state.Warning{Kind: sign.kind, Time: now, Until: math.Inf(1), Text: sign.text(past)}
		w.Warnings = append(slices.Clip(w.Warnings), onset)
		*s = spell{warning: len(w.Warnings)}
	case turning && warning && now-s.since >= calmTime:
		w.Warnings = slices.Clone(w.Warnings)
		w.Warnings[s.warning-1].Until = s.since
		*s = spell{}
	}
}
