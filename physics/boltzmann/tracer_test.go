package boltzmann

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// traced returns a tracer of even zones out to a radius. They are empty, flat and at rest until fill is called at their middles.
func traced(zones, lanes int, outer float64, fill func(r float64, z *Layer)) *Tracer {
	t := NewTracer(zones, lanes)
	for i := range t.Layers {
		z := &t.Layers[i]
		z.Outer, z.Lapse, z.RadialMetric = outer*float64(i+1)/float64(zones), 1, 1
		fill(outer*(float64(i)+0.5)/float64(zones), z)
	}
	t.Trace(true)
	return t
}

func TestTracerAgreesWithSolveAtRest(t *testing.T) {
	const zones = 150
	opacities := []float64{0.1, 1, 4, 30}
	source := func(r float64) float64 { return math.Exp(-r * r) }
	profile := func(r float64) float64 { return 1 / (1 + math.Pow(r, 6)) }
	tracer := traced(zones, len(opacities), 5, func(r float64, z *Layer) {
		for l, opacity := range opacities {
			z.Opacity[l], z.Source[l] = opacity*profile(r), source(r)
		}
	})
	for l, opacity := range opacities {
		exact := solve(t, medium(zones, 5, func(r float64) (float64, float64, float64) { return opacity * profile(r), 0, source(r) }))
		for i, want := range exact.Moments {
			got := tracer.Middle(i, l)
			near(t, "J", i, got.J, want.J, 0.01)
			near(t, "1 + f", i, 1+got.FluxFactor(), 1+want.FluxFactor(), 0.01)
			near(t, "χ", i, got.Eddington(), want.Eddington(), 0.01)
		}
	}
}

func TestTracedRaysConductInAnOpaqueAbsorber(t *testing.T) {
	const opacity = 1e5
	tracer := traced(50, 1, 1, func(r float64, z *Layer) { z.Opacity[0], z.Source[0] = opacity, 1-r*r/2 })
	for i := 15; i < 49; i++ { // further in, too few rays resolve μ
		near(t, "H", i, tracer.Middle(i, 0).H, (float64(i)+0.5)/50/(3*opacity), 0.02)
	}
}

// Outside a black ball that is at rest, the matter sees a cone of rays that are bent, aberrated and shifted. The spectrum is
// a power law, for which one σ is exact.
func TestRaysAreBentAberratedAndShifted(t *testing.T) {
	slopes := []float64{0, -4, -10, 2}
	for _, c := range []struct{ mass, fall float64 }{{0, 0}, {0.15, 0}, {0, 0.3}, {0.15, 0.3}} {
		lapse := func(r float64) float64 { return math.Sqrt(1 - 2*c.mass/max(r, 1)) }
		vel := func(r float64) float64 { return -c.fall * min(max(r-1.1, 0), 1) }
		tracer := traced(200, len(slopes), 4, func(r float64, z *Layer) {
			z.Lapse, z.Vel = lapse(r), vel(r)
			copy(z.Slope, slopes)
			for l := range slopes {
				if z.Source[l] = 1; r < 1 {
					z.Opacity[l] = 1e6
				}
			}
		})
		for _, zone := range []int{70, 120, 190} {
			r := (float64(zone) + 0.5) / 50
			v, sine := vel(r), lapse(r)/(r*lapse(1))
			limb := math.Sqrt(1 - sine*sine)
			limb = (limb - v) / (1 - v*limb)
			for l, slope := range slopes {
				const points = 1000
				var want Moments
				for k := range points {
					mu := limb + (1-limb)*(float64(k)+0.5)/points
					blueshift := math.Sqrt(1-v*v) / (1 + v*mu) * lapse(1) / lapse(r)
					weight := (1 - limb) / (2 * points) * math.Pow(blueshift, -slope)
					want = Moments{want.J + weight, want.H + weight*mu, want.K + weight*mu*mu}
				}
				got, what := tracer.Middle(zone, l), fmt.Sprintf("%+v, σ = %g: ", c, slope)
				near(t, what+"J", zone, got.J, want.J, 0.01)
				near(t, what+"1 − f", zone, 1-got.FluxFactor(), 1-want.FluxFactor(), 0.005)
				near(t, what+"1 − χ", zone, 1-got.Eddington(), 1-want.Eddington(), 0.005)
			}
		}
	}
}

