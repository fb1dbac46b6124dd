package transport

import (
	"math"
	"testing"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
)

// ripple returns what is left of a slight zigzag in trapped radiation after steps at a share of FastestWave's limit. The
// zigzag covers the given zones, and all have the given optical depth.
func ripple(c closure.Closure, from, to int, depth, share float64) float64 {
	const zones, size = 80, 1e-6
	r := newRig(zones, 8, 0, Method{Closure: c, Vector: true}, still)
	r.holdIsotropicRays()
	for i := range zones {
		r.setMatter(i, 0, depth/rigZoneWidth, 5, 0)
		zigzag := 0.0
		if from <= i && i < to {
			zigzag = size * float64(1-i%2*2)
		}
		r.fill(i, func(rates.Species, int) (float64, float64) { return 0.5 * (1 + zigzag), 0 })
	}
	step := share / r.FastestWave(from)
	for range 20 { // too few for the grid's edge to be felt
		r.step(step)
	}
	var largest float64
	for i := from; i < to; i++ {
		largest = max(largest, math.Abs(r.Group(i, rates.NuE, 3).Occupation/0.5-1))
	}
	return largest / size
}

func TestFastestWaveIsTheLimitOfStability(t *testing.T) {
	for name, c := range map[string]struct {
		from, to int
		depth    float64
	}{
		"between waves and diffusion": {25, 55, 0.77},
		"a transparent centre":        {0, 10, 1e-3},
	} {
		for _, closed := range []closure.Closure{closure.Minerbo, closure.Boltzmann} {
			within, beyond := ripple(closed, c.from, c.to, c.depth, 0.97), ripple(closed, c.from, c.to, c.depth, 1.25)
			if !(within < 1 && beyond > 3) {
				t.Errorf("%s, %s: a zigzag grows by %.3g within the limit, and by %.3g beyond it", name, closed, within, beyond)
			}
		}
	}
}

func TestFastestWaveHeedsEverySpeciesButNoEmptyGroup(t *testing.T) {
	r := newRig(40, 8, 0, Method{}, still)
	if got := r.FastestWave(30); got != 1 {
		t.Errorf("an empty zone has the speed %g", got)
	}
	r.fill(30, func(s rates.Species, g int) (float64, float64) {
		switch {
		case g == 7:
			return 1e-30, 1
		case s == rates.NuX:
			return 1e-9, 0.5
		}
		return 0.5, 0
	})
	if got, want := r.FastestWave(30), r.method.Closure.WaveSpeed(0.5); math.Abs(got-want) > 1e-3 {
		t.Errorf("the speed is %g, want %g", got, want)
	}
}

func TestFastestWaveHeedsAGroupThatHasJustLeftTheCentre(t *testing.T) {
	r := newRig(4, 8, 0, Method{}, still)
	for i := range 2 {
		r.setMatter(i, 0, 10/rigZoneWidth, 5, 0)
		r.zones[i].opacity[firstLane] = 0
		r.fill(i, func(_ rates.Species, g int) (float64, float64) {
			if g > 0 {
				return 1e-9, 0
			}
			return float64(i), 1
		})
	}
	near(t, "the speed", r.FastestWave(0), r.metric.Grid.Crowding(0), 1e-3)
}
