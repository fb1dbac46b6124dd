package fermi

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

func within(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) < tolerance) {
		t.Errorf("%s = %.10g, want %.10g", name, got, want)
	}
}

// integrate is Gauss–Legendre quadrature on many panels from 0 to top.
func integrate(f func(float64) float64, top float64) (sum float64) {
	const panels = 400
	for i := range panels {
		sum += quad.Fixed(f, top*float64(i)/panels, top*float64(i+1)/panels, 8, nil, 0)
	}
	return sum
}

func TestIntegrals(t *testing.T) {
	f := NewIntegrals()
	for _, eta := range []float64{-40, -24.99, -3.01, 0, 1.234, 12.51, 29.99, 30, 30.01, 100} {
		exact := func(k float64) float64 {
			return integrate(func(t float64) float64 { return 2 * math.Pow(t, 2*k+1) / (1 + math.Exp(t*t-eta)) }, 13) /
				math.Gamma(k+1)
		}
		half, _, threeHalves := f.At(eta)
		within(t, "F_1/2", half, exact(0.5), 1e-8)
		within(t, "F_3/2", threeHalves, exact(1.5), 1e-8)
	}
}

func TestPlasma(t *testing.T) {
	for _, c := range []struct{ temp, mu float64 }{
		{0.01, 0.42}, {0.01, 0.52}, {0.01, 0.82}, {0.1, 0.01}, {0.5, 1}, {1, 30.3}, {1, 30.7}, {2, 200}, {200, 1e-3},
	} {
		moment := func(sign float64, weight func(p, e float64) float64) float64 {
			return integrate(func(p float64) float64 {
				e := math.Hypot(p, mass)
				return phaseSpace * p * p * weight(p, e) *
					(1/(1+math.Exp((e-c.mu)/c.temp)) + sign/(1+math.Exp((e+c.mu)/c.temp)))
			}, 1+c.mu+40*c.temp)
		}
		photons := pi2 * pi2 * phaseSpace / 45 * math.Pow(c.temp, 4)
		net := moment(-1, func(_, _ float64) float64 { return 1 })
		press := moment(1, func(p, e float64) float64 { return p * p / (3 * e) }) + photons
		energy := moment(1, func(_, e float64) float64 { return e }) + 3*photons
		got := NewPlasma(c.temp).At(net)
		within(t, "μ", got.Mu, c.mu, 1e-6)
		within(t, "P", got.Press, press, 1e-6)
		within(t, "e", got.Energy, energy, 1e-6)
		within(t, "s", got.Entropy, (energy+press-c.mu*net)/c.temp, 1e-4)
	}
}

func TestNucleons(t *testing.T) {
	q := NewQuadrature()
	for _, c := range []struct{ m, eta, temp float64 }{
		{939, -20, 0.01}, {939, -0.01, 5}, {900, 5.9, 2}, {700, 29.9, 1}, {700, 30.1, 1}, {60, -1, 200}, {60, 400, 1},
	} {
		moment := func(weight func(p, e, f float64) float64) float64 {
			top := (max(c.eta, 0) + 40) * c.temp
			return integrate(func(p float64) float64 {
				e := math.Hypot(p, c.m)
				return phaseSpace * p * p * weight(p, e, 1/(1+math.Exp(p*p/(e+c.m)/c.temp-c.eta)))
			}, math.Sqrt(top*(top+2*c.m)))
		}
		at := func(m, eta float64) (g Nucleons) {
			q.Nucleons(&g, m, eta, c.temp)
			return g
		}
		g := at(c.m, c.eta)
		within(t, "n", g.N, moment(func(_, _, f float64) float64 { return f }), 1e-6)
		within(t, "n_s", g.Scalar, moment(func(_, e, f float64) float64 { return f * c.m / e }), 1e-6)
		within(t, "P", g.Press, moment(func(p, e, f float64) float64 { return f * p * p / (3 * e) }), 1e-6)
		within(t, "s", g.Entropy, moment(func(_, _, f float64) float64 {
			return -f*math.Log(f) - (1-f)*math.Log1p(-min(f, 1-1e-16))
		}), 1e-4)

		const d = 1e-3
		fuller, emptier, heavier, lighter := at(c.m, c.eta+d), at(c.m, c.eta-d), at(c.m+d, c.eta), at(c.m-d, c.eta)
		within(t, "∂n/∂η", g.NByEta, (fuller.N-emptier.N)/(2*d), 1e-4)
		within(t, "∂n_s/∂η", g.ScalarByEta, (fuller.Scalar-emptier.Scalar)/(2*d), 1e-4)
		within(t, "∂n/∂m", g.NByMass, (heavier.N-lighter.N)/(2*d), 1e-4)
		within(t, "∂n_s/∂m", g.ScalarByMass, (heavier.Scalar-lighter.Scalar)/(2*d), 1e-4)
	}
}
