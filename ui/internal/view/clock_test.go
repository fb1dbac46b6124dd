package view

import (
	"math"
	"testing"

	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/plot"
)

func TestTheTimeAxisFramesTheMomentOnShow(t *testing.T) {
	run := sketch(200, 720)
	run.Outcome = sim.BlackHole
	for shown, want := range map[float64]plot.Range{
		-70: {Min: -80, Max: -10}, 0: {Min: -10, Max: 30}, 20: {Min: -10, Max: 30}, 100: {Min: -10, Max: 150},
		520: {Min: -10, Max: 520}, // a run that has ended leaves no empty axis
	} {
		got := chartOf(t, sceneAt(run, 200+shown), "Light curves", "luminosity").Fitted().X.Limits
		if !near(got.Min, want.Min, 1e-6) || !near(got.Max, want.Max, 1e-6) {
			t.Errorf("at %g ms the axis is %v, want %v", shown, got, want)
		}
	}
}

func TestTheBurstFillsTheAxisOnlyWhileItIsOnShow(t *testing.T) {
	for shown, want := range map[float64]float64{10: 424, 100: 24} {
		top := chartOf(t, sceneAt(sketch(200, 400), 200+shown), "Light curves", "luminosity").Fitted().Y.Limits.Max
		if top < want || top > 1.2*want {
			t.Errorf("at %g ms the axis runs to %g, for a curve that reaches %g", shown, top, want)
		}
	}
}

func TestEveryTimeChartShadesAWarnedSpan(t *testing.T) {
	run := sketch(200, 400)
	run.Warnings = []state.Warning{{Kind: state.UnresolvedSurface, Time: 0.3, Until: math.Inf(1)}}
	s, charts := sceneAt(run, 400), 0
	for _, v := range All {
		for _, p := range v.Panels(s) {
			if p.Chart == nil || !s.IsTemporal(p.Chart()) {
				continue
			}
			charts++
			spans := p.Chart().Spans
			if len(spans) != 1 || !near(spans[0].From, 100, 1e-9) || !near(spans[0].To, 200, 1e-9) {
				t.Errorf("%s, %s: %v", v.Name, p.Name, spans)
			}
		}
	}
	if charts < 20 {
		t.Errorf("only %d charts are against time", charts)
	}
}
