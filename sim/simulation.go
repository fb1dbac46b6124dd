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
	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/rundir"
)

// Options say how a simulation is driven. None of them changes its results.
type Options struct {
	Dir      string // the run directory; empty: nothing is written until a Save, unless FreshDir is set
	FreshDir bool   // without a Dir, write to a new folder under runs/
	Force    bool   // replace a run that Dir already holds
	// KeepLock leaves the run directory locked when Run returns, until Release, so that it can be exported in peace.
	KeepLock bool
	Threads  int // zero: one for each core

	// Interactive puts frames and history in the snapshots, and keeps Run going after the outcome, so that the user
	// can still branch and save.
	Interactive  bool
	HistoryBytes int // bound on the memory for one branch's history, and a third of that for all; zero: 48 MB
	Paused       bool
	Pace         Pace
}

// InputError is a fault in what the user gave: a setting, a file or a folder.
type InputError struct{ Err error }

func (e *InputError) Error() string { return e.Err.Error() }

// Unwrap returns the cause.
func (e *InputError) Unwrap() error { return e.Err }

// Simulation is one run. Its methods are safe for concurrent use.
type Simulation struct {
	commands  chan Command
	snapshots chan *Snapshot
	run       func(context.Context) error
	release   func()
}

// longestQueue is far more commands than a user can give during the longest step.
const longestQueue = 1024

func newSimulation() *Simulation {
	return &Simulation{commands: make(chan Command, longestQueue), snapshots: make(chan *Snapshot, 1), release: func() {}}
}

// New checks the configuration, reads the files that it names and claims the run directory, which only Run gives up.
// The slow preparations are left to Run.
func New(cfg config.Config, o Options) (*Simulation, error) {
	in, err := inputs.Read(cfg)
	if err != nil {
		return nil, &InputError{err}
	}
	return start(cfg, in, o, assemble)
}

func start(cfg config.Config, in *inputs.Inputs, o Options, assemble assembler) (*Simulation, error) {
	r := newRunner(cfg, in, o, assemble)
	if o.Dir != "" || o.FreshDir {
		if err := r.attach(o.Dir, o.Force); err != nil {
			return nil, blameInput(err)
		}
	}
	return r.sim, nil
}

// Run runs the simulation until its outcome or, if it is interactive, until the context ends. Either way it leaves
// the run directory complete, publishes a last snapshot and closes Snapshots. It returns the cause of a failure; an
// interruption is none. Call it once.
func (s *Simulation) Run(ctx context.Context) error {
	defer close(s.snapshots)
	return s.run(ctx)
}

// Release gives up the run directory that Options.KeepLock has kept. Call it after Run has returned.
func (s *Simulation) Release() { s.release() }

// Snapshots returns the channel of snapshots: at most about 20 a second, one after each command, and none at rest.
// A slow reader gets the newest.
func (s *Simulation) Snapshots() <-chan *Snapshot { return s.snapshots }

// Send queues a command. It never waits for the solver: if a thousand commands are already waiting, it drops this one.
func (s *Simulation) Send(c Command) {
	select {
	case s.commands <- c:
	default:
	}
}

// offer publishes a snapshot in place of any that has not been read. Only the goroutine in Run calls it.
func (s *Simulation) offer(snapshot *Snapshot) {
	select {
	case <-s.snapshots:
	default:
	}
	s.snapshots <- snapshot
}

// blameInput marks an error as the user's, unless it is a failure to write.
func blameInput(err error) error {
	if _, ok := errors.AsType[*rundir.WriteError](err); ok {
		return err
	}
	return &InputError{err}
}
