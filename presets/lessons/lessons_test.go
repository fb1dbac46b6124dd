package lessons

import (
	"cmp"
	"context"
	"slices"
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

// try makes a step's experiment from a time, and checks its findings.
func (l *live) try(t *testing.T, lesson Lesson, step Step, from float64) {
	old := l.now.Ghost
	l.Send(sim.Branch{Time: from})
	l.Send(sim.Set{Key: step.Try.Key, Value: step.Try.Value})
	for l.now.Ghost == old {
		l.now = <-l.Snapshots()
	}
	check(t, lesson, step, l)
}

// A lesson with several experiments compares each with the one before, so it is taken in order on a run of its own.
func TestLessonsThatBranchAgainAndAgain(t *testing.T) {
	reference.Long(t)
	for _, l := range All() {
		if countExperiments(l) < 2 {
			continue
		}
		run := start(t, l.Preset)
		for _, step := range l.Steps {
			if step.Try == nil {
				check(t, l, step, run)
			} else {
				run.try(t, l, step, step.Try.Start(run.now).Time)
			}
		}
	}
}

func countExperiments(l Lesson) (n int) {
	for _, step := range l.Steps {
		if step.Try != nil {
			n++
		}
	}
	return n
}

// One run of each preset serves all its other lessons. The experiments go from the latest to the earliest, so that each
// still finds the unchanged run as its ghost.
func TestEveryClaimHoldsInARealRun(t *testing.T) {
	reference.Long(t)
	type experiment struct {
		Lesson
		Step
		from float64
	}
	runs, experiments := map[string]*live{}, []experiment{}
	for _, l := range All() {
		if countExperiments(l) > 1 {
			continue
		}
		if runs[l.Preset] == nil {
			runs[l.Preset] = start(t, l.Preset)
		}
		run := runs[l.Preset]
		for _, step := range l.Steps {
			if step.Try == nil {
				check(t, l, step, run)
			} else if step.Reached(run.now) != nil {
				t.Errorf("%s: an experiment is over before it is made", l.Title)
			} else {
				experiments = append(experiments, experiment{l, step, step.Try.Start(run.now).Time})
			}
		}
	}
	slices.SortStableFunc(experiments, func(a, b experiment) int { return cmp.Compare(b.from, a.from) })
	for _, e := range experiments {
		run := runs[e.Preset]
		run.try(t, e.Lesson, e.Step, e.from)
		for _, c := range run.now.Ghost.Changes {
			if c.Time < e.Event(ghost(run.now)).Time {
				t.Errorf("%s: its ghost was changed by another experiment", e.Title)
			}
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
