package blend

import (
	"math"
	"testing"

	"corebounce/sim/state"
)

// frame has a shock that moves out by a zone each second, through matter that warms steadily.
func frame(t float64) *state.Frame {
	f := &state.Frame{Sample: state.Sample{Time: t, Bounce: 0, ShockRadius: 10 + t, GainRadius: math.NaN()}}
	f.Edges, f.Light[1].NumberLum = []float64{0}, []float64{2 * t}
	f.Radiation = state.Radiation{Zones: 1, Occupation: []float32{float32(t)}}
	for i := range 40 {
		z := state.Zone{Radius: float64(i) + 0.5, Temp: 1 + t, Vel: -1}
		if z.Radius < f.ShockRadius {
			z.Vel = 0
		}
		f.Zones, f.Edges = append(f.Zones, z), append(f.Edges, float64(i+1))
	}
	return f
}

func TestFramesAreLinearAndTheShockStaysSharp(t *testing.T) {
	a, b, want := frame(0), frame(12), frame(3)
	b.GainRadius = 7
	got := Frames(a, b, 3)
	if got.Time != 3 || got.ShockRadius != 13 || !math.IsNaN(got.GainRadius) || got.Light[1].NumberLum[0] != 6 ||
		got.Radiation.Occupation[0] != 3 || got.Zones[0].Temp != 4 || got.Zones[39].Temp != 4 {
		t.Errorf("got %+v", got.Sample)
	}
	for i, z := range got.Zones {
		if z.Vel != want.Zones[i].Vel {
			t.Errorf("zone %d moves at %g", i, z.Vel)
		}
	}
	if a.Zones[0].Temp != 1 || a.Light[1].NumberLum[0] != 0 || a.Radiation.Occupation[0] != 0 {
		t.Error("a stored frame was changed")
	}
}

func TestFramesOnDifferentZonesAreNotBlended(t *testing.T) {
	a, b := frame(0), frame(12)
	b.Edges, b.Zones = b.Edges[:40], b.Zones[:39]
	if Frames(a, b, 3) != a || Frames(a, b, 9) != b {
		t.Error("it is not the nearer frame")
	}
}

func TestZonesThatMoveAreBlended(t *testing.T) {
	a, b := frame(0), frame(12)
	b.Edges[1], b.Zones[0].Radius = 0.5, 0.25
	if got := Frames(a, b, 6); got.Edges[1] != 0.75 || got.Zones[0].Radius != 0.375 || got.Edges[2] != 2 || a.Edges[1] != 1 {
		t.Errorf("the edges are %v, and the first zone is at %g", got.Edges[:3], got.Zones[0].Radius)
	}
}
