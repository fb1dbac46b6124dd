package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"corebounce/sim/export"
)

// cooled returns a folder in which r is a coarse run that has cooled until 500 ms after bounce.
func cooled(t *testing.T) (dir string) {
	t.Helper()
	dir = t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "r"), os.DirFS("../../testdata/run-2-cooling")); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestACooledRunIsExportedPlottedAndChecked(t *testing.T) {
	dir := cooled(t)
	corebounce(dir, "resume r --until 3s --threads 1 --export snewpy,gr1d").expect(t, exitDone, "remains 3.00 s after bounce")
	rows := strings.Count(read(t, dir, "r", "timeseries.csv"), "\n") - 1
	for file, want := range map[string]int{"snewpy.dat": rows + 1, "gr1d/M1_flux_lum.dat": rows, "gr1d/rho_c_t.dat": rows} {
		if got := strings.Count(read(t, dir, "r", file), "\n"); got != want {
			t.Errorf("%s has %d lines, want %d", file, got, want)
		}
	}
	if profiles := strings.Split(strings.TrimSpace(read(t, dir, "r", "gr1d/ye.xg")), "\n\n\n"); strings.Count(profiles[len(profiles)-1], "\n") != 30 {
		t.Errorf("the last profile is not the cooling star's:\n%s", profiles[len(profiles)-1])
	}
	if _, err := export.Find("hdf5"); err == nil {
		corebounce(dir, "export r hdf5").expect(t, exitDone, "")
		if !strings.Contains(read(t, dir, "r", "run.h5"), `"outcome": "neutron_star"`) {
			t.Error("run.h5 lacks the outcome")
		}
	}

	corebounce(dir, "plot r --time 0ms,250ms,3s --format svg").expect(t, exitDone, "")
	for _, name := range []string{"light", "shock", "profiles", "spectra"} {
		if figure := read(t, dir, "r", "figures", name+".svg"); !strings.Contains(figure, "<path") || strings.Contains(figure, "NaN") {
			t.Errorf("the figure %s is empty, or holds a NaN", name)
		}
	}

	var report raysReport
	if err := json.Unmarshal([]byte(corebounce(dir, "rays r --json").expect(t, exitDone, "left_out").stdout), &report); err != nil {
		t.Fatal(err)
	}
	if miss := report.FluxMiss; miss == nil || !(*miss > 0 && *miss < 0.15) || *report.AfterBounceMs < 2999 {
		t.Errorf("the rays give %+v", report)
	}
}

func TestASweepCools(t *testing.T) {
	dir := cooled(t)
	args := "sweep --config r/config.toml --vary cooling=false,true --until 1s --out ."
	corebounce(dir, args).expect(t, exitDone, "neutron_star")
	if got := sweepColumn(t, dir, "outcome"); got != "explosion neutron_star" {
		t.Errorf("the outcomes are %q", got)
	}
}
