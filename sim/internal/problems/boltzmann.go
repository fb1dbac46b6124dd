package problems

import (
	"context"
	"math"

	"corebounce/physics/closure"
)

// Tolerances of the homogeneous spheres with the closure boltzmann, which has no error of its own. So they are against
// the exact solution, and limit the worst zone but the cuspZones on each side of the surface.
const (
	boltzmannEnergyTolerance = 0.02
	boltzmannFluxTolerance   = 0.02
)

// withBoltzmann judges the closure boltzmann on s, and its convergence on the grid of refined and one of half as many zones.
func (s sphere) withBoltzmann(ctx context.Context, in Inputs, refined sphere) ([]Check, error) {
	if refined.core > 0 {
		refined.coreZones = refined.zones / 8 // each zone has one ray
	}
	halved := refined
	halved.zones, halved.coreZones = refined.zones/2, refined.coreZones/2
	worst := map[sphere][]Check{s: nil, refined: nil, halved: nil}
	for each := range worst {
		c := each.build()
		c.Setup.Threads, c.Controls.Closure = in.Threads, closure.Boltzmann
		curves, err := c.lastCurves(ctx)
		if err != nil {
			return nil, err
		}
		g := c.Setup.Grid
		away := func(zone int) bool { return math.Abs(g.Centre[zone]-unitLength) > cuspZones*g.Width[g.Len()-1] }
		worst[each] = []Check{
			curves[0].worst("energy density with boltzmann", boltzmannEnergyTolerance, relative, away),
			curves[1].worst("flux factor with boltzmann", boltzmannFluxTolerance, absolute, away),
		}
	}
	return append(worst[s],
		fall("energy density error with boltzmann", refined.zones, worst[halved][0].Value, worst[refined][0].Value)), nil
}
