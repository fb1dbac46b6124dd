package closure

import (
	"math"
	"testing"
)

func TestWaveSpeed(t *testing.T) {
	for _, c := range []struct {
		closure Closure
		f, want float64
	}{
		{Minerbo, 0, 1 / math.Sqrt(3)},
		{Minerbo, 1, 1},
		{Eddington, 0.8, 1 / math.Sqrt(3)},
		{Kershaw, -0.5, (2.0/3 + math.Sqrt(10)/3) / 2}, // χ = 1/2, χ′ = 2/3
		// Levermore's radiation is isotropic in a frame of speed β, with f = 4β/(3 + β²), and its sound adds to that.
		{Levermore, 4 * 0.5 / 3.25, (0.5 + 1/math.Sqrt(3)) / (1 + 0.5/math.Sqrt(3))},
	} {
		if got := c.closure.WaveSpeed(c.f); math.Abs(got-c.want) > 2e-3 {
			t.Errorf("%s at f = %g: %g, want %g", c.closure, c.f, got, c.want)
		}
	}
}
