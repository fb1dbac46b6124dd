package ui

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
)

// lessonCard gives the prompt and the question, and after the event the findings.
func (m *model) lessonCard(s *chrome.Sheet, width int) chrome.Card {
	l := m.lesson
	beside := width == lessonWidth && m.width >= sideLessonWidth // there are rows to spare, and no columns
	var parts []string
	enter := "do it for me"
	switch l.stage {
	case returning, catchingUp:
		parts = []string{s.Text(theme.Text, "First the star has to get to where this step begins. The solver is taking it there.")}
	case opening:
		parts = []string{s.Text(theme.Text, "Going to where this step begins.")}
	case asking:
		if parts, enter = m.questionParts(s, width-chrome.Margin, beside), "go on"; m.offersChoices() {
			enter = "no guess"
		}
	case underway, closing:
		parts = m.underwayParts(s, width-chrome.Margin)
	case found:
		parts, enter = m.foundParts(s, beside || m.height >= roomyHeight), "go on"
	}
	if obstacle := m.obstacle(); obstacle != "" {
		parts = append(parts, s.Bold(theme.Warning, obstacle))
	}
	if l.stage != found && m.isHelping() {
		enter = "skip"
	}
	hints := []hint{{"enter", enter}, {"ctrl+r", "again"}, {"backspace", "back"}, {"t", "leave"}}
	if l.step == 0 {
		hints = slices.Delete(hints, 2, 3)
	}
	gap := "\n"
	if beside {
		parts, hints, gap = append(parts, m.offers(s, width, hints[:2]...)+"\n"+m.offers(s, width, hints[2:]...)), nil, "\n\n"
	}
	count := fmt.Sprintf(", %d of %d", l.step+1, len(l.Steps))
	return chrome.Card{
		Title: s.Bold(theme.Text, s.Canvas.Shorten(l.Title, width-chrome.EdgeMargin-len(count))) + s.Text(theme.Muted, count),
		Body:  strings.Join(slices.DeleteFunc(parts, func(part string) bool { return lipgloss.Width(part) == 0 }), gap),
		Foot:  m.offers(s, width, hints...), Color: theme.Warning,
	}
}

func (m *model) questionParts(s *chrome.Sheet, width int, stacked bool) []string {
	question := m.lesson.present().Question
	var choices []string
	for i, text := range question.Choices {
		choices = append(choices, s.Button(s.Badge(theme.Accent, strconv.Itoa(i+1))+s.Text(theme.Text, " "+text),
			func() tea.Cmd { m.predict(i + 1); return nil }))
	}
	list := strings.Join(choices, "   ")
	if stacked || lipgloss.Width(list) > width {
		list = strings.Join(choices, "\n")
	}
	return []string{s.Text(theme.Text, m.lesson.text), s.Bold(theme.Text, question.Text), list}
}

func (m *model) underwayParts(s *chrome.Sheet, width int) []string {
	l := m.lesson
	step := l.present()
	parts := []string{s.Text(theme.Text, l.text)}
	if q := step.Question; q != nil && l.prediction > 0 {
		parts = append(parts, s.Text(theme.Muted, q.Text+" You say: "+q.Choices[l.prediction-1]))
	} else if q != nil {
		parts = append(parts, s.Text(theme.Muted, q.Text))
	}
	switch {
	case step.Try == nil:
	case l.helped && m.isHelping() || m.isTrying() && (!m.paused || l.stage == closing):
		parts = append(parts, m.experimentProgress(s, width))
	default:
		parts = append(parts, s.Bold(theme.Text, "We are back at "+clockText(m.baseline(), l.from)+". "+m.instruction(step.Try)))
	}
	return parts
}

// experimentProgress measures an experiment against the time that the baseline took to the same event. Nothing tells
// how long one that outlasts it will go on.
func (m *model) experimentProgress(s *chrome.Sheet, width int) string {
	const task, longestBar = "Solving the experiment ", 40
	done, from, end := 0.0, m.lesson.from, m.stepEnd()
	if m.isTrying() && end > from {
		scene := m.scene()
		axis := scene.Timeline(end) // seconds go by on a logarithmic scale, as the cooling's steps do
		axis.Limits.Min = scene.Clock(from)
		done = max(axis.Fraction(scene.Clock(m.run.Now.Time)), 0)
	}
	if done > 1 && m.lesson.present().Reached(m.run) == nil {
		return s.Bold(theme.Accent, task+"further: "+clockText(m.run, m.run.Now.Time))
	}
	return s.Bold(theme.Accent, task) + chrome.Bar(min(width-len(task), longestBar), min(done, 0.99))
}

