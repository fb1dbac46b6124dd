package plates

import (
	"math"
	"slices"
	"strings"
	"testing"

	"corebounce/physics/detector"
)

func eventsOf(o detector.Observation, night int) Set {
	run := steady("a", 0.2, 8)
	run.Frame = run.History[len(run.History)-1]
	return Set{Runs: []Run{run}, Observation: o, Night: night}
}

func TestSN1987AIsDrawnWholeAtItsOwnDistance(t *testing.T) {
	s := eventsOf(detector.Observation{Detector: detector.All()[0], DistanceKpc: 10}, 0)
	if _, remark := s.Observations(SN1987AFigure); !strings.Contains(remark, "50 kpc, not for 10") {
		t.Errorf("the remark is %q", remark)
	}
	list := charts(t, s, SN1987AFigure)
	for i, want := range []int{11, 8, 5} {
		energies, counts := list[2*i], list[2*i+1]
		if seen := energies.Series[0]; len(seen.X) != want || slices.Max(counts.Series[0].Y) != float64(want) ||
			math.Abs(seen.X[0]-200) > 1e-9 || seen.X[want-1] > energies.X.Limits.Max || !strings.Contains(energies.Title, "50 kpc") {
			t.Errorf("%s has %v up to %g ms", energies.Title, seen, energies.X.Limits.Max)
		}
	}
}

func TestBandsKeepToTheirCurveInAnotherUnit(t *testing.T) {
	counts := charts(t, eventsOf(detector.Observation{Detector: detector.All()[1], DistanceKpc: 0.01}, 1), EventsFigure)[1]
	night, expected, band := counts.Series[0].Y[7], counts.Series[1].Y[7], counts.Bands[0]
	if counts.Y.Unit == "" || !(band.Low[7] < expected && expected < band.High[7]) || math.Abs(night/expected-1) > 1e-3 {
		t.Errorf("%g and %g [%s] against %g to %g", night, expected, counts.Y.Unit, band.Low[7], band.High[7])
	}
}
