package ui

import (
	"math"
	"strings"
	"testing"

	"corebounce/sim"
)

// eventsShown returns the last total of the selected ordering.
func eventsShown(m *model) float64 {
	m.look("Earth", "events so far")
	p, _ := m.focused()
	totals := p.Chart().Series[0].Y
	return totals[len(totals)-1]
}

func TestEarthKeysRecountTheRunAndLeaveItAlone(t *testing.T) {
	run := cartoon(260)
	_ = run.Config.Set("detector.mass_kt", "64")
	m, solver := showing(80, 24, run)
	own := eventsShown(m)
	wantOnScreen(t, m, "events so far")
	for _, step := range []struct {
		keys, text string
		ratio      float64
	}{
		{"d", "Super-Kamiokande at 10 kpc", 0.5},
		{"(", "at 8 kpc", 0.5 * 100 / 64},
		{") ) ) d", "Hyper-Kamiokande at 20 kpc", 220.0 / 64 / 4},
		{"( ( d d d d d O O O", "64 kt of water above 5 MeV at 10 kpc, no oscillation", 1},
	} {
		m.typeKeys(step.keys)
		if wantOnScreen(t, m, step.text); !(math.Abs(eventsShown(m)/own-step.ratio) < 1e-9) {
			t.Errorf("after %s: %g events, from %g", step.keys, eventsShown(m), own)
		}
	}
	if m.typeKeys("O"); eventsShown(m) == own || len(solver.commands) > 0 {
		t.Errorf("the normal ordering gives the same, or the solver was told %v", solver.commands)
	}
}

func TestEventsFollowARunThatGrowsOrBranches(t *testing.T) {
	dimmer := cartoon(270)
	for i := range dimmer.Samples[500:] {
		s := &dimmer.Samples[500+i]
		s.Energy.Radiated, s.Light[1].NumberLum = s.Energy.Radiated/2, nil
	}
	m, _ := showing(80, 24, cartoon(230))
	for _, run := range []*sim.Snapshot{cartoon(260), cartoon(240), cartoon(270), dimmer} {
		eventsShown(m)
		m.show(run)
		if fresh, _ := showing(80, 24, run); eventsShown(m) != eventsShown(fresh) {
			t.Errorf("at %g s: %g events, but %g counted afresh", run.Now.Time, eventsShown(m), eventsShown(fresh))
		}
	}
}

func TestEarthLaysTheEventsOf1987OverTheRun(t *testing.T) {
	m, _ := showing(80, 24, cooled(20))
	m.look("Earth", "detector")
	m.typeKeys("d d d")
	m.look("Earth", "detector")
	wantOnScreen(t, m, "! SN 1987A was at 50 kpc, not 10")
	m.typeKeys(") ) )")
	for _, want := range []string{"Kamiokande-II, 50 kpc", "first event put at 0.2 s", "background", "● seen in 1987"} {
		wantOnScreen(t, m, want)
	}
	for _, want := range []float64{11, 8, 5} {
		if got := eventsShown(m); got != want {
			t.Errorf("%s saw %g events, want %g", m.selection.Observation, got, want)
		}
		m.typeKeys("d")
	}
}

func TestEachPressDrawsAnotherNight(t *testing.T) {
	m, solver := showing(80, 24, cartoon(260))
	expected := eventsShown(m)
	var counts []float64
	for _, key := range keys("N N P P") {
		m.typeKeys(key)
		counts = append(counts, eventsShown(m))
	}
	if counts[0] == counts[1] || counts[2] != counts[0] || counts[3] != expected || len(solver.commands) > 0 ||
		counts[0] != math.Round(counts[0]) || math.Abs(counts[0]-expected) > 4*math.Sqrt(expected) {
		t.Errorf("nights 1, 2, 1 and none have %v events, of %g expected", counts, expected)
	}
}

func TestASmallScreenNamesTheDetectorAndGivesItsCounts(t *testing.T) {
	m, _ := showing(80, 24, cooled(20))
	m.typeKeys("9 d d d")
	wantOnScreen(t, m, "Kamiokande-II, 10 kpc: ", "11 in 1987, from 50 kpc")
	m.typeKeys(") ) ) d N")
	wantOnScreen(t, m, "IMB, 50 kpc: ", "events expected so far; 8 in 1987; ", " on night 1.")
}

func TestTheDetectorsTableLeavesTheCountsHalfTheirColumn(t *testing.T) {
	for height, spare := range map[int]bool{40: false, 48: true} {
		m, _ := showing(160, height, cooled(20))
		m.typeKeys("9 d d d ) ) )")
		if text := m.screen().Plain(); strings.Contains(text, "free protons") != spare || !strings.Contains(text, "Hirata") {
			t.Errorf("at %d rows:\n%s", height, text)
		}
	}
}
