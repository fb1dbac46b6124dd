package ui

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"

	"corebounce/sim"
	"corebounce/sim/config"
)

// driver is what the model needs of the solver.
type driver interface {
	send(sim.Command)
	// open leaves the present run for a new one.
	open(config.Config) error
	// next waits for a snapshot, and for the time to draw it on a screen of so many cells.
	next(cells int) tea.Cmd
	// later likewise delivers a message when it is time for the next frame.
	later(cells int, msg tea.Msg) tea.Cmd
	// after delivers a message when some time has passed.
	after(wait time.Duration, msg tea.Msg) tea.Cmd
}

// snapshotMsg brings the newest snapshot of a run, or nil when the run has stopped. Runs are numbered from 0.
type snapshotMsg struct {
	run      int
	snapshot *sim.Snapshot
}

// The screen is redrawn at most every framePeriod, and less often if that would send more than bytesPerSecond to the
// terminal. That leaves room for one whole screen, about 15 KB, within 40 KB in any second. A screen of more than
// usualCells is allowed more in proportion.
const (
	framePeriod    = 100 * time.Millisecond
	bytesPerSecond = 24e3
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

	receiving sync.RWMutex // read-locked while a snapshot is awaited, until its directory has been noted

	mu     sync.Mutex
	errors []error
	saved  map[int]savedRun // by the run's number
}

// savedRun is a run that has a directory.
type savedRun struct{ subject, dir string }

func newSolver(ctx context.Context, first sim.Options, output *meter) *solver {
	options := sim.Options{Threads: first.Threads, HistoryBytes: first.HistoryBytes, Interactive: true, Paused: true}
	return &solver{
		ctx: ctx, options: options, output: output, number: -1, hurry: make(chan struct{}, 1), saved: map[int]savedRun{},
	}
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

func (s *solver) open(cfg config.Config) error {
	simulation, err := sim.New(cfg, s.options)
	if err != nil {
		return err
	}
	s.leave()
	s.start(simulation)
	return nil
}

// leave stops the present simulation and takes its last snapshot, which may be the first to name a directory.
func (s *solver) leave() {
	s.cancel()
	snapshots, number := s.current.Snapshots(), s.number
	s.running.Go(func() {
		for open := true; open; {
			open = s.receive(number, snapshots) != nil
		}
	})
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
	return s.inTime(cells, func() tea.Msg { return snapshotMsg{number, s.receive(number, snapshots)} })
}

func (s *solver) receive(number int, snapshots <-chan *sim.Snapshot) *sim.Snapshot {
	s.receiving.RLock()
	defer s.receiving.RUnlock()
	snapshot := <-snapshots
	if snapshot != nil && snapshot.Dir != "" && !snapshot.Replay {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.saved[number] = savedRun{subject(snapshot), snapshot.Dir}
	}
	return snapshot
}

func (s *solver) after(wait time.Duration, msg tea.Msg) tea.Cmd {
	return tea.Tick(wait, func(time.Time) tea.Msg { return msg })
}

func (s *solver) later(cells int, msg tea.Msg) tea.Cmd {
	return s.inTime(cells, func() tea.Msg { return msg })
}

// inTime holds a command back until all that has been sent to the terminal has been paid for.
func (s *solver) inTime(cells int, cmd tea.Cmd) tea.Cmd {
	return func() tea.Msg {
		for wait := framePeriod; wait > 0 && s.rest(wait); {
			wait = s.output.owed(cells, time.Now())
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
	s.leave()
	s.running.Wait()
	s.receiving.Lock()
	defer s.receiving.Unlock()
	return errors.Join(s.errors...)
}

// farewell says, after close, where the runs were saved. It tells the last run apart from those that were left for it.
func (s *solver) farewell() (text string) {
	for number := range s.number {
		if run, ok := s.saved[number]; ok {
			text += fmt.Sprintf("An earlier run (%s) is in %s\n", run.subject, run.dir)
		}
	}
	if run, ok := s.saved[s.number]; ok {
		return text + "The run is in " + run.dir + "\n"
	} else if text != "" {
		text += "The run that was on screen was not saved\n"
	}
	return text
}
