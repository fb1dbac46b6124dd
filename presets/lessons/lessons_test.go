package lessons

import (
	"context"
	"testing"

	"corebounce/internal/reference"
	"corebounce/presets"
	"corebounce/sim"
	"corebounce/sim/state"
)

// live is a simulation that the test steers as a user would.
type live struct {
	*sim.Simulation
	now *sim.Snapshot
}

func start(t *testing.T, preset string) *live {
	cfg, err := presets.Load(preset)
	if err != nil {
		t.Fatal(err)
	}
	s, err := sim.New(cfg, sim.Options{Interactive: true})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan error)
	go func() { done <- s.Run(ctx) }()
	t.Cleanup(func() {
		if cancel(); <-done != nil {
			t.Error("the run failed")
		}
	})
	return &live{s, <-s.Snapshots()}
}

// runUntil goes on until an event, and returns its moment.
func (l *live) runUntil(t *testing.T, event Event) *state.Sample {
	for event(l.now) == nil {
		l.Send(sim.Continue{})
		if l.now = <-l.Snapshots(); l.now == nil || l.now.Outcome != sim.Running && event(l.now) == nil {
			t.Fatalf("the run ended first: %+v", l.now.Message)
		}
	}
	l.Send(sim.Pause{})
	return event(l.now)
}

func check(t *testing.T, l Lesson, step Step, run *live) {
	at := run.runUntil(t, step.Reached)
	for _, f := range step.Findings(run.now, at) {
		if t.Logf("%s: %s", l.Title, f.Text); !f.Holds {
			t.Errorf("%s: the run does not bear out: %s", l.Title, f.Text)
		}
	}
}

// show sends commands, and waits until a branch that is wanted is on show.
func (l *live) show(wanted func(sim.BranchID) bool, commands ...sim.Command) {
	for _, c := range commands {
		l.Send(c)
	}
	for !wanted(l.now.Branch.ID) {
		l.now = <-l.Snapshots()
	}
}

// One baseline of each preset serves all its lessons, as it does in the dashboard.
func TestEveryClaimHoldsInARealRun(t *testing.T) {
	reference.Long(t)
	isBaseline := func(id sim.BranchID) bool { return id == sim.BaselineID }
	runs := map[string]*live{}
	for _, l := range All() {
		if runs[l.Preset] == nil {
			runs[l.Preset] = start(t, l.Preset)
		}
		run := runs[l.Preset]
		for i, step := range l.Steps {
			run.show(isBaseline, sim.Switch{To: sim.BaselineID})
			at := run.runUntil(t, step.Event)
			if step.From != nil && step.From(run.now).Time >= at.Time {
				t.Errorf("%s: step %d has nothing to watch", l.Title, i+1)
			}
			if step.Try != nil {
				if step.Reached(run.now) != nil {
					t.Errorf("%s: an experiment is over before it is made", l.Title)
				}
				run.show(func(id sim.BranchID) bool { return !isBaseline(id) },
					sim.Branch{Time: step.Try.Start(run.now).Time}, sim.Set{Key: step.Try.Key, Value: step.Try.Value})
			}
			check(t, l, step, run)
		}
	}
}

func TestLessonsNameRealPresetsAndSettings(t *testing.T) {
	for _, l := range All() {
		cfg, err := presets.Load(l.Preset)
		if err != nil {
			t.Fatal(err)
		}
		tries := 0
		for _, step := range l.Steps {
			if step.Try == nil {
				continue
			}
			tries++
			changed := cfg
			if err := changed.Set(step.Try.Key, step.Try.Value); err != nil || changed.Controls == cfg.Controls {
				t.Errorf("%s: %s=%s changes nothing mid-run: %v", l.Title, step.Try.Key, step.Try.Value, err)
			}
		}
		if tries == 0 {
			t.Errorf("%s has nothing to try", l.Title)
		}
	}
}
