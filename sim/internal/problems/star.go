package problems

import (
	"context"
	"errors"
	"fmt"
	"math"

	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/physics/units"
	"corebounce/sim/internal/engine"
	"corebounce/sim/state"
)

// driftTolerance bounds the change of the static star's central entropy and lepton fraction. Its mantle does cool, but
// neutrinos take seconds to diffuse from the centre.
const driftTolerance = 0.05

func staticStar() Problem {
	return Problem{
		Name:        "static-star",
		Description: "A hot star like the core after bounce keeps its central entropy and leptons for 100 ms",
		NeedsStar:   true,
		build:       buildStaticStar,
		check:       checkStaticStar,
	}
}

func buildStaticStar(in Inputs) (*Case, error) {
	const fewestZones = 10
	if in.EOS == nil || in.Rates == nil {
		return nil, errors.New("needs an equation of state and neutrino rates")
	}
	model := hotStar{eos: in.EOS, groups: in.Rates.Groups()}
	zones := model.structure(in.Edges)
	if len(zones) < fewestZones {
		return nil, fmt.Errorf("the star covers %d zones of the grid, and needs %d", len(zones), fewestZones)
	}
	g := grid.New(grid.Spherical, in.Edges[:len(zones)+1])
	matter := make([]star.Shell, len(zones))
	for i, z := range zones {
		matter[i] = star.Shell{Rho: z.Rho, Temp: z.Temp, Ye: z.Ye}
	}
	return &Case{
		Setup: engine.Setup{
			Grid: g, EOS: in.EOS, Matter: matter, Gravity: true, Rates: in.Rates,
			Radiation: func(zone int, s rates.Species, group int) (occupation, fluxFactor float64) {
				return model.occupation(zones[zone].State, s, group), 0
			},
		},
		Controls: engine.DefaultControls(), End: 100 * units.Millisecond,
		Curves: func(f *state.Frame) []Curve {
			return []Curve{
				newCurve("entropy", "k_B/baryon", g, func(i int) (float64, float64) {
					return f.Zones[i].Entropy, zones[i].Entropy
				}).logarithmic(),
				newCurve("lepton fraction", "", g, func(i int) (float64, float64) {
					return f.Zones[i].Yl, zones[i].yl
				}),
				newCurve("density", "g/cm³", g, func(i int) (float64, float64) {
					return f.Zones[i].Rho, zones[i].Rho
				}).logarithmic(),
			}
		},
	}, nil
}

// checkStaticStar takes the largest drift among frames 5 ms apart.
func checkStaticStar(ctx context.Context, _ Inputs, c *Case) ([]Check, error) {
	const intervals = 20
	frames, err := c.frames(ctx, grid.Uniform(intervals, c.End)...)
	if err != nil {
		return nil, err
	}
	drift := func(name string, value func(*state.Frame) float64) Check {
		first, last := value(frames[0]), value(frames[intervals])
		check := Check{Name: name, Limit: driftTolerance, Detail: fmt.Sprintf("from %.4g to %.4g", first, last)}
		for _, f := range frames {
			check.Value = math.Max(check.Value, relative(value(f), first))
		}
		return check
	}
	return []Check{
		drift("drift of the central entropy", func(f *state.Frame) float64 { return f.EntropyC }),
		drift("drift of the central lepton fraction", func(f *state.Frame) float64 { return f.YlC }),
	}, nil
}
