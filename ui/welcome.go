package ui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

const (
	programName = "corebounce"
	tagline     = "a supernova, solved as you watch"
)

// timeWelcome lets the opening card go by itself, once it and its notes have been read.
func (m *model) timeWelcome() {
	const reading, perNote = 12 * time.Second, 8 * time.Second
	number := m.runNumber
	m.queue(m.solver.after(reading+time.Duration(len(m.run.Notes))*perNote, effect(func(m *model) tea.Cmd {
		m.welcoming = m.welcoming && m.runNumber != number
		return nil
	})))
}

// introduction says what is being solved.
func (m *model) introduction() string {
	cfg, text := m.run.Config, ""
	switch {
	case cfg.Problem != "":
		text = plot.Symbols(cfg.Title) + ". This test of the solver is drawn over its exact solution."
	case cfg.Progenitor != "":
		text = "This is the core of the star in " + subject(m.run) + ", as it collapses under its own weight."
	default:
		text = "This is the iron core of a " + strings.Replace(subject(m.run), " M☉ star", " solar mass star", 1) +
			". Its fuel is spent, and it collapses under its own weight."
	}
	if cfg.Cooling {
		text += " If it explodes, its neutron star is followed as it cools."
	}
	if m.run.Replay && len(m.run.Branches) > 0 {
		return fmt.Sprintf("A replay of %s, measured against %s. R lists the runs.",
			m.run.Branch.Name, m.run.Branches[0].Branch.Name)
	} else if m.run.Replay {
		return "A replay of " + cmp.Or(filepath.Base(m.run.Dir), "a stored run") + ". " + text
	}
	return text
}

// notesText returns the first of the notes on the inputs, a line each.
func (m *model) notesText(s *chrome.Sheet, width int) (text string) {
	notes := m.run.Notes
	shown := notes[:min(len(notes), max(m.height/12, 1))]
	for _, n := range shown {
		text += "\n" + s.Text(theme.Warning, s.Canvas.Shorten("Note: "+view.Sentence(n.Text), 2*width-20))
	}
	if len(notes) > len(shown) {
		text += s.Text(theme.Muted, fmt.Sprintf(" (and %d more)", len(notes)-len(shown)))
	}
	return text
}

func (m *model) welcomeCard(s *chrome.Sheet, width int) chrome.Card {
	hints := []hint{{"t", "starts a lesson"}, {"p", "picks another star"}, {"?", "explains the screen"}}
	if len(m.run.Notes) > 0 {
		hints[1] = hint{"!", "gives the notes in full"}
	}
	return chrome.Card{
		Title: s.Bold(theme.Accent, programName) + s.Text(theme.Text, ": "+tagline), Color: theme.Accent,
		Body: s.Text(theme.Text, m.introduction()) + m.notesText(s, width-chrome.Margin),
		Foot: m.offers(s, width, hints...),
	}
}

// drawSetup shows the progress of the preparations, or why they failed.
func (m *model) drawSetup(s *chrome.Sheet, area canvas.Rect) {
	width := min(area.W-2, 70)
	lines := []string{s.Bold(theme.Accent, programName), s.Text(theme.Muted, tagline)}
	if m.run != nil {
		lines = append(lines, "", s.Text(theme.Text, m.introduction()), "")
		switch setup := m.run.Setup; {
		case m.run.Err != nil:
			lines = append(lines, s.Bold(theme.Danger, m.run.Err.Error()))
		case setup.Task == "":
			lines = append(lines, s.Text(theme.Muted, "Waiting for the first frame"))
		default:
			lines = append(lines, s.Text(theme.Muted, setup.Task), chrome.Bar(min(width, 56), setup.Fraction))
		}
		if m.run.Err == nil && m.lesson == nil {
			lines = append(lines, "", s.Text(theme.Muted, "It starts by itself. Then ")+s.Hint("t", "starts a lesson."))
		}
	}
	drawCentred(s, area, width, strings.Join(lines, "\n"))
}
