package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s = %g, want %g", what, got, want)
	}
}

func TestMissesAreMarked(t *testing.T) {
	misses := map[float64]bool{0.09: false, -0.09: false, 0.11: true, -0.11: true, math.NaN(): true}
	for difference, miss := range misses {
		if got := judged(difference, 0.1); strings.Contains(got, "miss") != miss {
			t.Errorf("judged(%g, 0.1) = %q", difference, got)
		}
	}
}

// A black-body surface gives each species 7/16 σT⁴, with an rms energy of 3.597 T.
func TestProfileOfABlackBody(t *testing.T) {
	const temp, radius, stefanBoltzmann = 4.0, 3e6, 5.670374e-5
	groups := rates.LogGroups(400, 0.1, 200)
	f := state.Frame{
		Zones: []state.Zone{{Radius: radius, RadialMetric: 1}}, Radiation: state.Radiation{Groups: groups, Zones: 1},
	}
	for range rates.NumSpecies {
		for _, energy := range groups.Centres {
			f.Radiation.Occupation = append(f.Radiation.Occupation, float32(0.5/(math.Exp(energy/temp)+1)))
			f.Radiation.FluxFactor = append(f.Radiation.FluxFactor, 0.5)
		}
	}
	p := profile(&f)
	want := 4 * math.Pi * radius * radius * 7 / 16 * stefanBoltzmann * math.Pow(temp/units.Kelvin, 4)
	near(t, "luminosity", p.First("lum_fluid_nux"), want, 1e-3)
	near(t, "rms energy", p.First("erms_fluid_nue"), 3.597*temp, 1e-3)
}

func TestSteadyCountLeavesOutTheTransient(t *testing.T) {
	var samples []state.Sample
	for ms := range 41 {
		// After an early loss of 50, of 100 ν_e a millisecond 99 leave, along with 60 ν̄_e.
		n := float64(ms)
		s := state.Sample{Time: n * units.Millisecond}
		s.Leptons = state.Ledger{Added: 40*n + 50*min(n, 1), Radiated: 39 * n}
		s.Light[0].RadiatedNumber = 99 * n
		samples = append(samples, s)
	}
	miss, nue, net := steadyCount(samples)
	near(t, "over ν_e", miss/nue, -1.0/99, 1e-12)
	near(t, "over the net", miss/net, -1.0/39, 1e-12)
}

func TestARunIsKeptOnlyIfThisSolverMadeIt(t *testing.T) {
	l := lab{out: t.TempDir(), threads: 1}
	dir := filepath.Join(l.out, "runs", "tube")
	tube := recipe{"tube", []string{"--preset", "shock-tube", "--until", "t=1ns"}}
	kept := func(r recipe) bool {
		t.Helper()
		if made, err := l.attempt(r); err != nil || made.Outcome != sim.ReachedEnd {
			t.Fatal(made.Snapshot, err)
		}
		_, err := os.Stat(filepath.Join(dir, "mark"))
		write(t, filepath.Join(dir, "mark"), "")
		return err == nil
	}
	if kept(tube) || !kept(tube) {
		t.Error("a run that had ended was made again")
	}
	if tube = tube.with("tube", "--courant", "0.3"); kept(tube) {
		t.Error("a run with other settings was kept")
	}

	stamp, err := os.ReadFile(dir + stampEnding)
	if err != nil {
		t.Fatal(err)
	}
	write(t, dir+stampEnding, "0"+string(stamp)) // as another build leaves it
	if l.reuse = true; !kept(tube) {
		t.Error("-reuse did not keep another build's run")
	}
	if l.reuse = false; kept(tube) {
		t.Error("another build's run was kept")
	}

	if err := os.Remove(dir + stampEnding); err != nil {
		t.Fatal(err)
	}
	if _, err := l.attempt(tube); err == nil {
		t.Error("a folder of unknown origin was used or replaced")
	}
	if _, err := l.attempt(recipe{"other", []string{"--no-such-flag"}}); err == nil {
		t.Error("a run that could not start gave no error")
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// The figures are those that O'Connor 2015 quotes.
func TestPublishedData(t *testing.T) {
	l := lab{reference: reference.Path(t, ".")}
	atBounce, err := l.data().AgileProfile(0)
	if err != nil {
		t.Fatal(err)
	}
	if behind, ahead := shockMasses(atBounce); !(behind > 0.52 && behind < ahead && ahead < 0.6) {
		t.Errorf("Agile's shock lies between %g and %g solar masses, want about 0.54", behind, ahead)
	}
	benchmark, err := l.data().S40()
	if err != nil {
		t.Fatal(err)
	}
	s40 := benchmark.Sources[0].Curves
	end := s40.X[len(s40.X)-1]
	near(t, "time of the black hole", end, 537, 1e-3)
	near(t, "energy in four heavy species", 4*s40.Mean("lum_nux", 0, end)*end*units.Millisecond, 80.6e51, 0.01)
}

func TestTablesAreReplacedByTitle(t *testing.T) {
	var r report
	r.table("B", []string{"x"}, [][]string{{"2"}})
	r.table("A", []string{"y"}, nil)
	const page = "Intro\n\n<!-- A -->\n| old |\n\nProse\n\n<!-- B -->\n| old |\n| older |\n"
	const want = "Intro\n\n<!-- A -->\n| y |\n|---|\n\nProse\n\n<!-- B -->\n| x |\n|---|\n| 2 |\n"
	if got, err := replaceTables(page, r.String()); got != want || err != nil {
		t.Errorf("got %q and the error %v", got, err)
	}
	if _, err := replaceTables("<!-- A -->\n", r.String()); err == nil {
		t.Error("a table without a place gave no error")
	}
}
