package ui

import (
	"fmt"
	"slices"
	"strings"

	"corebounce/sim"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
)

// obstacle says what keeps the step from its finding, where the prompt does not.
func (m *model) obstacle() string {
	l := m.lesson
	step, onBaseline := l.Steps[l.step], m.run.Baseline() == nil
	trying := step.Try != nil && m.isTrying()
	switch {
	case l.stage == found || m.branching || m.isHelping():
		return ""
	case !onBaseline && (step.Try == nil || l.stage != underway):
		return "This is a branch, and the step needs the baseline: ctrl+r returns to it."
	case !onBaseline && !trying && (step.Event(m.run) != nil || m.run.Outcome != sim.Running):
		return "This branch cannot answer the question: ctrl+r tries again."
	case m.paused && (step.Try == nil || l.stage != underway || trying):
		return "Space goes on."
	}
	return ""
}

// lessonCard gives the prompt, and after the event the findings too.
func (m *model) lessonCard(s *chrome.Sheet, width int) chrome.Card {
	l := m.lesson
	step := l.Steps[l.step]
	body, enter := s.Text(theme.Text, step.Prompt), "do it for me"
	switch {
	case l.stage == found:
		var sentences []string
		for _, f := range l.findings {
			if !f.Holds {
				f.Text = "(Expected, but this run differs: " + f.Text + ")"
			}
			sentences = append(sentences, strings.ReplaceAll(f.Text, "NaN", "–"))
		}
		body, enter = s.Bold(theme.Text, strings.Join(sentences, " ")), "go on"
		if step.Try == nil {
			body = s.Text(theme.Muted, step.Prompt) + "\n" + body
		}
	case l.stage != underway:
		body = s.Text(theme.Text, "First the star has to get to where this step begins. The solver is taking it there.")
	}
	if obstacle := m.obstacle(); obstacle != "" {
		body += " " + s.Bold(theme.Warning, obstacle)
	}
	if l.stage != found && m.isHelping() {
		enter = "skip"
	}
	hints := []hint{{"enter", enter}, {"ctrl+r", "again"}, {"backspace", "back"}, {"t", "leave"}}
	if l.step == 0 {
		hints = slices.Delete(hints, 2, 3)
	}
	if width == lessonWidth && m.width >= sideLessonWidth { // beside the charts there are rows to spare, and no columns
		body, hints = body+"\n\n"+m.offers(s, width, hints[:2]...)+"\n"+m.offers(s, width, hints[2:]...), nil
	}
	return chrome.Card{
		Title: s.Bold(theme.Text, l.Title) + s.Text(theme.Muted, fmt.Sprintf(", %d of %d", l.step+1, len(l.Steps))),
		Body:  body, Foot: m.offers(s, width, hints...), Color: theme.Warning,
	}
}
