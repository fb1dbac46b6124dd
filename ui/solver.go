package ui

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"

	"corebounce/presets"
	"corebounce/sim"
)

// driver is what the model needs of the solver.
type driver interface {
	send(sim.Command)
	// open leaves the present run for a preset.
	open(preset string) error
	// next waits for a snapshot, and for the time to draw it.
	next() tea.Cmd
}

// snapshotMsg brings the newest snapshot of a run, or nil when the run has stopped. Runs are numbered from 0.
type snapshotMsg struct {
	run      int
	snapshot *sim.Snapshot
}

// The screen is redrawn at most this often, and less often if that would send more than this to the terminal.
const (
	framePeriod    = 100 * time.Millisecond
	bytesPerSecond = 30e3
)

// solver runs simulations in the background, one at a time. Only the model's goroutine calls its methods.
type solver struct {
	ctx     context.Context
	options sim.Options // for presets
	output  *meter

	current *sim.Simulation
	number  int
	cancel  context.CancelFunc
	hurry   chan struct{} // cuts short the wait between frames, so that a command is answered at once
	running sync.WaitGroup

	mu     sync.Mutex
	errors []error
}

func newSolver(ctx context.Context, first sim.Options, output *meter) *solver {
	options := sim.Options{Threads: first.Threads, HistoryBytes: first.HistoryBytes, Interactive: true, Paused: true}
	return &solver{ctx: ctx, options: options, output: output, number: -1, hurry: make(chan struct{}, 1)}
}

func (s *solver) start(simulation *sim.Simulation) {
	ctx, cancel := context.WithCancel(s.ctx)
	s.current, s.cancel = simulation, cancel
	s.number++
	s.running.Go(func() {
		if err := runGuarded(ctx, simulation); err != nil && !errors.Is(err, context.Canceled) {
			s.mu.Lock()
			defer s.mu.Unlock()
			s.errors = append(s.errors, err)
		}
	})
}

// runGuarded turns a panic into an error, which is printed after the terminal has been restored.
func runGuarded(ctx context.Context, simulation *sim.Simulation) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in the solver: %v\n%s", cause, debug.Stack())
		}
	}()
	return simulation.Run(ctx)
}

func (s *solver) open(preset string) error {
	cfg, err := presets.Load(preset)
	if err != nil {
		return err
	}
	simulation, err := sim.New(cfg, s.options)
	if err != nil {
		return err
	}
	s.cancel()
	s.start(simulation)
	return nil
}

func (s *solver) send(c sim.Command) {
	s.current.Send(c)
	select {
	case s.hurry <- struct{}{}:
	default:
	}
}

func (s *solver) next() tea.Cmd {
	snapshots, number, before := s.current.Snapshots(), s.number, s.output.sent.Load()
	return func() tea.Msg {
		if s.rest(framePeriod) {
			cost := float64(s.output.sent.Load()-before) / bytesPerSecond
			s.rest(time.Duration(cost*float64(time.Second)) - framePeriod)
		}
		return snapshotMsg{number, <-snapshots}
	}
}

// rest waits, and reports whether it was left to do so in full.
func (s *solver) rest(d time.Duration) bool {
	const answerTime = 20 * time.Millisecond // for the solver to obey
	select {
	case <-time.After(d):
		return true
	case <-s.hurry:
		time.Sleep(answerTime)
		return false
	}
}

// close stops the simulation, waits for its run directory to be complete, and returns the causes of any failures.
func (s *solver) close() error {
	s.cancel()
	s.running.Wait()
	return errors.Join(s.errors...)
}
