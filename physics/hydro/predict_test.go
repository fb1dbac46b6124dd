package hydro

import (
	"math"
	"testing"

	"corebounce/physics/grid"
	"corebounce/physics/star"
)

func (s *faceStates) at(i int) [5]float64 {
	return [5]float64{s.rho[i], s.vel[i], s.eps[i], s.press[i], s.ye[i]}
}

func TestPredictorGivesTheFacesAtHalfTime(t *testing.T) {
	const dt, r = flowWidth, probeRadius
	for _, s := range append([]flow{{speed: -0.15, push: 0.1}}, flows...) {
		rates, err := s.primitiveRates(r)
		if err != nil {
			t.Fatal(err)
		}
		dD, dDYe, _, _ := s.conservationLaws(r)
		d, _, _, _ := s.lab(r)
		want := [5]float64{
			rates[0], rates[1], rates[2], s.press(r) * (rates[0]/s.rho(r) + rates[2]/s.eps(r)),
			(dDYe - s.ye(r)*dD) / (s.X(r) * d),
		}
		f := s.fluid(flowZones)
		for face, side := range map[int]*faceStates{probe: &f.right, probe + 1: &f.left} {
			f.Predict(0, flowZones, 0)
			start := side.at(face)
			f.Predict(0, flowZones, dt)
			for k, of := range []func(float64) float64{s.rho, s.vel, s.eps, s.press, s.ye} {
				name := []string{"ρ", "v", "ε", "P", "Ye"}[k]
				nearRatio(t, name, start[k], of(f.metric.Grid.Edge[face]), 0.1*truncation)
				near(t, "the rate of "+name, (side.at(face)[k]-start[k])/(dt/2), want[k], truncation*math.Abs(of(r))/r)
			}
		}
	}
}

// Uniform pressure is far from hydrostatic. Only subsonic gas is taken to be near that profile.
func TestSupersonicPressureIsReconstructedPlainly(t *testing.T) {
	offset := func(v float64) float64 {
		f := fluidOn(grid.New(grid.Spherical, grid.Uniform(16, 1e6)), true, func(r float64) star.Shell {
			return shell(1e14*(1.5+math.Sin(r)), 1e12, v)
		})
		f.Predict(0, 16, 0)
		return math.Abs(f.left.press[9]/1e12 - 1)
	}
	if slow, fast := offset(0), offset(-0.4); slow < 1e-3 || fast > 1e-12 {
		t.Errorf("the face's pressure is off by %g at rest, and by %g in fast flow", slow, fast)
	}
}

// Gravity is odd about the centre, so the first zone departs from its mirror image by nothing but the hydrostatic profile.
func TestFirstZoneHasTheHydrostaticProfile(t *testing.T) {
	f := fluidOn(grid.New(grid.Spherical, grid.Uniform(16, 1e6)), true, func(float64) star.Shell {
		return shell(1e14, 1e12, 0)
	})
	f.Predict(0, 16, 0)
	m := f.metric
	nearRatio(t, "the fall in pressure", f.right.press[0]-f.left.press[1],
		m.Grid.Width[0]*(m.Matter.Energy[0]+f.Press[0])*m.Pull[0], 1e-9)
}

// means returns the means of (x + 10)^power over five unit zones around zero.
func means(power float64) (a [5]float64) {
	for k := range a {
		x := float64(k) + 8
		a[k] = (math.Pow(x+0.5, power+1) - math.Pow(x-0.5, power+1)) / (power + 1)
	}
	return a
}

func TestReconstructionsHaveTheirOrders(t *testing.T) {
	ours := func(a [5]float64, parabolic float64) (inner, outer float64) {
		inner, outer = offsetsOf(a[0], a[1], a[2], a[3], a[4], parabolic, 1)
		return a[2] + inner, a[2] + outer
	}
	papers := func(a [5]float64, parabolic float64) (inner, outer float64) {
		return centredFaces(a[0], a[1], a[2], a[3], a[4], parabolic, 0)
	}
	for name, c := range map[string]struct {
		faces            func([5]float64, float64) (float64, float64)
		parabolic, power float64
	}{
		"our PPM": {ours, 1, 4}, "our TVD": {ours, 0, 1}, "the paper's PPM": {papers, 1, 3}, "the paper's TVD": {papers, 0, 1},
	} {
		inner, outer := c.faces(means(c.power), c.parabolic)
		nearRatio(t, name+", inner face", inner, math.Pow(9.5, c.power), 1e-13)
		nearRatio(t, name+", outer face", outer, math.Pow(10.5, c.power), 1e-13)
	}
}

func TestSlopeIsMonotonisedCentral(t *testing.T) {
	for _, c := range [][3]float64{{1, 2, 1.5}, {1, 9, 2}, {-9, -1, -2}, {-1, 2, 0}} {
		near(t, "the slope", slope(c[0], c[1]), c[2], 0)
	}
}

// The parabola rises by 1/2 + 0.06/6 to the face. In a shock our faces take half the linear slope, and the paper's none.
func TestShocksAreFlattened(t *testing.T) {
	for name, c := range map[string]struct {
		vel, press  func(x float64) float64
		ours, paper float64
	}{
		"a shock":          {func(x float64) float64 { return -0.1 * x }, math.Exp, 0.25, 0},
		"a rarefaction":    {func(x float64) float64 { return 0.1 * x }, math.Exp, 0.51, 0.51},
		"a smooth squeeze": {func(x float64) float64 { return -0.1 * x }, func(float64) float64 { return 1 }, 0.51, 0.51},
	} {
		f := fluidOn(grid.New(grid.Planar, grid.Uniform(9, 9)), false, func(x float64) star.Shell {
			return shell(100+x+0.06*square(x-4.5), c.press(x-4.5), c.vel(x-4.5))
		})
		f.Predict(0, 9, 0)
		near(t, name+": our offset", f.left.rho[5]-f.Rho[4], c.ours, 1e-9)
		reconstruct(f, 1, 0, 9)
		near(t, name+": the paper's offset", f.left.rho[5]-f.Rho[4], c.paper, 1e-9)
	}
}
