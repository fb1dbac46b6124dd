package sim

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"corebounce/physics/closure"
	"corebounce/sim/config"
	"corebounce/sim/internal/record"
)

func names(s *Snapshot) (list []string) {
	for _, b := range s.Branches {
		list = append(list, b.Branch.Name)
	}
	return list
}

func named(want ...string) func(*Snapshot) bool {
	return func(s *Snapshot) bool { return slices.Equal(names(s), want) }
}

func allEnded(s *Snapshot) bool {
	return ended(s) && !slices.ContainsFunc(s.Branches, func(b *Snapshot) bool { return !ended(b) })
}

func sameSamples(a, b *Snapshot) bool {
	return len(a.Samples) > 1 && bytes.Equal(record.AppendSeries(nil, a.Samples), record.AppendSeries(nil, b.Samples))
}

// alone runs a toy that nobody watches.
func alone(t *testing.T, entries ...string) *Snapshot {
	return finish(t.Context(), new(script).start(toyConfig(entries...), Options{}))
}

// pausedAt returns a watched toy that has paused itself soon after a time.
func pausedAt(t *testing.T, when float64, o Options) (*session, *Snapshot) {
	toy, paused := &script{}, false
	o.Interactive = true
	simulation := toy.start(toyConfig(), o)
	toy.onStep = func(now float64) {
		if now >= when && !paused {
			paused = true
			simulation.Send(Pause{})
		}
	}
	s := watch(t, simulation)
	return s, s.await(func(s *Snapshot) bool { return s.Paused })
}

func TestAChangeAtThePresentLeavesTheBaselineToKeepUp(t *testing.T) {
	for _, threads := range []int{1, 4} {
		s, at := pausedAt(t, 0.012, Options{Threads: threads})
		stepped := s.await(func(s *Snapshot) bool { return s.Now.Time > at.Now.Time }, Set{"closure", "kershaw"}, Step{})
		if base := stepped.Baseline(); base.FrameAt(stepped.SameMoment(base, stepped.Now.Time)) == nil {
			t.Error("the baseline did not follow a single step")
		}
		got := s.await(func(s *Snapshot) bool {
			if base := s.Baseline(); base.Now.Time < s.Now.Time && !ended(base) {
				t.Errorf("the baseline is at %g s, behind %g s", base.Now.Time, s.Now.Time)
			}
			return allEnded(s)
		}, Continue{})
		if !named("baseline", "closure kershaw")(got) || got.Branch.Parted != at.Now.Time {
			t.Errorf("%v, parted at %g s", names(got), got.Branch.Parted)
		}
		change := config.Moment{Seconds: at.Now.Time, FromStart: true}.String() + ":closure=kershaw"
		if !sameSamples(got.Baseline(), alone(t)) || !sameSamples(got, alone(t, change)) {
			t.Errorf("on %d threads a branch differs from the same run made alone", threads)
		}
	}
}

func TestNoCommandLosesTheBaseline(t *testing.T) {
	s := watch(t, new(script).start(toyConfig(), Options{Interactive: true}))
	first := s.await(ended)
	s.await(told("no branch to undo"), Pause{}, Undo{})
	s.await(told("pinned"), Discard{BaselineID})
	for i := range 2 * mostBranches {
		s.Send(Branch{0.019 - 1e-4*float64(i)})
		s.Send(Set{"courant", fmt.Sprint(0.3 + 0.001*float64(i))})
		s.Send(Step{})
	}
	got := s.await(showing(2 * mostBranches))
	if len(got.Branches) != mostBranches || !sameSamples(got.Baseline(), first) || !told("was discarded")(got) {
		t.Errorf("branches %v, notices %v", names(got), got.Notices)
	}
	if back := s.await(showing(BaselineID), Switch{BaselineID}); !sameSamples(back, first) || !ended(back) {
		t.Error("the baseline has changed")
	}
}

