package ui

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// lesson is the user's place in a lesson.
type lesson struct {
	lessons.Lesson
	step     int
	begun    bool              // the step's view has been turned to, which needs a frame
	ghost    *sim.Ghost        // as the step began: an experiment must leave a newer one
	findings []lessons.Finding // nil until the step's event
	work     tea.Cmd           // finds them in the background; waiting to be started
}

func (m *model) openLessons() {
	m.menu = &menu{title: "Lessons", note: "A lesson uses the present run if it can, and otherwise starts a new one."}
	if m.lesson != nil {
		m.menu.items = []item{{name: "Leave this lesson", detail: fixed(""), choose: func() tea.Cmd {
			m.lesson = nil
			return nil
		}}}
	}
	for _, l := range lessons.All() {
		m.menu.items = append(m.menu.items,
			item{name: l.Title, detail: fixed(l.Summary), choose: func() tea.Cmd { return m.startLesson(l) }})
	}
}

func (m *model) startLesson(l lessons.Lesson) (cmd tea.Cmd) {
	run := m.run
	if run.Config.Preset != l.Preset || len(run.Changes) > 0 || run.Ghost != nil || run.Replay {
		if cmd = m.openPreset(l.Preset); cmd == nil {
			return nil
		}
	}
	m.lesson = &lesson{Lesson: l}
	m.followLesson()
	return cmd
}

func (m *model) nextLessonStep() tea.Cmd {
	l := m.lesson
	if l.step+1 == len(l.Steps) {
		m.lesson = nil
		m.say("That is the end of the lesson. Press t for another, or space to go on")
		return nil
	}
	l.step, l.begun, l.findings = l.step+1, false, nil
	m.followLesson()
	return nil
}

// followLesson begins the present step if need be, and stops the run at its event.
func (m *model) followLesson() {
	l := m.lesson
	if l == nil || !hasFrame(m.run) || l.findings != nil {
		return
	}
	step := l.Steps[l.step]
	at := step.Reached(m.run)
	if !l.begun {
		l.begun, l.ghost, m.filled, m.rays.On = true, m.run.Ghost, false, step.Rays
		m.look(step.View, step.Panel)
		if step.Try != nil && step.Try.Start(m.run) != nil {
			m.showTime(step.Try.Start(m.run).Time)
			return
		}
		m.rewound = false
		if at == nil {
			m.resume()
		}
	}
	if at != nil && !m.branching && (step.Try == nil || m.run.Ghost != l.ghost) {
		l.find(m.run, at)
		m.showTime(at.Time)
	} else if m.run.Outcome != sim.Running && step.Try == nil {
		l.findings = []lessons.Finding{{Text: "The run ended before this could happen.", Holds: true}}
	}
}

// find works out the step's findings: in the background if they need rays.
func (l *lesson) find(run *sim.Snapshot, at *state.Sample) {
	number, step := l.step, l.Steps[l.step]
	if !step.Rays {
		l.findings = step.Findings(run, at)
		return
	}
	l.findings = []lessons.Finding{{Text: "Following the rays…", Holds: true}}
	l.work = func() tea.Msg {
		findings := step.Findings(run, at)
		return effect(func(*model) tea.Cmd {
			if l.step == number {
				l.findings = findings
			}
			return nil
		})
	}
}

func (m *model) takeLessonWork() (work tea.Cmd) {
	if m.lesson != nil {
		work, m.lesson.work = m.lesson.work, nil
	}
	return work
}

// text returns the prompt, and after the event the findings too.
func (l *lesson) text(c canvas.Canvas, width int) []canvas.Line {
	step := l.Steps[l.step]
	if l.findings == nil {
		return wrapped(c, step.Prompt, width, canvas.Style{})
	}
	var sentences []string
	for _, f := range l.findings {
		if !f.Holds {
			f.Text = "(Expected, but this run differs: " + f.Text + ")"
		}
		sentences = append(sentences, strings.ReplaceAll(f.Text, "NaN", "–"))
	}
	findings := wrapped(c, strings.Join(sentences, " "), width, canvas.Bold(theme.Text))
	if step.Try != nil {
		return findings
	}
	return append(wrapped(c, step.Prompt, width, muted), findings...)
}

func (l *lesson) draw(box canvas.Canvas) {
	c := box.Box(fmt.Sprintf("%s, %d of %d", l.Title, l.step+1, len(l.Steps)), theme.Warning)
	lines := l.text(c, c.W-2)
	for y, line := range lines[max(len(lines)-c.H, 0):] {
		c.Write(1, y, line)
	}
	next, style := " enter: skip ", muted
	if l.findings != nil {
		next, style = " enter: go on ", canvas.Badge(theme.Warning)
	}
	box.Text(box.W-2-len(next), box.H-1, next, style)
}
