package ui

import (
	"math"
	"slices"

	tea "charm.land/bubbletea/v2"

	"corebounce/presets"
	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/state"
)

// lesson is the user's place in a lesson. Every step begins afresh from the baseline, which no key can change, so it
// does not matter what the user did before it.
type lesson struct {
	lessons.Lesson
	step     int
	stage    stage
	helped   bool              // the step is being done for the user
	newest   sim.BranchID      // as the step opened: an experiment must make a newer branch
	findings []lessons.Finding // once found
}

// stage is how far a step has got.
type stage uint8

const (
	returning  stage = iota // to the baseline
	catchingUp              // the solver is hurrying to where the step begins
	underway                // the step plays up to its event, or waits for its experiment
	found
)

func (m *model) lessonItems() (items []item) {
	for _, l := range lessons.All() {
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
	want, err := presets.Load(l.Preset)
	b := m.baseline()
	cfg := b.Config
	return err == nil && !m.run.Replay && cfg.Preset == l.Preset && cfg.Controls == want.Controls &&
		len(b.Changes)+len(cfg.Changes) == 0 && !cfg.Until.FromStart && cfg.Until.Seconds >= want.Until.Seconds
}

func (m *model) startLesson(l lessons.Lesson) {
	begin := func() {
		m.lesson, m.welcoming = &lesson{Lesson: l}, false
		m.beginStep(0)
	}
	if m.suits(l) {
		begin()
		return
	}
	m.confirmLeaving(func() {
		if m.openPreset(l.Preset) {
			begin()
		}
	})
}

func (m *model) leaveLesson() {
	m.dropGoal()
	m.lesson = nil
}

func (m *model) beginStep(step int) {
	m.lesson = &lesson{Lesson: m.lesson.Lesson, step: step}
	m.dropGoal()
	if hasFrame(m.run) && (m.run.Baseline() != nil || m.branching || len(m.asked) > 0) {
		m.switchTo(sim.BaselineID)
	}
}

// advanceLesson goes on to the next step if this one is over or is being done for the user already. Otherwise it does it.
func (m *model) advanceLesson() {
	l := m.lesson
	switch step := l.Steps[l.step]; {
	case l.stage != found && !m.isHelping() && step.Try != nil && m.isTrying():
		l.helped = true
		m.headFor(eventGoal(step.Reached))
	case l.stage != found && !m.isHelping():
		m.beginStep(l.step)
		m.lesson.helped = true
	case l.step+1 < len(l.Steps):
		m.beginStep(l.step + 1)
	default:
		m.leaveLesson()
		m.say("That is the end of the lesson. Press t for another, or space to go on")
	}
}

func (m *model) isHelping() bool {
	return m.lesson.helped && (m.goal != nil || m.lesson.stage == returning)
}

// isTrying reports whether the branch on show is this step's experiment, made in time, and can still get to its event.
func (m *model) isTrying() bool {
	l := m.lesson
	step := l.Steps[l.step]
	changed := slices.ContainsFunc(m.run.Changes, func(c sim.Change) bool { return c.Key == step.Try.Key })
	canFinish := step.Reached(m.run) != nil || step.Event(m.run) == nil && m.run.Outcome == sim.Running
	return l.stage == underway && m.run.Branch.ID > l.newest && changed && canFinish
}

func eventGoal(event lessons.Event) goal {
	return func(run *sim.Snapshot) float64 {
		if at := event(run); at != nil {
			return at.Time
		}
		return math.NaN()
	}
}

// opening returns the event that the baseline must reach before the step can open. An experiment needs the whole
// stretch that it will be compared with.
func (l *lesson) opening() lessons.Event {
	switch step := l.Steps[l.step]; {
	case step.Try != nil:
		return step.Event
	case step.From != nil:
		return step.From
	case l.step > 0:
		return l.Steps[l.step-1].Event
	}
	return func(run *sim.Snapshot) *state.Sample { return &run.Samples[0] }
}

// followLesson moves the present step on as far as the run allows.
func (m *model) followLesson() {
	l := m.lesson
	if l == nil || l.stage == found {
		return
	}
	step, onBaseline := l.Steps[l.step], m.run.Baseline() == nil
	if l.stage != underway && onBaseline {
		if from := l.opening()(m.run); from != nil {
			m.openStep(from)
		} else if l.stage == returning {
			l.stage, m.tab, m.filled = catchingUp, 0, false
			m.headFor(eventGoal(l.opening()))
		}
	}
	at := step.Reached(m.run)
	switch {
	case m.branching:
	case onBaseline && m.run.Outcome != sim.Running && step.Event(m.run) == nil:
		l.stage, l.findings = found, []lessons.Finding{{Text: "The run ended before this could happen.", Holds: true}}
	case l.stage != underway:
	case step.Try != nil && onBaseline:
		browsing := m.paused && m.rewound
		if !browsing && len(m.asked) == 0 && m.shownFrame().Time >= step.Event(m.run).Time {
			m.showTime(step.Try.Start(m.run).Time)
			m.say("Nothing was changed, so we are back where the experiment begins")
		}
	case at == nil || step.Try == nil && !onBaseline || step.Try != nil && !m.isTrying():
	case m.shownFrame().Time >= m.frameNear(at.Time).Time:
		m.find(at)
		if m.showTime(at.Time); step.Result != "" {
			m.look(step.View, step.Result)
		}
	}
}

// openStep turns to the step's chart, and plays it from a moment or waits there for its experiment.
func (m *model) openStep(from *state.Sample) {
	l := m.lesson
	step := l.Steps[l.step]
	l.stage, m.filled, m.rays.On = underway, false, step.Rays
	for _, b := range m.run.Branches {
		l.newest = max(l.newest, b.Branch.ID)
	}
	if step.Try != nil {
		from = &step.Try.Start(m.run).Sample
	}
	m.showTime(from.Time)
	m.look(step.View, step.Panel)
	m.resetChart()
	switch {
	case l.helped && step.Try != nil:
		m.set(step.Try.Key, step.Try.Value)
		m.headFor(eventGoal(step.Reached))
		m.message = message{}
	case l.helped:
		m.headFor(eventGoal(step.Reached))
	case step.Try == nil:
		m.resume()
	}
}

// find works out the step's findings: in the background if they need rays.
func (m *model) find(at *state.Sample) {
	l, run := m.lesson, m.run
	step := l.Steps[l.step]
	if l.stage = found; !step.Rays {
		l.findings = step.Findings(run, at)
		return
	}
	l.findings = []lessons.Finding{{Text: "Following the rays…", Holds: true}}
	m.queue(func() tea.Msg {
		findings := step.Findings(run, at)
		return effect(func(*model) tea.Cmd { l.findings = findings; return nil })
	})
}