func TestBranchesAreNamedSwitchedAndUndone(t *testing.T) {
	s := watch(t, new(script).start(toyConfig(), Options{Interactive: true}))
	s.await(ended)
	s.await(named("baseline", "unchanged"), Pause{}, Branch{0.018})
	s.await(named("baseline", "closure wilson, pairs off"), Branch{0.016}, // the untouched branch is not kept
		Set{"closure", "janka"}, Set{"closure", "wilson"}, Set{"processes.pairs", "false"},
		Set{"heating_factor", "2"}, Set{"heating_factor", "1"})
	second := s.await(both(ended, named("baseline", "closure wilson, pairs on again")),
		Step{}, Set{"processes.pairs", "true"}, Continue{})
	s.await(named("baseline", "closure wilson, pairs on again", "closure wilson from +2 ms", "closure wilson from t=5.01 ms"),
		Pause{}, Branch{0.012}, Set{"closure", "wilson"}, Branch{0.005}, Set{"closure", "wilson"})

	got := s.await(told(`discarded the branch "closure wilson from t=5.01 ms"`), Undo{})
	if got.Branch.ID != 3 || got.Config.Get("closure") != "wilson" {
		t.Errorf("undoing shows %+v", got.Branch)
	}
	if got = s.await(showing(2), Switch{2}); !sameSamples(got, second) || !ended(got) || got.Ghost != nil {
		t.Error("the branch changed while it was aside")
	}
	s.await(told("no branch 9"), Switch{9})
	s.await(both(showing(BaselineID), named("baseline", "closure wilson")), Discard{2})
	s.await(named(), Undo{})
}

func TestAFanRunsEveryClosureAndIsUndoneAtOnce(t *testing.T) {
	dir := t.TempDir()
	s := watch(t, new(script).start(toyConfig(), Options{Dir: dir, Interactive: true}))
	first := s.await(ended)
	s.await(told("has ended"), FanOut{"closure", math.Inf(1)})
	s.await(told("no list of choices"), FanOut{"courant", 0})
	at := first.History[len(first.History)/2].Time
	got := s.await(both(allEnded, func(s *Snapshot) bool { return s.Branches != nil }), FanOut{"closure", at})
	if len(got.Branches) != len(closure.Choices()) || got.Branch.ID != BaselineID || !sameSamples(got, first) {
		t.Fatalf("%v, showing %v", names(got), got.Branch)
	}
	for _, b := range got.Branches[1:] {
		name := b.Config.Get("closure")
		if change := (config.Moment{Seconds: at, FromStart: true}).String() + ":closure=" + name; b.Branch.Fan != 1 ||
			b.Branch.Name != "closure "+name || !sameSamples(b, alone(t, change)) || !sameSamples(must(Load(b.Dir)), b) {
			t.Errorf("%+v is not the run with %s", b.Branch, change)
		}
	}
	s.await(both(named(), showing(BaselineID)), Switch{2}, Undo{})
	if left, _ := filepath.Glob(filepath.Join(dir, "branches", "*")); left != nil {
		t.Errorf("undoing left %v", left)
	}
	repeats(t, dir)
}

func TestPauseRestsEveryBranch(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		toy := &script{}
		s := watch(t, toy.start(toyConfig(), Options{Interactive: true, Pace: Pace{Rate: 0.001}}))
		s.await(func(s *Snapshot) bool { return s.Now.Time > 0.005 }, FanOut{"closure", math.Inf(1)})
		got := s.await(func(s *Snapshot) bool { return s.Paused }, Pause{})
		synctest.Wait()
		steps := toy.steps.Load()
		if time.Sleep(time.Hour); toy.steps.Load() != steps {
			t.Error("it does not rest")
		}
		for _, b := range got.Branches {
			if b.Branch.Moving || b.Now.Time < got.Now.Time || b.Now.Time > got.Now.Time+0.004 {
				t.Errorf("%+v is at %g s, and the one on show at %g s", b.Branch, b.Now.Time, got.Now.Time)
			}
		}
	})
}

