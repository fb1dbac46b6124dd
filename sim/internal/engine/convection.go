package engine

import (
	"math"

	"corebounce/physics/cooling"
	"corebounce/physics/eos"
	"corebounce/physics/hydro"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// The core convects by the same rule before the hand-over as after it, so that the cooling star does not begin by overturning.

// convectionBegins is the time after bounce, in s, by which the shock has left the core and eddies have had a turn to grow.
const convectionBegins = 10 * units.Millisecond

// convectingZones returns the number of zones among which the core's eddies may act.
func (e *Engine) convectingZones() (n int) {
	if !e.controls.CoreConvection || e.frozen() || !(e.clock.time-e.clock.bounce > convectionBegins) {
		return 0
	}
	shocked, _ := e.shock()
	for n <= shocked-shockMargin && e.fluid.Rho[n] > coreDensity {
		n++
	}
	return n
}

// visitEddies calls visit with the speed in cm/s and the eddies on the outer face of each of the first zones but the last.
func (e *Engine) visitEddies(zones int, visit func(i int, speed float64, eddy hydro.Eddy)) {
	f, m, g := e.fluid, e.metric, e.grid
	var inner eos.State
	for face := range zones {
		outer := e.setup.EOS.State(f.Rho[face], f.Temp[face], f.Ye[face])
		if i := face - 1; i >= 0 {
			distance := m.FaceX[face] * (g.Centre[face] - g.Centre[i])
			pull := units.C2 * math.Log(m.Lapse[face]/m.Lapse[i]) / distance
			speed, length := cooling.Eddies(e.setup.EOS, inner, outer, g.Edge[face], distance, pull)
			heat, leptons := cooling.Carry(inner, outer)
			visit(i, speed, hydro.Eddy{
				Diffusivity: speed / units.C * length / 3, Heat: heat * units.Gram / units.BaryonMass, Leptons: leptons,
			})
		}
		inner = outer
	}
}

// convect lets the core's eddies act among the first zones for the length of a cycle, in cm.
func (e *Engine) convect(zones int, length float64) {
	c := &e.convection
	c.Eddies = c.Eddies[:0]
	e.visitEddies(zones, func(_ int, _ float64, eddy hydro.Eddy) { c.Eddies = append(c.Eddies, eddy) })
	e.fluid.Convect(c, length)
}

// showEddies raises the zones' turbulent speed to that of the core's eddies, which is the mean over their two faces.
func (e *Engine) showEddies(zones []state.Zone) {
	var inner float64
	e.visitEddies(e.convectingZones(), func(i int, outer float64, _ hydro.Eddy) {
		zones[i].TurbulentSpeed, inner = max(zones[i].TurbulentSpeed, (inner+outer)/2), outer
	})
}
