package hydro

import (
	"math"
	"testing"

	"corebounce/physics/grid"
	"corebounce/physics/star"
)

// After a move each zone holds what a fluid laid on the new grid holds, to a small part of the change.
func TestSweepLeavesTheFlowWhereItIs(t *testing.T) {
	const zones, radius = 200, 1e6
	wave := func(r float64) float64 { return 1 + 0.5*math.Sin(5*r/radius) }
	lay := func(g *grid.Grid) *Fluid {
		f := fluidOn(g, true, func(r float64) star.Shell {
			s := shell(3e14*wave(r), 4e13*wave(r)*wave(r), 0.3*wave(r))
			s.Ye = 0.3 * wave(r)
			return s
		})
		dye := make([]float64, zones)
		for i, r := range g.Centre {
			dye[i], f.Turbulence[i] = wave(r), 1e-3*wave(r)
		}
		f.AddScalar("dye", dye)
		return f
	}
	arrays := func(f *Fluid) map[string][]float64 {
		return map[string][]float64{
			"D": f.D, "D·Ye": f.DYe, "E": f.metric.Matter.Energy, "S": f.metric.Matter.Momentum, "the scalar": f.scalars[0].D,
			"the turbulence": f.Turbulence,
		}
	}
	from := grid.New(grid.Spherical, grid.Uniform(zones, radius))
	for _, direction := range []float64{-1, 1} {
		edges := grid.Uniform(zones, radius)
		for i := 1; i < zones; i++ {
			edges[i] += direction * 0.1 * from.Width[0] * math.Sin(math.Pi*float64(i)/zones)
		}
		to := grid.New(grid.Spherical, edges)
		f, before, want := lay(from), arrays(lay(from)), arrays(lay(to))
		f.Sweep(to)
		for name, got := range arrays(f) {
			for _, i := range []int{120, 140} {
				nearRatio(t, "the change of "+name, got[i]-before[name][i], want[name][i]-before[name][i], 0.03)
			}
		}
	}
}

// A face that moves into the thin side of a jump hands over thin matter, and the other way round.
func TestSweepTakesFromTheZoneThatShrinks(t *testing.T) {
	const zones, jump = 20, 10
	for shift, shrinking := range map[float64]int{0.1: jump, -0.1: jump - 1} {
		f := fluidOn(grid.New(grid.Planar, grid.Uniform(zones, zones)), false, func(r float64) star.Shell {
			if r < jump {
				return shell(100, 0.1, 0)
			}
			return shell(1, 0.1, 0)
		})
		edges, want := grid.Uniform(zones, zones), f.D[shrinking]
		edges[jump] += shift
		f.Sweep(grid.New(grid.Planar, edges))
		nearRatio(t, "the density of the zone that has shrunk", f.D[shrinking], want, 1e-12)
	}
}

// A step of the core and two of the zones outside it lose nothing on the face between them.
func TestInnerBorderSumsTheShortSteps(t *testing.T) {
	const zones, core, dt = 50, 20, 1e3
	f := roughStar(3, zones)
	dye := f.AddScalar("dye", f.Ye)
	arrays := [][]float64{f.D, f.DYe, f.metric.Matter.Energy, dye.D}
	var before []float64
	for _, a := range arrays {
		before = append(before, total(f, a))
	}
	end := func(lo, hi int, dt float64) {
		f.Update(lo, hi, dt)
		f.Recover(lo, hi)
		f.Finish(lo, hi)
	}
	step(t, f, dt) // which leaves something on the border
	f.SetInnerBorder(core)
	for range 3 {
		f.Predict(0, core, 2*dt)
		f.Solve(0, core-1, 2*dt)
		for range 2 {
			f.Predict(core, zones, dt)
			f.Solve(core-1, zones, dt)
			end(core, zones, dt)
		}
		end(0, core, 2*dt)
	}
	for k, a := range arrays {
		nearRatio(t, "a total", total(f, a), before[k], 1e-13)
	}
}

func TestOpenEndLetsMatterOutAndNoneIn(t *testing.T) {
	const zones, dt = 20, 0.3
	g := grid.New(grid.Planar, grid.Uniform(zones, zones))
	everyStepper(t, func(t *testing.T, advance func(*Fluid, float64)) {
		for _, v := range []float64{0.2, -0.2} {
			f := fluidOn(g, false, func(r float64) star.Shell { return shell(1+r/zones, 0.1, v) })
			f.Open = true
			f.Finish(0, zones)
			dye := f.AddScalar("dye", f.Ye)
			d, e, dyed := total(f, f.D), total(f, f.metric.Matter.Energy), total(f, dye.D)
			flow := f.D[zones-1] * max(v, 0) * dt
			advance(f, dt)
			mass, electrons, energy := f.TakeOutflow()
			near(t, "the mass that left", mass, flow, 0.01*flow+1e-15)
			near(t, "its electrons", electrons, mass/2, 1e-15)
			near(t, "the mass lost", d-total(f, f.D), mass, 1e-13)
			near(t, "the energy lost", e-total(f, f.metric.Matter.Energy), energy, 1e-13)
			near(t, "the scalar lost", dyed-total(f, dye.D), mass/2, 1e-13)
			if again, _, _ := f.TakeOutflow(); again != 0 || v > 0 && f.padded.vel[zones+ghosts] != f.Vel[zones-1] {
				t.Errorf("%g is counted twice, or the flow does not go on beyond the end", again)
			}
		}
	})
}
