package exact

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.9g, want %.9g ± %g", what, got, want, tolerance)
	}
}

func TestRoot(t *testing.T) {
	near(t, "root of cos", Root(math.Cos, 0, 3), math.Pi/2, 1e-11)
	near(t, "nearer end", Root(math.Exp, 1, 2), 1, 0)
}

func TestHomogeneousSphereLimits(t *testing.T) {
	energy, flux := HomogeneousSphere(4, 0)
	near(t, "central E", energy, 1-math.Exp(-4), 1e-12)
	near(t, "central F", flux, 0, 1e-12)

	energy, flux = HomogeneousSphere(1e6, 2) // a black body
	near(t, "diluted E", energy, (1-math.Sqrt(0.75))/2, 1e-7)
	near(t, "diluted F", flux, 1.0/16, 1e-7)
}

func TestHomogeneousSphereBalancesEmission(t *testing.T) {
	const opacity = 4
	emitted := quad.Fixed(func(r float64) float64 {
		energy, _ := HomogeneousSphere(opacity, r)
		return opacity * (1 - energy) * r * r
	}, 0, 1, 200, nil, 0)
	_, flux := HomogeneousSphere(opacity, 3)
	near(t, "r²F", 9*flux, emitted, 1e-5)
}

func TestDiffusionWaveObeysItsEquations(t *testing.T) {
	const opacity, r, time, h = 100, 0.2, 2, 1e-5
	energy := func(r, t float64) float64 { e, _ := DiffusionWave(opacity, r, t); return e }
	outflow := func(r float64) float64 { _, f := DiffusionWave(opacity, r, time); return r * r * f }
	near(t, "Fick's law", outflow(r)/(r*r), -(energy(r+h, time)-energy(r-h, time))/(2*h)/(3*opacity), 1e-6)
	near(t, "continuity", (energy(r, time+h)-energy(r, time-h))/(2*h), -(outflow(r+h)-outflow(r-h))/(2*h*r*r), 1e-5)
}

func TestFreeStream(t *testing.T) {
	luminosity, energy := FreeStream(0, 1, -0.6)
	near(t, "Doppler luminosity", luminosity, 4, 1e-12)
	near(t, "Doppler energy", energy, 2, 1e-12)
	_, energy = FreeStream(3, 8, 0)
	near(t, "blueshift", energy, 2, 1e-12)
}

func TestShockTubeConserves(t *testing.T) {
	const gamma, time, cells = 5.0 / 3, 0.4, 40000
	left, right := Gas{Rho: 10, Press: 40.0 / 3}, Gas{Rho: 1, Press: 1e-6}
	tube := NewShockTube(gamma, left, right)
	var mass, momentum, energy float64
	for i := range cells {
		g := tube.At((float64(i)+0.5)/cells-0.5, time)
		w2 := 1 / (1 - g.Vel*g.Vel)
		mass += g.Rho * math.Sqrt(w2) / cells
		momentum += g.Rho * tube.enthalpy(g) * w2 * g.Vel / cells
		energy += (g.Rho*tube.enthalpy(g)*w2 - g.Press) / cells
	}
	near(t, "mass", mass, 5.5, 5e-4)
	near(t, "momentum", momentum, (left.Press-right.Press)*time, 5e-4)
	near(t, "energy", energy, (30+1)/2.0, 5e-4)
}

func TestDustBallKeepsItsMass(t *testing.T) {
	ball := DustBall{Radius: 10}
	near(t, "first lapse", ball.At(0).CentralLapse(), math.Pow(0.8, 0.75), 1e-12)
	for _, lapse := range []float64{0.8, 0.5, 0.3} {
		slice := ball.At(ball.AtLapse(lapse).Time())
		near(t, "lapse", slice.CentralLapse(), lapse, 1e-9)
		mass := quad.Fixed(func(r float64) float64 {
			rho, v := slice.Matter(r)
			return 4 * math.Pi * r * r * rho / (1 - v*v)
		}, 0, slice.Surface(), 100, nil, 0)
		near(t, "gravitational mass", mass, 1, 1e-8)
	}
}

