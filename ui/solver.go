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
	// next waits for a snapshot, and for the time to draw it on a screen of so many cells.
	next(cells int) tea.Cmd
	// later likewise delivers a message when it is time for the next frame.
	later(cells int, msg tea.Msg) tea.Cmd
}

// snapshotMsg brings the newest snapshot of a run, or nil when the run has stopped. Runs are numbered from 0.
type snapshotMsg struct {
	run      int
	snapshot *sim.Snapshot
}

// The screen is redrawn at most every framePeriod, and less often if that would send more than bytesPerSecond to the
// terminal. A screen of more than usualCells is allowed more in proportion.
const (
	framePeriod    = 100 * time.Millisecond
	bytesPerSecond = 28e3
	usualCells     = 120 * 40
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

	receiving sync.Mutex
	savedIn   string // the last run directory written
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

func (s *solver) next(cells int) tea.Cmd {
	snapshots, number := s.current.Snapshots(), s.number
	return s.inTime(cells, func() tea.Msg { return snapshotMsg{number, s.receive(snapshots)} })
}

func (s *solver) receive(snapshots <-chan *sim.Snapshot) *sim.Snapshot {
	s.receiving.Lock()
	defer s.receiving.Unlock()
	snapshot := <-snapshots
	if snapshot != nil && snapshot.Dir != "" && !snapshot.Replay {
		s.savedIn = snapshot.Dir
	}
	return snapshot
}

func (s *solver) later(cells int, msg tea.Msg) tea.Cmd {
	return s.inTime(cells, func() tea.Msg { return msg })
}

// inTime holds a command back until the frame now being drawn has been paid for.
func (s *solver) inTime(cells int, cmd tea.Cmd) tea.Cmd {
	before, allowed := s.output.sent.Load(), bytesPerSecond*max(float64(cells)/usualCells, 1)
	return func() tea.Msg {
		if s.rest(framePeriod) {
			seconds := float64(s.output.sent.Load()-before) / allowed
			s.rest(time.Duration(seconds*float64(time.Second)) - framePeriod)
		}
		return cmd()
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
	s.receive(s.current.Snapshots()) // the last may be the first to name a directory
	return errors.Join(s.errors...)
}
