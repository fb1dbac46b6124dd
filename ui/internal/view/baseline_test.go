package view

import (
	"slices"
	"strings"
	"testing"

	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/ui/plot"
)

func baselineCurves(c plot.Chart) []plot.Series {
	return slices.DeleteFunc(c.Series, func(s plot.Series) bool { return s.Key != "baseline" })
}

// scaled returns a run whose luminosity of one species is multiplied from 100 ms after bounce.
func scaled(sp rates.Species, factor float64) *sim.Snapshot {
	run := sketch(200, 320)
	for i := range run.Samples[301:] {
		run.Samples[301+i].Light[sp].Lum *= factor
	}
	return run
}

func TestTheBaselineIsOnEveryChart(t *testing.T) {
	s := sceneAt(branchOf(sketch(200, 400), 300, []string{"kershaw"}, sketch(200, 320)), 320)
	for _, v := range All {
		for _, p := range v.Panels(s) {
			if p.Chart == nil || strings.Contains(p.Name, "difference") {
				continue
			}
			if len(p.Chart().Series) > 0 && len(baselineCurves(p.Chart())) == 0 {
				t.Errorf("%s, %s lacks it", v.Name, p.Name)
			}
		}
	}
}

func TestEachRunIsDrawnOnItsOwnBounceClock(t *testing.T) {
	base := sketch(200, 300)
	s := sceneAt(branchOf(base, 130, []string{"kershaw"}, sketch(220, 270)), 270)
	light := baselineCurves(chartOf(t, s, "Light curves", "luminosity"))[0]
	if burst := light.X[slices.Index(light.Y, slices.Max(light.Y))]; !near(burst, 5, 1e-6) {
		t.Errorf("the baseline's burst is at %g ms, not 5", burst)
	}
	want := sceneAt(base, 250).Frame.Zones[0].Vel / (1000 * km)
	if got := baselineCurves(chartOf(t, s, "Profiles", "velocity"))[0].Y[0]; !near(got, want, 1e-6) {
		t.Errorf("the baseline's profile has %g, and %g at 50 ms after its bounce", got, want)
	}
	if got := s.Effect(); !strings.HasSuffix(got, " 0.00 %; bounce 20.0 ms later.") {
		t.Error(got)
	}
}

func TestABaselineThatEndedEarlierIsNotPassedOffAsThePresent(t *testing.T) {
	s := sceneAt(branchOf(sketch(200, 260), 250, []string{"kershaw"}, sketch(200, 320)), 320)
	s.Run.Branches[0].Outcome = sim.ReachedEnd
	if chart := chartOf(t, s, "Profiles", "velocity"); len(baselineCurves(chart)) > 0 || chart.Note == "" {
		t.Errorf("note %q, curves %d", chart.Note, len(chart.Series))
	}
	if got := s.Effect(); got != "Nothing to compare: baseline ended at 60.0 ms." {
		t.Error(got)
	}
}

func TestADifferenceIsDrawnInPerCentAndPutInWords(t *testing.T) {
	s := sceneAt(branchOf(sketch(200, 400), 300, []string{"kershaw"}, scaled(rates.NuX, 0.97)), 320)
	chart := All[0].Panels(s)[1].Chart().Fitted()
	for sp, want := range []float64{0, 0, -3, 0} {
		if y := chart.Series[sp].Y; !near(y[len(y)-1], want, 1e-9) {
			t.Errorf("%s: %g %%, want %g", chart.Series[sp].Name, y[len(y)-1], want)
		}
	}
	if x, y := chart.X.Limits, chart.Y.Limits; x.Min < 95 || x.Max > 135 || y.Max-y.Min > 5 {
		t.Errorf("the axes %v and %v do not frame 3 %% from 100 to 120 ms", x, y)
	}
	if got := s.Effect(); got != "Largest effect of closure kershaw: νx luminosity -3.0 %." {
		t.Error(got)
	}
	if got := sceneAt(sketch(200, 320), 320).Effect(); got != "" {
		t.Errorf("on the baseline: %s", got)
	}
}

func TestOneMemberFarFromTheRestDoesNotFlattenAFan(t *testing.T) {
	run := branchOf(sketch(200, 320), 300, []string{"kershaw", "wilson", "janka", "eddington"},
		scaled(rates.NuE, 0.97), scaled(rates.NuE, 0.99), scaled(rates.NuE, 1.01), scaled(rates.NuE, 1.3))
	chart := All[0].Panels(sceneAt(run, 320))[1].Chart().Fitted()
	if name := chart.Series[3].Name; chart.Y.Limits.Max > 2 || name != "eddington +30.0, off the scale" {
		t.Errorf("the axis is %v, and the legend says %q", chart.Y.Limits, name)
	}
}

func TestAFanIsSeenFromItsParentAndFromAMember(t *testing.T) {
	member := branchOf(sketch(200, 320), 300, []string{"kershaw", "wilson"}, scaled(rates.NuE, 1.02), scaled(rates.NuE, 0.95))
	parent := *member.Branches[0]
	parent.Branches = member.Branches
	for _, run := range []*sim.Snapshot{member, &parent} {
		s := sceneAt(run, 320)
		var names []string
		for _, series := range All[0].Panels(s)[1].Chart().Series {
			names = append(names, series.Name)
		}
		if !slices.Equal(names, []string{"kershaw +2.0", "wilson -5.0"}) || !strings.HasSuffix(s.Effect(), "wilson, νe luminosity -5.0 %.") {
			t.Errorf("from %s: %q; %s", run.Branch.Name, names, s.Effect())
		}
	}
}