// instruction says which keys make an experiment.
func (m *model) instruction(try *lessons.Experiment) string {
	const nudgeStep = 0.25
	now := m.baseline().Config.Get(try.Key)
	from, _ := strconv.ParseFloat(now, 64)
	to, _ := strconv.ParseFloat(try.Value, 64)
	name, value := settingName(try.Key), valueName(try.Key, try.Value)
	pair := map[string]string{"courant": "< >", "heating_factor": "I i", "mixing_length": "U u", "closure": "C c"}[try.Key]
	if setting, _ := config.Lookup(try.Key); try.Key == "closure" { // the shorter way round
		n := len(setting.Choices)
		from, to = float64(wrap(slices.Index(setting.Choices, try.Value)-slices.Index(setting.Choices, now), n)), float64(n+1)/2
	} else if try.Key != "courant" && math.Mod(to, nudgeStep) != 0 {
		pair = ""
	}
	switch {
	case pair == "":
		return "Press o and set " + name + " to " + value + ", then esc and space."
	case to < from:
		return "Press " + keys(pair)[0] + " until the " + name + " is " + value + ", then space."
	}
	return "Press " + keys(pair)[1] + " until the " + name + " is " + value + ", then space."
}

// suggestedSetting returns the key that a lesson is waiting to have changed, if any.
func (m *model) suggestedSetting() string {
	if l := m.lesson; l != nil && l.stage != found && l.present().Try != nil {
		return l.present().Try.Key
	}
	return ""
}

func (m *model) foundParts(s *chrome.Sheet, roomy bool) []string {
	l := m.lesson
	var sentences []string
	for _, f := range l.findings {
		if !f.Holds {
			f.Text = "(Expected, but this run differs: " + f.Text + ")"
		}
		sentences = append(sentences, f.Text)
	}
	parts := []string{m.verdict(s), s.Bold(theme.Text, cmp.Or(l.failure, strings.Join(sentences, " ")))}
	if len(sentences) == 0 || roomy {
		parts = slices.Insert(parts, 0, s.Text(theme.Muted, l.text))
	}
	return parts
}

// verdict compares the prediction with the answer. That was given for the run as the lesson describes it, and no other.
func (m *model) verdict(s *chrome.Sheet) string {
	l := m.lesson
	step := l.present()
	q := step.Question
	if q == nil || l.failure != "" {
		return ""
	}
	asked := s.Text(theme.Muted, q.Text+" ")
	known := q.Answer > 0 && !slices.ContainsFunc(l.findings, func(f lessons.Finding) bool { return !f.Holds }) &&
		(step.Try == nil || l.asSuggested)
	switch {
	case known && l.prediction == q.Answer:
		return asked + s.Bold(theme.Good, q.Choices[q.Answer-1]+", as you said.")
	case known && l.prediction > 0:
		return asked + s.Bold(theme.Warning, q.Choices[q.Answer-1]+".") + s.Text(theme.Muted, " You said: "+q.Choices[l.prediction-1]+".")
	case known:
		return asked + s.Bold(theme.Accent, q.Choices[q.Answer-1]+".")
	case l.prediction > 0:
		return asked + s.Text(theme.Muted, "You said: "+q.Choices[l.prediction-1]+".")
	}
	return asked
}

// obstacle says what keeps the step from its finding, where the prompt does not.
func (m *model) obstacle() string {
	l := m.lesson
	step, onBaseline := l.present(), m.run.Baseline() == nil
	trying := step.Try != nil && m.isTrying()
	switch {
	case l.stage == found || l.stage == closing || l.stage == asking || m.branching || m.isHelping():
		return ""
	case !onBaseline && (step.Try == nil || l.stage != underway):
		return "This is a branch, and the step needs the baseline: ctrl+r returns to it."
	case !onBaseline && !trying && (step.Event(m.run) != nil || m.run.Outcome != sim.Running):
		return "This branch cannot answer the question: ctrl+r tries again."
	case m.paused && (l.stage == catchingUp || l.stage == underway && step.Try == nil):
		return "Space goes on."
	}
	return ""
}
