package problems

import (
	"context"
	"sync"

	"corebounce/physics/grid"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems/exact"
	"corebounce/sim/state"
)

// Tolerances of the homogeneous spheres. Most of each is the error of the closure, which no grid removes.
const (
	opaqueEnergyTolerance      = 0.07
	opaqueFluxFactorTolerance  = 0.05
	translucentCentreTolerance = 0.03
	translucentEnergyTolerance = 0.18
)

func opaqueSphere() Problem {
	const zones, outer, opacity = 100, 5, 250
	const firstOutside = zones / outer
	return Problem{
		Name:        "opaque-sphere",
		Description: "A glowing sphere of optical depth 250, on zones 12.5 mean free paths wide",
		build:       func(Inputs) (*Case, error) { return homogeneousSphere(zones, outer, opacity), nil },
		check: func(ctx context.Context, _ Inputs, c *Case) ([]Check, error) {
			frame, err := c.lastFrame(ctx)
			if err != nil {
				return nil, err
			}
			curves := c.Curves(frame)
			offSurface := func(zone int) bool { return zone != firstOutside-1 && zone != firstOutside }
			return []Check{
				curves[0].worst("energy density", opaqueEnergyTolerance, relative, offSurface),
				curves[1].worst("flux factor", opaqueFluxFactorTolerance, absolute, offSurface),
			}, nil
		},
	}
}

func translucentSphere() Problem {
	const zones, outer, opacity = 800, 3, 4
	return Problem{
		Name:        "translucent-sphere",
		Description: "A glowing sphere of optical depth 4, which shows the closure's own error",
		build:       func(Inputs) (*Case, error) { return homogeneousSphere(zones, outer, opacity), nil },
		check: func(ctx context.Context, _ Inputs, c *Case) ([]Check, error) {
			frame, err := c.lastFrame(ctx)
			if err != nil {
				return nil, err
			}
			energy := c.Curves(frame)[0]
			centre := func(zone int) bool { return zone == 0 }
			return []Check{
				energy.worst("central energy density", translucentCentreTolerance, relative, centre),
				energy.worst("energy density", translucentEnergyTolerance, relative, everywhere),
			}, nil
		},
	}
}

// homogeneousSphere returns a sphere of unit radius that absorbs and emits in a vacuum. It starts dark, and runs for
// three times as long as light takes to leave the grid.
func homogeneousSphere(zones int, outer, opacity float64) *Case {
	g := grid.New(grid.Spherical, grid.Uniform(zones, outer*unitLength))
	medium := engine.Medium{Groups: greyGroups(), At: func(zone, _ int) (absorption, scattering, equilibrium float64) {
		inside := g.VolumeBetween(min(g.Edge[zone], unitLength), min(g.Edge[zone+1], unitLength)) / g.Volume[zone]
		return inside * opacity / unitLength, 0, brightest
	}}
	steady := sync.OnceValues(func() (energy, flux []float64) {
		energy, flux = make([]float64, zones), make([]float64, zones)
		for i := range zones {
			energy[i] = zoneMean(g, i, func(r float64) float64 {
				e, _ := exact.HomogeneousSphere(opacity, r/unitLength)
				return e
			})
			flux[i] = zoneMean(g, i, func(r float64) float64 {
				_, f := exact.HomogeneousSphere(opacity, r/unitLength)
				return f
			})
		}
		return energy, flux
	})
	return &Case{
		Setup: frozenSetup(g, medium), Controls: engine.DefaultControls(), End: 3 * outer * unitTime,
		Curves: func(f *state.Frame) []Curve {
			energy, flux := steady()
			return []Curve{
				newCurve("energy density", "of equilibrium", g, func(i int) (float64, float64) {
					e, _ := greyField(f, i)
					return e, energy[i]
				}).logarithmic(),
				newCurve("flux factor", "", g, func(i int) (float64, float64) {
					_, factor := greyField(f, i)
					return factor, flux[i] / energy[i]
				}),
			}
		},
	}
}
