package sim

import (
	"encoding/json"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"corebounce/sim/state"
)

func TestAWarningIsToldKeptAndUndoneByGoingBack(t *testing.T) {
	dir, toy := t.TempDir(), &script{unresolved: 0.012}
	first := finish(t.Context(), toy.start(toyConfig(), Options{Dir: dir}))
	if len(first.Warnings) != 1 || math.Abs(first.Warnings[0].Time-0.017) > 2e-4 || len(first.Notices) != 1 ||
		!told("ms after bounce, the core's surface")(first) {
		t.Fatalf("warnings %v, notices %v", first.Warnings, first.Notices)
	}
	var summary struct{ Warnings []map[string]any }
	_ = json.Unmarshal(readFile(dir, "summary.json"), &summary)
	w := first.Warnings[0]
	want := []map[string]any{{"time_ms": milliseconds(w.Time), "kind": "unresolved_surface", "text": w.Text}}
	if !reflect.DeepEqual(summary.Warnings, want) {
		t.Errorf("summary.json has %v", summary.Warnings)
	}

	s := watch(t, must(toy.resume(Amendment{}, Options{Dir: dir, Interactive: true})))
	for _, again := range []*Snapshot{s.await(ended), must(Load(dir))} {
		if !reflect.DeepEqual(again.Warnings, first.Warnings) {
			t.Errorf("warnings: %v", again.Warnings)
		}
	}
	got := s.await(both(showing(1), ended), Pause{}, Branch{0.014}, Set{"courant", "0.2"}, Continue{})
	if len(got.Warnings) != 0 || len(got.Baseline().Warnings) != 1 {
		t.Errorf("the mended branch has %v, and the baseline %v", got.Warnings, got.Baseline().Warnings)
	}
}

func TestACoarseGridIsWarnedOfAtOnceAndNamedInTheFailure(t *testing.T) {
	for setting, remedy := range map[string]string{
		"grid.zones=32": "raise grid.zones", "grid.central_width_km=5": "lower grid.central_width_km",
	} {
		got := finish(t.Context(), must(New(configure("eos=ls180", "time_limit=0.1ms", setting), Options{Threads: 1})))
		if len(got.Warnings) != 1 || got.Warnings[0].Time != 0 || !told(remedy)(got) {
			t.Errorf("%s: warnings %v", setting, got.Warnings)
		}
		if !strings.Contains(got.Message, strings.Replace(setting, "=", " = ", 1)) || got.Outcome != Failed {
			t.Errorf("%s: %s", setting, got.Message)
		}
	}
	if got := finish(t.Context(), must(New(configure("eos=ls180", "until=t=0"), Options{}))); got.Warnings != nil {
		t.Errorf("the usual grid has %v", got.Warnings)
	}
}

// coarseStar runs a star on zones twice the usual width. It also returns the first time at which the ν_e light curve
// breaks, or NaN: from 0.2 s after bounce a sound one falls by under 1 % in 5 ms.
func coarseStar(t *testing.T, settings ...string) (got *Snapshot, broken float64) {
	if os.Getenv("COREBOUNCE_LONG") == "" {
		t.Skip("set COREBOUNCE_LONG to run it")
	}
	got = finish(t.Context(), must(New(configure(append(settings, "grid.zones=100", "grid.central_width_km=1.2")...), Options{})))
	broken = math.NaN()
	for i := len(got.Samples) - 1; got.Samples[i].Time > got.Now.Bounce+0.2; i-- {
		if s := &got.Samples[i]; math.Abs(s.Light[0].Lum/got.SampleAt(s.Time - 0.005).Light[0].Lum-1) > 0.1 {
			broken = s.Time
		}
	}
	return got, broken
}

// On fixed zones that star's surface is lost after a third of a second, and the light curves 0.2 s later.
func TestTheSurfaceIsWarnedOfBeforeTheLightCurvesBreak(t *testing.T) {
	got, broken := coarseStar(t, "solver.follow_surface=false", "until=600ms")
	if len(got.Warnings) == 0 || got.Warnings[0].Kind != state.UnresolvedSurface {
		t.Fatalf("warnings: %v", got.Warnings)
	}
	if onset := got.Warnings[0].Time; !(onset < broken) { // which also fails if it never breaks
		t.Errorf("warned at %g s, and the light curve broke at %g s", onset, broken)
	}
}

func TestZonesThatFollowTheSurfaceKeepTheLightCurves(t *testing.T) {
	if got, broken := coarseStar(t, "until=1s"); got.Outcome != ReachedEnd || got.Warnings != nil || !math.IsNaN(broken) {
		t.Errorf("%s, with the warnings %v; the light curve broke at %g s", got.Message, got.Warnings, broken)
	}
}
