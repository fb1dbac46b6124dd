package engine

import (
	"slices"

	"corebounce/physics/units"
)

// The grid ends at a wall, which holds the star's envelope as the layers above it would. When an explosion's shock comes
// near, the wall opens to outward flow.

// The states of the outer end, in clock.outlet.
const (
	walled = iota
	opened
	shockGone // the shock has left through it
)

func (e *Engine) open() bool { return e.clock.outlet != walled }

// watchOuterEnd opens the wall for a shock, and notes when the middle of its jump has reached the last zones.
func (e *Engine) watchOuterEnd() {
	c, n := &e.clock, e.grid.Len()
	if _, bounced := e.Bounce(); !bounced {
		return
	}
	switch {
	case c.outlet == walled && e.controls.FollowSurface:
		if zone, _ := e.shock(); zone >= max(n-2*edgeZones, n/2) {
			c.outlet, e.fluid.Open = opened, true
		}
	case c.outlet == opened && e.fluid.Vel[n-shockHalfWidth] > max(slices.Max(e.fluid.Vel[max(n-2*edgeZones, 0):])/2, 0):
		c.outlet = shockGone
	}
}

// countOutflow books the matter that has left in a cycle.
func (e *Engine) countOutflow() {
	mass, electrons, energy := e.fluid.TakeOutflow()
	if !e.open() {
		return
	}
	t := &e.totals
	t.ejectedEnergy += energy - mass
	t.ejectedLeptons += electrons / units.BaryonMass
	t.ejectedUnbound += max(energy-mass-mass*e.coldEnergy(e.grid.Len()-1)/units.C2, 0) // with the work done in pushing it out
}
