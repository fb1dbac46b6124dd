// Package ui is the dashboard.
//
// The solver runs in its own goroutine (solver.go) and the model (model.go) shows its snapshots. Keys act through one
// table (keys.go), which also writes the help and the search. Package view says what each tab shows, layout.go where
// it goes, and package plot draws it on a canvas that is the whole screen. What surrounds the charts is made with
// lipgloss through package chrome, and says as it is drawn what the mouse does on it.
package ui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/term"

	"corebounce/presets/lessons"
	"corebounce/sim"
)

// ErrNoTerminal is returned by Run and View, before anything is opened, when there is no terminal to draw on.
var ErrNoTerminal = errors.New("the dashboard needs a terminal; use `corebounce run` to run without one")

// Options say what the dashboard starts with.
type Options struct {
	// Open makes the first simulation. It is given Sim, made interactive, and paused until the dashboard has set a pace.
	Open func(sim.Options) (*sim.Simulation, error)
	Sim  sim.Options

	// Lesson, if set, begins at once. Open must make the run that it speaks of.
	Lesson *lessons.Lesson
}

// Run shows a simulation until the user quits, the context ends, or SIGINT, SIGTERM or SIGHUP arrives. It restores the
// terminal and waits for the run directory to be complete. It returns Open's error, or the cause of a failed run.
func Run(ctx context.Context, o Options) error {
	if !term.IsTerminal(os.Stdin.Fd()) || !term.IsTerminal(os.Stdout.Fd()) || os.Getenv("TERM") == "dumb" {
		return ErrNoTerminal
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()

	paused := o.Sim.Paused
	o.Sim.Interactive, o.Sim.Paused = true, true
	first, err := o.Open(o.Sim)
	if err != nil {
		return err
	}
	output := &meter{File: os.Stdout}
	solver := newSolver(ctx, o.Sim, output)
	solver.start(first)
	m := newModel(solver, themeFromEnvironment(os.Getenv))
	if m.paused, m.ownLesson = paused, o.Lesson; o.Lesson != nil {
		m.beginLesson(*o.Lesson)
	}

	program := tea.NewProgram(m, tea.WithOutput(output), tea.WithContext(ctx), tea.WithoutSignalHandler())
	_, err = program.Run()
	if ctx.Err() != nil || errors.Is(err, syscall.EIO) { // told to stop, or the line has dropped
		err = nil
	}
	err = errors.Join(err, solver.close())
	fmt.Fprint(os.Stderr, solver.farewell())
	return err
}

// View replays the run stored in a directory, and follows it if it is still being written.
func View(ctx context.Context, dir string) error {
	return Run(ctx, Options{Open: func(sim.Options) (*sim.Simulation, error) { return sim.Follow(dir) }})
}
