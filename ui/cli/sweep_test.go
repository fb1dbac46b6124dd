package cli

import (
	"encoding/csv"
	"os"
	"strings"
	"testing"
)

// sweepColumn returns a column of the sweep.csv in a folder, with a space between its cells.
func sweepColumn(t *testing.T, dir, name string) string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(read(t, dir, "sweep.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var cells []string
	for i, heading := range rows[0] {
		for _, row := range rows[1:] {
			if heading == name {
				cells = append(cells, row[i])
			}
		}
	}
	return strings.Join(cells, " ")
}

func TestSweepOutlivesAFailedMember(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "=junk", "no star")
	args := "sweep --vary progenitor==junk, --vary preset=s10,s20 --until t=1ms --out ."
	corebounce(dir, args).expect(t, exitFailed, "2 of 4 members failed")
	for name, want := range map[string]string{
		"outcome": "failed failed reached_end reached_end", "preset": "s10 s20 s10 s20",
		"progenitor": "'=junk '=junk  ",
	} {
		if got := sweepColumn(t, dir, name); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
	if !strings.Contains(read(t, dir, "004", "config.toml"), `model = "s20"`) {
		t.Error("the last member is not s20")
	}
	corebounce(dir, args).expect(t, exitFailed, "Running 2 of 4 members")
	corebounce(dir, "sweep --out . --collect").expect(t, exitDone, "reached_end")
	corebounce(dir, "sweep --out . --member 5").expect(t, exitBadInput, "members 1 to 4")
	corebounce(dir, args+" --closure wilson").expect(t, exitBadInput, "a different sweep")
}

func TestSweepRefusesBadInput(t *testing.T) {
	for args, want := range map[string]string{
		"":                                        "holds no sweep",
		"--until 5ms":                             "needs --vary",
		"--vary closure=minerbo,wilsn":            "wilson",
		"--vary preset=s15,s16":                   "s16",
		"--vary courant=0.5 --courant 0.4":        "both varied and fixed",
		"--vary courant=0.5 --vary courant=0.4":   "varied twice",
		"--vary transport.observer_km=500,2000":   "with transport.observer_km=2000",
		"--vary courant=0.5 --sbatch=--time=1":    "needs --slurm",
		"--vary courant=0.5 --slurm --sbatch x.y": "long option",
		"--slurm --collect":                       "do not go together",
	} {
		corebounce(t.TempDir(), "sweep "+args).expect(t, exitBadInput, want)
	}
}

func TestASweepRecordsItsMembersWarnings(t *testing.T) {
	dir := t.TempDir()
	corebounce(dir, "sweep --vary grid.central_width_km=0.6,5 --until t=1us --out .").
		expect(t, exitDone, "002 warning: coarse_grid at 0.0 ms")
	if got := sweepColumn(t, dir, "warned_ms"); got != " 0" {
		t.Errorf("warned at %q", got)
	}
	if got := sweepColumn(t, dir, "warnings"); !strings.HasPrefix(got, " coarse_grid at 0.0 ms: ") {
		t.Errorf("warnings: %q", got)
	}
}

func TestAReleasedSweepIsCarriedOnByItsOwnCommand(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../../sim/sweep/testdata/first-release")); err != nil {
		t.Fatal(err)
	}
	const args = "sweep --vary closure=minerbo,wilson --until t=1us --out . "
	r := corebounce(dir, args+"--member 2").expect(t, exitDone, "")
	if !strings.Contains(r.stderr, "keeps its defaults: courant = 0.5, solver.step_limit = light") ||
		!strings.Contains(read(t, dir, "002", "config.toml"), `step_limit = "light"`) {
		t.Errorf("got %+v", r)
	}
	corebounce(dir, args+"--courant 0.4").expect(t, exitBadInput, `its courant is "0.5", not "0.4"`)
}
