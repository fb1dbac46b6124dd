package hydro

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"

	"corebounce/physics/grid"
	"corebounce/physics/star"
	"corebounce/physics/units"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.9g, want %.9g ± %.2g", what, got, want, tolerance)
	}
}

func nearRatio(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	near(t, what, got, want, tolerance*math.Abs(want))
}

func everyStepper(t *testing.T, test func(t *testing.T, advance func(f *Fluid, dt float64))) {
	t.Run("Hancock", func(t *testing.T) { test(t, func(f *Fluid, dt float64) { step(t, f, dt) }) })
	t.Run("Heun", func(t *testing.T) {
		test(t, func(f *Fluid, dt float64) {
			if zone := f.StepAsPaper(dt); zone >= 0 {
				t.Fatalf("zone %d has no primitive variables", zone)
			}
		})
	})
}

// flow is a star given by formulae, so that the equations' right-hand sides can be evaluated without any of the solver's
// code. It is so compact, hot and fast that every term matters: at the probe 2Gm/r is 0.4, and the sound speed 0.4.
type flow struct {
	speed  float64 // v at the probe
	eddies float64 // v_t² there
	push   float64 // the neutrinos' force, ∂S/∂t, in units of the central density over probeRadius
}

const (
	flowZones   = 1500
	probe       = 1000 // the zone that is looked at
	probeRadius = 20 * units.Kilometre
	flowWidth   = probeRadius / (probe + 0.5)
	flowDensity = 2e14
	newtonG     = units.G / units.C2

	// instant is a step over which nothing changes but to first order.
	instant = 1e-3 * flowWidth
	// truncation bounds an error of second order in the zones' width, which is 10⁻³ of the radius.
	truncation = 1e-4
)

// primitive is ρ, v and ε.
type primitive [3]float64

func (s flow) rho(r float64) float64 { return flowDensity * math.Exp(-0.7*square(r/probeRadius)) }
func (s flow) vel(r float64) float64 { return s.speed * math.Pow(r/probeRadius, 1.3) }
func (s flow) ye(r float64) float64  { return 0.2 + 0.1*math.Pow(r/probeRadius, 2.2) }

func (s flow) gasPressure(r float64) float64 {
	return 0.3 * flowDensity * math.Exp(-1.6*square(r/probeRadius))
}

func (s flow) turbulence(r float64) float64 { return s.eddies * math.Pow(r/probeRadius, 2.5) }
func (s flow) press(r float64) float64      { return s.gasPressure(r) + s.rho(r)*s.turbulence(r) }
func (s flow) force() float64               { return s.push * flowDensity / probeRadius }

func (s flow) eps(r float64) float64 {
	return s.gasPressure(r)/((gas.Gamma-1)*s.rho(r)) + s.turbulence(r)
}

func square(x float64) float64 { return x * x }

// lab returns ρW, E, S and the radial stress T of T^μν = ρh u^μ u^ν + P g^μν, for an observer at rest.
func lab(rho, v, eps, press float64) (d, E, S, T float64) {
	W := 1 / math.Sqrt(1-v*v)
	inertia := (rho + rho*eps + press) * W * W
	return rho * W, inertia - press, inertia * v, inertia*v*v + press
}

func (s flow) lab(r float64) (d, E, S, T float64) {
	return lab(s.rho(r), s.vel(r), s.eps(r), s.press(r))
}

func (s flow) mass(r float64) float64 {
	shell := func(r float64) float64 { _, E, _, _ := s.lab(r); return 4 * math.Pi * r * r * E }
	return quad.Fixed(shell, 0, r, 16, nil, 0)
}

func (s flow) X(r float64) float64 { return 1 / math.Sqrt(1-2*newtonG*s.mass(r)/r) }

// pull is φ′.
func (s flow) pull(r float64) float64 {
	_, _, _, T := s.lab(r)
	return newtonG * square(s.X(r)) * (s.mass(r)/(r*r) + 4*math.Pi*r*T)
}

