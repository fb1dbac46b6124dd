package problems

import (
	"context"
	"fmt"
	"slices"

	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems/exact"
	"corebounce/sim/state"
)

// Tolerances of the diffusion waves' energy density, as fractions of its peak at the same time.
const (
	waveATolerance = 0.035
	waveBTolerance = 0.02
)

func diffusionWaves() []Problem {
	return []Problem{
		diffusionWave{opacity: 100, start: 1, samples: []float64{2, 3, 5}, tolerance: waveATolerance}.
			problem("diffusion-a", "A pulse of radiation diffuses through zones one mean free path wide"),
		diffusionWave{opacity: 1e5, start: 200, samples: []float64{240, 300, 400}, tolerance: waveBTolerance}.
			problem("diffusion-b", "A pulse of radiation diffuses through zones 1,000 mean free paths wide"),
	}
}

// diffusionWave is a pulse in a scattering medium, on 100 zones out to unit radius. Its times count from the moment
// when it was a point.
type diffusionWave struct {
	opacity, start float64
	samples        []float64
	tolerance      float64
}

func (w diffusionWave) problem(name, description string) Problem {
	return Problem{Name: name, Description: description, build: w.build, check: w.check}
}

func (w diffusionWave) build(Inputs) (*Case, error) {
	g := grid.New(grid.Spherical, grid.Uniform(100, unitLength))
	peak, _ := exact.DiffusionWave(w.opacity, 0, w.start)
	energy := func(zone int, t float64) float64 {
		return zoneMean(g, zone, func(r float64) float64 {
			e, _ := exact.DiffusionWave(w.opacity, r/unitLength, t)
			return e / peak
		})
	}
	flux := func(zone int, t float64) float64 {
		return zoneMean(g, zone, func(r float64) float64 {
			_, f := exact.DiffusionWave(w.opacity, r/unitLength, t)
			return f / peak
		})
	}

	setup := frozenSetup(g, engine.Medium{Groups: greyGroups(), At: func(int, int) (_, scattering, _ float64) {
		return 0, w.opacity / unitLength, 0
	}})
	setup.Radiation = func(zone int, s rates.Species, _ int) (occupation, fluxFactor float64) {
		if s != rates.NuE {
			return 0, 0
		}
		e := energy(zone, w.start)
		return brightest * e, flux(zone, w.start) / e
	}
	return &Case{
		Setup: setup, Controls: engine.DefaultControls(), End: (slices.Max(w.samples) - w.start) * unitTime,
		Curves: func(f *state.Frame) []Curve {
			t := w.start + f.Time/unitTime
			return []Curve{
				newCurve("energy density", "of the first peak", g, func(i int) (float64, float64) {
					e, _ := greyField(f, i)
					return e, energy(i, t)
				}),
				newCurve("flux", "of the first peak × c", g, func(i int) (float64, float64) {
					e, factor := greyField(f, i)
					return e * factor, flux(i, t)
				}),
			}
		},
	}, nil
}

func (w diffusionWave) check(ctx context.Context, _ Inputs, c *Case) ([]Check, error) {
	var times []float64
	for _, t := range w.samples {
		times = append(times, (t-w.start)*unitTime)
	}
	frames, err := c.frames(ctx, times...)
	if err != nil {
		return nil, err
	}
	var checks []Check
	for i, frame := range frames {
		energy := c.Curves(frame)[0]
		peak := slices.Max(energy.Exact)
		ofPeak := func(numerical, exact float64) float64 { return absolute(numerical, exact) / peak }
		name := fmt.Sprintf("energy density at t = %g", w.samples[i])
		checks = append(checks, energy.worst(name, w.tolerance, ofPeak, everywhere))
	}
	return checks, nil
}
