package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"corebounce/internal/suggest"
	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/view"
)

// lesson is the user's place in a lesson. Every step begins afresh from the baseline, which no key can change, so it
// does not matter what the user did before it.
type lesson struct {
	lessons.Lesson
	step   int
	stage  stage
	helped bool         // the step is being done for the user
	newest sim.BranchID // as the step opened: an experiment must make a newer branch

	wanted *sim.Revisit // the frames that were last asked for
	before *sim.Revisit // the solver's last answer at that time
	playback

	from        float64 // s from the start, where the step opened
	text        string  // its prompt, filled in
	prediction  int     // the choice, from 1; zero if there is none
	findings    []lessons.Finding
	asSuggested bool    // they come from the very experiment that the step describes
	failure     string  // in place of them, why there are none
	faults      []error // in the lesson's file, which only the run could show
}

// stage is how far a step has got.
type stage uint8

const (
	returning  stage = iota // to the baseline
	catchingUp              // the solver is hurrying to where the step begins
	opening                 // it is fetching the step's first frame
	asking                  // for a prediction
	underway                // the step plays up to its event, or waits for its experiment
	closing                 // the solver is fetching the event's frame
	found
)

func (l *lesson) present() *lessons.Step { return &l.Steps[l.step] }

// beginning returns the event at which the step opens.
func (l *lesson) beginning() lessons.Event {
	switch step := l.present(); {
	case step.Try != nil:
		return step.Try.From
	case step.From != nil:
		return step.From
	case l.step > 0:
		return l.Steps[l.step-1].Event
	}
	return func(run *sim.Snapshot) *state.Sample { return &run.Samples[0] }
}

func (m *model) isHelping() bool {
	l := m.lesson
	return l.helped && (m.goal != nil || l.stage != catchingUp && l.stage != underway)
}

// isTrying reports whether the branch on show is this step's experiment, made in time, and can still get to its event.
func (m *model) isTrying() bool {
	l := m.lesson
	step := l.present()
	changed := slices.ContainsFunc(m.run.Changes, func(c sim.Change) bool { return c.Key == step.Try.Key })
	return l.stage >= underway && m.run.Branch.ID > l.newest && changed &&
		(step.Reached(m.run) != nil || step.Event(m.run) == nil && m.run.Outcome == sim.Running)
}

func eventGoal(event lessons.Event) goal {
	return func(run *sim.Snapshot) float64 {
		if at := event(run); at != nil {
			return at.Time
		}
		return math.NaN()
	}
}

// followLesson moves the present step on as far as the run allows.
func (m *model) followLesson() {
	l := m.lesson
	if l == nil || l.stage == found {
		return
	}
	step, onBaseline := l.present(), m.run.Baseline() == nil
	if onBaseline && m.run.Outcome != sim.Running && step.Event(m.run) == nil {
		m.failStep("The run ended before this could happen.")
	}
	if l.stage < asking && onBaseline {
		m.prepareStep()
	} else if l.stage == returning || l.stage == opening { // a branch that was asked for earlier may have come late
		l.stage, l.wanted = returning, nil
		m.switchTo(sim.BaselineID)
	}
	if l.stage == asking && (!m.paused || !onBaseline) { // the user has gone on without a prediction
		l.stage = underway
		m.reveal(true)
	}
	if l.stage == underway && !m.paused {
		m.slide((m.shownFrame().Time - l.from) / (m.stepEnd() - l.from))
	}
	if l.stage != underway && l.stage != closing || m.branching {
		return
	}
	switch at := step.Reached(m.run); {
	case step.Try != nil && onBaseline:
		l.stage = underway
		browsing := m.paused && m.rewound
		if !browsing && len(m.asked) == 0 && m.shownFrame().Time >= step.Event(m.run).Time {
			m.showTime(l.from)
			m.say("Nothing was changed, so we are back where the experiment begins")
		}
	case at == nil || step.Try == nil && !onBaseline || step.Try != nil && !m.isTrying():
		l.stage = underway
	case l.stage == closing || m.shownFrame().Time >= m.frameNear(at.Time).Time:
		m.closeStep(at)
	}
}

func (m *model) failStep(why string) {
	m.dropGoal()
	m.lesson.stage, m.lesson.failure = found, why
}

// fetched reports whether the solver has given the frames of a stretch of the branch on show, and asks for them if not.
func (m *model) fetched(from, to float64) bool {
	l, want := m.lesson, sim.Revisit{Branch: m.run.Branch.ID, From: from, To: to}
	if l.wanted == nil || *l.wanted != want {
		l.wanted, l.before = &want, m.run.Revisited
		m.solver.send(want)
	}
	return m.run.Revisited != l.before && *m.run.Revisited == want
}

