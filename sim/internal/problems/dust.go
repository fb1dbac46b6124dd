package problems

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/star"
	"corebounce/physics/units"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems/exact"
	"corebounce/sim/state"
)

// Tolerances of the dust collapse on 400 zones. The ball ends on 86 of them, densest at its surface, so each zone over
// which that is smeared costs about 1 % in density.
const (
	dustDensityTolerance  = 0.1
	dustVelocityTolerance = 0.03
)

func dustCollapse() Problem {
	return Problem{
		Name:        "oppenheimer-snyder",
		Description: "A ball of dust falls from R = 10M until its central lapse is 0.3",
		build:       func(Inputs) (*Case, error) { return dustCollapseOn(400), nil },
		check:       convergence(dustCollapseOn, dustDensityTolerance, dustVelocityTolerance),
	}
}

// dustCollapseOn returns one solar mass of dust in a thin, cold atmosphere. The number of zones is a multiple of five,
// so that the surface starts on an edge.
func dustCollapseOn(zones int) *Case {
	const (
		length     = units.G * units.SolarMass / units.C2 // the units of the exact solution
		duration   = length / units.C
		density    = units.SolarMass / (length * length * length)
		atmosphere = 1e-8 // of the ball's density
		lastLapse  = 0.3
	)
	ball := exact.DustBall{Radius: 10}
	g := grid.New(grid.Spherical, grid.Uniform(zones, 1.25*ball.Radius*length))
	matter := make([]star.Shell, zones)
	for i, r := range g.Centre {
		matter[i] = gas(ball.InitialDensity()*density, dustPressure)
		if r > ball.Radius*length {
			matter[i].Rho *= atmosphere
		}
	}
	return &Case{
		Setup:    engine.Setup{Grid: g, EOS: eos.IdealGas{Gamma: adiabaticIndex}, Matter: matter, Gravity: true},
		Controls: engine.DefaultControls(), End: ball.AtLapse(lastLapse).Time() * duration,
		Curves: func(f *state.Frame) []Curve {
			slice := ball.At(f.Time / duration)
			return []Curve{
				newCurve("density", "g/cm³", g, func(i int) (float64, float64) {
					return f.Zones[i].Rho, zoneMean(g, i, func(r float64) float64 {
						rho, _ := slice.Matter(r / length)
						return rho * density
					})
				}),
				newCurve("velocity", "c", g, func(i int) (float64, float64) {
					rho, vel := slice.Matter(g.Centre[i] / length)
					if rho == 0 {
						vel = math.NaN()
					}
					return f.Zones[i].Vel / units.C, vel
				}),
			}
		},
	}
}
