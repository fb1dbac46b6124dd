package transport

import (
	"fmt"
	"math"
	"testing"
)

// near checks a value against one found independently.
func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.8g, want %.8g within %.2g", name, got, want, tolerance)
	}
}

const (
	probe = (smoothProbe + 0.5) * rigZoneWidth // the radius of its middle
	// instant is a step so short that it measures rates of change.
	instant = 1e-4 * rigZoneWidth
	// truncation bounds the error of a rate, in units of J/r, in which the terms are of order 0.1 to 1. The faces take χ
	// from the zones for their boost, so the error is of first order: v²/smoothProbe.
	truncation = 0.3 / smoothProbe
)

// rates returns the probe's Ė and Ḟ in units of J/r, weighted by a power of ε.
func (s smooth) rates(method Method, power float64) (dE, dF float64) {
	r := s.rig(method)
	z := r.zones[smoothProbe]
	E, F := s.weighed(r, &z.E, power), s.weighed(r, &z.F, power)
	s.step(r)
	return (s.weighed(r, &z.E, power) - E) * probe / instant, (s.weighed(r, &z.F, power) - F) * probe / instant
}

func everyScheme(t *testing.T, test func(*testing.T, Method)) {
	for name, method := range map[string]Method{
		"ours": {}, "implicit": {Coupling: ImplicitCoupling}, "paper": {Paper: true}, "ppm": {Paper: true, Parabolic: true},
	} {
		t.Run(name, func(t *testing.T) { test(t, method) })
	}
}

// The shift between groups cancels in a sum over them, which leaves the fluxes, the geometry and gravity.
func TestSumOverGroupsObeysTheConservationLaws(t *testing.T) {
	everyScheme(t, func(t *testing.T, method Method) {
		s := smooth{speed: -0.3, jerk: 0.2}
		dE, dF := s.rates(method, 0)
		wantE, wantF, work := s.conservationLaws(probe)
		near(t, "Ė", dE, wantE*probe, truncation)
		near(t, "Ḟ", dF, wantF*probe, truncation)

		r := s.rig(method)
		x, toRate := s.step(r), probe/instant/s.unit(r, 0)
		near(t, "the matter's Ė", x.Energy*toRate, -work*probe, truncation)
		near(t, "the matter's Ṡ", x.Momentum*toRate, 0, truncation)
	})
}

// Weighted by 1/ε, the term −∂(εS)/∂ε sums to −S: so this difference is the shift alone.
func TestShiftIsThePapersEnergyCoupling(t *testing.T) {
	everyScheme(t, func(t *testing.T, method Method) {
		for _, s := range []smooth{{}, {jerk: 0.5}, {speed: 0.05}, {speed: -0.15, jerk: 0.3}} {
			allE, allF := s.rates(method, 0)
			dE, dF := s.rates(method, -1)
			ofE, ofF := s.energyFluxes(probe)
			tolerance := truncation
			if !method.Paper { // momentumGain is of first order in v
				tolerance += 0.25 * s.speed * s.speed * math.Hypot(ofE, ofF) * probe
			}
			near(t, fmt.Sprintf("%+v: the shift of E", s), dE-allE, -ofE*probe, tolerance)
			near(t, fmt.Sprintf("%+v: the shift of F", s), dF-allF, -ofF*probe, tolerance)
		}
	})
}

func TestPredictorGivesTheFacesAtHalfTime(t *testing.T) {
	const dt, inner, outer = rigZoneWidth, smoothRadius, smoothRadius + rigZoneWidth
	for _, s := range []smooth{{speed: -0.3}, {speed: 0.3, opacity: 0.002}} {
		dE, dF := s.rates(Method{}, 0)
		r := s.rig(Method{})
		s.step(r) // leaves its sources
		z := r.zones[smoothProbe]
		r.Predict(&r.work, smoothProbe, dt)
		for _, at := range []struct {
			name   string
			radius float64
			E, F   *lanes
		}{{"inner", inner, &z.innerE, &z.innerF}, {"middle", probe, &z.middleE, &z.middleF}, {"outer", outer, &z.outerE, &z.outerF}} {
			E, F, _ := s.lab(at.radius)
			const toRate = probe / (dt / 2)
			near(t, at.name+" Ė", (s.weighed(r, at.E, 0)-E)*toRate, dE, 20*truncation)
			near(t, at.name+" Ḟ", (s.weighed(r, at.F, 0)-F)*toRate, dF, 20*truncation)
		}
	}
}

