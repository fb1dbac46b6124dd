package sim

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"corebounce/sim/config"
	"corebounce/sim/internal/inputs"
)

// interruptAt runs a toy until a simulated time, and then interrupts it.
func interruptAt(t *testing.T, when float64, open func(*script) *Simulation) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	toy := &script{onStep: func(now float64) {
		if now >= when {
			cancel()
		}
	}}
	if got := finish(ctx, open(toy)); got.Outcome != Interrupted {
		t.Fatalf("%s: %v", got.Outcome, got.Err)
	}
}

func interruptedToy(t *testing.T, cfg config.Config) (dir string) {
	dir = t.TempDir()
	interruptAt(t, 0.007, func(toy *script) *Simulation { return toy.start(cfg, Options{Dir: dir}) })
	interruptAt(t, 0.013, func(toy *script) *Simulation { return must(toy.resume(Amendment{}, Options{Dir: dir})) })
	return dir
}

func TestResumeMatchesAnUnbrokenRun(t *testing.T) {
	cfg := toyConfig("t=1ms:courant=0.8", "5ms:closure=wilson")
	whole := t.TempDir()
	finish(t.Context(), new(script).start(cfg, Options{Dir: whole}))
	damage := func(name string, change func([]byte) []byte) func(string) {
		return func(dir string) { _ = os.WriteFile(filepath.Join(dir, name), change(readFile(dir, name)), 0o600) }
	}
	for name, c := range map[string]struct {
		harm    func(dir string)
		warning string
	}{
		"unharmed":         {func(string) {}, ""},
		"torn time series": {damage("timeseries.csv", func(b []byte) []byte { return b[:len(b)-9] }), ""},
		"flipped bit": {damage("checkpoint", func(b []byte) []byte { b[len(b)/2] ^= 4; return b }),
			"checksum"},
		"empty checkpoint":      {damage("checkpoint", func([]byte) []byte { return nil }), "checksum"},
		"killed while renaming": {func(dir string) { _ = os.Remove(filepath.Join(dir, "checkpoint")) }, "previous"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := interruptedToy(t, cfg)
			c.harm(dir)
			got := finish(t.Context(), must(new(script).resume(Amendment{}, Options{Dir: dir})))
			if (c.warning != "") != told(c.warning)(got) {
				t.Errorf("notices: %v", got.Notices)
			}
			sameSeries(t, whole, dir)
		})
	}
}

func TestAFinishedRunCanBeExtended(t *testing.T) {
	dir, whole := t.TempDir(), t.TempDir()
	finish(t.Context(), new(script).start(toyConfig("until=3.333ms"), Options{Dir: dir}))
	if _, err := new(script).resume(Amendment{Until: &config.Moment{Seconds: 0.001}}, Options{Dir: dir}); err == nil {
		t.Error("it accepted an end in the past")
	}
	finish(t.Context(), must(new(script).resume(Amendment{Until: &config.Moment{Seconds: 0.01}}, Options{Dir: dir})))
	finish(t.Context(), must(new(script).resume(Amendment{}, Options{Dir: dir})))
	finish(t.Context(), new(script).start(toyConfig(), Options{Dir: whole}))
	sameSeries(t, whole, dir)
}

func TestAFailedRunCanGoOnWithOtherSettings(t *testing.T) {
	dir, toy := t.TempDir(), &script{failure: 0.015}
	finish(t.Context(), toy.start(toyConfig(), Options{Dir: dir}))
	gentler := Amendment{Changes: []config.Change{must(config.ParseChange("t=0:courant=0.1"))}}
	if got := finish(t.Context(), must(toy.resume(gentler, Options{Dir: dir}))); got.Outcome != ReachedEnd {
		t.Fatal(got.Message)
	}
	repeats(t, dir)
}