// A narrow beam through a cold shell meets the optical depth κ X W(1 − v) Δr, whatever the lapse.
func TestDepthIsThatOfTheMovingMatter(t *testing.T) {
	const v, stretch, lapse = -0.3, 1.25, 0.8
	tracer := traced(100, 2, 100, func(r float64, z *Layer) {
		z.Lapse, z.RadialMetric, z.Vel = lapse, stretch, v
		if r < 1 {
			z.Opacity[0], z.Opacity[1], z.Source[0], z.Source[1] = 1e6, 1e6, 1, 1
		} else if 80 < r && r < 90 {
			z.Opacity[1] = 0.2
		}
	})
	near(t, "depth", 95, math.Log(tracer.Edge(95, 0).J/tracer.Edge(95, 1).J), 2*stretch*(1-v)/math.Sqrt(1-v*v), 1e-4)
}

func TestCrossingIsTheMeanOfTheCosinesSize(t *testing.T) {
	tracer := traced(20, 1, 2, func(r float64, z *Layer) {
		if z.Source[0] = 1; r < 1 {
			z.Opacity[0] = 1e9
		}
	})
	near(t, "inside", 4, tracer.Crossing(4, 0), 0.5, 1e-6)
	near(t, "on the surface", 9, tracer.Crossing(9, 0), 0.5, 1e-6)
	near(t, "outside", 19, tracer.Crossing(19, 0), (1+math.Sqrt(0.75))/2, 1e-6)
}

func TestSlopesAreThoseOfAPowerLaw(t *testing.T) {
	slope := make([]float64, 4)
	SetSlopes(slope, []float64{1, 2, 4, 8}, []float64{1, 1.0 / 8, 1.0 / 64, 1e-60})
	for g, want := range []float64{-3, -3, -steepest, -steepest} {
		near(t, "σ", g, slope[g], want, 1e-12)
	}
	if SetSlopes(slope, []float64{1}, []float64{0.5}); slope[0] != 0 {
		t.Errorf("a single group has the slope %g", slope[0])
	}
}

func roughTracer(random *rand.Rand, zones, lanes int) *Tracer {
	return traced(zones, lanes, 1, func(_ float64, z *Layer) {
		z.Lapse, z.RadialMetric, z.Vel = 0.05+0.95*random.Float64(), 1+random.Float64(), 1.6*random.Float64()-0.8
		for l := range z.Source {
			z.Opacity[l], z.Source[l] = math.Pow(10, 20*random.Float64()-10), math.Pow(10, -30*random.Float64())
			z.Slope[l] = steepest * (2*random.Float64() - 1)
		}
	})
}

func TestRoughMediaTraceAlikeWithAndWithoutVectors(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		lanes := 1 + random.IntN(20)
		tracer := roughTracer(random, 1+random.IntN(20), lanes)
		lane := random.IntN(lanes)
		s := tracer.Solve(lane)
		tracer.Trace(false)
		for i, m := range s.Moments {
			if !(m.J > 0 && m.K <= m.J && m.H*m.H <= m.J*m.K*(1+1e-9)) {
				t.Fatalf("zone %d has %+v", i, m)
			}
			near(t, "K without vectors", i, tracer.Middle(i, lane).K, m.K, 1e-9)
			mu, occupation := s.Directions(i)
			if !slices.IsSorted(mu) || mu[0] != -1 || mu[len(mu)-1] != 1 || m.J > slices.Max(occupation)*(1+1e-9) {
				t.Fatalf("zone %d has J = %g, and %v at %v", i, m.J, occupation, mu)
			}
		}
	}
}

// BenchmarkTrace has the zones and lanes of a live and of a paper star.
func BenchmarkTrace(b *testing.B) {
	for _, size := range [][2]int{{140, 36}, {480, 54}} {
		tracer := roughTracer(rand.New(rand.NewPCG(1, 2)), size[0], size[1])
		for _, vector := range []bool{false, true} {
			b.Run(fmt.Sprintf("%dx%d/vector=%v", size[0], size[1], vector), func(b *testing.B) {
				for b.Loop() {
					tracer.Trace(vector)
				}
			})
		}
	}
}
