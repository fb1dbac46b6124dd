// Package ui is the dashboard.
package ui

import (
	"context"
	"errors"

	"corebounce/sim"
)

// ErrNoTerminal is returned by Run and View, before anything is opened, when there is no terminal to draw on.
var ErrNoTerminal = errors.New("the dashboard needs a terminal; use `corebounce run` to run without one")

// Options say what the dashboard starts with.
type Options struct {
	// Open makes the first simulation. It is given Sim, with Interactive and the default Pace set.
	Open func(sim.Options) (*sim.Simulation, error)
	Sim  sim.Options
}

// Run shows a simulation until the user quits, the context ends, or SIGINT, SIGTERM or SIGHUP arrives. It restores the
// terminal and waits for the run directory to be complete. It returns Open's error, or the cause of a failed run.
func Run(context.Context, Options) error { return ErrNoTerminal }

// View replays the run stored in a directory, and follows it if it is still being written.
func View(_ context.Context, _ string) error { return ErrNoTerminal }
