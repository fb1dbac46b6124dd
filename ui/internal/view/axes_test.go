package view

import "testing"

func TestHorizonIgnoresTheLastStepsOvershoot(t *testing.T) {
	for now, want := range map[float64]float64{0: 0, 120: 150, 500.04: 500, 503: 1000} {
		if got := horizon(now); got != want {
			t.Errorf("at %g ms the axis ends at %g, want %g", now, got, want)
		}
	}
}
