package ensemble

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"corebounce/internal/reference"
	"corebounce/physics/eos/internal/meanfield"
	"corebounce/physics/eos/internal/nuclear"
	"corebounce/physics/units"
)

// solved returns the mixture in equilibrium at a density below contested, or where that has only one solution.
func solved(t *testing.T, m *Model, iTemp int, n, ye float64) *mixture {
	t.Helper()
	x := m.newMixture()
	x.setIsotherm(&m.isotherms[iTemp], ye)
	x.setDensity(n, true)
	if start := newTrail(x); !start.advance(x) {
		t.Fatalf("no equilibrium at n = %g, T = %g, Ye = %g", n, x.temp, ye)
	}
	return x
}

func TestMassFormula(t *testing.T) {
	if count := len(chart()); count != 2447 {
		t.Errorf("the chart has %d nuclei, want 2447", count)
	}
	for _, s := range []species{{24, 28, 456.35, 1}, {28, 34, 545.26, 1}, {50, 70, 1020.54, 1}} { // measured, not in use
		if got := massFormula(s.z, s.n); math.Abs(got-s.binding) > 2.5 {
			t.Errorf("Z = %d, N = %d is bound by %.2f MeV, want %.2f", s.z, s.n, got, s.binding)
		}
	}
}

func TestExcitedStates(t *testing.T) {
	var rule gaussRule
	quad.Legendre{}.FixedLocations(rule.nodes[:], rule.weights[:], 0, 1)
	for _, s := range []species{{1, 1, 2.225, 1}, {26, 31, 500, 1}, {90, 160, 1850, 4}} {
		for _, temp := range []float64{0.05, 1, 8, 45} {
			a := float64(s.z + s.n)
			exact := func(temp float64) float64 {
				return s.weight * (map[int]float64{1: 3, 26: 2, 90: 1}[s.z] + 0.2*math.Pow(a, -5.0/3)*
					quad.Fixed(func(u float64) float64 {
						return 2 * u * math.Exp(u*math.Sqrt(a/4*(1-0.8/math.Cbrt(a)))-u*u/temp)
					}, 0, math.Sqrt(s.binding), 600, nil, 0))
			}
			g, slope := s.states(temp, &rule)
			wantSlope := math.Log(exact(temp*1.0001)/exact(temp/1.0001)) / (2 * math.Log(1.0001))
			if !(math.Abs(g/exact(temp)-1) < 1e-7 && math.Abs(slope-wantSlope) < 1e-6*(1+wantSlope)) {
				t.Errorf("%v at %g MeV: g = %g, slope %g; want %g, %g", s, temp, g, slope, exact(temp), wantSlope)
			}
		}
	}
}

// Pressure, entropy and chemical potentials come from hand-made derivatives, which must be those of the free energy.
func TestStateDerivesFromTheFreeEnergy(t *testing.T) {
	for _, interaction := range []meanfield.Interaction{meanfield.SFHo{}, meanfield.DD2{}} {
		for _, at := range []nuclear.Point{
			{N: 1e-8, Temp: 0.45, Ye: 0.49}, {N: 1e-5, Temp: 0.05, Ye: 0.42}, {N: 1e-3, Temp: 3, Ye: 0.3},
			{N: 1e-2, Temp: 1, Ye: 0.1}, {N: 0.03, Temp: 12, Ye: 0.3}, {N: 1e-6, Temp: 0.8, Ye: 0.58},
		} {
			const d = 1e-4
			m := New(interaction, []float64{at.Temp * (1 - d), at.Temp, at.Temp * (1 + d)})
			slope := func(dn float64, dt int, dy float64) float64 { // of F per baryon, by a relative change
				free := func(sign int) float64 {
					x := solved(t, m, 1+sign*dt, at.N*(1+float64(sign)*dn), at.Ye*(1+float64(sign)*dy))
					s := x.matter()
					return s.FreeEnergy(x.temp) / x.n
				}
				return (free(1) - free(-1)) / (2 * d)
			}
			s := solved(t, m, 1, at.N, at.Ye).matter()
			for name, values := range map[string][2]float64{
				"P/n": {s.Press / at.N, slope(d, 0, 0)}, "Ts": {at.Temp * s.Entropy / at.N, -slope(0, 1, 0)},
				"μ_p − μ_n": {s.MuP - s.MuN, slope(0, 0, d) / at.Ye}, "ΣX": {s.Xn + s.Xp + s.Xa + s.Xh + s.Xl, 1},
			} {
				if !(math.Abs(values[0]/values[1]-1) < 1e-4) {
					t.Errorf("%T at %+v: %s = %g, but the free energy gives %g", interaction, at, name, values[0], values[1])
				}
			}
		}
	}
}

// A band's list outlives many sums. However the field wanders, it must hold every nucleus that matters.
func TestBandMissesNoNucleus(t *testing.T) {
	m, r := New(meanfield.SFHo{}, []float64{0.05, 0.5, 3}), rand.New(rand.NewPCG(1, 2))
	for j := range m.isotherms {
		x := solved(t, m, j, 1e-5, 0.4)
		b, f := &x.bands[protonRich], x.field
		for range 300 {
			stride := 0.1 / x.temp
			f.neutron, f.proton = f.neutron+stride*r.NormFloat64(), f.proton+stride*r.NormFloat64()
			f.linear *= math.Exp(0.1 * r.NormFloat64())
			got, want := b.sum(m, x.isotherm, &f, math.Inf(-1)), 0.0
			for i := b.from; i < b.to; i++ {
				want += m.nuclei[i].z * math.Exp(f.exponent(&m.nuclei[i], x.lnWeight[i])-got.scale)
			}
			if !(math.Abs(got.z/want-1) < 1e-8) {
				t.Fatalf("T = %g: the list has %g protons, the whole band %g", x.temp, got.z, want)
			}
		}
	}
}

func TestColdSymmetricMatterIsNickel(t *testing.T) {
	m := New(meanfield.SFHo{}, []float64{0.01})
	if s := solved(t, m, 0, 1e-10, 0.5).matter(); math.Abs(s.A-56)+math.Abs(s.Z-28)+math.Abs(s.Xh-1) > 1e-6 {
		t.Errorf("got %+v", s)
	}
}

func TestAgainstAnIndependentEvaluation(t *testing.T) {
	for _, r := range reference.Rows(t, "sfho/computed_nse.csv") {
		if r["masses"] != "formula" {
			continue
		}
		const fermi3, atomicMass = units.Fermi * units.Fermi * units.Fermi, 1.660538782e-24
		n, ye := r.Number("rho")/atomicMass*fermi3, r.Number("ye")
		x := solved(t, New(meanfield.SFHo{}, []float64{r.Number("temp")}), 0, n, ye)
		s := x.matter().With(x.plasma.At(n * ye))
		for column, got := range map[string]float64{
			"press": s.Press * units.MeV / fermi3, "e": s.Energy / n, "entropy": s.Entropy / n, "mu_n": s.MuN,
			"muhat": s.MuN - s.MuP, "xn": s.Xn, "xp": s.Xp, "xa": s.Xa, "xlight": s.Xl, "xh": s.Xh, "du": s.DeltaU,
		} {
			if want := r.Number(column); !(math.Abs(got-want) < 1e-4*math.Abs(want)+1e-5) {
				t.Errorf("ρ = %s, T = %s: %s = %g, want %g", r["rho"], r["temp"], column, got, want)
			}
		}
	}
}
