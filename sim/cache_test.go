package sim

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// throughCache runs a toy to its end, and returns that and how many steps it had to take.
func throughCache(t *testing.T, o Options, settings ...string) (*Snapshot, int64) {
	toy := new(script)
	o.Interactive, o.Paused = true, true
	run := watch(t, toy.start(toyConfig(settings...), o))
	last := run.await(ended, UseCache{}, Continue{})
	if err := run.stop(); err != nil {
		t.Fatal(err)
	}
	return last, toy.steps.Load()
}

func emptyCache(t *testing.T) (files func() []string) {
	dir := t.TempDir()
	t.Setenv("COREBOUNCE_CACHE", dir)
	return func() []string { return must(filepath.Glob(filepath.Join(dir, "*"))) }
}

func sameRun(a, b *Snapshot) bool {
	text := func(s *Snapshot) (all string) {
		for _, f := range s.History {
			all += fmt.Sprintln(f.Time, f.TempC)
		}
		for _, row := range s.Samples {
			all += fmt.Sprintln(row.Time, row.TempC)
		}
		return all + s.Message
	}
	return text(a) == text(b)
}

func TestACachedBaselineIsTheSameRunWithoutItsSteps(t *testing.T) {
	emptyCache(t)
	solved, steps := throughCache(t, Options{})
	if cached, again := throughCache(t, Options{}); steps == 0 || again != 0 || !sameRun(solved, cached) {
		t.Errorf("%d steps, and then %d", steps, again)
	}
	for _, other := range []string{"closure=wilson", "grid.zones=201", "5ms:closure=wilson", "5ms:closure=wilson"} {
		if _, steps := throughCache(t, Options{}, other); steps == 0 {
			t.Errorf("with %s the run came from the cache", other)
		}
	}
	if _, steps := throughCache(t, Options{Dir: t.TempDir()}); steps == 0 {
		t.Error("a run with a directory came from the cache")
	}
}

func TestABaselineGoesOnFromTheCacheAndBranchesAsIfSolved(t *testing.T) {
	emptyCache(t)
	options := Options{Interactive: true, Paused: true}
	first := watch(t, new(script).start(toyConfig(), options))
	first.Send(UseCache{})
	for range 400 {
		first.Send(Step{})
	}
	first.await(func(s *Snapshot) bool { return s.Now.Steps == 400 })
	_ = first.stop()

	experiment := func(commands ...Command) (*Snapshot, int64) {
		toy := new(script)
		run := watch(t, toy.start(toyConfig(), options))
		end := run.await(ended, commands...)
		steps := toy.steps.Load()
		run.await(showing(1), Pause{}, Branch{end.Samples[70].Time}, Set{"closure", "wilson"})
		defer func() { _ = run.stop() }()
		return run.await(both(showing(1), ended), Continue{}), steps
	}
	solved, all := experiment(Continue{})
	if cached, steps := experiment(UseCache{}, Continue{}); steps != all-400 || !sameRun(solved, cached) {
		t.Errorf("%d steps of %d were taken", steps, all)
	}
}

func TestADamagedCacheIsSolvedAgainAndMended(t *testing.T) {
	files := emptyCache(t)
	solved, _ := throughCache(t, Options{})
	path := files()[0]
	whole := must(os.ReadFile(path))
	flipped := append([]byte{}, whole...)
	flipped[len(flipped)/2] ^= 1
	for _, damaged := range [][]byte{nil, whole[:40], whole[:len(whole)/2], flipped} {
		if err := os.WriteFile(path, damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		if got, steps := throughCache(t, Options{}); steps == 0 || !sameRun(got, solved) {
			t.Errorf("a damaged file of %d bytes was used", len(damaged))
		}
		if _, steps := throughCache(t, Options{}); steps != 0 || len(files()) != 1 {
			t.Errorf("the cache was not mended: %v", files())
		}
	}
}

func TestACacheThatCannotBeWrittenCostsOnlyTime(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("COREBOUNCE_CACHE", filepath.Join(file, "cache"))
	if got, _ := throughCache(t, Options{}); got.Outcome != ReachedEnd || !told("will not be kept")(got) {
		t.Errorf("%s, with the notices %v", got.Outcome, got.Notices)
	}
}
