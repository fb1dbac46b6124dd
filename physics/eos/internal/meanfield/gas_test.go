package meanfield

import (
	"math"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/units"
)

var interactions = map[string]Interaction{"sfho": SFHo{}, "dd2": DD2{}}

// matter finds the gas at a density and proton fraction by Newton's method, compressing it from a classical one.
func matter(t *testing.T, m *Model, n, temp, ye float64) (g Gas) {
	t.Helper()
	eta, want := [2]float64{-5, -5}, [2]float64{n * (1 - ye), n * ye}
	for range 500 {
		if !m.Solve(&g, eta, temp) {
			break
		}
		a, b := math.Log(want[0]/g.Density[0]), math.Log(want[1]/g.Density[1])
		size := math.Hypot(a, b)
		if size < 1e-9 {
			return g
		}
		j := &g.DensityBy
		scale := min(1, 0.3/size) / (j[0][0]*j[1][1] - j[0][1]*j[1][0])
		a, b = a*g.Density[0]*scale, b*g.Density[1]*scale
		eta = [2]float64{eta[0] + j[1][1]*a - j[0][1]*b, eta[1] + j[0][0]*b - j[1][0]*a}
	}
	t.Fatalf("no matter at n = %g, T = %g, Ye = %g", n, temp, ye)
	return g
}

// energy returns the energy of a nucleon, less the rest masses.
func (g *Gas) energy(temp float64) float64 {
	return (g.Mu[0]*g.Density[0] + g.Mu[1]*g.Density[1] - g.Press + temp*g.Entropy) / (g.Density[0] + g.Density[1])
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.8g, want %.8g within %.2g", name, got, want, tolerance)
	}
}

// The published properties of nuclear matter, in MeV: energy, incompressibility, symmetry energy and its slope.
func TestSaturation(t *testing.T) {
	for name, want := range map[string][4]float64{
		"sfho": {-16.19, 245.4, 31.57, 47.10}, "dd2": {-16.02, 242.7, 31.67, 55.03},
	} {
		const temp, d = 0.01, 0.005
		m := New(interactions[name])
		n := m.Saturation()
		energy := func(n, ye float64) float64 {
			g := matter(t, m, n, temp, ye)
			return g.energy(temp)
		}
		symmetry := func(n float64) float64 { return (energy(n, 0.5+d) - 2*energy(n, 0.5) + energy(n, 0.5-d)) / (8 * d * d) }
		near(t, name+" P", matter(t, m, n, temp, 0.5).Press, 0, 0.003)
		near(t, name+" E", energy(n, 0.5), want[0], 0.01)
		near(t, name+" K", 9*(energy(n*(1+d), 0.5)-2*energy(n, 0.5)+energy(n*(1-d), 0.5))/(d*d), want[1], 0.3)
		near(t, name+" J", symmetry(n), want[2], 0.02)
		near(t, name+" L", 3*(symmetry(n*(1+d))-symmetry(n*(1-d)))/(2*d), want[3], 0.1)
	}
}

func TestSlopesAndGibbsDuhem(t *testing.T) {
	for name, interaction := range interactions {
		m := New(interaction)
		for _, c := range [][3]float64{{-3, -6, 5}, {4, -1, 8}, {40, 20, 1}, {12, 5, 30}, {300, 100, 1}} {
			at := func(k int, step, warming float64) (g Gas) {
				eta := [2]float64{c[0], c[1]}
				if eta[k] += step; !m.Solve(&g, eta, c[2]+warming) {
					t.Fatalf("%s has no matter at %v", name, c)
				}
				return g
			}
			const d = 1e-3
			g := at(0, 0, 0)
			// dP = Σ n dμ + s dT
			consistent := func(up, down *Gas, warming float64) {
				want := g.Density[0]*(up.Mu[0]-down.Mu[0]) + g.Density[1]*(up.Mu[1]-down.Mu[1]) + g.Entropy*warming
				near(t, name+" dP", up.Press-down.Press, want, 1e-4*math.Abs(want))
			}
			for k := range 2 {
				up, down := at(k, d, 0), at(k, -d, 0)
				consistent(&up, &down, 0)
				for i := range 2 {
					near(t, name+" ∂n/∂η", g.DensityBy[i][k], (up.Density[i]-down.Density[i])/(2*d), 1e-4*g.DensityBy[k][k])
					near(t, name+" ∂μ/∂η", g.MuBy[i][k], (up.Mu[i]-down.Mu[i])/(2*d), 1e-3*c[2])
				}
			}
			up, down := at(0, 0, d), at(0, 0, -d)
			consistent(&up, &down, 2*d)
		}
	}
}

func TestAgainstAnIndependentEvaluation(t *testing.T) {
	for _, r := range reference.Rows(t, "sfho/computed_uniform.csv") {
		n, temp, ye := r.Number("n"), r.Number("temp"), r.Number("ye")
		g := matter(t, New(interactions[r["model"]]), n, temp, ye)
		const q = units.NeutronMass - units.ProtonMass
		for column, got := range map[string]float64{
			"press": g.Press, "e": g.energy(temp) - ye*q, "entropy": g.Entropy / n, "mu_n": g.Mu[Neutron],
			"mu_p": g.Mu[Proton] - q, "v_n": g.Vector[Neutron], "v_p": g.Vector[Proton],
			"mstar_n": units.NeutronMass - g.MassShift,
		} {
			near(t, r["model"]+" "+column, got, r.Number(column), 1e-5*(1+math.Abs(got)))
		}
	}
}
