package engine

import (
	"math"
	"slices"

	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/physics/units"
)

// A collapsing core shrinks as ρ^(−1/3), so for most of the collapse its centre needs no fine zones. They start up to
// 2^mostCoarsening times as wide as the setup's, and are halved each time the central density has grown by a factor.
const (
	mostCoarsening = 4
	// finestDensity is the central density in g/cm³ from which the setup's own grid is used.
	finestDensity = 2e12
)

func (e *Engine) coarseningFor(density float64) int {
	level, p := 0, e.pacing()
	for limit := finestDensity; density < limit && level < p.coarsening; limit /= p.refinement {
		level++
	}
	return level
}

// coarsened returns the setup's grid with its central zones replaced by equal ones, 2^level times as wide as its first.
// They reach out to where the setup's zones are that wide, but no further than half the transport's radius.
func (e *Engine) coarsened(level int) *grid.Grid {
	fine := e.setup.Grid
	width, reach := math.Ldexp(fine.Width[0], level), fine.Edge[fine.Len()]
	if e.setup.TransportRadius > 0 {
		reach = min(reach, e.setup.TransportRadius)
	}
	join := 0
	for fine.Width[join] < width && fine.Edge[join+1] < reach/2 {
		join++
	}
	const fewestZones = 8
	zones := int(math.Round(fine.Edge[join] / min(width, fine.Width[join])))
	if level == 0 || zones < fewestZones || zones >= join {
		return fine
	}
	return grid.New(fine.Geometry, slices.Concat(grid.Uniform(zones, fine.Edge[join]), fine.Edge[join+1:]))
}

// regrid moves the star to the grid of another level of coarsening. It conserves the matter's mass, electrons, scalars,
// momentum and energy exactly, and the neutrinos' fluid-frame energy in each group.
func (e *Engine) regrid(level int) {
	old, to := e.mesh, e.coarsened(level)
	e.clock.coarsening = float64(level)
	if to == old.grid {
		return
	}
	byVolume := newRemap(old.grid, to, nil)
	byMass := newRemap(old.grid, to, old.fluid.D)
	perMass := func(q []float64) []float64 {
		specific := make([]float64, len(q))
		for i := range q {
			specific[i] = q[i] / old.fluid.D[i]
		}
		return specific
	}
	d := byVolume.apply(old.fluid.D, even)
	energy := byMass.apply(perMass(old.metric.Matter.Energy), even)
	momentum := byMass.apply(perMass(old.metric.Matter.Momentum), odd)
	ye, temp := byMass.apply(old.fluid.Ye, even), byMass.apply(old.fluid.Temp, even)
	guess := make([]star.Shell, to.Len())
	for i := range guess {
		guess[i] = star.Shell{Rho: d[i], Temp: temp[i], Ye: ye[i], Vel: momentum[i] * units.C}
	}

	e.useMesh(to, guess)
	e.moveField(old, byVolume)
	for i := range guess {
		e.fluid.D[i], e.fluid.DYe[i] = d[i], d[i]*ye[i]
		e.metric.Matter.Energy[i], e.metric.Matter.Momentum[i] = d[i]*energy[i], d[i]*momentum[i]
	}
	for k, scalar := range old.fluid.Scalars() {
		for i, q := range byMass.apply(scalar.Value, even) {
			e.fluid.Scalars()[k].D[i] = d[i] * q
		}
	}
	e.metric.Solve()
	e.fluid.Recover(0, to.Len()) // a zone that fails here fails in the next step too, which reports it
	e.fluid.Finish(0, to.Len())
	e.settleField()
}

// moveField fills the present mesh's field from the old one's.
func (e *Engine) moveField(old *mesh, r *remap) {
	if e.field == nil {
		return
	}
	n := e.groups.Len()
	occupation, flux := make([][]float64, int(e.clock.species)*n), make([][]float64, int(e.clock.species)*n)
	for k := range occupation {
		zeroth, first := make([]float64, old.grid.Len()), make([]float64, old.grid.Len())
		for i := range zeroth {
			g := old.field.Group(min(i, old.fieldZones-1), rates.Species(k/n), k%n)
			zeroth[i], first[i] = g.Occupation, g.Occupation*g.FluxFactor
		}
		occupation[k], flux[k] = r.apply(zeroth, even), r.apply(first, odd)
	}
	for i := range e.fieldZones {
		e.field.Fill(i, e.fluid.Vel[i], true, func(s rates.Species, g int) (float64, float64) {
			zeroth, first := occupation[int(s)*n+g][i], flux[int(s)*n+g][i]
			if zeroth <= 0 {
				return 0, 0
			}
			return zeroth, min(max(first/zeroth, -1), 1)
		})
	}
}
