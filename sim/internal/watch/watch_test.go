package watch

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"corebounce/physics/units"
	"corebounce/sim/state"
)

// run returns a second of a sound star, one sample to the ms, harmed between two times in ms.
func run(from, to int, harm func(s *state.Sample, elapsed int64)) []state.Sample {
	samples := make([]state.Sample, 1000)
	for ms := range samples {
		s := &samples[ms]
		*s = state.Sample{
			Time: float64(ms) * units.Millisecond, Steps: 700 * int64(ms), ShockRadius: 1e7,
			Energy:  state.Ledger{Initial: 1e53, Matter: 1e49, Radiated: 1e53},
			Leptons: state.Ledger{Initial: 1e57, Matter: 5e56, Radiated: 5e56},
			Health:  state.Health{CentralWidth: 6e4, StallWidth: 4e5, SurfaceZones: 0.7, Repairs: min(100*int64(ms), 1500)},
		}
		if ms >= from && ms < to {
			harm(s, int64(ms-from))
		}
	}
	return samples
}

func watched(samples []state.Sample) []state.Warning {
	var w Watch
	w.Update(samples)
	return w.Warnings
}

func narrow(s *state.Sample, _ int64) { s.Health.SurfaceZones = 0.59 }

func TestEachSignWarnsAtItsOnsetWithARemedy(t *testing.T) {
	for _, c := range []struct {
		kind    state.WarningKind
		onsetMs float64
		says    string
		harm    func(*state.Sample, int64)
	}{
		{state.CoarseGrid, 300, "5 km wide, and the core needs under 1.5 km; lower grid.central_width_km",
			func(s *state.Sample, _ int64) { s.Health.CentralWidth = 5e5 }},
		{state.CoarseGrid, 300, "raise grid.zones", func(s *state.Sample, _ int64) { s.Health.StallWidth = 13e5 }},
		{state.UnresolvedSurface, 305, "solver.follow_surface = true, or if it is set, repeat the run with --resolution fine", narrow},
		{state.FrequentRepairs, 310, "2.0 times a step", func(s *state.Sample, n int64) { s.Health.Repairs += 1400 * n }},
		{state.EnergyLeak, 300, "energy unaccounted for has reached 2 %",
			func(s *state.Sample, _ int64) { s.Energy.Matter = -2e51 }},
		{state.LeptonLeak, 300, "lepton number unaccounted for has reached 2 %",
			func(s *state.Sample, _ int64) { s.Leptons.Matter += 1e55 }},
		{state.OutsideTable, 305, "0.02 solar masses",
			func(s *state.Sample, _ int64) { s.Health.OutsideTables = 0.02 * units.SolarMass }},
		{state.ShockAtEdge, 305, "solver.follow_surface = true, which lets it leave, or raise grid.outer_radius_km",
			func(s *state.Sample, _ int64) { s.Health.ShockAtEdge = true }},
	} {
		got := watched(run(300, 1000, c.harm))
		if len(got) != 1 || got[0].Kind != c.kind || math.Abs(got[0].Time*1000-c.onsetMs) > 1.5 ||
			!math.IsInf(got[0].Until, 1) || !strings.Contains(got[0].Text, c.says) {
			t.Errorf("want %s at %g ms, saying %q: got %+v", c.kind, c.onsetMs, c.says, got)
		}
	}
}

func TestWhatDoesNoHarmIsNotWarnedOf(t *testing.T) {
	for name, samples := range map[string][]state.Sample{
		"a sound run":      run(0, 0, nil),
		"a passing dip":    run(300, 304, narrow),
		"little radiated":  run(0, 1000, func(s *state.Sample, _ int64) { s.Energy = state.Ledger{Radiated: 1e48} }),
		"nothing measured": run(0, 1000, func(s *state.Sample, _ int64) { s.Health = state.Health{} }),
		"Eddington's closure": run(300, 1000, func(s *state.Sample, n int64) {
			s.Health.Repairs, s.Health.ClampsByDesign = 1e5*min(n, 200), n < 200
		}),
		"measured from now": run(0, 1000, func(s *state.Sample, n int64) {
			if s.Health.Repairs = 1e6; n < 500 {
				s.Health = state.Health{}
			}
		}),
	} {
		if got := watched(samples); got != nil {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestASpanEndsOnlyWhenTheSignIsWellGone(t *testing.T) {
	edge := watched(run(300, 600, func(s *state.Sample, n int64) { s.Health.ShockAtEdge = n/50%2 == 0 }))
	if len(edge) != 1 || math.Abs(edge[0].Until-0.55) > 1e-9 {
		t.Errorf("a flickering sign gave %+v", edge)
	}
	// Back at 0.7 zones the surface is past its limit, but not by enough.
	if surface := watched(run(300, 400, narrow)); len(surface) != 1 || !math.IsInf(surface[0].Until, 1) {
		t.Errorf("got %+v", surface)
	}
}

func TestTheWatchDependsOnlyOnTheSamples(t *testing.T) {
	samples := run(300, 400, func(s *state.Sample, _ int64) { s.Health.ShockAtEdge = true })
	var w Watch
	w.Update(samples[:350])
	published := w.Warnings
	for _, n := range []int{600, 200, 302, 1000} {
		if w.Update(samples[:n]); !reflect.DeepEqual(w.Warnings, watched(samples[:n])) {
			t.Errorf("after %d samples: %+v", n, w.Warnings)
		}
	}
	if !math.IsInf(published[0].Until, 1) {
		t.Error("a warning changed after it was handed out")
	}
}

func TestAStepAtTheHandOverIsWarnedOfThereAlone(t *testing.T) {
	stepped := func(by float64) []state.Warning {
		return watched(run(300, 1000, func(s *state.Sample, _ int64) { s.Remnant = state.Remnant{HandOver: 0.3, LightStep: by} }))
	}
	if got := stepped(0.06); len(got) != 1 || got[0].Kind != state.HandOverStep || got[0].Time != 0.3 || got[0].Until > 0.302 ||
		!strings.Contains(got[0].Text, "steps by 6 %") || len(stepped(0.04)) > 0 {
		t.Errorf("got %v, and for a small step %v", got, stepped(0.04))
	}
}
