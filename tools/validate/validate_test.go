package main

import (
	"math"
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

func TestCurves(t *testing.T) {
	c := curves{[]float64{0, 1, 3}, map[string][]float64{"y": {2, 4, 0}}}
	near(t, "at a row", c.at("y", 0), 2, 0)
	near(t, "between rows", c.at("y", 2.5), 1, 1e-12)
	near(t, "mean", c.mean("y", 1, 3), 2, 1e-12)
	near(t, "last within", c.between(0, 1).last("y"), 4, 0)
	if x, y := c.peak("y", 0, 3); x != 1 || y != 4 {
		t.Errorf("peak at (%g, %g), want (1, 4)", x, y)
	}
	for _, v := range []float64{c.at("y", -1), c.at("y", 4), c.at("none", 1), c.mean("y", 2, 4)} {
		if !math.IsNaN(v) {
			t.Errorf("got %g where there is no data", v)
		}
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
	near(t, "luminosity", p.first("lum_fluid_nux"), want, 1e-3)
	near(t, "rms energy", p.first("erms_fluid_nue"), 3.597*temp, 1e-3)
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

func TestAnEndedRunIsKept(t *testing.T) {
	l := lab{out: t.TempDir(), threads: 1}
	first, err := l.attempt(recipe{"tube", []string{"--preset", "shock-tube", "--until", "t=1ns"}})
	if err != nil || first.Outcome != sim.ReachedEnd {
		t.Fatal(first.Snapshot, err)
	}
	again, err := l.attempt(recipe{"tube", []string{"--no-such-flag"}})
	if err != nil || again.Now.Steps != first.Now.Steps {
		t.Errorf("the run was not kept: %v", err)
	}
	if _, err := l.attempt(recipe{"other", []string{"--no-such-flag"}}); err == nil {
		t.Error("a run that could not start gave no error")
	}
}

// The figures are those that O'Connor 2015 quotes.
func TestPublishedData(t *testing.T) {
	l := lab{reference: reference.Path(t, ".")}
	atBounce, err := l.agileProfile(0)
	if err != nil {
		t.Fatal(err)
	}
	if behind, ahead := shockMasses(atBounce); !(behind > 0.52 && behind < ahead && ahead < 0.6) {
		t.Errorf("Agile's shock lies between %g and %g solar masses, want about 0.54", behind, ahead)
	}
	s40, err := l.s40Series()
	if err != nil {
		t.Fatal(err)
	}
	end := s40.x[len(s40.x)-1]
	near(t, "time of the black hole", end, 537, 1e-3)
	near(t, "energy in four heavy species", 4*s40.mean("lum_nux", 0, end)*end*units.Millisecond, 80.6e51, 0.01)
}

func FuzzParseTable(f *testing.F) {
	f.Add("Title\n  1- 11 E11.4 ms\n---\n0.1E+01 2 3\n2 3 4\n")
	f.Add("1 2 3\n1 2\n")
	f.Fuzz(func(t *testing.T, text string) {
		c, _, err := parseTable(text, column{0, 1}, map[string]column{"y": {2, 1}})
		if err == nil && (len(c.x) == 0 || len(c.y["y"]) != len(c.x)) {
			t.Errorf("%d values of x and %d of y", len(c.x), len(c.y["y"]))
		}
	})
}
