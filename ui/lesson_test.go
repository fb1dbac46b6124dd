package ui

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"corebounce/presets"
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
	if why := p.model.lesson.failure; why != "" {
		t.Fatal(why)
	}
}

// awaitQuestion lets time pass until the step asks for a prediction.
func (p *puppet) awaitQuestion(t *testing.T) {
	t.Helper()
	for i := 0; p.model.lesson.stage != asking; i++ {
		if p.pass(1); i > 300 {
			t.Fatalf("the lesson asks nothing:\n%s", p.model.screen().Plain())
		}
	}
}

// cartoonLessons are those whose moments the cartoon has.
func cartoonLessons() []lessons.Lesson {
	return slices.DeleteFunc(lessons.All(), func(l lessons.Lesson) bool { return l.Preset != presets.Default })
}

func TestALessonAsksThenWaitsForItsEventAndStopsThere(t *testing.T) {
	m, p := newPuppet(t, 96)
	m.typeKeys("t down enter")
	wantOnScreen(t, m, "First the star has to get", "[1 Overview]")
	p.awaitQuestion(t)
	p.pass(20)
	wantOnScreen(t, m, "falls as one piece", "Where will the shock be born?", "2  Inside the iron core", "╭ velocity")
	if m.typeKeys("4"); m.lesson.stage != asking {
		t.Error("a choice was taken that was not offered")
	}
	m.typeKeys("2")
	wantOnScreen(t, m, "You say: Inside the iron core", "╭ velocity")
	p.awaitFinding(t)
	if wantOnScreen(t, m, "forms at 12 km"); !m.paused || m.shownFrame().Time != cartoonBounce {
		t.Errorf("paused %v at %g s", m.paused, m.shownFrame().Time)
	}
}

func TestOnAFinishedRunALessonPlaysBeforeItAnswers(t *testing.T) {
	for _, l := range cartoonLessons() {
		m, p := newPuppet(t, puppetEnd)
		m.startLesson(l)
		p.awaitQuestion(t)
		from, frames := m.shownFrame().Time, 0
		for m.typeKeys("1"); m.lesson.stage == underway && frames < 100; frames++ {
			p.pass(1)
		}
		const most = int(playTime/framePeriod) * 3 / 2 // the cartoon has no frames at the very moments
		if p.awaitFinding(t); m.shownFrame().Time <= from || frames < 5 || frames > most {
			t.Errorf("%s played from %g to %g s in %d frames", l.Title, from, m.shownFrame().Time, frames)
		}
	}
}