func TestARunStoppedBeforeItsFirstStepResumes(t *testing.T) {
	dir := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	unfinished := func(ctx context.Context, _ *inputs.Inputs, _ config.Config, _ int, _ inputs.Report) (world, error) {
		return world{}, ctx.Err()
	}
	got := finish(ctx, must(start(toyConfig(), &inputs.Inputs{}, Options{Dir: dir}, unfinished)))
	if got.Outcome != Interrupted {
		t.Fatal(got.Outcome)
	}
	finish(t.Context(), must(new(script).resume(Amendment{}, Options{Dir: dir})))
	repeats(t, dir)
}

func TestAResumedRunCanBranchBeforeItsCheckpoint(t *testing.T) {
	dir := interruptedToy(t, toyConfig("t=2ms:closure=janka"))
	s := watch(t, must(new(script).resume(Amendment{}, Options{Dir: dir, Interactive: true, Paused: true})))
	at := s.await(func(s *Snapshot) bool { return len(s.History) > 1 }).History[1]
	if got := s.await(func(s *Snapshot) bool { return s.Ghost != nil }, Branch{at.Time}); got.Now.TempC != at.TempC {
		t.Errorf("went back to %g s, not %g s", got.Now.Time, at.Time)
	}
	s.await(ended, Set{"closure", "wilson"}, Continue{})
	repeats(t, dir)
}

func TestOneWriterAndNoOverwriting(t *testing.T) {
	dir, toy := t.TempDir(), &script{}
	refused := func(want string, _ *Simulation, err error) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	first := toy.start(toyConfig(), Options{Dir: dir})
	s, err := start(toyConfig(), &inputs.Inputs{}, Options{Dir: dir, Force: true}, toy.assemble)
	refused("another corebounce", s, err)
	s, err = toy.resume(Amendment{}, Options{Dir: dir})
	refused("another corebounce", s, err)
	finish(t.Context(), first)
	s, err = start(toyConfig(), &inputs.Inputs{}, Options{Dir: dir}, toy.assemble)
	refused("already holds a run", s, err)

	mine := filepath.Join(dir, "profiles", "mine.csv")
	_ = os.WriteFile(mine, nil, 0o600)
	finish(t.Context(), toy.start(toyConfig("until=t=1ms"), Options{Dir: dir, Force: true}))
	if left, _ := filepath.Glob(filepath.Join(dir, "profiles", "*")); len(left) != 3 || left[2] != mine {
		t.Errorf("after --force the profiles are %v", left)
	}
}

func TestFollowKeepsUpWithARun(t *testing.T) {
	dir := t.TempDir()
	writer := watch(t, new(script).start(toyConfig(), Options{Dir: dir, Paused: true}))
	writer.await(func(s *Snapshot) bool { return len(s.Samples) > 0 })
	reader := watch(t, must(Follow(dir)))
	if got := reader.await(func(*Snapshot) bool { return true }); ended(got) || !got.Replay {
		t.Errorf("a live run is shown as %q", got.Outcome)
	}
	want := writer.await(ended, Continue{})
	got := reader.await(ended)
	if got.Outcome != ReachedEnd || len(got.Samples) != len(want.Samples) || got.Frame.Time != want.Now.Time {
		t.Errorf("%s with %d samples, want %d", got.Outcome, len(got.Samples), len(want.Samples))
	}
}

func TestNotesAreShownKeptAndNotRepeated(t *testing.T) {
	dir, toy := t.TempDir(), &script{note: "the radii were taken as centres"}
	first := finish(t.Context(), toy.start(toyConfig("until=t=1ms"), Options{Dir: dir}))
	again := finish(t.Context(), must(toy.resume(Amendment{}, Options{Dir: dir})))
	for _, s := range []*Snapshot{first, again, must(Load(dir))} {
		if len(s.Notes) != 1 || s.Notes[0].Text != toy.note {
			t.Errorf("notes: %v", s.Notes)
		}
	}
	if summary := string(readFile(dir, "summary.json")); !strings.Contains(summary, `"text": "`+toy.note) {
		t.Errorf("summary.json lacks the note: %s", summary)
	}
}
