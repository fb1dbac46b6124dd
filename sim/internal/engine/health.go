package engine

import (
	"math"
	"sort"

	"corebounce/physics/eos"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

const (
	// The core's surface is taken to lie between these densities, in g/cm³. The neutrinospheres are within it.
	surfaceBase, surfaceTop = 1e13, coreDensity
	// activeDensity, in g/cm³, is that below which matter hardly affects the neutrinos or the stalled shock.
	activeDensity = 1e8
	// stallRadius is about where the shock stalls, in cm.
	stallRadius = 100 * units.Kilometre
	// edgeZones is how near to the wall a shock begins to feel it.
	edgeZones = 2 * shockHalfWidth
)

// health measures how well the grid and the tables hold a collapsing star, given its shock's radius.
func (e *Engine) health(shockRadius float64) (h state.Health) {
	if !e.setup.Collapse {
		return h
	}
	edges := e.setup.Grid.Edge
	i := min(sort.SearchFloat64s(edges, stallRadius), len(edges)-1)
	h.CentralWidth, h.StallWidth = edges[1], edges[i]-edges[i-1]
	h.ShockAtEdge = !e.open() && shockRadius > e.grid.Edge[max(e.grid.Len()-edgeZones, 0)]
	if _, bounced := e.Bounce(); bounced && e.fluid.Rho[0] > surfaceBase {
		h.SurfaceZones = e.zonesPerScaleHeight()
	}

	for i, rho := range e.fluid.Rho[:e.grid.Len()] {
		if rho < activeDensity {
			continue
		}
		if t := e.thermo(i); t.Clamped != 0 || e.beyondRates(rho, t.Temp, e.fluid.Ye[i]) {
			h.OutsideTables += e.fluid.D[i] * e.grid.Volume[i]
		}
	}
	return h
}

// beyondRates reports whether the rates come from a table, and that lacks a state.
func (e *Engine) beyondRates(rho, temp, ye float64) bool {
	table, ok := e.setup.Rates.(interface{ Axes() eos.Axes })
	if !ok {
		return false
	}
	limits, beyond := table.Axes(), func(a eos.Axis, x float64) bool { return x < a.Min || x > a.Max }
	return beyond(limits.Rho, rho) || beyond(limits.Temp, temp) || beyond(limits.Ye, ye)
}

// zonesPerScaleHeight returns the zones across which the density falls by a factor e, on average over the surface.
func (e *Engine) zonesPerScaleHeight() float64 {
	return (e.placeOf(surfaceTop) - e.placeOf(surfaceBase)) / math.Log(surfaceBase/surfaceTop)
}

// radiusOf is placeOf in cm.
func (e *Engine) radiusOf(density float64) float64 {
	place, r := e.placeOf(density), e.grid.Centre
	i := min(int(place), len(r)-2)
	return r[i] + (place-float64(i))*(r[i+1]-r[i])
}

// placeOf returns where the density first falls to a value below the central one, in zones from the centre.
func (e *Engine) placeOf(density float64) float64 {
	rho := e.fluid.Rho
	for i := 1; i < e.grid.Len(); i++ {
		if rho[i] <= density {
			return float64(i-1) + math.Log(rho[i-1]/density)/math.Log(rho[i-1]/rho[i])
		}
	}
	return float64(e.grid.Len())
}
