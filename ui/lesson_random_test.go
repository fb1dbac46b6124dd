package ui

import (
	"context"
	"slices"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"corebounce/internal/reference"
	"corebounce/presets"
	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/config"
)

// pupil takes lessons, and presses keys at random before each step.
type pupil struct {
	t        *testing.T
	m        *model
	pass     func(frames int)
	patience int // frames that a step may take
	input    func() tea.Msg
}

// The keys that would leave a lesson, move on in it, or write files.
const notWandering = "q ctrl+c ctrl+z e s p t / enter backspace"

func (p pupil) wander() {
	for i := range 40 {
		if msg, isKey := p.input().(tea.KeyPressMsg); isKey {
			p.m.Update(msg)
		}
		p.pass(i % 3 / 2)
	}
	p.m.closeList()
	p.m.Update(tea.WindowSizeMsg{Width: fullWidth, Height: fullHeight})
}

// finishStep presses enter whenever the card offers to do the step. That takes once for the question, once for an
// experiment of the pupil's own, which may come to nothing, and once to begin afresh.
func (p pupil) finishStep() {
	const mostPresses = 3
	m, step, presses := p.m, p.m.lesson.step, 0
	for i := 0; m.lesson.stage != found; i++ {
		if hasFrame(m.run) && !m.isHelping() {
			m.typeKeys("enter")
			presses++
		}
		if p.pass(1); i > p.patience || presses > mostPresses || m.lesson.step != step {
			p.t.Fatalf("%s is stranded at step %d:\n%s", m.lesson.Title, step+1, m.screen().Plain())
		}
	}
	if checkScreen(p.t, m); m.lesson.failure != "" {
		p.t.Fatalf("%s, step %d: %s", m.lesson.Title, step+1, m.lesson.failure)
	}
}

// take goes through a lesson that has begun. It calls afterWandering and then judge in each step.
func (p pupil) take(afterWandering, judge func()) {
	for range p.m.lesson.Steps {
		p.wander()
		afterWandering()
		p.finishStep()
		judge()
		p.m.typeKeys("enter")
	}
	if p.m.lesson != nil {
		p.t.Errorf("%s did not end", p.m.lesson.Title)
	}
}

func TestNoOrderOfKeysStrandsALesson(t *testing.T) {
	for seed, l := range slices.Concat(cartoonLessons(), cartoonLessons()) {
		m, solver := newPuppet(t, puppetEnd*(seed%3/2))
		m.startLesson(l)
		pupil{t, m, solver.pass, 300, randomInput(uint64(seed), notWandering)}.take(func() {
			if seed%2 == 0 {
				m.typeKeys("ctrl+r")
			}
		}, func() {
			if r := m.stepReport(); len(m.lesson.faults) > 0 {
				t.Error(r.Faults)
			}
		})
	}
}

// classroom is the real solver, with frames that pass when the test says so.
type classroom struct {
	unattended
	t      *testing.T
	m      *model
	stop   func()
	frames []tea.Msg
	silent time.Duration // since the last snapshot
}

func (c *classroom) open(cfg config.Config) (err error) {
	c.stop()
	if c.Simulation, err = sim.New(cfg, sim.Options{Interactive: true, Paused: true, Threads: 1}); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(context.Background())
	simulation, done := c.Simulation, make(chan struct{})
	go func() { _ = simulation.Run(ctx); close(done) }() // a branch may have been driven to its death
	c.stop = func() { cancel(); <-done }
	return nil
}

func (c *classroom) later(_ int, msg tea.Msg) tea.Cmd {
	c.frames = append(c.frames, msg)
	return nil
}

func (c *classroom) pass(frames int) {
	for range frames {
		select {
		case s, open := <-c.Snapshots():
			if !open {
				c.t.Fatal("the solver has stopped")
			}
			c.m.show(s)
			c.silent = 0
		case <-time.After(framePeriod / 4):
			if c.silent += framePeriod / 4; c.silent > time.Minute {
				c.silent = 0
				c.t.Fatalf("the lesson waits, and the solver has nothing to do:\n%s", c.m.screen().Plain())
			}
		}
		due := c.frames
		c.frames = nil
		for _, msg := range due {
			c.m.Update(msg)
		}
	}
}

// dropFans spares the test the cost of seven branches that would keep up with every later experiment.
func (c *classroom) dropFans() {
	c.pass(4)
	for _, b := range c.m.run.Branches {
		if b.Branch.Fan != 0 {
			c.send(sim.Discard{Branch: b.Branch.ID})
		}
	}
}

// One baseline of each preset serves all its lessons, with whatever branches the pupil has left on it.
func TestRandomKeysFinishEveryLessonAndEveryClaimHoldsInARealRun(t *testing.T) {
	reference.Long(t)
	const shortLessons = 2 // only in these is the pupil's own experiment solved to its end, before the suggested one
	m, _ := showing(fullWidth, fullHeight)
	c := &classroom{t: t, m: m, stop: func() {}}
	m.solver = c
	t.Cleanup(func() { c.stop() })
	m.openRun(presets.Load(presets.Default))
	for seed, l := range lessons.All() {
		t.Run(l.Name, func(t *testing.T) {
			for c.t = t; !hasFrame(m.run); {
				c.pass(1)
			}
			if !m.suits(l) {
				m.openRun(l.Config())
			}
			m.beginLesson(l)
			p := pupil{t, m, c.pass, int(10 * time.Minute / (framePeriod / 4)), randomInput(uint64(seed), notWandering)}
			p.take(func() {
				if c.dropFans(); seed >= shortLessons && m.lesson.present().Try != nil {
					m.typeKeys("ctrl+r")
				}
			}, func() {
				if m.lesson.present().Try != nil && !m.lesson.asSuggested {
					m.typeKeys("ctrl+r")
					p.finishStep()
				}
				r := m.stepReport()
				for _, fault := range r.Faults {
					t.Error(fault)
				}
				for _, f := range r.Findings {
					if t.Log(f.Text); !f.Holds {
						t.Errorf("%s: %s", f.Origin, f.Doubt)
					}
				}
			})
		})
	}
}
