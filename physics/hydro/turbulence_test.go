package hydro

import (
	"math"
	"slices"
	"testing"

	"corebounce/physics/grid"
	"corebounce/physics/star"
)

// envelope returns gas around a point mass, with P ∝ ρ^index: unstable if that is above the adiabatic 5/3.
func envelope(index float64) *Fluid {
	return fluidOn(grid.New(grid.Spherical, grid.Uniform(100, 2e7)), true, func(r float64) star.Shell {
		if r < 1e6 {
			return shell(5e14, 1e13, 0)
		}
		rho := math.Pow(r/1e7, -1/(index-1))
		s := shell(1e10*rho, 1e10*0.015*(1-1/index)*math.Pow(rho, index), 0)
		s.Ye = 0.5 - 0.1*r/2e7
		return s
	})
}

func stir(t *testing.T, f *Fluid, times int) (added float64) {
	for range times {
		_, gain := f.Stir(1.5, 1e6, 90)
		added += gain
		f.metric.Solve()
		if zone := f.Recover(0, len(f.D)); zone >= 0 {
			t.Fatalf("zone %d has no primitive variables", zone)
		}
		f.Finish(0, len(f.D))
	}
	return added
}

func TestStableMatterStaysCalm(t *testing.T) {
	f := envelope(1.4)
	stir(t, f, 50)
	if most := slices.Max(f.Turbulence[20:]); most != 0 {
		t.Errorf("v_t² = %g in a stable envelope", most)
	}
}

func TestUnstableMatterIsDrivenAtItsBuoyancy(t *testing.T) {
	const zone, index, dt = 50, 2.0, 1e6
	f := envelope(index)
	m := f.metric
	r, gravity := m.Grid.Centre[zone], m.Pull[zone]/m.X[zone]
	omega2 := gravity * (index/gas.Gamma - 1) / ((index - 1) * r * m.X[zone])
	want := 0.5 * dt * m.Lapse[zone] * omega2 * 1.5 * f.Press[zone] / (f.Rho[zone] * gravity)
	stir(t, f, 1)
	if got := math.Sqrt(f.Turbulence[zone]); !(math.Abs(got/want-1) <= 0.01) {
		t.Errorf("v_t = %g after one step, want %g", got, want)
	}
}

func TestStirringKeepsItsAccounts(t *testing.T) {
	f := envelope(2)
	energy, electrons, ye := total(f, f.metric.Matter.Energy), total(f, f.DYe), f.Ye[89]
	added := stir(t, f, 300)
	if gained := total(f, f.metric.Matter.Energy) - energy; added <= 0 || !(math.Abs(gained/added-1) <= 1e-5) {
		t.Errorf("the energy rose by %g g, and %g g is booked", gained, added)
	}
	if after := total(f, f.DYe); !(math.Abs(after/electrons-1) <= 1e-13) || f.Ye[89] <= ye {
		t.Errorf("electrons went from %g to %g, and Ye at the edge from %g to %g", electrons, after, ye, f.Ye[89])
	}
	if slices.Max(f.Turbulence[90:]) != 0 {
		t.Error("there is turbulence outside the stirred zones")
	}
}

// Lengths and times in the equations of turbulence are proper ones, X dr and α dt.
func TestStirObeysItsEquations(t *testing.T) {
	const r = probeRadius
	for _, c := range []struct{ speed, mixingLength float64 }{{-0.3, 0.7}, {0.3, 0.7}, {0.3, 10}} { // the last has Λ = r
		s := flow{speed: c.speed, eddies: 0.02}
		length := func(r float64) float64 {
			return min(c.mixingLength*s.gasPressure(r)*s.X(r)/(s.rho(r)*s.pull(r)), r)
		}
		gradient := func(of func(float64) float64, r float64) float64 { return derivative(of, r) / s.X(r) }
		flux := func(of func(float64) float64) func(float64) float64 {
			return func(r float64) float64 {
				return s.rho(r) * math.Sqrt(s.turbulence(r)) * length(r) / 6 * gradient(of, r)
			}
		}
		omega2 := (s.pull(r)/s.X(r) + s.vel(r)*gradient(s.vel, r)) *
			(gradient(s.rho, r)/s.rho(r) - gradient(s.gasPressure, r)/(gas.Gamma*s.gasPressure(r)))
		speed := math.Sqrt(s.eddies)
		driving := speed * omega2 * length(r)
		d, _, _, _ := s.lab(r)

		f := s.fluid(flowZones)
		before := conservedAt(f, probe)
		f.Stir(c.mixingLength, instant, flowZones)
		after := conservedAt(f, probe)
		local := -s.vel(r)*gradient(s.turbulence, r) - s.eddies*gradient(s.vel, r) + driving - speed*s.eddies/length(r)
		near(t, "the rate of v_t²", (f.Turbulence[probe]-s.eddies)/instant,
			s.lapse(r)*local+s.divergence(flux(s.turbulence), r)/(s.X(r)*d),
			1e-3*s.eddies/r) // its advection is of first order
		heat := func(r float64) float64 { return flux(s.eps)(r) / s.X(r) }
		nearRatio(t, "Ė", (after[2]-before[2])/instant, s.lapse(r)*d*driving+s.divergence(heat, r), 10*truncation)
		nearRatio(t, "d(D·Ye)/dt", (after[1]-before[1])/instant, s.divergence(flux(s.ye), r), 10*truncation)
	}
}
