package sim

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"corebounce/sim/internal/record"
	"corebounce/sim/state"
)

func TestAnySteeringCanBeRepeated(t *testing.T) {
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 1))
		dir, toy := t.TempDir(), &script{}
		cfg := toyConfig("2ms:closure=janka", "t=3ms:courant=0.4", "1.99999ms:closure=kershaw")
		s := toy.start(cfg, Options{Dir: dir, Interactive: true, HistoryBytes: 40 << 10})
		branches := 0
		var turn sync.Mutex // branches take their steps at the same time
		toy.onStep = func(now float64) {
			turn.Lock()
			defer turn.Unlock()
			switch random.IntN(400) {
			case 0:
				s.Send(Set{"closure", []string{"wilson", "minerbo", "janka"}[random.IntN(3)]})
			case 1:
				s.Send(Set{"courant", []string{"0.3", "0.7", "1"}[random.IntN(3)]})
			case 2:
				s.Send(Step{})
				s.Send(Continue{})
			case 3:
				if branches++; branches < 4 {
					s.Send(Branch{now * random.Float64()})
				}
			case 4:
				if branches++; branches < 8 {
					id := BranchID(random.IntN(4))
					s.Send([]Command{Switch{id}, Switch{id}, Undo{}, Discard{id},
						FanOut{"solver.riemann", 2 * now * random.Float64()}}[random.IntN(5)])
				}
			}
		}
		session := watch(t, s)
		session.await(ended)
		if err := session.stop(); err != nil {
			t.Fatal(err)
		}
		folders, _ := filepath.Glob(filepath.Join(dir, "branches", "b*"))
		for _, dir := range append(folders, dir) {
			finish(t.Context(), must(new(script).resume(Amendment{}, Options{Dir: dir})))
			repeats(t, dir)
		}
	}
}

func TestBranchKeepsThePastAndAGhost(t *testing.T) {
	dir := t.TempDir()
	s := watch(t, new(script).start(toyConfig("5ms:closure=janka"), Options{Dir: dir, Interactive: true}))
	first := s.await(ended)
	series := record.AppendSeries(nil, first.Samples)
	at := first.History[len(first.History)/2]
	back := s.await(func(s *Snapshot) bool { return s.Ghost != nil }, Pause{}, Branch{at.Time})
	if back.Now.Time != at.Time || back.Now.TempC != at.TempC || back.Ghost.Parted != at.Time || ended(back) ||
		back.Config.Get("closure") != "minerbo" || back.History[len(back.History)-1] != at {
		t.Fatalf("went back to %+v, not to %+v", back.Now, at.Sample)
	}
	second := s.await(ended, Set{"courant", "0.9"}, Continue{})
	if len(second.Changes) != 2 || second.Changes[0] != (Change{at.Time, "courant", "0.9"}) {
		t.Errorf("changes: %v", second.Changes)
	}
	if !bytes.Equal(record.AppendSeries(nil, second.Ghost.Samples), series) ||
		bytes.Equal(record.AppendSeries(nil, second.Samples), series) {
		t.Error("the ghost is not the first branch, or the second branch is")
	}
	if !bytes.HasSuffix(readFile(dir, "branches/001_timeseries.csv"), series) {
		t.Error("the first branch was not kept in the directory")
	}
	if ends, _ := filepath.Glob(filepath.Join(dir, "profiles", "*_end.csv")); len(ends) != 1 {
		t.Errorf("final profiles: %v", ends)
	}
}

func TestPauseRestsAndStepTakesOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		toy := &script{}
		s := watch(t, toy.start(toyConfig(), Options{Interactive: true, Paused: true}))
		synctest.Wait()
		<-s.Snapshots()
		time.Sleep(time.Hour)
		if len(s.Snapshots()) > 0 || toy.steps.Load() > 0 {
			t.Error("it does not rest")
		}
		s.Send(Step{})
		s.Send(Set{"grid.zones", "64"})
		synctest.Wait()
		if got := <-s.Snapshots(); got.Frame.Steps != 1 || !got.Paused || !told("cannot change")(got) {
			t.Errorf("%d steps, and notices %v", got.Frame.Steps, got.Notices)
		}
	})
}

func TestPaceSetsTheWallTimeAndNothingElse(t *testing.T) {
	free := finish(t.Context(), new(script).start(toyConfig(), Options{}))
	// The toy passes 1e11, 1e12 and 1e13 g/cm³ at 2.5, 5 and 7.5 ms, bounces at 10 ms and ends at 20 ms.
	for pace, seconds := range map[Pace]float64{
		{Rate: 0.002}:        20 / 2,
		{SlowAtBounce: true}: 0.25 + 1 + 4 + 3.4, // 2.5, 2.5, 4 and 8.5 ms at 10, 2.5, 1 and 2.5 ms/s
	} {
		synctest.Test(t, func(t *testing.T) {
			began, snapshots := time.Now(), 0
			s := watch(t, new(script).start(toyConfig(), Options{Interactive: true, Pace: pace}))
			paced := s.await(func(s *Snapshot) bool { snapshots++; return ended(s) })
			took := time.Since(began).Seconds()
			if math.Abs(took/seconds-1) > 0.03 || float64(snapshots) > 21*took || float64(snapshots) < 10*took {
				t.Errorf("%+v: %d snapshots in %.2f s, want %.2f s", pace, snapshots, took, seconds)
			}
			if !bytes.Equal(record.AppendSeries(nil, paced.Samples), record.AppendSeries(nil, free.Samples)) {
				t.Errorf("%+v changed the results", pace)
			}
		})
	}
}

