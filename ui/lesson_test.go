package ui

import (
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"corebounce/presets/lessons"
	"corebounce/sim"
)

func lessonNamed(title string) lessons.Lesson {
	all := lessons.All()
	return all[slices.IndexFunc(all, func(l lessons.Lesson) bool { return l.Title == title })]
}

// awaitFinding lets time pass until the step has found something.
func (p *puppet) awaitFinding(t *testing.T) {
	t.Helper()
	for i := 0; p.model.lesson.stage != found; i++ {
		if p.pass(1); i > 300 {
			t.Fatalf("the lesson is stranded:\n%s", p.model.screen().Plain())
		}
	}
	if text := p.model.lesson.findings[0].Text; strings.Contains(text, "The run ended") {
		t.Fatal(text)
	}
}

func TestLessonsPointAtRealPanelsAndFitTheScreen(t *testing.T) {
	for _, l := range lessons.All() {
		for i, step := range l.Steps {
			m, _ := showing(80, 24, cartoon(0))
			if m.rays.On = step.Rays; !m.look(step.View, step.Panel) {
				t.Errorf("%s: there is no %s in %s", l.Title, step.Panel, step.View)
			}
			m.lesson = &lesson{Lesson: l, step: i, stage: underway}
			words := strings.Fields(step.Prompt)
			wantOnScreen(t, m, words[0]+" "+words[1], words[len(words)-1], "enter do it for me")
		}
	}
}

func TestALessonWaitsForItsEventAndStopsThere(t *testing.T) {
	m, p := newPuppet(t, 96)
	m.typeKeys("t down enter")
	wantOnScreen(t, m, "First the star has to get", "[1 Overview]")
	p.awaitFinding(t)
	if wantOnScreen(t, m, "falls as one piece", "forms at 12 km", "╭ velocity"); !m.paused || m.shownFrame().Time != cartoonBounce {
		t.Errorf("paused %v at %g s", m.paused, m.shownFrame().Time)
	}
}

func TestOnAFinishedRunALessonPlaysBeforeItAnswers(t *testing.T) {
	for _, l := range lessons.All() {
		m, p := newPuppet(t, puppetEnd)
		m.startLesson(l)
		m.Update(nil)
		from := m.shownFrame().Time
		if m.lesson.stage != underway || m.paused {
			t.Errorf("%s opens on a still frame:\n%s", l.Title, m.screen().Plain())
		}
		m.pace.Rate = 0
		if p.awaitFinding(t); m.shownFrame().Time <= from {
			t.Errorf("%s played from %g to %g s", l.Title, from, m.shownFrame().Time)
		}
	}
}

func TestALessonUsesTheBaselineUnlessThatIsAnotherStar(t *testing.T) {
	m, p := newPuppet(t, 320)
	m.typeKeys("c c")
	p.pass(2)
	m.typeKeys("t enter")
	if p.pass(2); len(p.opened) != 1 || m.run.Baseline() != nil || len(m.run.Branches) != 2 {
		t.Errorf("opened %v, and shows %+v of %d", p.opened, m.run.Branch, len(m.run.Branches))
	}
	_ = p.shown.config.Set("closure", "kershaw") // as from --closure kershaw
	p.pass(1)
	m.typeKeys("t down")
	wantOnScreen(t, m, "ends this run")
	if m.typeKeys("enter down enter"); len(p.opened) != 2 || m.lesson == nil {
		t.Errorf("opened %v", p.opened)
	}
}

// atExperiment returns the closure lesson at its last step, waiting for the user.
func atExperiment(t *testing.T) (*model, *puppet) {
	m, p := newPuppet(t, 0)
	m.startLesson(lessonNamed("What a closure is"))
	m.beginStep(len(m.lesson.Steps) - 1)
	p.pass(30)
	wantOnScreen(t, m, "We are back at 60 ms", "60.00 ms after bounce")
	return m, p
}

func TestSpaceBeforeTheChangeComesBackToTheExperiment(t *testing.T) {
	m, p := atExperiment(t)
	m.typeKeys("space")
	p.pass(30)
	wantOnScreen(t, m, "Nothing was changed", "60.00 ms after bounce")
	m.typeKeys("c c space")
	p.awaitFinding(t)
	wantOnScreen(t, m, "With kershaw", "change from baseline")
}

func TestAnExperimentCanBeRetriedAndNeedsANewBranchEachTime(t *testing.T) {
	m, p := atExperiment(t)
	m.typeKeys("< space")
	p.pass(5)
	wantOnScreen(t, m, "cannot answer the question")
	m.typeKeys("ctrl+r")
	p.pass(2)
	m.typeKeys("enter")
	p.awaitFinding(t)
	done := m.run.Branch.ID
	m.typeKeys("ctrl+r")
	p.pass(2)
	m.switchTo(done)
	if p.pass(5); m.lesson.stage == found {
		t.Error("the last experiment still counts")
	}
	if m.typeKeys("backspace"); m.lesson.step != len(m.lesson.Steps)-2 {
		t.Errorf("back went to step %d", m.lesson.step+1)
	}
}

// Before each step the user wanders at random; from wherever that leads, ctrl+r and enter give the step's finding.
func TestNoOrderOfKeysStrandsALesson(t *testing.T) {
	for seed, l := range slices.Concat(lessons.All(), lessons.All()) {
		m, p := newPuppet(t, 0)
		m.startLesson(l)
		next := randomInput(uint64(seed), "q ctrl+c ctrl+z e p t / enter backspace")
		for step := range l.Steps {
			for i := range 40 {
				if msg, isKey := next().(tea.KeyPressMsg); isKey {
					m.Update(msg)
				}
				p.pass(i % 3 / 2)
			}
			m.closeList()
			if seed%2 == 0 {
				m.typeKeys("ctrl+r")
			}
			if m.lesson.stage != found {
				m.typeKeys("enter")
			}
			if p.awaitFinding(t); m.lesson.step != step {
				t.Fatalf("%s: step %d was skipped", l.Title, step+1)
			}
			checkScreen(t, m)
			m.typeKeys("enter")
		}
		if m.lesson != nil || m.baseline().Branch.ID != sim.BaselineID {
			t.Errorf("%s did not end", l.Title)
		}
	}
}

func TestImpatientEntersStillLeadToAnExperiment(t *testing.T) {
	m, p := newPuppet(t, 0)
	m.startLesson(lessonNamed("What a closure is"))
	for m.lesson.step < len(m.lesson.Steps)-1 {
		m.typeKeys("enter")
	}
	p.pass(30)
	m.typeKeys("c space")
	p.awaitFinding(t)
}