func TestAFaultInAnotherBranchEndsOnlyThatOne(t *testing.T) {
	toy := &script{failure: 0.015}
	s := watch(t, toy.start(toyConfig(), Options{Interactive: true, Paused: true}))
	got := s.await(ended, Set{"courant", "0.1"}, Continue{})
	if got.Outcome != ReachedEnd || got.Baseline().Outcome != Failed || !told(`in the branch "baseline"`)(got) {
		t.Errorf("%s, and the baseline %s; notices %v", got.Outcome, got.Baseline().Outcome, got.Notices)
	}
}

func TestExtendGoesOnAsALongerRunWould(t *testing.T) {
	dir := t.TempDir()
	s, _ := pausedAt(t, 0.012, Options{Dir: dir})
	if got := s.await(allEnded, Set{"closure", "janka"}, Continue{}); !got.CanExtend() {
		t.Error("it cannot be extended")
	}
	got := s.await(both(allEnded, func(s *Snapshot) bool { return s.Now.Time > 0.024 }), Extend{0.005})
	if !sameSamples(got.Baseline(), alone(t, "until=15ms")) {
		t.Error("the baseline differs from a run that was longer from the start")
	}
	repeats(t, dir)
	if ends, _ := filepath.Glob(filepath.Join(dir, "profiles", "*_end.csv")); len(ends) != 1 {
		t.Errorf("final profiles: %v", ends)
	}
	s.await(told("out of range"), Extend{100})

	s = watch(t, (&script{explosion: 0.015}).start(toyConfig(), Options{Interactive: true}))
	s.await(ended)
	got = s.await(func(s *Snapshot) bool { return s.Outcome == ReachedEnd }, Extend{0.02})
	if got.Config.ExplosionKm != 2200 || math.Abs(got.Now.Time-0.035) > 2e-4 {
		t.Errorf("an explosion went on to %g s and %g km", got.Now.Time, got.Config.ExplosionKm)
	}
	s = watch(t, (&script{blackHole: 0.015}).start(toyConfig(), Options{Interactive: true}))
	if s.await(ended).CanExtend() || !ended(s.await(told("cannot go on"), Extend{0.02})) {
		t.Error("a black hole went on")
	}
}

// branchedToy leaves a directory with a baseline, a branch that has ended, and one on show that has not.
func branchedToy(t *testing.T, saveLate bool) (dir string, last *Snapshot) {
	dir = t.TempDir()
	o, save := Options{Dir: dir, Interactive: true}, Save{dir}
	if saveLate {
		o.Dir = ""
	}
	s := watch(t, new(script).start(toyConfig(), o))
	s.await(ended)
	s.await(both(showing(1), ended), Pause{}, Branch{0.012}, Set{"closure", "janka"}, Continue{})
	last = s.await(told("saved in"), Pause{}, Switch{BaselineID}, Branch{0.004}, Set{"courant", "0.3"}, Step{}, save)
	if err := s.stop(); err != nil {
		t.Fatal(err)
	}
	return dir, last
}

