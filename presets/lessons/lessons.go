// Package lessons holds the dashboard's guided lessons, and reads those that lecturers write.
//
// A lesson is a list of steps. Each asks for a prediction, plays up to a physical event and then says what the run
// shows. Every sentence that it says comes with the test of its truth, so a lesson cannot drift from the solver
// unnoticed. To add a lesson, put a numbered file in this folder; docs/lessons.md has the format.
package lessons

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"corebounce/physics/detector"
	"corebounce/presets"
	"corebounce/presets/lessons/internal/formula"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
)

// Lesson is a short guided tour of one run.
type Lesson struct {
	Name     string // of a built-in one
	Title    string
	Summary  string
	Preset   string
	Settings config.Layer // laid over the preset
	Steps    []Step
}

// Config returns the settings of the lesson's baseline.
func (l Lesson) Config() (config.Config, error) { return presets.Resolve(l.Preset, l.Settings) }

// Step is one thing to watch or to try.
type Step struct {
	View, Panel string                // where to look; without a panel, at the whole view
	Result      string                // if set, the panel to turn to with the findings
	Rays        bool                  // with the Boltzmann check drawn
	Observation *detector.Observation // if set, in place of the run's own
	Night       bool                  // with a random night of events drawn
	Radii       []float64             // cm: none, the selected radius, or where it slides from and to
	Prompt      string                // shown until the event, as Introduction fills it in
	Question    *Question             // asked before the step plays
	Try         *Experiment
	From        Event // where watching begins; if nil, at the last step's event, or at the start
	Event       Event
	Due         float64                                             // s after bounce, if the event is known beforehand to come then; otherwise zero
	Findings    func(run *sim.Snapshot, at *state.Sample) []Finding // shown at the event

	prompt  formula.Text
	origins map[string]string // by key, and for the heading by none
}

// Origin returns where one of the step's keys was written, such as "mine.toml:12", or else where the step was.
func (s Step) Origin(key string) string { return cmp.Or(s.origins[key], s.origins[""]) }

// Introduction returns the prompt, with the values that it quotes from the moment at which the step begins.
func (s Step) Introduction(run *sim.Snapshot, from *state.Sample) string {
	if s.prompt == nil {
		return s.Prompt
	}
	text, _ := s.stretch(run, nil, from).Write(s.prompt)
	return text
}

// Question asks for a prediction.
type Question struct {
	Text    string
	Choices []string // if there are none, it is answered aloud
	Answer  int      // the right one, counted from 1; zero if none is marked
}

// Event finds a moment in a run, or returns nil if it has not come yet.
type Event func(*sim.Snapshot) *state.Sample

// Experiment asks the user to go back and change a setting. The branch that this makes is compared with the baseline.
type Experiment struct {
	From       Event
	Key, Value string // what the prompt suggests; another value of the key is accepted too
}

// Start returns the stored frame to go back to, or nil if its moment has not come. On a branch it is never later than
// the parting, so that an earlier experiment is undone.
func (e *Experiment) Start(run *sim.Snapshot) *state.Frame {
	at := e.From(run)
	if at == nil {
		return nil
	}
	start := formula.FrameNear(run, at.Time)
	for _, f := range slices.Backward(run.History) {
		if start.Time > parting(run) {
			start = f
		}
	}
	return start
}

// Finding is a statement about the run, and whether the run bears it out.
type Finding struct {
	Text   string
	Holds  bool
	Doubt  string // if it does not, why
	Origin string // where it, or the check that failed, was written
}

// Reached returns the moment of the step's event, or nil if it has not come or the experiment has not been made.
func (s Step) Reached(run *sim.Snapshot) *state.Sample {
	at := s.Event(run)
	if at == nil || s.Try == nil {
		return at
	}
	if math.IsInf(parting(run), 1) || s.Event(ghost(run)) == nil {
		return nil
	}
	for _, c := range run.Changes {
		if c.Key == s.Try.Key && c.Time >= parting(run) && (c.Time < at.Time || run.Outcome == sim.Failed) {
			return at
		}
	}
	return nil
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
	shared, own := rowAt(run.Samples, run.Ghost.Parted), rowAt(run.Ghost.Samples, run.Ghost.Parted)
	return &sim.Snapshot{Config: run.Config, Samples: slices.Concat(run.Samples[:shared], run.Ghost.Samples[own:])}
}

// rowAt returns the first row at or after a time.
func rowAt(samples []state.Sample, t float64) int {
	return sort.Search(len(samples), func(i int) bool { return samples[i].Time >= t })
}
