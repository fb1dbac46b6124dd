package sim

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/rates"
	"corebounce/presets"
	"corebounce/sim/config"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/internal/problems"
	"corebounce/sim/internal/record"
)

// tinyStar is a real collapse on the smallest of grids.
func tinyStar(entries ...string) config.Config {
	return configure(append([]string{
		"eos=ls180", "grid.zones=32", "grid.central_width_km=3", "grid.core_radius_km=9", "transport.groups=8",
		"output.frame_every=1000",
	}, entries...)...)
}

func TestRunDirectoryFormat1(t *testing.T) {
	const fixture = "../testdata/run-1"
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(fixture)); err != nil {
		t.Fatal(err)
	}
	stored := must(Load(dir))
	if stored.Outcome != ReachedEnd || len(stored.History) != 2 || stored.Config.Get("closure") != "wilson" {
		t.Fatalf("%s, with %d frames and notices %v", stored.Outcome, len(stored.History), stored.Notices)
	}
	oldHeader, _, _ := strings.Cut(string(readFile(dir, "timeseries.csv")), "\n")
	if !strings.HasPrefix(string(record.SeriesHeader()), oldHeader) {
		t.Error("columns of timeseries.csv have been moved or renamed")
	}
	later := Amendment{Until: &config.Moment{Seconds: 0.004, FromStart: true}}
	got := finish(t.Context(), must(Resume(later, Options{Dir: dir, Threads: 1})))
	if growth := got.Now.RhoC / stored.Now.RhoC; got.Outcome != ReachedEnd || !(growth > 1 && growth < 1.05) {
		t.Errorf("%s: %s; the central density grew by a factor %g", got.Outcome, got.Message, growth)
	}
}

// The engine must not notice being watched, stopped, restored or given other threads.
func TestARealRunCanBeSteeredAndRepeated(t *testing.T) {
	dir, again := t.TempDir(), t.TempDir()
	cfg := configure("eos=ls180", "grid.zones=64", "grid.central_width_km=1", "transport.groups=8", "until=2ms",
		"output.frame_every=1000", "0ms:processes.electron_scattering=false")
	s := watch(t, must(New(cfg, Options{Dir: dir, Interactive: true, Threads: 1})))
	first := s.await(ended)
	if first.Outcome != ReachedEnd {
		t.Fatal(first.Message)
	}
	at := first.History[len(first.History)/2]
	back := s.await(func(s *Snapshot) bool { return s.Ghost != nil }, Pause{}, Branch{at.Time})
	if back.Now.RhoC != at.RhoC {
		t.Errorf("went back to %g g/cm³, not %g", back.Now.RhoC, at.RhoC)
	}
	s.await(func(s *Snapshot) bool { return s.Now.Time > at.Time }, Set{"closure", "wilson"}, Step{}, Step{})
	if err := s.stop(); err != nil {
		t.Fatal(err)
	}
	finish(t.Context(), must(Resume(Amendment{}, Options{Dir: dir, Threads: 2})))
	finish(t.Context(), must(New(configOf(dir), Options{Dir: again, Threads: 1})))
	sameSeries(t, dir, again)
	if total := must(Load(dir)).Summary().EventsTotal; total == nil || *total <= 0 {
		t.Errorf("the series that were compared hold no events: %v", total)
	}

	// The spectrum adds up to the luminosity, but for the factor X = 1.004 at the observer and for treating the light
	// as a beam. The processes add up to the opacity, which is refreshed only as the zone changes.
	f, lum := first.Frame, 0.0
	for g := range f.Radiation.Groups.Len() {
		light := &f.Light[rates.NuE]
		lum += record.SpectralLuminosity(light, f.Radiation.Groups, g) * f.Radiation.Groups.Width(g) * light.Doppler
	}
	if math.Abs(lum/f.Light[rates.NuE].Lum-1) > 0.005 {
		t.Errorf("the spectrum holds %g erg/s of %g", lum, f.Light[rates.NuE].Lum)
	}
	const zone, group = 5, 2
	i, sum := f.Radiation.Index(zone, rates.NuE, group), 0.0
	for _, part := range first.Opacities(f, zone) {
		sum += part.Opacity[rates.NuE][group]
	}
	if total := float64(f.Radiation.Absorption[i] + f.Radiation.Scattering[i]); math.Abs(sum/total-1) > 0.05 {
		t.Errorf("the processes add up to %g/cm of %g", sum, total)
	}
}

