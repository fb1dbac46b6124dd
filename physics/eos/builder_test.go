package eos

import (
	"fmt"
	"math"
	"sync"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/units"
)

func build(model Model) (*Table, error) {
	b, err := model.Builder()
	for i := 0; err == nil && i < b.Slices(); i++ {
		err = b.Fill(i)
	}
	if err != nil {
		return nil, err
	}
	return b.Table(), nil
}

var buildLS180 = sync.OnceValues(func() (*Table, error) { return build(LattimerSwesty{K: 180}) })

func ls180(t testing.TB) *Table {
	t.Helper()
	table, err := buildLS180()
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestBuiltInTables(t *testing.T) {
	for _, c := range []struct {
		model   LattimerSwesty
		states  string
		maxMass float64
	}{
		{LattimerSwesty{K: 180}, "ls180.csv", 1.84},
		{LattimerSwesty{K: 220}, "ls220.csv", 2.04},
		{LattimerSwesty{K: 220, CorrectedAlpha: true}, "ls220_corrected_alpha.csv", 2.04},
		{model: LattimerSwesty{K: 180, CorrectedAlpha: true}},
		{model: LattimerSwesty{K: 375}},
		{model: LattimerSwesty{K: 375, CorrectedAlpha: true}},
	} {
		t.Run(fmt.Sprint(c.model), func(t *testing.T) {
			table := ls180(t)
			if c.model != (LattimerSwesty{K: 180}) {
				reference.Long(t)
				var err error
				if table, err = build(c.model); err != nil {
					t.Fatal(err)
				}
			}
			t.Run("nodes", func(t *testing.T) {
				for k := range table.axes.Ye.N {
					checkSlice(t, table, k, 0.01) // the builder mends ε, but not the entropy
				}
			})
			t.Run("adiabat", func(t *testing.T) { checkAdiabat(t, table) })
			if c.states != "" {
				t.Run("mass", func(t *testing.T) {
					if mass, _ := coldStars(t, table); !(math.Abs(mass/c.maxMass-1) < 0.015) {
						t.Errorf("want %g M☉ within 1.5 %%", c.maxMass)
					}
				})
				t.Run("reference", func(t *testing.T) { checkReference(t, c.states, table.State) })
			}
		})
	}
}

func TestUnknownIncompressibility(t *testing.T) {
	if _, err := NewBuilder(LattimerSwesty{K: 200}); err == nil {
		t.Error("K = 200 was accepted")
	}
}

// checkSlice wants every node at one Ye to be stable. The entropy may fall with T by less than slip.
func checkSlice(t *testing.T, table *Table, k int, slip float64) {
	const rounding = 1.2e-7 // of two float32 values of P/ρ; a mixed phase and pure radiation have constant P
	axes := table.Axes()
	thinner := make([]Node, axes.Temp.N)
	for i := range axes.Rho.N {
		for j := range axes.Temp.N {
			n := table.Node(i, j, k)
			// In a mixed phase the sound speed is proportional to ∂P/∂T, and passes through zero with it.
			mixed := n.Rho > 1e13 && n.Press < thinner[j].Press*(1+rounding)
			switch {
			case n.Press < thinner[j].Press*(1-rounding):
				t.Fatalf("P falls with density from %+v to %+v", thinner[j], n)
			case j > 0 && n.Eps <= thinner[j-1].Eps:
				t.Fatalf("ε does not rise from %+v to %+v", thinner[j-1], n)
			case j > 0 && n.Entropy <= thinner[j-1].Entropy-slip:
				t.Fatalf("the entropy falls from %+v to %+v", thinner[j-1], n)
			case n.Sound2 <= leastSound2 && !mixed || n.Entropy <= 0:
				t.Fatalf("no sound speed or no entropy at %+v", n)
			case n.Rho > 2e14 && n.Xa > 0.02 && !table.hasFields: // the ensemble does keep some, when hot
				t.Fatalf("the solver has leapt to the root of close-packed alphas at %+v", n)
			case math.Abs(n.Xn+n.Xp+n.Xa+n.Xh+n.Xl-1) > 1e-6:
				t.Fatalf("the fractions do not add up at %+v", n)
			}
			if j > 0 && n.Entropy <= thinner[j-1].Entropy {
				t.Logf("the entropy falls by %.4f at ρ = %.3g, T = %.3g, Ye = %.4g",
					thinner[j-1].Entropy-n.Entropy, n.Rho, n.Temp, n.Ye)
			}
			thinner[j] = n
		}
	}
}

// checkAdiabat compresses matter as the solver does, by dε = P dρ/ρ², through the whole of a collapse.
func checkAdiabat(t *testing.T, table *Table) {
	const from, to, entropy, ye, steps = 1e10, 4e14, 1.3, 0.3, 5000
	var s Thermo
	table.AtTemp(&s, from, TempAtEntropy(table, from, entropy, ye), ye)
	h, worst := math.Log(to/from)/steps, 0.0
	for i := range steps {
		rho, eps := from*math.Exp(float64(i)*h), s.Eps
		mid := rho * math.Exp(h/2)
		table.AtEnergy(&s, mid, eps+h/2*s.Press/rho, ye)
		table.AtEnergy(&s, rho*math.Exp(h), eps+h*s.Press/mid, ye)
		worst = max(worst, math.Abs(s.Entropy/entropy-1))
	}
	t.Logf("entropy drift: %+.2f %% at the end, %.2f %% at worst", 100*(s.Entropy/entropy-1), 100*worst)
	if worst > 0.02 {
		t.Error("the entropy drifts by more than 2 %")
	}
}

// coldMatter returns the energy density and pressure in g/cm³ of cold matter in β equilibrium.
func coldMatter(table *Table, rho float64) (energy, press float64) {
	var s Thermo
	lo, hi := table.axes.Ye.Min, table.axes.Ye.Max
	for range 30 {
		ye := (lo + hi) / 2
		if table.AtTemp(&s, rho, 0, ye); s.MuNu > 0 {
			hi = ye
		} else {
			lo = ye
		}
	}
	return rho * (1 + s.Eps/units.C2), s.Press / units.C2
}

// coldStars integrates the Tolman–Oppenheimer–Volkoff equations in P, outwards from every central density. It returns
// the maximum mass in M☉, and the radius in km at 1.4 M☉.
func coldStars(t *testing.T, table *Table) (heaviest, radius float64) {
	const levels, thinnest, g = 20000, 1e8, units.G / units.C2
	var energy, press [levels]float64
	for i := range levels {
		energy[i], press[i] = coldMatter(table, thinnest*math.Pow(min(table.axes.Rho.Max, 5e15)/thinnest, float64(i)/levels))
	}
	for centre := levels - 1; energy[centre] > 4e14; centre -= 5 {
		var r2, mass float64
		for i := centre; i > 0; i-- {
			e, p := (energy[i]+energy[i-1])/2, (press[i]+press[i-1])/2
			r, meanDensity := math.Sqrt(r2), e // mass over 4πr³/3
			if r > 0 {
				meanDensity = mass / (4 * math.Pi / 3 * r * r2)
			}
			pull := 2 * math.Pi / 3 * g * (e + p) * (meanDensity + 3*p) / (1 - 8*math.Pi/3*g*meanDensity*r2) // −dP/dr²
			next := r2 + (press[i]-press[i-1])/pull
			r2, mass = next, mass+4*math.Pi/3*e*(next*math.Sqrt(next)-r*r2)
		}
		if heaviest = max(heaviest, mass/units.SolarMass); mass > 1.4*units.SolarMass {
			radius = math.Sqrt(r2) / units.Kilometre
		}
	}
	t.Logf("maximum mass %.3f M☉, R₁.₄ = %.2f km", heaviest, radius)
	return heaviest, radius
}
