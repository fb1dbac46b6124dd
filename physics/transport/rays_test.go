package transport

import (
	"math"
	"testing"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
)

// ballRig returns a ball at 5 MeV, whose zones have the given optical depth, in a vacuum.
func ballRig(zones, ball int, depth float64, method Method, velocity func(float64) float64) *rig {
	r := newRig(zones, 8, 0, method, velocity)
	for i := range zones {
		r.fillThermal(i, 0.1, 0)
		if r.setMatter(i, 0, 0, 5, 0); i < ball {
			r.setMatter(i, depth/rigZoneWidth, 0, 5, 0)
		}
	}
	return r
}

// From a dark start a front runs out with f = 1, where the rays' χ is far below that.
func TestABlackBodyShinesAsItShouldWithTheRays(t *testing.T) {
	const zones, ball, group = 60, 20, 2
	r := ballRig(zones, ball, 1e4, Method{Closure: closure.Boltzmann, Vector: true}, still)
	for range 10 * zones {
		r.step(1)
	}
	for i := ball + 3; i < zones; i++ {
		got, x := r.Group(i, rates.NuE, group), ball/(float64(i)+0.5)
		limb := math.Sqrt(1 - x*x)
		near(t, "occupation", got.Occupation/fermi(r.groups.Centres[group], 5, 0), (1-limb)/2, 0.01*(1-limb)/2)
		near(t, "f", got.FluxFactor, (1+limb)/2, 0.005)
	}
}

func TestRaysAndMomentsAgreeInAnInflow(t *testing.T) {
	const zones, ball = 60, 15
	inflow := func(r float64) float64 { return -0.15 * min(max(r/rigZoneWidth-20, 0)/10, 1) }
	r := ballRig(zones, ball, 0.3, Method{Closure: closure.Boltzmann, Vector: true}, inflow)
	for range 10 * zones {
		r.step(0.9)
	}
	for i := 35; i < zones; i++ {
		var J, own, rays float64
		for g := range r.groups.Len() {
			got := r.Group(i, rates.NuE, g)
			J, own, rays = J+got.J, own+got.J*got.FluxFactor, rays+got.J*r.rays.tracer.Middle(i, g).FluxFactor()
		}
		near(t, "1 − f over the rays'", (J-own)/(J-rays), 1, 0.1)
	}
	// Aberration narrows a beam's 1 − χ by (1 + v)/(1 − v).
	atRest := ballRig(zones, ball, 0.3, r.method, still)
	atRest.TraceRays(0)
	near(t, "narrowing", (1-r.Group(55, rates.NuE, 3).Eddington)/(1-atRest.rays.zones[55].chi[3]), 0.85/1.15, 0.02)
}

// When a ball goes dark, its last light is a shell that the steady rays know nothing of.
func TestAFadingPulseStaysRealisable(t *testing.T) {
	const zones, ball, group = 80, 10, 2
	r := ballRig(zones, ball, 1, Method{Closure: closure.Boltzmann, Vector: true}, still)
	for range 20 {
		r.step(0.9)
	}
	for i := range zones {
		r.setMatter(i, 1e-3/rigZoneWidth, 0, 0.3, 0)
	}
	for range 50 {
		r.step(0.9)
	}
	for i := 50; i < 65; i++ {
		if got := r.Group(i, rates.NuE, group); !(got.FluxFactor > 0.7 && got.Eddington > 0.99*got.FluxFactor*got.FluxFactor) {
			t.Errorf("zone %d has f = %g and χ = %g", i, got.FluxFactor, got.Eddington)
		}
	}
}

func TestTheRaysSourceIsAllThatTheCollisionsGive(t *testing.T) {
	r := randomRig(1, 8, Method{Closure: closure.Boltzmann})
	r.step(0.5)
	r.TraceRays(0)
	z, layer := r.zones[3], &r.rays.tracer.Layers[3]
	for l := firstLane; l < r.end; l++ {
		J, B := z.J[l], r.spectrum.full[l]*z.boltzmann[l]/(1+z.boltzmann[l])
		gain := z.absorption[l]*(B-J) + z.scatterJ[l]
		near(t, "κS", layer.Opacity[l-firstLane]*layer.Source[l-firstLane]*r.spectrum.full[l]/(gain+z.opacity[l]*J), 1, 1e-9)
	}
}

func TestTraceRaysSaysHowFarChiHasMoved(t *testing.T) {
	r := ballRig(20, 10, 1e4, Method{Closure: closure.Boltzmann}, still)
	for i := range r.zones {
		r.fill(i, func(rates.Species, int) (float64, float64) { return 0, 0 })
	}
	r.fillThermal(14, 5, 0)
	r.TraceRays(0)
	before := r.rays.zones[14].chi[0]
	if moved := r.TraceRays(0); moved != 0 {
		t.Errorf("χ moves by %g in the same star", moved)
	}
	r.setMatter(10, 1e4/rigZoneWidth, 0, 5, 0)
	near(t, "the change in the one zone that is lit", r.TraceRays(0), before-r.rays.zones[14].chi[0], 1e-3)
}

func TestTheRaysSeeTheMetricAndTheSpectrumsSlope(t *testing.T) {
	const zone = 3
	r := ballRig(8, 4, 1, Method{Closure: closure.Boltzmann}, still)
	r.metric.Lapse[zone], r.metric.X[zone] = 0.7, 1.2
	for g, energy := range r.groups.Centres {
		l := r.spectrum.lane(rates.NuE, g)
		r.zones[zone].J[l] = r.spectrum.full[l] * 0.01 / (energy * energy)
	}
	r.TraceRays(0)
	layer := r.rays.tracer.Layers[zone]
	near(t, "α", layer.Lapse, 0.7, 0)
	near(t, "X", layer.RadialMetric, 1.2, 0)
	near(t, "σ", layer.Slope[2], -2, 1e-12)
}

// In isotropic radiation χ = 1/3 and the mean of |μ| is 1/2.
func TestTrappedRaysSignalAtTwoThirds(t *testing.T) {
	r := ballRig(20, 20, 1e6, Method{Closure: closure.Boltzmann}, still)
	r.TraceRays(0)
	near(t, "speed", r.fastestByRays(8), 2.0/3, 1e-4)
}
