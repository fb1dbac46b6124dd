package hydro

import (
	"math"
	"slices"
	"testing"

	"corebounce/physics/grid"
	"corebounce/physics/star"
)

// HLLC moves Ye by the same rule outside shocks, though with code of its own.
func TestScalarMovesAsYeDoes(t *testing.T) {
	everyStepper(t, func(t *testing.T, advance func(*Fluid, float64)) {
		for _, reconstruction := range []Reconstruction{PPM, TVD} {
			f := flow{speed: 0.3}.fluid(60)
			for i := range f.Ye {
				f.Ye[i] += 0.05 * math.Sin(float64(i*i))
			}
			f.Settle()
			f.Method.Reconstruction = reconstruction
			s := f.AddScalar("copy", f.Ye)
			for range 3 {
				advance(f, 0.5*f.metric.Grid.Width[0])
			}
			for i := range 40 { // the flow meets the outer wall in a shock
				near(t, "the scalar", s.Value[i], f.Ye[i], 1e-13)
			}
		}
	})
}

func TestScalarsAreConservedAndBounded(t *testing.T) {
	everyStepper(t, func(t *testing.T, advance func(*Fluid, float64)) {
		f, without := roughStar(1, 50), roughStar(1, 50)
		uniform := f.AddScalar("uniform", slices.Repeat([]float64{0.3}, 50))
		layers := f.AddScalar("layers", slices.Repeat([]float64{0, 0, 0, 0, 0, 1, 1, 1, 1, 1}, 5))
		before := total(f, layers.D)
		for range 50 {
			advance(f, 4e3)
			advance(without, 4e3)
		}
		near(t, "the total", total(f, layers.D)/before, 1, 1e-13)
		for i := range f.D {
			near(t, "the uniform one", uniform.Value[i], 0.3, 1e-13)
			near(t, "the layered one", layers.Value[i], 0.5, 0.5+1e-12)
		}
		if !slices.Equal(f.Rho, without.Rho) {
			t.Error("the scalars changed the flow")
		}
	})
}

func TestScalarIsCarriedAtTheSpeedOfTheFlow(t *testing.T) {
	const zones, end = 200, 0.25
	bump := func(x float64) float64 { return math.Exp(-100 * (x - 1) * (x - 1)) }
	everyStepper(t, func(t *testing.T, advance func(*Fluid, float64)) {
		for _, v := range []float64{-0.4, 0.4} {
			g := grid.New(grid.Planar, grid.Uniform(zones, 2))
			f := fluidOn(g, false, func(float64) star.Shell { return shell(1, 0.05, v) })
			s := f.AddScalar("bump", nil)
			for i, x := range g.Centre {
				s.Value[i] = bump(x)
			}
			f.Settle()
			for range zones / 4 {
				advance(f, end/(zones/4))
			}
			for i, x := range g.Centre {
				near(t, "the bump", s.Value[i], bump(x-v*end), 0.015) // the limiter clips its top
			}
		}
	})
}

func TestScalarIsStirredAsYeIs(t *testing.T) {
	f := envelope(2)
	s, ye := f.AddScalar("copy", f.Ye), f.Ye[89]
	stir(t, f, 50)
	near(t, "the change at the edge", (s.Value[89]-ye)/(f.Ye[89]-ye), 1, 1e-6)
}

func TestScalarsAreInTheNamedState(t *testing.T) {
	from, to := roughStar(1, 20), roughStar(2, 20)
	kept, restored := from.AddScalar("q", from.Rho), to.AddScalar("q", nil)
	stored := map[string][]float64{}
	from.VisitNamed(func(name string, values []float64) { stored[name] = values })
	from.metric.VisitNamed(func(name string, values []float64) { stored[name] = values })
	to.Predict(0, 20, 4e3)
	restored.outer[5], restored.inner[6] = 1, 1
	to.Solve(0, 20, 4e3) // a step that is under way
	to.VisitNamed(func(name string, values []float64) { copy(values, stored[name]) })
	to.metric.VisitNamed(func(name string, values []float64) { copy(values, stored[name]) })
	to.Restored()
	step(t, from, 4e3)
	step(t, to, 4e3)
	if !slices.Equal(kept.Value, restored.Value) {
		t.Errorf("the restored scalar went on to %v, and the original to %v", restored.Value, kept.Value)
	}
}