func (s flow) lapse(r float64) float64 {
	const edge = flowZones * flowWidth
	return math.Exp(-quad.Fixed(s.pull, r, edge, 10, nil, 0)) / s.X(edge)
}

// stretch is Ẋ/X.
func (s flow) stretch(r float64) float64 {
	_, _, S, _ := s.lab(r)
	return -4 * math.Pi * newtonG * r * s.lapse(r) * s.X(r) * S
}

func derivative(of func(r float64) float64, r float64) float64 {
	return fd.Derivative(of, r, &fd.Settings{Formula: fd.Central, Step: 1e-4 * probeRadius})
}

// divergence returns r⁻² (r² α flux)′.
func (s flow) divergence(flux func(r float64) float64, r float64) float64 {
	return derivative(func(r float64) float64 { return r * r * s.lapse(r) * flux(r) }, r) / (r * r)
}

// conservationLaws returns the rates of D, D·Ye, E and S from ∇·(ρu) = 0 and ∇·T = force, in their general 3+1 form. That
// conserves XE and X²S, keeps the pressure in the flux, and has other sources than the solver's form.
func (s flow) conservationLaws(r float64) (dD, dDYe, dE, dS float64) {
	_, E, S, T := s.lab(r)
	lapse, X := s.lapse(r), s.X(r)
	massFlux := func(r float64) float64 { d, _, _, _ := s.lab(r); return d * s.vel(r) }
	dD = -s.divergence(massFlux, r)
	dDYe = -s.divergence(func(r float64) float64 { return massFlux(r) * s.ye(r) }, r)
	dXE := -s.divergence(func(r float64) float64 { _, _, S, _ := s.lab(r); return S }, r) -
		T*X*s.stretch(r) - lapse*S*s.pull(r)
	dXXS := -s.divergence(func(r float64) float64 { _, _, _, T := s.lab(r); return s.X(r) * T }, r) +
		lapse*X*(-E*s.pull(r)+T*derivative(s.X, r)/X+2*s.press(r)/r)
	return dD, dDYe, dXE/X - E*s.stretch(r) + s.vel(r)*s.force(), dXXS/(X*X) - 2*S*s.stretch(r) + s.force()
}

// primitiveRates turns the conservation laws into the rates of ρ, v and ε, by the Jacobian of (ρW, E, S).
func (s flow) primitiveRates(r float64) (rates primitive, err error) {
	scale := s.rho(r)
	var jacobian mat.Dense
	jacobian.ReuseAs(3, 3)
	fd.Jacobian(&jacobian, func(y, x []float64) {
		y[0], y[1], y[2], _ = lab(x[0], x[1], x[2], (gas.Gamma-1)*x[0]*x[2])
	}, []float64{1, s.vel(r), s.eps(r)}, &fd.JacobianSettings{Formula: fd.Central})
	d, _, _, _ := s.lab(r)
	dD, _, dE, dS := s.conservationLaws(r)
	given := mat.NewVecDense(3, []float64{(dD/s.X(r) - d*s.stretch(r)) / scale, dE / scale, dS / scale})
	err = mat.NewVecDense(3, rates[:]).SolveVec(&jacobian, given)
	rates[0] *= scale
	return rates, err
}

// fluid returns the solver's version of the star.
func (s flow) fluid(zones int) *Fluid {
	g := grid.New(grid.Spherical, grid.Uniform(zones, flowZones*flowWidth))
	f := fluidOn(g, true, func(r float64) star.Shell {
		matter := shell(s.rho(r), s.gasPressure(r), s.vel(r))
		matter.Ye = s.ye(r)
		return matter
	})
	matter := &f.metric.Matter
	for i, r := range g.Centre {
		f.Turbulence[i], f.Eps[i], f.Press[i], f.force[i] = s.turbulence(r), s.eps(r), s.press(r), s.force()
		_, matter.Energy[i], matter.Momentum[i], matter.Stress[i] = s.lab(r)
	}
	f.Settle()
	f.Recover(0, zones)
	f.Finish(0, zones)
	return f
}
