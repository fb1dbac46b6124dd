// Package problems sets up the test problems for the production solver, and measures it against their exact solutions.
// Each problem has a file, with its tolerances at the top.
package problems

import (
	"context"
	"fmt"
	"math"
	"slices"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/internal/engine"
	"corebounce/sim/state"
)

// Problem is a test problem.
type Problem struct {
	Name        string
	Description string // one line
	NeedsStar   bool   // whether it uses the EOS, Rates and Edges of its Inputs

	build func(Inputs) (*Case, error)
	check checker
}

// checker runs a problem's case, and measures it.
type checker func(context.Context, Inputs, *Case) ([]Check, error)

// Inputs is what a problem takes from its caller.
type Inputs struct {
	Threads int // zero: one for each core

	// For a problem that NeedsStar: what a supernova would be run with.
	EOS   eos.EOS
	Rates rates.Source
	Edges []float64 // cm
}

// Case is a problem that is ready to run.
type Case struct {
	Setup    engine.Setup
	Controls engine.Controls
	End      float64 // s
	// Steady marks a case that is judged by its steady state. Its last steps are not shortened to land on End: where the
	// light leaves an unresolved surface the state depends a little on the step, so that would send out a pulse.
	Steady bool

	// Curves compares a frame with the exact solution at its time, or with the steady state that it tends to.
	// It is safe for concurrent use.
	Curves func(*state.Frame) []Curve
}

// Curve is one quantity in every zone, beside its exact value. NaN marks a zone in which a value is undefined.
type Curve struct {
	Label, Unit      string
	Log              bool      // best drawn on a logarithmic scale
	Radius           []float64 // cm
	Numerical, Exact []float64
}

// All returns every problem that the engine runs.
func All() []Problem {
	return slices.Concat(
		[]Problem{opaqueSphere(), translucentSphere()}, shiftedSpheres(), diffusionWaves(),
		[]Problem{shockTube(), dustCollapse(), staticStar()},
	)
}

// Find returns the problem with a name.
func Find(name string) (Problem, bool) {
	for _, p := range All() {
		if p.Name == name {
			return p, true
		}
	}
	return Problem{}, false
}

// Build sets the problem up.
func (p Problem) Build(in Inputs) (*Case, error) {
	c, err := p.build(in)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.Name, err)
	}
	c.Setup.Threads = in.Threads
	return c, nil
}

// Run solves the problem and returns its checks. An error means that the solver did not reach the end.
func (p Problem) Run(ctx context.Context, in Inputs) ([]Check, error) {
	c, err := p.Build(in)
	if err != nil {
		return nil, err
	}
	return p.check(ctx, in, c)
}

// frames runs the case and returns a frame at each of the increasing times.
func (c *Case) frames(ctx context.Context, times ...float64) ([]*state.Frame, error) {
	e, err := engine.New(c.Setup, c.Controls)
	if err != nil {
		return nil, err
	}
	defer e.Close()
	var frames []*state.Frame
	for _, until := range times {
		limit := until
		if c.Steady {
			limit = math.Inf(1)
		}
		for e.Time() < until {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if err := e.Step(limit); err != nil {
				return nil, err
			}
		}
		frames = append(frames, e.Frame())
	}
	return frames, nil
}

// lastFrame runs the case to its end.
func (c *Case) lastFrame(ctx context.Context) (*state.Frame, error) {
	frames, err := c.frames(ctx, c.End)
	if err != nil {
		return nil, err
	}
	return frames[0], nil
}

// lastCurves runs the case to its end, and compares it with the exact solution.
func (c *Case) lastCurves(ctx context.Context) ([]Curve, error) {
	frame, err := c.lastFrame(ctx)
	if err != nil {
		return nil, err
	}
	return c.Curves(frame), nil
}

// The solver works in cgs, so the dimensionless problems are given a scale.
const (
	unitLength = 100 * units.Kilometre
	unitTime   = unitLength / units.C
)
