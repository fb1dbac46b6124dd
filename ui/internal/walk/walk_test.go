package walk

import (
	"math"
	"math/rand/v2"
	"testing"

	"corebounce/physics/units"
)

// From the centre of a uniform sphere, diffusion gives (τ + 0.71)²/2 collisions on average; 0.71 is Milne's length.
func TestWalksLeaveASphereAsDiffusionSays(t *testing.T) {
	const radius, depth, lapse, walks = 1e6, 12.0, 0.5, 4000
	shells := make([]Shell, 20)
	for i := range shells {
		shells[i] = Shell{radius * float64(i+1) / 20, 0.75 * depth / radius, 0.25 * depth / radius, lapse}
	}
	random := rand.New(rand.NewPCG(1, 2))
	var collisions, absorbed, time float64
	for range walks {
		path := From(shells, 0, 0, 1e5, random)
		last := path.Stops[len(path.Stops)-1]
		if r := math.Hypot(last.X, last.Y); !path.Escaped || math.Abs(r/radius-1) > 1e-9 {
			t.Fatalf("a walk ends at %g cm", r)
		}
		collisions += float64(last.Scattered+last.Absorbed) / walks
		absorbed, time = absorbed+float64(last.Absorbed)/walks, time+last.Time/walks
	}
	want := (depth + 0.71) * (depth + 0.71) / 2
	for name, ratio := range map[string]float64{
		"collisions": collisions / want, "absorptions": absorbed / (want / 4),
		"time": time / (want * radius / depth / (lapse * units.C)),
	} {
		if math.Abs(ratio-1) > 0.04 { // the mean of 4000 is good to 1 %
			t.Errorf("%s: %.3f of what diffusion gives", name, ratio)
		}
	}
}

func TestAWalkInAnOpaqueCoreIsCutShort(t *testing.T) {
	path := From([]Shell{{1e6, 1, 0, 1}}, 0, 0, 100, rand.New(rand.NewPCG(1, 2)))
	if path.Escaped || path.Stops[len(path.Stops)-1].Scattered != 100 {
		t.Errorf("it ends at %+v", path.Stops[len(path.Stops)-1])
	}
}
