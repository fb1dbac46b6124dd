package liquiddrop

import (
	"math"
	"testing"
)

func solved(t *testing.T, m *Model, at Point) Matter {
	t.Helper()
	matter, ok := m.At(at)
	if !ok {
		t.Fatalf("no equilibrium at %+v", at)
	}
	return matter
}

func TestSaturation(t *testing.T) {
	for _, k := range []float64{180, 220, 375} {
		m := New(k, false)
		cold := func(n float64) Matter { return m.uniform(Point{N: n, Temp: 0.01, Ye: 0.5}).matter }
		const dn = 1e-5
		at := cold(saturation)
		stiffness := 9 * (cold(saturation+dn).Press - cold(saturation-dn).Press) / (2 * dn)
		bound := -at.Energy/saturation - massDifference/2
		if math.Abs(at.Press) > 1e-5 || math.Abs(bound-binding) > 1e-4 || math.Abs(stiffness-k) > 0.01 {
			t.Errorf("K = %g: P = %g, B = %g, K = %g at saturation", k, at.Press, bound, stiffness)
		}
	}
}

// Pressure, entropy and chemical potentials come from hand-made derivatives, which must be those of the free energy.
func TestStateDerivesFromTheFreeEnergy(t *testing.T) {
	m := New(220, false)
	for _, at := range []Point{
		{N: 1e-12, Temp: 0.02, Ye: 0.5}, {N: 1e-8, Temp: 0.55, Ye: 0.48}, {N: 1e-7, Temp: 0.9, Ye: 0.5},
		{N: 1e-5, Temp: 0.7, Ye: 0.42}, {N: 1e-3, Temp: 3, Ye: 0.3}, {N: 1e-3, Temp: 1, Ye: 0.1},
		{N: 0.03, Temp: 8, Ye: 0.3}, {N: 0.07, Temp: 2, Ye: 0.3}, {N: 0.01, Temp: 15, Ye: 0.2},
		{N: 0.3, Temp: 10, Ye: 0.3}, {N: 1, Temp: 100, Ye: 0.1},
	} {
		const d = 1e-4
		slope := func(dn, dt, dy float64) float64 { // of F per baryon, by a relative change
			free := func(sign float64) float64 {
				p := Point{N: at.N * (1 + sign*dn), Temp: at.Temp * (1 + sign*dt), Ye: at.Ye * (1 + sign*dy)}
				s := solved(t, m, p)
				return s.FreeEnergy(p.Temp) / p.N
			}
			return (free(1) - free(-1)) / (2 * d)
		}
		s := solved(t, m, at)
		check := func(name string, got, want float64) {
			if math.Abs(got-want) > 1e-4*math.Abs(want) {
				t.Errorf("%+v: %s = %g, but the free energy gives %g", at, name, got, want)
			}
		}
		check("P/n", s.Press/at.N, slope(d, 0, 0))
		check("Ts", at.Temp*s.Entropy/at.N, -slope(0, d, 0))
		check("Xn + Xp + Xa + Xh", s.Xn+s.Xp+s.Xa+s.Xh, 1)
		if at.Ye != 0.5 { // where cold matter has a kink
			check("μ_ν", s.MuE+s.MuP-s.MuN, slope(0, 0, d)/at.Ye)
		}
	}
}

func TestJacobianIsTheSlopeOfTheResiduals(t *testing.T) {
	m := New(220, false)
	for _, at := range []Point{
		{N: 1e-7, Temp: 0.6, Ye: 0.48}, {N: 1e-3, Temp: 3, Ye: 0.3}, {N: 0.03, Temp: 8, Ye: 0.3},
		{N: 0.07, Temp: 2, Ye: 0.3}, {N: 0.02, Temp: 1, Ye: 0.1},
	} {
		p := m.walk(m.walk(m.seedNuclei(Point{N: 1e-7, Temp: seedTemp, Ye: at.Ye}), Point{N: at.N, Temp: seedTemp, Ye: at.Ye}), at)
		if !p.exists() {
			t.Fatalf("no nuclei at %+v", at)
		}
		var (
			c        cell
			jacobian [unknowns]vector
		)
		m.residuals(&c, &p)
		c.jacobian(&jacobian, &p)
		for k := range unknowns {
			const d = 1e-5
			up, down := p, p
			up.x[k], down.x[k] = p.x[k]+d, p.x[k]-d
			above, below := m.residuals(&c, &up), m.residuals(&c, &down)
			for i := range unknowns {
				if want := (above[i] - below[i]) / (2 * d); !(math.Abs(jacobian[i][k]-want) < 1e-5*math.Abs(want)+1e-8) {
					t.Errorf("%+v: residual %d by unknown %d is %g, want %g", at, i, k, jacobian[i][k], want)
				}
			}
		}
	}
}
