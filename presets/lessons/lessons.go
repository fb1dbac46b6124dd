// Package lessons holds the dashboard's guided lessons.
//
// A lesson is a list of steps. Each waits for a physical event and then says what the run shows. Every sentence that
// it says comes with the test of its truth, so a lesson cannot drift from the solver unnoticed. To add a lesson, write
// it in a file of its own and enter it in All.
package lessons

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"corebounce/sim"
	"corebounce/sim/state"
)

// All returns the lessons in the order in which they are best taken.
func All() []Lesson {
	return []Lesson{trapping(), bounceAndBurst(), stall(), closures(), courant(), explosion(), microphysics()}
}

// Lesson is a short guided tour of one run.
type Lesson struct {
	Title   string
	Summary string
	Preset  string
	Steps   []Step
}

// Step is one thing to watch or to try.
type Step struct {
	View, Panel string // where to look
	Result      string // if set, the panel to turn to with the findings
	Rays        bool   // with the Boltzmann check drawn
	Prompt      string // shown until the event
	Try         *Experiment
	From        Event // where watching begins; if nil, at the last step's event, or at the start
	Event       Event
	Findings    func(run *sim.Snapshot, at *state.Sample) []Finding // shown at the event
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
	start := frameNear(run, at)
	for _, f := range slices.Backward(run.History) {
		if start.Time > parting(run) {
			start = f
		}
	}
	return start
}

// Finding is a statement about the run, and whether the run bears it out.
type Finding struct {
	Text  string
	Holds bool
}

func claim(holds bool, format string, values ...any) Finding {
	return Finding{unsignZero.Replace(fmt.Sprintf(format, values...)), holds}
}

var unsignZero = strings.NewReplacer("-0.0 %", "0.0 %", "+0.0 %", "0.0 %")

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
		if c.Key == s.Try.Key && c.Time >= parting(run) && c.Time < at.Time {
			return at
		}
	}
	return nil
}