// The lapse must follow from the matter by the slicing condition, ∂lnα/∂r = X²(m/r² + 4πrρW²v²), and the surface must
// move at dr/dt = αv/X.
func TestDustBallIsInPolarSlicing(t *testing.T) {
	const steps, h = 4000, 1e-4
	ball := DustBall{Radius: 10}
	slice := ball.AtLapse(0.3)
	dr := slice.Surface() / steps
	var mass, logLapse float64
	for i := range steps {
		r := (float64(i) + 0.5) * dr
		rho, v := slice.Matter(r)
		shell := 4 * math.Pi * r * r * rho / (1 - v*v) * dr
		logLapse += ((mass+shell/2)/(r*r)*dr + shell*v*v/r) / (1 - (2*mass+shell)/r)
		mass += shell
	}
	outside := 1 - 2/slice.Surface()
	near(t, "surface lapse", 0.3*math.Exp(logLapse), math.Sqrt(outside), 1e-5)

	_, v := slice.Matter(slice.Surface() * (1 - 1e-9))
	moved := ball.At(slice.Time()+h).Surface() - ball.At(slice.Time()-h).Surface()
	near(t, "surface speed", moved/(2*h), outside*v, 1e-6)
}

// The closure is written out again here, and the equations are in their first form.
func TestMomentSphereObeysItsEquations(t *testing.T) {
	for opacity, radii := range map[float64][]float64{4: {0.3, 0.7, 0.95, 1.05, 2}, 250: {0.99, 0.997, 1.05, 2}} {
		s := NewMomentSphere(opacity, 3)
		press := func(r float64) float64 {
			energy, flux := s.At(r)
			f := flux / energy
			return energy * (1.0/3 + 2.0/15*(3*f*f-f*f*f+3*f*f*f*f))
		}
		luminosity := func(r float64) float64 { _, flux := s.At(r); return r * r * flux }
		for _, r := range radii {
			kappa, h := opacity, 0.02/opacity
			if r > 1 {
				kappa, h = 0, 0.003
			}
			energy, flux := s.At(r)
			force := -kappa*flux - (3*press(r)-energy)/r
			near(t, "energy", (luminosity(r+h)-luminosity(r-h))/(2*h*r*r), kappa*(1-energy), 2e-3*(kappa+1)*flux)
			near(t, "momentum", (press(r+h)-press(r-h))/(2*h), force, -2e-3*force)
		}
		energy, flux := s.At(1)
		f := flux / energy
		near(t, "χ − fχ_f on the surface", 1.0/3-2.0/15*(3*f*f-2*f*f*f+9*f*f*f*f), 0, 1e-4)
	}
}

func TestMomentSphereHasConverged(t *testing.T) {
	for _, opacity := range []float64{4, 250} {
		usual, fine := NewMomentSphere(opacity, 3), solveMomentSphere(opacity, 3, 0.001)
		for _, r := range []float64{0, 0.5, 0.999, 1.001, 2.9} {
			got, _ := usual.At(r)
			want, _ := fine.At(r)
			near(t, "E", got/want, 1, 1e-5)
		}
	}
}

// A star of little mass is Lane and Emden's sin r/r, and its radiation alone decays as in a uniform ball.
func TestLightCoolingStarIsNewtonian(t *testing.T) {
	const centre = 1e-4
	star := NewCoolingStar(centre, centre/100, 0)
	surface := star.Layers[len(star.Layers)-1]
	x := surface.Radius * math.Sqrt(2*math.Pi)
	if got := math.Sin(x) / x; math.Abs(got-0.01) > 1e-3 {
		t.Errorf("sin x/x is %g on the surface", got)
	}
	if got := star.Decay * surface.Radius * surface.Radius / (math.Pi * math.Pi); math.Abs(got-1) > 2e-3 {
		t.Errorf("the decay is %g of a ball's", got)
	}
}