func TestBranchesAreSavedWithTheRun(t *testing.T) {
	for _, saveLate := range []bool{false, true} {
		dir, last := branchedToy(t, saveLate)
		replay := watch(t, must(Follow(dir)))
		resumed := watch(t, must(new(script).resume(Amendment{}, Options{Dir: dir, Interactive: true, Paused: true})))
		for _, s := range []*session{replay, resumed} {
			got := s.await(both(showing(2), named("baseline", "closure janka", "courant 0.3")))
			for i, b := range got.Branches {
				if !sameSamples(b, last.Branches[i]) || b.FrameAt(0) == nil {
					t.Errorf("%s has changed", b.Branch.Name)
				}
			}
			if got = s.await(showing(1), Switch{1}); got.Outcome != ReachedEnd || got.Frame.Time != got.Now.Time {
				t.Errorf("%s with a frame at %g s", got.Outcome, got.Frame.Time)
			}
		}
		if ends, _ := filepath.Glob(filepath.Join(dir, "profiles", "*_end.csv")); len(ends) != 1 {
			t.Errorf("the branch on show has the final profiles %v", ends)
		}
		resumed.await(both(showing(3), ended), Branch{0.015}, Set{"closure", "wilson"}, Continue{})
		resumed.await(both(showing(2), ended), Switch{2})
		_ = resumed.stop()
		for _, folder := range []string{"", "branches/baseline", "branches/branch-1", "branches/branch-3"} {
			repeats(t, filepath.Join(dir, folder))
		}

		finish(t.Context(), new(script).start(toyConfig(), Options{Dir: dir, Force: true}))
		if left, _ := filepath.Glob(filepath.Join(dir, "branches", "*")); left != nil {
			t.Errorf("--force left %v", left)
		}
	}
}

func TestADamagedBranchIsLeftOutAndLeftAlone(t *testing.T) {
	dir, _ := branchedToy(t, false)
	for _, name := range []string{"checkpoint", "checkpoint.previous"} {
		_ = os.WriteFile(filepath.Join(dir, "branches", "baseline", name), []byte("torn"), 0o600)
	}
	resumed := watch(t, must(new(script).resume(Amendment{}, Options{Dir: dir, Interactive: true, Paused: true})))
	got := resumed.await(named("closure janka", "courant 0.3"))
	if got.Baseline() != nil || !told("a branch was left out")(got) {
		t.Errorf("notices: %v", got.Notices)
	}
	resumed.await(told("the only branch"), Undo{}, Undo{})
	_ = resumed.stop()
	if got := watch(t, must(Follow(dir))).await(named()); !told("baseline/checkpoint: damaged")(got) {
		t.Errorf("notices: %v", got.Notices)
	}
	if string(readFile(dir, "branches/baseline/checkpoint")) != "torn" {
		t.Error("the damaged branch was written to")
	}
}

func TestGoingBackInAResumedRunShowsProgressAndIsQuickTheSecondTime(t *testing.T) {
	dir := t.TempDir()
	finish(t.Context(), new(script).start(toyConfig(), Options{Dir: dir}))
	synctest.Test(t, func(t *testing.T) {
		toy := &script{onStep: func(float64) { time.Sleep(time.Millisecond) }}
		s := watch(t, must(toy.resume(Amendment{}, Options{Dir: dir, Interactive: true, Paused: true})))
		var shown []float64
		s.await(func(s *Snapshot) bool {
			if s.Setup.Task == "Going back" && s.Frame != nil {
				shown = append(shown, s.Setup.Fraction)
			}
			return s.Branch.ID == 1
		}, Branch{0.018})
		if len(shown) < 5 || !slices.IsSorted(shown) || shown[0] > 0.2 || shown[len(shown)-1] < 0.8 {
			t.Errorf("progress: %v", shown)
		}
		first := toy.steps.Swap(0)
		if s.await(showing(2), Branch{0.017}); toy.steps.Load() > first/5 {
			t.Errorf("%d steps, after %d the first time", toy.steps.Load(), first)
		}
	})
}

// With other physics a star bounces at another time, and its burst must still be laid over the baseline's.
func TestTheSameMomentCountsFromEachBranchsOwnBounce(t *testing.T) {
	late, early := alone(t), alone(t)
	early.Now.Bounce -= 0.004
	if got := late.SameMoment(early, late.Now.Bounce+0.0046) - early.Now.Bounce; math.Abs(got-0.0046) > 1e-12 {
		t.Errorf("+4.6 ms is %+g s in the other", got)
	}
	if late.Now.Bounce = math.NaN(); late.SameMoment(early, 0.003) != 0.003 {
		t.Error("before bounce, times do not count from the start")
	}
	if at := early.SampleAt(0.00123); at.Time != 0.00123 || math.Abs(math.Log10(at.RhoC)-10.492) > 0.03 ||
		early.SampleAt(0.03) != nil || early.SampleAt(-1) != nil {
		t.Errorf("got %+v", at)
	}
}

