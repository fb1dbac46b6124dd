package problems

import (
	"math"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// The dashboard draws the curves from the first frame on.
func TestCurvesAtTheStart(t *testing.T) {
	startsExact := map[string]bool{
		"diffusion-a": true, "diffusion-b": true, "shock-tube": true, "oppenheimer-snyder": true,
	}
	for _, p := range All() {
		c, err := p.Build(Inputs{Threads: 1})
		if (err != nil) != p.NeedsStar {
			t.Fatalf("%s without a star's inputs: %v", p.Name, err)
		} else if err != nil {
			continue
		}
		frames, err := c.frames(t.Context(), 0)
		if err != nil {
			t.Fatal(err)
		}
		curves := c.Curves(frames[0])
		if miss := curves[0].l1Error(); (miss < 1e-6) != startsExact[p.Name] {
			t.Errorf("%s starts %g from its solution", p.Name, miss)
		}
	}
}

func TestWorstCannotPassByDefault(t *testing.T) {
	c := Curve{Radius: []float64{1, 2, 3}, Numerical: []float64{math.NaN(), 1.5, 1}, Exact: []float64{1, 1, 1}}
	if got := c.worst("", 1, relative, func(zone int) bool { return zone > 0 }); got.Value != 0.5 || !got.Pass() {
		t.Errorf("without the NaN: %+v", got)
	}
	if got := c.worst("", 1, relative, everywhere); got.Pass() {
		t.Errorf("with a NaN: %+v", got)
	}
	if got := c.worst("", 1, relative, func(int) bool { return false }); got.Pass() {
		t.Errorf("with no zones: %+v", got)
	}
}

// polytrope has P = Kρ² at any entropy, with K = 100 in units of c = G = M☉ = 1, and no neutrinos.
type polytrope struct{ eos.IdealGas }

func (polytrope) State(rho, temp, ye float64) eos.State {
	const length = units.G * units.SolarMass / units.C2
	eps := 100 * length * length * length / units.SolarMass * rho * units.C2
	return eos.State{Rho: rho, Temp: temp, Ye: ye, Press: rho * eps, Eps: eps}
}

// In hydrostatic balance αh is uniform, so ln h must fall outwards as the lapse of the star's own matter rises.
func TestStructureIsHydrostatic(t *testing.T) {
	const gravity = units.G / units.C2
	g := grid.New(grid.Spherical, grid.Uniform(40, 12*units.Kilometre))
	zones := hotStar{eos: polytrope{eos.IdealGas{Gamma: 2}}, groups: rates.Groups{}}.structure(g.Edge)
	var mass, logLapse float64
	var invariant []float64
	for i, z := range zones {
		r := g.Centre[i]
		m := mass + z.energy*g.VolumeBetween(g.Edge[i], r)
		rise := gravity * (m + 4*math.Pi*r*r*r*z.press) / (r * (r - 2*gravity*m)) * g.Width[i]
		invariant = append(invariant, logLapse+rise/2+math.Log((z.energy+z.press)/z.Rho))
		mass, logLapse = mass+z.energy*g.Volume[i], logLapse+rise
	}
	if drift := invariant[len(zones)-1] - invariant[0]; len(zones) != g.Len() || !(math.Abs(drift) < 2e-3*logLapse) {
		t.Errorf("over %d zones ln(αh) drifts by %g, and ln α rises by %g", len(zones), drift, logLapse)
	}
}
