package problems

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"corebounce/physics/grid"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems/exact"
	"corebounce/sim/state"
)

// Tolerances of the homogeneous spheres, against the converged solution of the same closure. That has a cusp on the
// surface, where the error falls only as the root of the zones' width. So they limit the mean over all zones.
const (
	// Zones of 12.5 mean free paths hide the skin that the light comes from. The light outside is then about as far off as a
	// black body's, whose flux of 0.25 is 2 % above the closure's.
	opaqueTolerance = 0.02
	// A first-order error is about the zones' width over the radius, 0.4 %.
	translucentTolerance = 0.004
	// The luminosity is set in the skin, and so is judged on zones that resolve it.
	luminosityTolerance = 0.01
)

// sphere is a ball of unit radius that absorbs and emits in a vacuum, on a uniform grid. It starts dark.
type sphere struct {
	opacity    float64
	zones      int
	outer, end float64 // the grid's radius, and the time by which the light is steady
	core       float64 // a radius that the first zone takes in besides its own width
	coreZones  int     // how many more zones share that radius, for the rays: evenly in the angle at which they leave
}

func opaqueSphere() Problem {
	paper := sphere{opacity: 250, zones: 100, outer: 5, end: 15}
	// The error falls steadily only on zones much thinner than a mean free path, here a tenth and a twentieth of one.
	// They need cover only the skin: deeper down the light is uniform, and from further out no wave comes back.
	resolved := sphere{opacity: 250, zones: 400, core: 0.96, outer: 1.04, end: 0.25}
	return paper.problem("opaque-sphere", "A glowing sphere of optical depth 250, on zones 12.5 mean free paths wide",
		opaqueTolerance, resolved)
}

func translucentSphere() Problem {
	paper := sphere{opacity: 4, zones: 800, outer: 3, end: 9}
	return paper.problem("translucent-sphere", "A glowing sphere of optical depth 4, which shows the closure's own error",
		translucentTolerance, paper)
}

// problem judges the solver on s against the converged solution of its closure, and its convergence on the grid of
// refined and one of half as many zones. The distance from the Boltzmann solution is only reported. Then it does
// the same with the closure boltzmann.
func (s sphere) problem(name, description string, tolerance float64, refined sphere) Problem {
	check := func(ctx context.Context, in Inputs, _ *Case) ([]Check, error) {
		halved := refined
		halved.zones /= 2
		frames := map[sphere]*state.Frame{s: nil, refined: nil, halved: nil}
		for each := range frames {
			c := each.build()
			c.Setup.Threads = in.Threads
			var err error
			if frames[each], err = c.lastFrame(ctx); err != nil {
				return nil, err
			}
		}
		converged := exact.NewMomentSphere(s.opacity, s.outer).At
		energyError := func(on sphere) float64 { return on.steady(converged).curves(frames[on])[0].mean(relative) }
		closed, rays := s.steady(converged), s.steady(s.boltzmann)
		ours := closed.curves(frames[s])
		withBoltzmann, err := s.withBoltzmann(ctx, in, refined)
		return append([]Check{
			{Name: "mean energy density error", Value: ours[0].mean(relative), Limit: tolerance},
			{Name: "mean flux factor error", Value: ours[1].mean(absolute), Limit: tolerance},
			{Name: "luminosity on the finest grid", Value: refined.steady(converged).luminosityError(frames[refined]),
				Limit: luminosityTolerance},
			fall("mean energy density error", refined.zones, energyError(halved), energyError(refined)),
			{Name: "luminosity on the paper's grid", Value: closed.luminosityError(frames[s]), Report: true},
			closureError("energy density", relative, rays.curves(frames[s])[0], ours[0]),
			closureError("flux factor", absolute, rays.curves(frames[s])[1], ours[1]),
		}, withBoltzmann...), err
	}
	return Problem{
		Name: name, Description: description, check: check,
		build: func(Inputs) (*Case, error) { return s.build(), nil },
	}
}

// closureError reports how far the closure's converged solution is from Boltzmann's, and how far the solver is.
func closureError(quantity string, by deviation, rays, closed Curve) Check {
	solver := rays.worst("", 0, by, everywhere)
	rays.Numerical = closed.Exact
	report := rays.worst("closure's error in "+quantity, 0, by, everywhere)
	report.Report = true
	report.Detail += fmt.Sprintf("; the solver is %.2g from Boltzmann", solver.Value)
	return report
}

func (s sphere) grid() *grid.Grid {
	edges := grid.Uniform(s.zones, (s.outer-s.core)*unitLength)
	for i := range s.zones {
		edges[i+1] += s.core * unitLength
	}
	core := make([]float64, s.coreZones)
	for i := range core {
		core[i] = unitLength * math.Sin(math.Asin(s.core)*float64(i+1)/float64(s.coreZones))
	}
	return grid.New(grid.Spherical, slices.Insert(edges, 1, core...))
}

func (s sphere) boltzmann(r float64) (energy, flux float64) {
	return exact.HomogeneousSphere(s.opacity, r)
}

// build returns the case. Its curves are drawn over the Boltzmann solution, which holds for every closure.
func (s sphere) build() *Case {
	g := s.grid()
	medium := engine.Medium{Groups: greyGroups(), At: func(zone, _ int) (absorption, scattering, equilibrium float64) {
		inside := g.VolumeBetween(min(g.Edge[zone], unitLength), min(g.Edge[zone+1], unitLength)) / g.Volume[zone]
		return inside * s.opacity / unitLength, 0, brightest
	}}
	rays := sync.OnceValue(func() steadyLight { return s.steady(s.boltzmann) })
	controls := engine.DefaultControls()
	if s.opacity*g.Width[g.Len()-1] > unitLength {
		controls = paperSteps()
	}
	return &Case{
		Setup: frozenSetup(g, medium), Controls: controls, End: s.end * unitTime, Steady: true,
		Curves: func(f *state.Frame) []Curve { return rays().curves(f) },
	}
}

// steadyLight is a solution's mean in each zone.
type steadyLight struct {
	grid         *grid.Grid
	energy, flux []float64
}

func (s sphere) steady(solution func(r float64) (energy, flux float64)) steadyLight {
	g := s.grid()
	l := steadyLight{g, make([]float64, g.Len()), make([]float64, g.Len())}
	for i := range g.Len() {
		l.energy[i] = zoneMean(l.grid, i, func(r float64) float64 { e, _ := solution(r / unitLength); return e })
		l.flux[i] = zoneMean(l.grid, i, func(r float64) float64 { _, f := solution(r / unitLength); return f })
	}
	return l
}

func (l steadyLight) curves(f *state.Frame) []Curve {
	return []Curve{
		newCurve("energy density", "of equilibrium", l.grid, func(i int) (float64, float64) {
			e, _ := greyField(f, i)
			return e, l.energy[i]
		}).logarithmic(),
		newCurve("flux factor", "", l.grid, func(i int) (float64, float64) {
			_, factor := greyField(f, i)
			return factor, l.flux[i] / l.energy[i]
		}),
	}
}

// luminosityError compares the flux in the last zone.
func (l steadyLight) luminosityError(f *state.Frame) float64 {
	last := l.grid.Len() - 1
	energy, factor := greyField(f, last)
	return relative(energy*factor, l.flux[last])
}