// written returns a lesson of one step.
func written(t *testing.T, step string) lessons.Lesson {
	l, err := lessons.Parse("mine.toml", "format = 1\ntitle = 'Mine'\n[[step]]\n"+step)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

const shockStep = `view = "light curves"
panel = "Shock radius"
from = "40ms"
until = "120ms"
text = "It is at {shock_km:.0f} km."
question = "Up or down?"
choices = ["Up", "Down"]
answer = "Up"
[[step.finding]]
text = "Now {shock_km:.0f} km."
`

func TestAStepIsFramedAndHidesWhatIsToCome(t *testing.T) {
	m, p := newPuppet(t, puppetEnd)
	m.startLesson(written(t, shockStep))
	p.awaitQuestion(t)
	wantOnScreen(t, m, "It is at 129 km.")
	for m.typeKeys("2"); ; p.pass(1) {
		panel, viewport := m.focused()
		chart := viewport.Fit(panel.Chart())
		x, drawn := chart.X.Limits, slices.Max(chart.Series[0].X)
		if x.Min < 30 || x.Min > 40 || x.Max < 120 || x.Max > 125 || drawn > m.scene().Clock(m.playhead) {
			t.Fatalf("at %g s the axis is %v, and the curve goes to %g ms", m.playhead, x, drawn)
		}
		if m.lesson.stage == found {
			break
		}
	}
	wantOnScreen(t, m, "Up or down? Up. You said: Down.", "Now 145 km.")
}

func TestAStepAsksWithItsFirstFrameAndFindsWithItsLast(t *testing.T) {
	m, p := newPuppet(t, 400)
	m.startLesson(written(t, shockStep))
	p.awaitQuestion(t)
	from, rest := m.lesson.from, p.commands
	whole := sim.Revisit{From: from, To: m.lesson.present().Event(m.run).Time}
	if *p.revisited != (sim.Revisit{From: from, To: from}) || !slices.Contains(rest, sim.Command(whole)) {
		t.Fatalf("the solver has done %v, and is yet to do %v", *p.revisited, rest)
	}
	p.commands = nil // it takes its time
	m.typeKeys("1")
	if p.pass(60); m.lesson.stage != closing {
		t.Fatalf("without its last frame the step is at stage %d", m.lesson.stage)
	}
	p.commands = rest
	p.awaitFinding(t)
}

// The solver takes a few more steps before it hears that it is to pause, and may thin its history in them.
func TestAFindingAsksForItsFrameEvenIfThatIsStored(t *testing.T) {
	m, p := newPuppet(t, 0)
	m.startLesson(written(t, shockStep))
	p.awaitQuestion(t)
	m.typeKeys("1")
	p.awaitFinding(t)
	at := m.lesson.present().Event(m.run).Time
	if m.shownFrame().Time != at || !slices.Contains(m.run.History, m.shownFrame()) || *p.revisited != (sim.Revisit{From: at, To: at}) {
		t.Errorf("the event is at %g s, the frame at %g s, and the solver keeps %v", at, m.shownFrame().Time, *p.revisited)
	}
}

func TestAnAnswerIsMarkedOnlyIfTheRunBearsItOut(t *testing.T) {
	for check, want := range map[string]string{
		"shock_km > 140": "Up or down? Up, as you said.", "shock_km < 140": "Up or down? You said: Up.",
	} {
		m, p := newPuppet(t, puppetEnd)
		m.startLesson(written(t, shockStep+"check = '"+check+"'"))
		p.awaitQuestion(t)
		m.typeKeys("1 enter") // the prediction outlasts being helped
		p.awaitFinding(t)
		wantOnScreen(t, m, want)
	}
}

func TestAStepChoosesItsDetectorAndNamesAPanelThatIsMissing(t *testing.T) {
	m, p := newPuppet(t, puppetEnd)
	m.startLesson(written(t, "view = 'Earth'\npanel = 'evnt rate'\ndetector = 'juno'\ntext = 'Look.'"))
	p.awaitFinding(t)
	wantOnScreen(t, m, "JUNO", `mine.toml:5: panel: in Earth, unknown panel "evnt rate"`)
}

func TestRaysAndANightWaitForThePredictionAndTheRadiusSlides(t *testing.T) {
	for _, answer := range []string{"1", "space"} {
		m, p := newPuppet(t, puppetEnd)
		m.startLesson(written(t, "rays = true\nnight = true\nradius_km = [20, 320]\n"+shockStep))
		if p.awaitQuestion(t); m.rays.On || m.selection.Night != 0 || m.selection.Radius != 20e5 {
			t.Errorf("it asks with rays %v and %+v", m.rays.On, m.selection)
		}
		m.typeKeys(answer)
		if p.pass(12); !m.rays.On || m.selection.Night != 1 || m.selection.Radius < 40e5 || m.selection.Radius > 160e5 {
			t.Errorf("it plays with rays %v and %+v", m.rays.On, m.selection)
		}
		if p.awaitFinding(t); m.selection.Radius != 320e5 {
			t.Errorf("it ends at %g cm", m.selection.Radius)
		}
	}
}

func TestTheInstructionsKeysMakeTheExperiment(t *testing.T) {
	for _, l := range cartoonLessons() {
		for i, step := range l.Steps {
			if step.Try == nil {
				continue
			}
			m, p := newPuppet(t, puppetEnd)
			m.startLesson(l)
			m.beginStep(i)
			p.awaitQuestion(t)
			m.typeKeys("1")
			key := strings.Fields(m.instruction(step.Try))[1]
			if key == "o" {
				m.typeKeys(key)
				key = "right"
			}
			for n := 0; m.settings().Get(step.Try.Key) != step.Try.Value; n++ {
				if m.typeKeys(key); n > 16 {
					t.Fatalf("%s: %s does not lead there", l.Title, m.instruction(step.Try))
				}
				p.pass(1)
			}
			m.closeList()
			m.typeKeys("space")
			wantOnScreen(t, m, "Solving the experiment")
			if p.awaitFinding(t); !m.lesson.asSuggested {
				t.Errorf("%s: step %d made another experiment", l.Title, i+1)
			}
			if panel, _ := m.focused(); panel.Name != cmp.Or(step.Result, step.Panel) {
				t.Errorf("%s: step %d ends on the chart of %s", l.Title, i+1, panel.Name)
			}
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

// atExperiment returns the closure lesson at its first experiment, waiting for the user.
func atExperiment(t *testing.T) (*model, *puppet) {
	m, p := newPuppet(t, 0)
	m.startLesson(lessonNamed("What a closure is"))
	m.beginStep(len(m.lesson.Steps) - 2)
	p.awaitQuestion(t)
	m.typeKeys("2")
	wantOnScreen(t, m, "We are back at 60.0 ms after bounce. Press c until", "60.00 ms after bounce")
	return m, p
}

func TestSpaceBeforeTheChangeComesBackToTheExperiment(t *testing.T) {
	m, p := atExperiment(t)
	m.typeKeys("space")
	p.pass(30)
	wantOnScreen(t, m, "Nothing was changed", "60.00 ms after bounce")
	m.typeKeys("c c space")
	p.awaitFinding(t)
	wantOnScreen(t, m, "With closure kershaw", "change from baseline")
}

func TestAnExperimentCanBeRetriedAndNeedsANewBranchEachTime(t *testing.T) {
	m, p := atExperiment(t)
	m.typeKeys("< space")
	p.pass(5)
	wantOnScreen(t, m, "cannot answer the question")
	m.typeKeys("ctrl+r")
	p.awaitQuestion(t)
	m.typeKeys("enter enter")
	p.awaitFinding(t)
	done := m.run.Branch.ID
	m.typeKeys("ctrl+r")
	p.awaitQuestion(t)
	m.switchTo(done)
	if p.pass(5); m.lesson.stage == found {
		t.Error("the last experiment still counts")
	}
	if m.typeKeys("backspace"); m.lesson.step != len(m.lesson.Steps)-3 {
		t.Errorf("back went to step %d", m.lesson.step+1)
	}
}

func TestAnExperimentThatOutlastsTheBaselineShowsItsTimeAndIsFramedAtItsEnd(t *testing.T) {
	m, p := newPuppet(t, puppetEnd)
	m.startLesson(written(t, `view = "Light curves"
panel = "shock radius"
from = "40ms"
until = "mixing_length == 0 and 100ms or 300ms"
experiment = "mixing_length = 1"
text = "Stir it."`))
	p.pass(5)
	m.typeKeys("enter")
	p.pass(4)
	wantOnScreen(t, m, "Solving the experiment", " %")
	p.pass(6)
	wantOnScreen(t, m, "Solving the experiment further: ")
	p.awaitFinding(t)
	panel, viewport := m.focused()
	if x := viewport.Fit(panel.Chart()).X.Limits; x.Max < 300 || x.Max > 315 {
		t.Errorf("the axis is %v", x)
	}
}

func TestABranchThatComesWhileAStepOpensIsLeftAgain(t *testing.T) {
	m, p := atExperiment(t)
	p.send(sim.Branch{Time: m.lesson.from}) // the dashboard no longer expects it
	m.typeKeys("enter")
	p.awaitFinding(t)
	wantOnScreen(t, m, "With closure kershaw")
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

func TestOurLessonsSummariesAndTitlesAreNotCut(t *testing.T) {
	m, _ := newPuppet(t, 0)
	m.typeKeys("t")
	for _, l := range lessons.All() {
		wantOnScreen(t, m, l.Summary)
	}
	m.typeKeys("esc")
	m.width = sideLessonWidth
	for _, l := range lessons.All() {
		m.beginLesson(l)
		wantOnScreen(t, m, l.Title+", 1 of")
	}
}

func TestAFlatStretchIsNotMagnifiedIntoAnEvent(t *testing.T) {
	for name, moments := range map[string]string{"central leptons": "t=8ms t=12ms", "net heating": "100ms 104ms"} {
		m, p := newPuppet(t, puppetEnd)
		from, until, _ := strings.Cut(moments, " ")
		m.startLesson(written(t, "view = 'Light curves'\ntext = 'x'\npanel = '"+name+"'\nfrom = '"+from+"'\nuntil = '"+until+"'"))
		p.awaitFinding(t)
		panel, viewport := m.focused()
		if y := viewport.Fit(panel.Chart()).Y.Limits; !(y.Max > 1.1*y.Min) {
			t.Errorf("%s spans only %v", name, y)
		}
	}
}
