package ui

import (
	"time"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"corebounce/sim"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
)

// message is shown above the key hints, until the next key or for as long as it takes to read.
type message struct {
	text    string
	warning bool
}

func (m *model) say(text string)  { m.tell(message{text, false}) }
func (m *model) warn(text string) { m.tell(message{text, true}) }

func (m *model) tell(text message) {
	const leastTime, perLetter = 3 * time.Second, 60 * time.Millisecond
	m.message = text
	m.messages++
	serial := m.messages
	m.queue(m.solver.after(leastTime+time.Duration(len(text.text))*perLetter, effect(func(m *model) tea.Cmd {
		if m.messages == serial {
			m.message = message{}
		}
		return nil
	})))
}

// passOnNotices shows the solver's newest notice, or its newest warning, and reports whether there was a warning.
func (m *model) passOnNotices() (warned bool) {
	for _, n := range m.run.Notices {
		if n.Serial > m.lastNotice && (n.Warning || !warned) {
			m.tell(message{view.Sentence(n.Text), n.Warning})
			warned = n.Warning
		}
		m.lastNotice = max(m.lastNotice, n.Serial)
	}
	return warned
}

// underway returns the work that the user is waiting for, if any.
func (m *model) underway() sim.Progress {
	switch {
	case !hasFrame(m.run):
	case m.run.Setup.Task != "":
		return m.run.Setup
	case m.branching:
		return sim.Progress{Task: "Going back"}
	}
	return sim.Progress{}
}

// messageBlock returns the progress of work under way, or else the message, or nothing.
func (m *model) messageBlock(s *chrome.Sheet) string {
	const mostRows, longestBar = 4, 50
	var block string
	switch work := m.underway(); {
	case work.Task != "":
		block = s.Bold(theme.Accent, work.Task+" ")
		block += chrome.Bar(min(m.width-2-lipgloss.Width(block), longestBar), work.Fraction)
	case m.message.warning:
		block = s.Bold(theme.Warning, "! "+m.message.text)
	case m.message.text != "":
		block = s.Bold(theme.Accent, "› "+m.message.text)
	default:
		return ""
	}
	return lipgloss.NewStyle().MaxHeight(mostRows).Render(paragraph(m.width, block))
}

// drawMessage draws the message over the bottom of an area.
func (m *model) drawMessage(s *chrome.Sheet, area canvas.Rect) {
	if block := m.messageBlock(s); block != "" {
		area, _ = area.CutBottom(lipgloss.Height(block))
		s.Put(area, block)
	}
}

// paragraph wraps a block to a width, with a column to spare on each side.
func paragraph(width int, block string) string {
	return lipgloss.NewStyle().Padding(0, 1).Width(max(width, 3)).Render(block)
}
