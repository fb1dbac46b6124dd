package sim_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"corebounce/sim"
	"corebounce/sim/config"
)

// Commit 9bcd115 wrote this run, to 20 ms after bounce with turbulence on, and then the rows of its next 10 ms.
const (
	bouncedRun  = "../testdata/run-1-bounced"
	bouncedNext = "../testdata/run-1-bounced-next.csv"
)

func resumeBounced(t *testing.T, fixture string, o sim.Options) (s *sim.Simulation, dir string) {
	t.Helper()
	o.Dir, o.Threads = t.TempDir(), 1
	if err := os.CopyFS(o.Dir, os.DirFS(fixture)); err != nil {
		t.Fatal(err)
	}
	s, err := sim.Resume(sim.Amendment{Until: &config.Moment{Seconds: 0.03}}, o)
	if err != nil {
		t.Fatal(err)
	}
	return s, o.Dir
}

// The release stored its last frame beside the checkpoint. The frame that we find from the checkpoint must be the same.
func TestAReleasedCheckpointIsRestoredValueByValue(t *testing.T) {
	t.Run("state 1", func(t *testing.T) { checkRestored(t, bouncedRun) })
	t.Run("state 2", func(t *testing.T) { checkRestored(t, "../testdata/run-2") })
}

func checkRestored(t *testing.T, fixture string) {
	t.Helper()
	stored, err := sim.Load(fixture)
	if err != nil {
		t.Fatal(err)
	}
	s, _ := resumeBounced(t, fixture, sim.Options{Interactive: true, Paused: true})
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	go s.Run(ctx) //nolint:errcheck // A failure leaves no frame.
	compared := 0
	for snapshot := range s.Snapshots() {
		if snapshot.Frame != nil && compared == 0 {
			compared = compareValues(t, "frame", reflect.ValueOf(*snapshot.Frame), reflect.ValueOf(*stored.Frame))
			stop()
		}
	}
	if compared < 10000 {
		t.Errorf("only %d values were compared", compared)
	}
}

// compareValues compares every number that the release stored, and returns how many there are.
func compareValues(t *testing.T, path string, got, want reflect.Value) (count int) {
	t.Helper()
	switch want.Kind() { //nolint:exhaustive // The other kinds hold no physics.
	case reflect.Struct:
		for i := range want.NumField() {
			if !want.Field(i).IsZero() { // else it may be newer than the release
				count += compareValues(t, path+"."+want.Type().Field(i).Name, got.Field(i), want.Field(i))
			}
		}
	case reflect.Slice, reflect.Array:
		if got.Len() != want.Len() {
			t.Fatalf("%s has %d values, want %d", path, got.Len(), want.Len())
		}
		for i := 0; i < want.Len() && !t.Failed(); i++ {
			count += compareValues(t, fmt.Sprintf("%s[%d]", path, i), got.Index(i), want.Index(i))
		}
	case reflect.Float32, reflect.Float64:
		// The equation of state is tabulated afresh on each machine, in single precision.
		const tolerance = 1e-5
		if g, w := got.Float(), want.Float(); math.Abs(g-w) > tolerance*math.Abs(w) || math.IsNaN(g) != math.IsNaN(w) {
			t.Errorf("%s is %g, want %g", path, g, w)
		}
		return 1
	case reflect.Int, reflect.Int64:
		if got.Int() != want.Int() {
			t.Errorf("%s is %d, want %d", path, got.Int(), want.Int())
		}
		return 1
	}
	return count
}

func TestAReleasedRunGoesOnAsItWouldHave(t *testing.T) {
	s, dir := resumeBounced(t, bouncedRun, sim.Options{})
	if err := s.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	got, want := readRows(t, filepath.Join(dir, "timeseries.csv")), readRows(t, bouncedNext)
	header, want := want[0], want[1:]
	got = got[len(got)-len(want):]
	// The release flattened its slopes near the critical flux factor. On this coarse grid, without that, the ν_e
	// luminosity dips by 2.2 % as the neutrinosphere settles, and the ν̄_e one stays 1.3 % lower.
	const luminosity = 0.03
	for column, tolerance := range map[string]float64{
		"time_ms": 1e-4, "step_ms": 1e-3, "rho_c": 1e-3, "yl_c": 1e-4, "entropy_c": 1e-4, "lapse_c": 1e-4, "shock_km": 5e-3,
		"lum_nue": luminosity, "lum_anue": luminosity, "lum_nux": luminosity,
		"emean_nue": 5e-3, "emean_anue": 5e-3, "emean_nux": 5e-3,
		"radiated_energy_nue": 1e-3, "radiated_number_nue": 1e-3, "radiated_energy_nux": 5e-3,
	} {
		k := slices.Index(header, column)
		for row := range want {
			g, _ := strconv.ParseFloat(got[row][k], 64)
			w, _ := strconv.ParseFloat(want[row][k], 64)
			if !(math.Abs(g/w-1) <= tolerance) {
				t.Errorf("%s at %s ms is %g, want %g within %g", column, want[row][0], g, w, tolerance)
			}
		}
	}
}

func readRows(t *testing.T, path string) [][]string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}
