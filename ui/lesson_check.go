package ui

import (
	"context"
	"errors"
	"fmt"
	"time"

	tea "charm.land/bubbletea/v2"

	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
)

// StepReport is what one step of a lesson showed.
type StepReport struct {
	Index       int
	From, Until string // its moments, as the dashboard writes them; empty if they never came
	Text        string // its prompt, filled in
	Findings    []lessons.Finding
	Faults      []error // in the lesson's file; each begins with its line
}

// CheckLesson takes a lesson in a dashboard of 80×24 that nobody sees, and has each step done for it. It passes on
// every snapshot, and reports each step as it ends. Its error is the solver's, or the context's.
func CheckLesson(
	ctx context.Context, l lessons.Lesson, threads int, watch func(*sim.Snapshot), report func(StepReport),
) error {
	cfg, err := l.Config()
	if err != nil {
		return &sim.InputError{Err: err}
	}
	simulation, err := sim.New(cfg, sim.Options{Threads: threads, Interactive: true, Paused: true})
	if err != nil {
		return err
	}
	running, stop := context.WithCancel(ctx)
	defer stop()
	result := make(chan error, 1)
	go func() { result <- runGuarded(running, simulation) }()

	m := newModel(unattended{simulation}, theme.Theme{})
	m.width, m.height, m.paused = fullWidth, fullHeight, true
	m.beginLesson(l)
	m.lesson.helped = true
	for snapshot := range simulation.Snapshots() {
		if m.lesson == nil || ctx.Err() != nil {
			continue
		}
		watch(snapshot)
		for m.Update(snapshotMsg{snapshot: snapshot}); m.lesson != nil && m.stepIsOver(); m.Update(nil) {
			report(m.stepReport())
			if m.advanceLesson(); m.lesson != nil {
				m.lesson.helped = true
			} else {
				stop()
			}
		}
	}
	if err := <-result; m.lesson != nil { // otherwise it is that of an experiment, which its step has judged
		return errors.Join(err, ctx.Err())
	}
	return nil
}

// stepIsOver reports whether a step that is being done for the user has found something, or never will.
func (m *model) stepIsOver() bool {
	if l := m.lesson; l.stage == underway && !m.isHelping() && !m.branching {
		m.failStep("The experiment ended before its moment came: " + m.run.Message + ".")
	}
	return m.lesson.stage == found
}

func (m *model) stepReport() StepReport {
	l := m.lesson
	step := l.present()
	r := StepReport{Index: l.step, Text: l.text, Findings: l.findings, Faults: l.faults}
	if l.failure != "" {
		r.Faults = append(r.Faults, fmt.Errorf("%s: %s", step.Origin("until"), l.failure))
		return r
	}
	r.From, r.Until = clockText(m.baseline(), l.from), clockText(m.run, m.shownFrame().Time)
	if m.cardIsCut() {
		r.Faults = append(r.Faults, fmt.Errorf("%s: the step says too much for a terminal of %d×%d: split it in two",
			step.Origin(""), m.width, m.height))
	}
	return r
}

// cardIsCut reports whether the card of a step that is over lacks the room for any of its stages.
func (m *model) cardIsCut() bool {
	l, said := m.lesson, m.message
	defer func() { l.stage, m.message = found, said }()
	m.message = message{}
	for _, l.stage = range []stage{asking, underway, found} {
		if l.stage == asking && l.present().Question == nil {
			continue
		}
		if m.layout().card.H < cardHeight(m.lessonCard, chrome.New(0, 0, m.theme), m.width) {
			return true
		}
	}
	return false
}

// unattended drives a simulation for a dashboard that nobody watches, so nothing is paced, played or timed.
type unattended struct{ *sim.Simulation }

func (u unattended) send(c sim.Command) {
	if _, slows := c.(sim.Pace); !slows {
		u.Send(c)
	}
}

func (unattended) open(config.Config) error             { return errors.ErrUnsupported }
func (unattended) next(int) tea.Cmd                     { return nil }
func (unattended) later(int, tea.Msg) tea.Cmd           { return nil }
func (unattended) after(time.Duration, tea.Msg) tea.Cmd { return nil }
