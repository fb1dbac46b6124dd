package problems

import (
	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/star"
	"corebounce/physics/units"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems/exact"
	"corebounce/sim/state"
)

// Tolerances of the shock tube on 400 zones. The errors lie at the contact and the shock. Misplacing the shock by two
// zones would cost 0.4 % in density and 1.3 % in velocity.
const (
	tubeDensityTolerance  = 0.01
	tubeVelocityTolerance = 0.015
)

func shockTube() Problem {
	return Problem{
		Name:        "shock-tube",
		Description: "A relativistic blast wave: a rarefaction, a contact and a shock at 0.83c",
		build:       func(Inputs) (*Case, error) { return shockTubeOn(400), nil },
		check:       convergence(shockTubeOn, tubeDensityTolerance, tubeVelocityTolerance),
	}
}

// shockTubeOn returns a tube of unit length with the membrane in its middle. Densities are in g/cm³.
func shockTubeOn(zones int) *Case {
	tube := exact.NewShockTube(adiabaticIndex, exact.Gas{Rho: 10, Press: 40.0 / 3}, exact.Gas{Rho: 1, Press: 1e-6})
	at := func(x, time float64) exact.Gas { return tube.At(x/unitLength-0.5, time/unitTime) }
	g := grid.New(grid.Planar, grid.Uniform(zones, unitLength))
	matter := make([]star.Shell, zones)
	for i, x := range g.Centre {
		start := at(x, 0)
		matter[i] = gas(start.Rho, start.Press/start.Rho)
	}
	return &Case{
		Setup:    engine.Setup{Grid: g, EOS: eos.IdealGas{Gamma: adiabaticIndex}, Matter: matter},
		Controls: engine.DefaultControls(), End: 0.4 * unitTime,
		Curves: func(f *state.Frame) []Curve {
			return []Curve{
				newCurve("density", "g/cm³", g, func(i int) (float64, float64) {
					return f.Zones[i].Rho, zoneMean(g, i, func(x float64) float64 { return at(x, f.Time).Rho })
				}),
				newCurve("velocity", "c", g, func(i int) (float64, float64) {
					return f.Zones[i].Vel / units.C, at(g.Centre[i], f.Time).Vel
				}),
				newCurve("pressure", "g/cm³ × c²", g, func(i int) (float64, float64) {
					return f.Zones[i].Press / units.C2, at(g.Centre[i], f.Time).Press
				}),
			}
		},
	}
}
