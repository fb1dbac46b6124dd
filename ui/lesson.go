package ui

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/config"
)

// These actions choose a lesson and move between its steps. lesson_step.go takes one step through its stages.

func (m *model) lessonItems() (items []item) {
	all := lessons.All()
	if m.ownLesson != nil && m.ownLesson.Name == "" {
		all = slices.Insert(all, 0, *m.ownLesson)
	}
	for _, l := range all {
		it := item{name: l.Title, detail: l.Summary, choose: func() tea.Cmd { m.startLesson(l); return nil }}
		if it.note = "It plays this run, and loses nothing of it."; !m.suits(l) {
			it.note = "It needs a star of its own, and ends this run" + m.unsaved() + "."
		}
		items = append(items, it)
	}
	return items
}

func (m *model) openLessons() {
	items := m.lessonItems()
	if m.lesson != nil {
		items = slices.Insert(items, 0, item{name: "Leave this lesson", choose: func() tea.Cmd { m.leaveLesson(); return nil }})
	}
	m.menu = &menu{title: "Lessons", list: fixed(items)}
}

func (m *model) baseline() *sim.Snapshot {
	if b := m.run.Baseline(); b != nil {
		return b
	}
	return m.run
}

// suits reports whether the baseline is the run that a lesson speaks of.
func (m *model) suits(l lessons.Lesson) bool {
	want, err := l.Config()
	b := m.baseline()
	cfg := b.Config
	differs := func(a config.Assignment) bool { return a.Key != "until" && cfg.Get(a.Key) != want.Get(a.Key) }
	return err == nil && !m.run.Replay && cfg.Preset == l.Preset && cfg.Controls == want.Controls &&
		len(b.Changes)+len(cfg.Changes) == 0 && !slices.ContainsFunc(l.Settings.Assignments, differs) &&
		cfg.Until.FromStart == want.Until.FromStart && cfg.Until.Seconds >= want.Until.Seconds
}

func (m *model) startLesson(l lessons.Lesson) {
	if m.suits(l) {
		m.beginLesson(l)
		return
	}
	m.confirmLeaving(func() {
		if m.openRun(l.Config()) {
			m.beginLesson(l)
		}
	})
}

// beginLesson takes the present run to suit the lesson.
func (m *model) beginLesson(l lessons.Lesson) {
	m.lesson, m.welcoming = &lesson{Lesson: l}, false
	m.beginStep(0)
	m.solver.send(sim.UseCache{})
	if notes := l.Settings.Notes; len(notes) > 0 {
		m.warn(strings.Join(notes, ". "))
	}
}

func (m *model) leaveLesson() {
	m.dropGoal()
	m.lesson, m.filled = nil, false
}

func (m *model) beginStep(step int) {
	m.lesson = &lesson{Lesson: m.lesson.Lesson, step: step}
	m.dropGoal()
	if hasFrame(m.run) && (m.run.Baseline() != nil || m.branching || len(m.asked) > 0) {
		m.switchTo(sim.BaselineID)
	}
}

// advanceLesson passes over a question, and goes on to the next step if this one is over or is being done for the user
// already. Otherwise it does it.
func (m *model) advanceLesson() {
	l := m.lesson
	switch step := l.present(); {
	case l.stage == asking:
		m.predict(0)
	case l.stage != found && !m.isHelping() && step.Try != nil && m.isTrying():
		l.helped = true
		m.headFor(eventGoal(step.Reached))
	case l.stage != found && !m.isHelping():
		m.beginStep(l.step)
		m.lesson.helped, m.lesson.prediction = true, l.prediction
	case l.step+1 < len(l.Steps):
		m.beginStep(l.step + 1)
	default:
		m.leaveLesson()
		m.say("That is the end of the lesson. Press t for another, or space to go on")
	}
}

// offersChoices reports whether a question is waiting for one of its choices.
func (m *model) offersChoices() bool {
	return m.lesson != nil && m.lesson.stage == asking && len(m.lesson.present().Question.Choices) > 0
}

// predict answers the question with a choice, counted from 1, or with none.
func (m *model) predict(choice int) {
	if l := m.lesson; l != nil && l.stage == asking && choice <= len(l.present().Question.Choices) {
		l.prediction = choice
		m.launchStep()
	}
}