func TestPredictorHoldsTheFluxInOpaqueMatter(t *testing.T) {
	change := func(opacity float64) float64 {
		s := smooth{opacity: opacity}
		r := s.rig(Method{})
		r.Predict(&r.work, smoothProbe, rigZoneWidth)
		return s.weighed(r, &r.zones[smoothProbe].middleF, 0)
	}
	near(t, "the ratio of F's changes", change(3)/change(7), (1+7.0)/(1+3), 1e-9) // backward Euler
}

// outerFace returns what crosses the probe's outer face, over dt × area × α, weighted by a power of ε.
func (s smooth) outerFace(method Method, power float64) (number, energy, momentum float64) {
	const face = smoothRadius + rigZoneWidth
	r := s.rig(method)
	s.step(r) // finds the acceleration
	s.step(r)
	t, per := r.faces[smoothProbe+1], 1/(instant*4*math.Pi*face*face*s.lapse(face))
	return s.weighed(r, &t.number, power) * per, s.weighed(r, &t.energy, power) * per * s.X(face),
		s.weighed(r, &t.momentum, power) * per * s.X(face)
}

func TestOpaqueMatterCarriesItsNeutrinosAlong(t *testing.T) {
	everyScheme(t, func(t *testing.T, method Method) {
		for _, speed := range []float64{-0.3, 0.3} {
			s := smooth{speed: speed, opacity: 1e6}
			const face = smoothRadius + rigZoneWidth
			J, _, _ := s.fluid(face)
			_, F, P := s.lab(face)
			number, energy, momentum := s.outerFace(method, 0)
			v := s.vel(face)
			tolerance := truncation
			if method.Paper { // it takes J from the middle of the zone upwind
				tolerance += math.Abs(F * derivative(s.J, face) * rigZoneWidth / 2)
			}
			near(t, "the flux of number", number, v*J/math.Sqrt(1-v*v), tolerance)
			near(t, "the flux of energy", energy, F, tolerance)
			near(t, "the flux of momentum", momentum, P, truncation)
		}
	})
}

// The difference between two opacities is diffusion alone. Summed over groups, a (4J − ∂(εJ)/∂ε)/3 is 4aJ/3, and weighted
// by 1/ε it is aJ.
func TestDiffusionLimitHoldsGravityAndAcceleration(t *testing.T) {
	const face, opacity = smoothRadius + rigZoneWidth, 300
	for power, inertia := range map[float64]float64{0: 4.0 / 3, -1: 1} {
		s := smooth{jerk: 0.3, opacity: opacity}
		J, _, _ := s.fluid(face)
		gradient := derivative(func(r float64) float64 { _, _, K := s.fluid(r); return K }, face) / s.X(face)
		a := s.pull(face)/s.X(face) + s.jerk/smoothRadius/s.lapse(face)
		want := -(gradient + a*inertia*J) * rigZoneWidth / opacity
		H, _, _ := s.outerFace(Method{}, power)
		near(t, "H", H, want, 0.01*math.Abs(want))

		paperH, _, _ := s.outerFace(Method{Paper: true, Parabolic: true}, power)
		want = -gradient * rigZoneWidth / opacity / (s.X(face) * s.X(face))
		near(t, "the paper's H, without gravity", paperH, want, 0.01*math.Abs(want))
	}
}

func TestDiffusionIsBoostedWithTheMatter(t *testing.T) {
	const face = smoothRadius + rigZoneWidth
	moving := smooth{speed: 0.3, opacity: 300}
	number, energy, momentum := moving.outerFace(Method{}, 0)
	moving.opacity *= 2
	number2, energy2, momentum2 := moving.outerFace(Method{}, 0)
	v := moving.vel(face)
	WH := number - number2
	W := 1 / math.Sqrt(1-v*v)
	near(t, "F/H", (energy-energy2)/WH*W, W*W*(1+v*v), 0.01)
	near(t, "P/H", (momentum-momentum2)/WH*W, W*W*2*v, 0.01)
}
