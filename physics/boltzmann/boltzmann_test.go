package boltzmann

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate"
)

// medium returns n even zones out to a radius, filled from their middles.
func medium(n int, outer float64, at func(r float64) (absorption, scattering, equilibrium float64)) []Zone {
	zones := make([]Zone, n)
	for i := range zones {
		z := &zones[i]
		z.Outer, z.RadialMetric = outer*float64(i+1)/float64(n), 1
		z.Absorption, z.Scattering, z.Equilibrium = at(middle(zones, i))
	}
	return zones
}

func solve(t testing.TB, zones []Zone) *Solution {
	t.Helper()
	s, err := Solve(zones)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func near(t *testing.T, what string, zone int, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("zone %d: %s is %.6g, want %.6g", zone, what, got, want)
	}
}

// In an opaque absorber H = −B′/(3κX), here with 2000 mean free paths to a zone.
func TestAnOpaqueAbsorberConducts(t *testing.T) {
	const opacity, stretch = 1e5, 1.25
	zones := medium(50, 1, func(r float64) (float64, float64, float64) { return opacity, 0, 1 - r*r/2 })
	for i := range zones {
		zones[i].RadialMetric = stretch
	}
	for i, m := range solve(t, zones).Moments[:len(zones)-1] {
		near(t, "H", i, m.H, middle(zones, i)/(3*opacity*stretch), 0.01)
		near(t, "χ", i, m.Eddington(), 1.0/3, 1e-4)
	}
}

// A uniform sphere that mostly scatters has J = B (1 − sinh(kr)/(r sinh k)), k² = 3κκ_a, up to terms in 1/κ. Iterating
// on the rays alone would take 10¹⁰ sweeps.
func TestAnOpaqueScattererDiffuses(t *testing.T) {
	const opacity, k = 1e5, 3.0
	const absorption = k * k / (3 * opacity)
	zones := medium(50, 1, func(float64) (float64, float64, float64) { return absorption, opacity - absorption, 1 })
	s := solve(t, zones)
	for i, m := range s.Moments {
		r := middle(zones, i)
		near(t, "J", i, m.J, 1-math.Sinh(k*r)/(r*math.Sinh(k)), 0.005)
		near(t, "H", i, m.H, (k*r*math.Cosh(k*r)-math.Sinh(k*r))/(r*r*math.Sinh(k))/(3*opacity), 0.01)
	}
	if s.Sweeps > 20 {
		t.Errorf("it took %d sweeps", s.Sweeps)
	}
}

// Milne's problem: a deep, flat, scattering atmosphere has H/J = 1/√3 and K/J = 0.41018 at its surface, and there the
// outward ray is H(1) = 2.9078 times as bright as the grazing one (Chandrasekhar's H function).
func TestMilnesAtmosphere(t *testing.T) {
	const opacity = 1e4
	zones := []Zone{
		{Outer: 0.9, Absorption: opacity, Equilibrium: 1},
		{Outer: 1, Scattering: opacity},
		{Outer: 1 + 1e-9},
	}
	for i := range zones {
		zones[i].RadialMetric = 1
	}
	s := solve(t, zones)
	surface := s.Moments[2]
	near(t, "f", 2, surface.FluxFactor(), 1/math.Sqrt(3), 0.005)
	near(t, "χ", 2, surface.Eddington(), 0.41018, 0.005)
	_, occupation := s.Directions(2)
	near(t, "I(1)/J", 2, occupation[len(occupation)-1]/surface.J, 2.9078, 0.005)
}

func envelope(zones int) []Zone {
	return medium(zones, 10, func(r float64) (float64, float64, float64) {
		if r < 1 {
			return 100, 0, 1
		}
		return 0, 30 / (r * r * r * r), 0
	})
}

func TestScatteringConservesTheLuminosity(t *testing.T) {
	zones := envelope(200)
	s := solve(t, zones)
	luminosity := func(i int) float64 { return s.Moments[i].H * math.Pow(middle(zones, i), 2) }
	for i := 20; i < len(zones); i++ {
		near(t, "r²H", i, luminosity(i), luminosity(len(zones)-1), 0.01)
	}
}

func TestDirectionsAddUpToTheMoments(t *testing.T) {
	s := solve(t, envelope(100))
	for zone, m := range s.Moments {
		mu, occupation := s.Directions(zone)
		if !slices.IsSorted(mu) || mu[0] != -1 || mu[len(mu)-1] != 1 {
			t.Fatalf("zone %d: μ is %v", zone, mu)
		}
		near(t, "J", zone, integrate.Trapezoidal(mu, occupation)/2, m.J, 1e-9)
	}
}

func TestRoughMediaGiveRealisableMoments(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	decades := func(from, to float64) float64 {
		if random.IntN(5) == 0 {
			return 0
		}
		return math.Pow(10, from+(to-from)*random.Float64())
	}
	for range 40 {
		zones := medium(1+random.IntN(20), 1, func(float64) (float64, float64, float64) {
			return decades(-8, 5), decades(-8, 5), decades(-30, 0)
		})
		for i, m := range solve(t, zones).Moments {
			if !(m.J >= 0 && m.J <= 2 && m.K <= m.J && m.H*m.H <= m.J*m.K*(1+1e-9)) {
				t.Fatalf("zone %d of %+v has %+v", i, zones, m)
			}
		}
	}
}

func TestUnphysicalMediaAreRefused(t *testing.T) {
	for _, zones := range [][]Zone{
		nil,
		{{Outer: 1}},
		{{Outer: 1, RadialMetric: 1}, {Outer: 1, RadialMetric: 1}},
		{{Outer: 1, RadialMetric: 1, Absorption: -1}},
		{{Outer: 1, RadialMetric: 1, Scattering: math.Inf(1)}},
		{{Outer: 1, RadialMetric: 1, Equilibrium: math.NaN()}},
	} {
		if _, err := Solve(zones); err == nil {
			t.Errorf("%+v was solved", zones)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	zones := envelope(600)
	for b.Loop() {
		solve(b, zones)
	}
}
