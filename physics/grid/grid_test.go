package grid

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestVolumesFillTheSphere(t *testing.T) {
	g := New(Spherical, Stretched(100, 1, 10, 5000))
	var total float64
	for _, v := range g.Volume {
		total += v
	}
	if want := 4 * math.Pi / 3 * 5000 * 5000 * 5000; !(math.Abs(total/want-1) <= 1e-13) {
		t.Errorf("volume %g, want %g", total, want)
	}
}

func TestStretchedHasAnEvenCoreAndGrowsSteadily(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		n, core := 32+random.IntN(600), 1+random.IntN(30)
		width := math.Exp(random.Float64() * 10)
		outer := width * float64(n) * math.Exp(0.1+6*random.Float64())
		g := New(Planar, Stretched(n, width, float64(core)*width, outer))
		if g.Len() != n || g.Edge[0] != 0 || g.Edge[n] != outer {
			t.Fatalf("%d zones from %g to %g, want %d from 0 to %g", g.Len(), g.Edge[0], g.Edge[n], n, outer)
		}
		growth := g.Width[core] / width
		for i, w := range g.Width {
			if want := width * math.Pow(growth, float64(max(i+1-core, 0))); !(math.Abs(w/want-1) <= 1e-8) || growth < 1 {
				t.Fatalf("zone %d of %d is %g wide, want %g", i, n, w, want)
			}
		}
	}
}

func TestStretchedIsUniformWhenItNeedNotGrow(t *testing.T) {
	if edges := Stretched(4, 10, 10, 20); edges[1] != 5 || edges[4] != 20 {
		t.Errorf("edges %v, want steps of 5", edges)
	}
}