// prepareStep takes the baseline to where the step begins. An experiment needs the whole stretch that it will be
// compared with.
func (m *model) prepareStep() {
	l := m.lesson
	step, needed := l.present(), l.beginning()
	if step.Try != nil {
		needed = step.Event
	}
	if needed(m.run) == nil {
		if l.stage == returning {
			l.stage, m.tab, m.filled = catchingUp, 0, false
			m.headFor(eventGoal(needed))
		}
		return
	}
	from, until := l.beginning()(m.run), step.Event(m.run)
	if until == nil {
		until = from
	}
	l.stage, l.from = opening, from.Time
	m.showTime(from.Time)
	switch {
	case step.Try != nil && until.Time <= from.Time:
		m.failStep("The experiment would end where it begins.")
	case m.fetched(from.Time, from.Time):
		m.fetched(from.Time, until.Time) // the rest can come while the class thinks
		m.openStep(from)
	}
}

// openStep turns to the step's chart, and asks its question.
func (m *model) openStep(from *state.Sample) {
	l := m.lesson
	step := l.present()
	for _, b := range m.run.Branches {
		l.newest = max(l.newest, b.Branch.ID)
	}
	m.selection = view.DefaultSelection() // that of which its formulas speak
	if m.selection.Observation = m.run.Config.Observation; step.Observation != nil {
		m.selection.Observation = *step.Observation
	}
	l.stage, l.text = asking, step.Introduction(m.run, from)
	m.slide(0)
	m.reveal(true) // some panels come only with the rays
	m.turnTo("panel", step.Panel)
	if m.reveal(false); step.Question == nil || l.helped {
		m.launchStep()
	}
}

// reveal draws the step's rays and its random night, or hides them while they would give its answer away.
func (m *model) reveal(shown bool) {
	step := m.lesson.present()
	if m.rays.On, m.selection.Night = shown && step.Rays, 0; shown && step.Night {
		m.selection.Night = 1
	}
}

// slide selects the radius that lies some share of the way between the step's, on a logarithmic scale.
func (m *model) slide(share float64) {
	if radii := m.lesson.present().Radii; len(radii) > 0 && share >= 0 {
		m.selection.Radius = radii[0] * math.Pow(radii[len(radii)-1]/radii[0], min(share, 1))
		m.refitDirections()
	}
}

// turnTo shows the panel that one of the step's keys names, alone and afresh, or else the whole of its view.
func (m *model) turnTo(key, panel string) {
	l := m.lesson
	step := l.present()
	m.tab = max(view.Find(step.View), 0)
	m.focus[m.tab], m.filled = "", false
	panels := view.All[m.tab].Panels(m.scene())
	var names []string
	for _, p := range panels {
		delete(m.viewports, panelID{m.tab, p.Name})
		if names = append(names, p.Name); strings.EqualFold(p.Name, panel) {
			m.focus[m.tab], m.filled = p.Name, true
		}
	}
	if panel != "" && !m.filled {
		err := fmt.Errorf("%s: %s: in %s, %w", step.Origin(key), key, step.View, suggest.Unknown("panel", panel, names))
		l.faults = append(l.faults, err)
		m.warn(err.Error())
	}
}

// launchStep plays the step, or waits for its experiment.
func (m *model) launchStep() {
	l := m.lesson
	step := l.present()
	l.stage = underway
	m.reveal(true)
	m.showTime(l.from)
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

// closeStep stops at the event, and works out the findings from its very frame.
func (m *model) closeStep(at *state.Sample) {
	l := m.lesson
	step := l.present()
	l.stage = closing
	m.showTime(at.Time)
	from := at.Time
	if w := l.wanted; w != nil && w.Branch == m.run.Branch.ID && w.To == at.Time {
		from = w.From // it came with the step's other frames
	}
	// A run that goes on may thin away any frame that was not asked for.
	if stays := m.run.Outcome != sim.Running && m.shownFrame().Time == at.Time; !stays && !m.fetched(from, at.Time) {
		return
	}
	if l.stage = found; step.Findings != nil {
		l.findings = step.Findings(m.run, at)
	}
	m.slide(1)
	if try := step.Try; try != nil {
		want := m.baseline().Config
		l.asSuggested = want.Set(try.Key, try.Value) == nil && want.Controls == m.run.Config.Controls
	}
	if step.Result != "" {
		m.turnTo("result", step.Result)
	}
}