func TestEveryProblemHasAPreset(t *testing.T) {
	for _, p := range problems.All() {
		cfg, err := presets.Load(p.Name)
		if err != nil || cfg.Problem != p.Name {
			t.Errorf("%s: %v", p.Name, err)
			continue
		}
		if c, err := p.Build(problems.Inputs{}); err == nil && math.Abs(cfg.Until.Seconds/c.End-1) > 1e-3 {
			t.Errorf("the preset %s ends at %s, and the problem at %g s", p.Name, cfg.Until, c.End)
		}
		dir := t.TempDir()
		cfg.Until.Seconds /= 1000
		got := finish(t.Context(), must(New(cfg, Options{Dir: dir, Threads: 1})))
		if curves := got.Exact(must(Load(dir)).Frame); got.Outcome != ReachedEnd || len(curves) == 0 {
			t.Errorf("%s: %s, with %d exact curves", p.Name, got.Message, len(curves))
		}
	}
}

func TestAStarThatCannotBeBuiltLeavesTheFolderFree(t *testing.T) {
	dir := t.TempDir()
	got := finish(t.Context(), must(New(tinyStar("star.iron_mass=20"), Options{Dir: dir})))
	if _, bad := errors.AsType[*InputError](got.Err); !bad {
		t.Fatal(got.Err)
	}
	finish(t.Context(), must(New(tinyStar("until=t=0"), Options{Dir: dir})))
}

func TestResumeNeedsOnlyItsDirectoryAndItsTables(t *testing.T) {
	work := t.TempDir()
	copyIn := func(name string) string {
		path := filepath.Join(work, filepath.Base(name))
		_ = os.WriteFile(path, must(os.ReadFile(reference.Path(t, name))), 0o600)
		return path
	}
	cfg := tinyStar("until=t=1ms")
	cfg.Progenitor, cfg.EOS = copyIn("progenitors/s15s7b2.short"), copyIn("tables/LS180_coarse.h5")
	first, moved := filepath.Join(work, "first"), filepath.Join(work, "moved")
	finish(t.Context(), must(New(cfg, Options{Dir: first, Threads: 1})))
	_, _ = os.Remove(cfg.Progenitor), os.Rename(first, moved)
	later := Amendment{Until: &config.Moment{Seconds: 0.002, FromStart: true}}
	if got := finish(t.Context(), must(Resume(later, Options{Dir: moved, Threads: 1}))); got.Outcome != ReachedEnd {
		t.Error(got.Message)
	}
	for _, c := range []struct {
		harm func() error
		want string
	}{
		{func() error { return os.Truncate(cfg.EOS, 1000) }, "has changed"},
		{func() error { return os.Remove(cfg.EOS) }, "is missing"},
	} {
		_ = c.harm()
		_, err := Resume(later, Options{Dir: moved})
		if err == nil || !strings.Contains(err.Error(), cfg.EOS+", "+c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestWhatATableOfRatesCannotDoIsSaid(t *testing.T) {
	withTable := func(entries ...string) config.Config {
		return tinyStar(append(entries, "until=t=1ms", "rates=format/nulib/testdata/format1.h5")...)
	}
	if err := hdf5.Available(); err != nil {
		t.Skip(err)
	}
	const refusal = "kernels need the built-in rates"
	for _, entry := range []string{"solver.pair_method=kernels", "5ms:solver.pair_method=kernels"} {
		if _, err := New(withTable(entry), Options{}); err == nil || !strings.Contains(err.Error(), refusal) {
			t.Errorf("%s: %v", entry, err)
		}
	}
	for entry, want := range map[string]string{
		"processes.pairs=false":           "processes.pairs stays on",
		"5ms:processes.form_factor=false": "5ms:processes.form_factor=false will have no effect",
	} {
		if got := finish(t.Context(), must(New(withTable(entry), Options{Threads: 1}))); !strings.Contains(got.Notices[0].Text, want) ||
			!strings.Contains(fmt.Sprint(got.Summary().Notes), want) {
			t.Errorf("%s: %v", entry, got.Notices)
		}
	}
	s := watch(t, must(New(withTable(), Options{Threads: 1, Interactive: true, Paused: true})))
	if got := s.await(told(refusal), Set{"solver.pair_method", "kernels"}); len(got.Changes) > 0 {
		t.Errorf("it made the changes %v", got.Changes)
	}
	s.await(told("has no effect"), Set{"processes.pairs", "false"})
}