func TestCompareMakesOneSavedRunABranchOfAnother(t *testing.T) {
	folder := t.TempDir()
	save := func(name string, entries ...string) string {
		dir := filepath.Join(folder, name)
		finish(t.Context(), new(script).start(toyConfig(entries...), Options{Dir: dir}))
		return dir
	}
	a, b := save("a"), save("b", "2ms:closure=kershaw")
	_ = os.WriteFile(filepath.Join(a, "frames", "000100.frame"), []byte("torn"), 0o600)
	s := watch(t, must(Compare(a, b)))
	got := s.await(named("a", "b (closure kershaw)"))
	if !got.Replay || got.Dir != b || got.Baseline().Dir != a || math.Abs(got.Branch.Parted-0.012) > 2e-4 ||
		!told("000100.frame: damaged")(got) {
		t.Errorf("%+v, notices %v", got.Branch, got.Notices)
	}
	if got = s.await(showing(BaselineID), Undo{}, Switch{BaselineID}); got.Dir != a || len(got.Branches) != 2 {
		t.Errorf("showing %s", got.Dir)
	}

	torn, bare := save("torn"), save("bare")
	_, _ = os.Remove(filepath.Join(torn, "checkpoint.previous")), os.Truncate(filepath.Join(torn, "checkpoint"), 99)
	_ = os.RemoveAll(filepath.Join(bare, "frames"))
	tube := save("tube", "problem=shock-tube", "until=t=1ms")
	before := listing(folder)
	for other, want := range map[string]string{
		torn: "torn/checkpoint: damaged", bare: "bare holds no frame", tube: "tube is the test problem shock-tube",
		filepath.Join(folder, "none"): "none: no such run directory",
	} {
		for _, pair := range [][2]string{{b, other}, {other, b}} {
			if _, err := Compare(pair[0], pair[1]); !isInputError(err) || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
	if listing(folder) != before {
		t.Error("comparing changed the runs")
	}
}

func TestKeepLockHoldsTheDirectoryUntilRelease(t *testing.T) {
	dir := t.TempDir()
	s := new(script).start(toyConfig("until=t=1ms"), Options{Dir: dir, KeepLock: true})
	finish(t.Context(), s)
	if _, err := new(script).resume(Amendment{}, Options{Dir: dir}); err == nil || !strings.Contains(err.Error(), "locked") {
		t.Errorf("got %v", err)
	}
	s.Release()
	finish(t.Context(), must(new(script).resume(Amendment{}, Options{Dir: dir})))
}

// The fixture was saved when branches were first stored whole, and is never rewritten.
func TestSavedBranchesFormat1(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../testdata/run-1-branches")); err != nil {
		t.Fatal(err)
	}
	all := named("baseline", "closure wilson", "closure wilson, nucleus absorption off")
	stored := watch(t, must(Follow(dir))).await(all)
	if info := stored.Branch; info.ID != 2 || info.Parent != 1 || info.Parted != stored.Changes[0].Time ||
		stored.Notices != nil || !(stored.Now.YeC > stored.Baseline().Now.YeC) {
		t.Errorf("%+v, with notices %v", info, stored.Notices)
	}
	later := Amendment{Until: &config.Moment{Seconds: 0.004, FromStart: true}}
	s := watch(t, must(Resume(later, Options{Dir: dir, Threads: 1, Interactive: true})))
	s.await(both(all, ended))
	for _, b := range s.await(both(showing(1), allEnded), Switch{1}).Branches {
		if growth := b.Now.RhoC / stored.Now.RhoC; b.Outcome != ReachedEnd || !(growth > 1 && growth < 1.05) {
			t.Errorf("%s: %s; the central density grew by a factor %g", b.Branch.Name, b.Message, growth)
		}
	}
}
