package rays

import (
	"errors"
	"math"
	"testing"

	"corebounce/physics/boltzmann"
	"corebounce/physics/closure"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems"
	"corebounce/sim/internal/problems/exact"
	"corebounce/sim/state"
)

// firstFrame returns a test problem as the solver sets it up.
func firstFrame(t *testing.T, name string) *state.Frame {
	p, _ := problems.Find(name)
	c, err := p.Build(problems.Inputs{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	e, err := engine.New(c.Setup, c.Controls)
	if err != nil {
		t.Fatal(err)
	}
	defer e.Close()
	if err := e.Step(math.Inf(1)); err != nil {
		t.Fatal(err)
	}
	return e.Frame()
}

func TestRaysMatchTheRadiatingSpheres(t *testing.T) {
	const tolerance, radius = 0.01, 100 * units.Kilometre
	const noFlux = 1e-4 // a flux factor below this, deep in the opaque sphere, is compared with this
	for name, opacity := range map[string]float64{"opaque-sphere": 250, "translucent-sphere": 4} {
		f := firstFrame(t, name)
		sharpen(f, radius)
		c, err := Solve(f, rates.NuE, 0)
		if err != nil {
			t.Fatal(err)
		}
		var worstJ, worstF, worstChi float64
		for zone, m := range c.Moments {
			r := f.Zones[zone].Radius / radius
			energy, flux := exact.HomogeneousSphere(opacity, r)
			worstJ = max(worstJ, math.Abs(m.J/float64(f.Radiation.Equilibrium[0])/energy-1))
			worstF = max(worstF, math.Abs(m.FluxFactor()-flux/energy)/max(flux/energy, noFlux))
			worstChi = max(worstChi, math.Abs(m.Eddington()*energy/spherePressure(opacity, r)-1))
		}
		t.Logf("%s: J %.3f %%, f %.3f %%, χ %.3f %%", name, 100*worstJ, 100*worstF, 100*worstChi)
		if !(max(worstJ, worstF, worstChi) < tolerance) {
			t.Errorf("%s is off by more than %g", name, tolerance)
		}
	}
}

func TestTraceAgreesWithSolveAtRestAndFeelsMotion(t *testing.T) {
	f := firstFrame(t, "opaque-sphere")
	slow, err := Solve(f, rates.NuE, 0)
	if err != nil {
		t.Fatal(err)
	}
	const v, moving = -0.2, 60 // the first zone that moves
	for zone := moving; zone < len(f.Zones); zone++ {
		f.Zones[zone].Vel = v * units.C
	}
	quick, err := Trace(f, rates.NuE, 0)
	if err != nil {
		t.Fatal(err)
	}
	for zone, m := range quick.Moments {
		want := slow.Moments[zone].FluxFactor()
		if zone >= moving { // a cone of even brightness, whose limb is aberrated
			limb := 2*want - 1
			want = (1 + (limb-v)/(1-v*limb)) / 2
		}
		if !(math.Abs(m.FluxFactor()-want) < 0.002) {
			t.Errorf("zone %d has f = %g, want %g", zone, m.FluxFactor(), want)
		}
	}
	f.Zones[30].Lapse = math.NaN()
	if _, err := Trace(f, rates.NuE, 0); err == nil {
		t.Error("a damaged frame was traced")
	}
}

// sharpen moves the nearest edge onto a sphere's surface. A set-up whose surface cuts a zone spreads that zone's
// matter through it, which makes a slightly different body from the one that has the exact solution.
func sharpen(f *state.Frame, radius float64) {
	r := &f.Radiation
	edge := int(math.Round(radius / f.Edges[1]))
	f.Edges[edge] = radius
	r.Absorption[r.Index(edge-1, rates.NuE, 0)], r.Absorption[r.Index(edge, rates.NuE, 0)] = r.Absorption[0], 0
	for _, zone := range []int{edge - 1, edge} {
		f.Zones[zone].Radius = (f.Edges[zone] + f.Edges[zone+1]) / 2
	}
}

// spherePressure is the K that goes with exact.HomogeneousSphere, by the midpoint rule.
func spherePressure(opacity, r float64) (pressure float64) {
	const points = 4000
	lowest := -1.0
	if r >= 1 {
		lowest = math.Sqrt(1 - 1/(r*r))
	}
	for i := range points {
		mu := lowest + (1-lowest)*(float64(i)+0.5)/points
		g := math.Sqrt(1 - r*r*(1-mu*mu))
		path := min(r*mu+g, 2*g)
		pressure += (1 - lowest) / (2 * points) * mu * mu * -math.Expm1(-opacity*path)
	}
	return pressure
}

func TestElectronScatteringReturnsTheSolversField(t *testing.T) {
	f := firstFrame(t, "opaque-sphere")
	r := &f.Radiation
	for zone := range r.Zones {
		at := r.Index(zone, rates.NuE, 0)
		r.Inelastic[at], r.Occupation[at] = 3*r.Absorption[at], 0.1
	}
	c, err := Solve(f, rates.NuE, 0)
	if want := (float64(r.Equilibrium[0]) + 3*0.1) / 4; err != nil || math.Abs(c.Moments[0].J-want) > 1e-6 {
		t.Errorf("J at the centre is %v, want %v: %v", c.Moments[0].J, want, err)
	}
}

func TestWhatCannotBeCheckedIsRefused(t *testing.T) {
	sphere := firstFrame(t, "opaque-sphere")
	if _, err := Solve(sphere, rates.NuX, 0); !errors.Is(err, ErrDark) {
		t.Errorf("an absent species: %v", err)
	}
	if _, err := Solve(firstFrame(t, "diffusion-a"), rates.NuE, 0); !errors.Is(err, ErrDark) {
		t.Errorf("a medium without a source: %v", err)
	}
	if _, err := Solve(sphere, rates.NuE, 1); err == nil {
		t.Error("a second group was solved")
	}
	if _, err := Solve(firstFrame(t, "shock-tube"), rates.NuE, 0); err == nil {
		t.Error("a run without neutrinos was solved")
	}
}

func TestMissesWeighByLuminosityWithinTheRange(t *testing.T) {
	// The second of each check's two zones streams freely, and must not count.
	check := func(luminosity, m1Flux float64) *Check {
		return &Check{
			Frame: &state.Frame{
				Edges: []float64{0, 2, 4}, Zones: []state.Zone{{Radius: 1}, {Radius: 3}},
				Radiation: state.Radiation{
					Groups: rates.Groups{Edges: []float64{0, 2}, Centres: []float64{1}}, Zones: 2,
					Occupation: []float32{1, 0, 0, 1}, FluxFactor: []float32{float32(m1Flux), 0, 0, 0},
					Eddington: []float32{0.75, 0, 0, 0},
				},
			},
			Solution: &boltzmann.Solution{Moments: []boltzmann.Moments{
				{J: 1, H: 0.5, K: 0.5}, {J: luminosity, H: luminosity, K: luminosity},
			}},
		}
	}
	checks := []*Check{check(1, 0.75), check(3, 0.5)}
	got := []float64{
		FluxMiss(checks...), EddingtonMiss(checks...),
		ClosureMiss(closure.Kershaw, checks...), ClosureMiss(closure.Eddington, checks...),
	}
	for i, want := range []float64{0.125, 0.25, 0, 1.0 / 6} {
		if !(math.Abs(got[i]-want) < 1e-12) {
			t.Errorf("miss %d is %v, want %v", i, got[i], want)
		}
	}
}