func TestNoFramesAreBuiltForAnAbsentReader(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		toy := &script{}
		s := watch(t, toy.start(toyConfig("output.sample_interval=1s", "output.bounce_interval=1s"),
			Options{Interactive: true, Pace: Pace{Rate: 2e-4}}))
		time.Sleep(2 * patience)
		frames := toy.frames.Load()
		time.Sleep(10 * time.Second)
		if got := <-s.Snapshots(); toy.frames.Load() != frames || got.Now.Time < 2e-3 {
			t.Errorf("%d more frames, and the snapshot is from %g s", toy.frames.Load()-frames, got.Now.Time)
		}
	})
}

func TestSaveWritesARunThatHadNoDirectory(t *testing.T) {
	dir := t.TempDir()
	s := watch(t, new(script).start(toyConfig(), Options{Interactive: true, HistoryBytes: 40 << 10}))
	s.await(ended)
	s.await(told("saved in "+dir), Save{dir})
	repeats(t, dir)
	if bounce, _ := filepath.Glob(filepath.Join(dir, "profiles", "*_bounce.csv")); len(bounce) != 1 {
		t.Error("the profile at bounce was thinned away")
	}
}

func TestAWatchedRunOutlivesItsDirectory(t *testing.T) {
	dir, other := t.TempDir(), t.TempDir()
	s := watch(t, new(script).start(toyConfig(), Options{Dir: dir, Interactive: true, Paused: true}))
	s.await(func(s *Snapshot) bool { return s.Frame != nil })
	// Nothing can be staged once this is a folder. The first row may still be using the name.
	for tries := 0; os.Mkdir(filepath.Join(dir, ".partial"), 0o700) != nil; tries++ {
		if time.Sleep(time.Millisecond); tries == 10_000 {
			t.Fatal("the name for staged files never came free")
		}
	}
	if got := s.await(told("cannot write"), Continue{}); !got.Paused || ended(got) {
		t.Error("it did not pause")
	}
	s.await(ended, Save{other}, Continue{})
	if err := s.stop(); err != nil {
		t.Error(err)
	}
	repeats(t, other)
}

func TestOutcomes(t *testing.T) {
	for _, c := range []struct {
		toy     *script
		outcome Outcome
		message string
	}{
		{&script{}, ReachedEnd, "10.0 ms after bounce"},
		{&script{blackHole: 0.015}, BlackHole, "black hole 5.0 ms after bounce"},
		{&script{explosion: 0.015}, Explosion, "passed 1000 km"},
		{&script{failure: 0.015}, Failed, "zone 7 broke"},
		{&script{noBounce: true}, Failed, "did not bounce within the time_limit of 12ms"},
	} {
		dir := t.TempDir()
		got := finish(t.Context(), c.toy.start(toyConfig("time_limit=12ms"), Options{Dir: dir}))
		if got.Outcome != c.outcome || !strings.Contains(got.Message, c.message) ||
			(got.Err != nil) != (c.outcome == Failed) {
			t.Errorf("want %s: got %s, %q, %v", c.outcome, got.Outcome, got.Message, got.Err)
		}
		summary := string(readFile(dir, "summary.json"))
		for _, want := range []string{`"outcome": "` + string(c.outcome), `"lepton_error": 0.25`,
			`"energy_error": null`} {
			if !strings.Contains(summary, want) {
				t.Errorf("summary.json lacks %s: %s", want, summary)
			}
		}
		if stored := must(Load(dir)); stored.Outcome != c.outcome || stored.Frame.Time != got.Now.Time {
			t.Errorf("%s is stored as %s at %g s", c.outcome, stored.Outcome, stored.Frame.Time)
		}
	}
}

func TestRetriedStepsAreTold(t *testing.T) {
	got := finish(t.Context(), (&script{retry: 0.005}).start(toyConfig(), Options{}))
	if len(got.Notices) != 1 || !told("retried shorter")(got) || got.Summary().Repairs[state.RetriedStep] != 1 {
		t.Errorf("%v, %v", got.Notices, got.Summary().Repairs)
	}
}

func TestSamplesAreDenseAroundBounce(t *testing.T) {
	got := finish(t.Context(), new(script).start(toyConfig("until=60ms"), Options{}))
	var phases []Phase
	for i, s := range got.Samples[1 : len(got.Samples)-1] {
		gap, since := s.Time-got.Samples[i].Time, s.Time-got.Now.Bounce
		if since > -0.005 && since < 0.04 && gap > 1e-4 || since > 0.041 && gap < 4e-4 {
			t.Fatalf("a gap of %g s, %g s after bounce", gap, since)
		}
		phases = append(phases, got.PhaseAt(&s))
	}
	if phases = slices.Compact(phases); !slices.Equal(phases, []Phase{Collapse, Trapping, Bounce, Burst, Stall}) {
		t.Errorf("phases: %v", phases)
	}
}

func TestSamplesAreDenseAsABlackHoleForms(t *testing.T) {
	got := finish(t.Context(), (&script{blackHole: 0.07}).start(toyConfig("until=1s"), Options{}))
	if tenth := got.Samples[len(got.Samples)-10]; got.Now.Time-tenth.Time > 1e-3 {
		t.Errorf("the last ten samples span %g s", got.Now.Time-tenth.Time)
	}
}
