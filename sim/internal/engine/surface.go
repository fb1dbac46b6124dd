package engine

import (
	"errors"
	"math"
	"slices"

	"corebounce/physics/grid"
	"corebounce/physics/units"
)

// As the core shrinks its surface steepens, until the setup's zones no longer resolve it. From then on the faces follow
// it. They move often and by little, so that the star is never far from its balance on the grid that it has.

const (
	// surfaceZones is the number of zones that the surface gets in each density scale height.
	surfaceZones = 0.8
	// After a second or so the surface is steepest between these densities, in g/cm³, where the nuclear attraction softens
	// the matter. Heavy neutrinos decouple there.
	cliffBase, cliffTop = 3e13, 3e12
	// Away from the surface each zone is wider than the last by these shares, until it meets the setup's.
	innerGrowth, outerGrowth = 0.15, 0.1
	// narrowest bounds the width of the surface's zones, and so the cost of a run, in cm.
	narrowest = 0.1 * units.Kilometre
	// usualZones is the size of grid for which all those are given. One with more zones is finer in proportion.
	usualZones = 200

	// moveInterval is the time between moves, in s.
	moveInterval = 0.5 * units.Millisecond
	// A move takes the faces a share of the way to their places, and none further than a share of the zones beside it.
	moveShare, longestMove = 0.1, 0.05
)

// following reports whether the faces have left the setup's.
func (e *Engine) following() bool { return e.clock.moves > 0 }

// followSurface moves the faces, if that is due.
func (e *Engine) followSurface() {
	c := &e.clock
	if !e.controls.FollowSurface || e.frozen() || c.coarsening > 0 || !(c.time-c.bounce > burstEnds) ||
		e.fluid.Rho[0] <= cliffBase || c.time < c.moved+moveInterval {
		return
	}
	fineness := float64(e.grid.Len()) / usualZones
	wanted := surfaceZones * max(fineness, 1)
	if !e.following() && e.zonesPerScaleHeight() >= wanted {
		return
	}
	height := min(e.scaleHeight(surfaceBase, surfaceTop), e.scaleHeight(cliffBase, cliffTop))
	band := grid.Band{
		Inner: e.radiusOf(cliffBase), Outer: e.radiusOf(surfaceTop), Width: max(height/wanted, narrowest/fineness),
		InnerGrowth: innerGrowth / fineness, OuterGrowth: outerGrowth / fineness,
	}
	last := e.grid.Len()
	if e.field != nil {
		last = e.fieldZones
	}
	e.moveFaces(e.towards(e.setup.Grid.Gathered(band, last)))
	c.moves, c.moved = c.moves+1, c.time
}

// scaleHeight returns the mean distance in cm over which the density falls by a factor e, between two densities.
func (e *Engine) scaleHeight(base, top float64) float64 {
	return (e.radiusOf(top) - e.radiusOf(base)) / math.Log(base/top)
}

// towards returns the grid that is one move nearer to the given edges.
func (e *Engine) towards(target []float64) *grid.Grid {
	g, share := e.grid, moveShare
	for i := 1; i < g.Len(); i++ {
		share = min(share, longestMove*min(g.Width[i-1], g.Width[i])/math.Abs(target[i]-g.Edge[i]))
	}
	edges := slices.Clone(g.Edge)
	for i := range edges {
		edges[i] += share * (target[i] - edges[i])
	}
	return grid.New(g.Geometry, edges)
}

// moveFaces takes the star to a grid whose faces are close to its own. Each zone keeps its rates and the neutrinos' force.
func (e *Engine) moveFaces(to *grid.Grid) {
	from := e.grid
	e.applyControls()
	e.fluid.Sweep(to)
	e.useGrid(to)
	e.metric.Solve()
	if e.field != nil {
		vel := make([]float64, e.fieldZones)
		for i := range vel {
			vel[i] = e.metric.Matter.Momentum[i] / (e.metric.Matter.Energy[i] + e.fluid.Press[i])
		}
		e.field.Sweep(&e.threads[0].work, from, vel)
		e.metric.Solve()
	}
	e.fluid.Recover(0, to.Len()) // a zone that fails here fails in the next step too, which reports it
	e.fluid.Finish(0, to.Len())
	e.backup.valid = false
}

// useGrid gives the mesh other faces, and changes nothing else.
func (m *mesh) useGrid(g *grid.Grid) {
	m.grid = g
	m.metric.SetGrid(g)
}

// edgesName is the stored name of the faces' radii, which a state holds once they have moved.
const edgesName = "grid.edges"

func (e *Engine) storeEdges(all records) {
	if e.following() {
		all.add(edgesName, e.grid.Edge)
	}
}

// loadEdges takes them out of the records.
func (e *Engine) loadEdges(all records) error {
	if !e.following() {
		return nil
	}
	edges, n := all[edgesName], e.grid.Len()
	sound := len(edges) == n+1 && edges[0] == 0 && edges[n] == e.grid.Edge[n]
	for i := 0; sound && i < n; i++ {
		sound = edges[i] < edges[i+1]
	}
	if !sound {
		return errors.New("the solver's state has a grid that is damaged, or does not fit these settings")
	}
	delete(all, edgesName)
	e.useGrid(grid.New(e.grid.Geometry, edges))
	return nil
}
