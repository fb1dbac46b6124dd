package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"corebounce/sim"
)

const briefStar = "run --eos ls180 --threads 1 --until t=1ms "

// intruder tries to take a run directory whenever the program says that it has exported something.
type intruder struct {
	dir      string
	refusals []error
}

func (i *intruder) Write(text []byte) (int, error) {
	if strings.HasPrefix(string(text), "exported") {
		_, err := sim.Resume(sim.Amendment{}, sim.Options{Dir: i.dir})
		i.refusals = append(i.refusals, err)
	}
	return len(text), nil
}

func TestARunKeepsItsLockWhileItIsExported(t *testing.T) {
	out := &intruder{dir: t.TempDir()}
	if status := Main(append(strings.Fields(briefStar+"--export gr1d --out"), out.dir), out, io.Discard); status != exitDone {
		t.Fatalf("exit status %d", status)
	}
	if len(out.refusals) != 1 || out.refusals[0] == nil || !strings.Contains(out.refusals[0].Error(), "is locked") {
		t.Errorf("another run was told %v", out.refusals)
	}
	corebounce(out.dir, "export . gr1d").expect(t, exitDone, "exported")
}

func TestRunSaysItsNotesAndWarnings(t *testing.T) {
	got := corebounce(t.TempDir(), briefStar+"--set grid.zones=32 --set solver.scheme=paper --set solver.riemann=hlle "+
		"--set solver.reconstruction=tvd").expect(t, exitDone, "coarse_grid, from t=0ms")
	for _, want := range []string{"warning: the zones are too coarse", "note: config: solver.reconstruction"} {
		if strings.Count(got.stderr, want) != 1 {
			t.Errorf("stderr should say %q once:\n%s", want, got.stderr)
		}
	}
}

func TestViewSaysWhyTwoRunsCannotBeCompared(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"star", "torn"} {
		if err := os.CopyFS(filepath.Join(dir, name), os.DirFS("../../testdata/run-1")); err != nil {
			t.Fatal(err)
		}
	}
	_ = os.Truncate(filepath.Join(dir, "torn", "checkpoint"), 100)
	corebounce(dir, "run --preset shock-tube --until t=0 --out tube").expect(t, exitDone, "reached_end")
	for args, want := range map[string]string{
		"star tube":      "star is a star and tube is the test problem shock-tube",
		"star torn":      "torn/checkpoint: damaged",
		"star star":      "view needs a terminal",
		"star star tube": `does not take the argument "tube"`,
	} {
		corebounce(dir, "view "+args).expect(t, exitBadInput, want)
	}
}
