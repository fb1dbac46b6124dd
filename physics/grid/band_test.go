package grid

import (
	"math"
	"slices"
	"testing"
)

func TestGatheredGivesTheBandItsZonesAndStaysSmooth(t *testing.T) {
	const last = 137
	g := New(Spherical, Stretched(200, 0.6, 12, 15000))
	band := Band{Inner: 12, Outer: 13, Width: 0.2, InnerGrowth: 0.15, OuterGrowth: 0.1}
	to := New(Spherical, g.Gathered(band, last))
	if !slices.Equal(to.Edge[:15], g.Edge[:15]) || !slices.Equal(to.Edge[last:], g.Edge[last:]) {
		t.Error("the core's faces, or those beyond the last, have moved")
	}
	for i := 1; i < last; i++ {
		if r := to.Centre[i]; r > band.Inner && r < band.Outer && math.Abs(to.Width[i]/band.Width-1) > 1e-9 {
			t.Errorf("the zone at %g is %g wide", r, to.Width[i])
		}
		if growth := to.Width[i] / to.Width[i-1]; growth > 1.1001 || 1/growth > 1.1501 {
			t.Errorf("zone %d is %g times as wide as the last", i, growth)
		}
	}
}

func TestGatheredLeavesAGridThatIsFineEnough(t *testing.T) {
	g := New(Spherical, Stretched(200, 0.6, 12, 15000))
	if got := g.Gathered(Band{Inner: 20, Outer: 30, Width: 2, InnerGrowth: 0.1, OuterGrowth: 0.1}, 137); !slices.Equal(got, g.Edge) {
		t.Errorf("got %v", got)
	}
}

func TestGatheredTakesNoMoreZonesThanCanBeSpared(t *testing.T) {
	g := New(Spherical, Stretched(40, 1, 12, 15000))
	to := New(Spherical, g.Gathered(Band{Inner: 12, Outer: 13, Width: 0.01, InnerGrowth: 0.1, OuterGrowth: 0.1}, 30))
	for i, width := range to.Width {
		if !(width > 0 && width <= 1.0001*mostWidening*g.widthAt(to.Edge[i])) {
			t.Errorf("zone %d is %g wide", i, width)
		}
	}
}
