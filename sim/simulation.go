// Package sim runs one simulation.
//
// The solver lives in the goroutine that calls Run. Commands reach it on one channel, between steps, and immutable
// snapshots leave on another. Pausing, pacing and watching never alter the sequence of steps, so a run depends only on
// its configuration and on the changes recorded in it.
//
//	s, err := sim.New(cfg, sim.Options{Interactive: true, Pace: sim.Pace{SlowAtBounce: true}})
//	go s.Run(ctx)
//	s.Send(sim.Set{Key: "closure", Value: "wilson"})
//	for snapshot := range s.Snapshots() { … }
package sim

import (
	"context"
	"errors"

	"corebounce/sim/config"
)

// Options say how a simulation is driven. None of them changes its results.
type Options struct {
	Dir     string // the run directory; empty: nothing is written until a Save
	Force   bool   // replace a run that Dir already holds
	Threads int    // zero: one for each core

	// Interactive puts frames and history in the snapshots, and keeps Run going after the outcome, so that the user
	// can still branch and save.
	Interactive  bool
	HistoryBytes int // bound on the memory for history; zero: 48 MB
	Paused       bool
	Pace         Pace
}

// Simulation is one run. Its methods are safe for concurrent use.
type Simulation struct {
	commands  chan Command
	snapshots chan *Snapshot
}

var errUnwired = errors.New("the solver is not connected yet")

// New checks the configuration, reads the star and claims the run directory. The slow preparations are left to Run.
func New(config.Config, Options) (*Simulation, error) { return nil, errUnwired }

// Follow returns a simulation that computes nothing: its snapshots show the run stored in a directory, and keep up
// with it if it is still being written. Their History holds the stored frames. It ignores commands.
func Follow(string) (*Simulation, error) { return nil, errUnwired }

// Run runs the simulation until its outcome or, if it is interactive, until the context ends. Either way it leaves
// the run directory complete, and closes Snapshots. It returns the cause of a failure. Call it once.
func (s *Simulation) Run(context.Context) error { return errUnwired }

// Snapshots returns the channel of snapshots: at most about 20 a second, one after each command, and none at rest.
// A slow reader gets the newest.
func (s *Simulation) Snapshots() <-chan *Snapshot { return s.snapshots }

// Send queues a command. It never waits for the solver.
func (s *Simulation) Send(c Command) { s.commands <- c }
