package ui

import (
	"fmt"
	"strings"

	"charm.land/lipgloss/v2"

	"corebounce/sim"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
)

// screen draws everything, and keeps the sheet for the mouse.
func (m *model) screen() canvas.Canvas {
	s := chrome.New(m.width, m.height, m.palette())
	m.sheet = s
	footer, rest := s.Canvas.Bounds().CutBottom(1)
	_, lists := rest.CutTop(1)
	switch {
	case !hasFrame(m.run):
		m.drawSetup(s, rest)
	case m.width < leastWidth || m.height < leastHeight:
		quit := "q"
		if m.hasUnsavedBranches() { // there is no room to ask
			quit = "^C"
		}
		text := fmt.Sprintf("%s %s\nCharts need %d×%d. %s quits.", m.scene().Phase, clockText(m.run, m.shownFrame().Time),
			leastWidth, leastHeight, quit)
		drawCentred(s, s.Canvas.Bounds(), m.width, s.Text(theme.Text, text))
		return s.Canvas
	default:
		l := m.layout()
		m.drawRun(s, l)
		if m.lesson != nil && m.help == nil && !isCramped(m.width, m.height) && l.card.X == 0 {
			lists.H = l.card.Y - lists.Y // its prompt may say what to choose
		}
	}
	if m.help != nil {
		m.drawHelp(s, lists)
	} else if m.menu != nil {
		m.drawMenu(s, lists)
	}
	m.drawMessage(s, rest)
	s.Put(footer, m.footer(s, footer.W))
	return s.Canvas
}

// palette returns the theme to draw in. A moving star keeps to 256 colours: in 24 bits each frame takes so many bytes
// that it would move in jerks.
func (m *model) palette() theme.Theme {
	t := m.theme
	if still := m.paused || hasFrame(m.run) && m.ended(); !still {
		t.Depth = min(t.Depth, theme.Full)
	}
	return t
}

// layout places the parts of the screen. There must be a frame.
func (m *model) layout() layout {
	s := chrome.New(0, 0, m.theme)
	w := wants{isLesson: m.lesson != nil}
	w.strip = !view.All[m.tab].OnePage && (m.lesson == nil || m.height >= roomyHeight)
	w.overflow = lipgloss.Height(m.messageBlock(s)) - 1
	if story := m.story(s); story != "" {
		w.story = min(lipgloss.Height(paragraph(m.width, story)), 4)
	}
	if card := m.card(); card != nil {
		w.card = func(width int) int { return cardHeight(card, s, width) }
	}
	return arrange(m.width, m.height, w)
}

// cardHeight returns the rows that a card needs at a width.
func cardHeight(card func(*chrome.Sheet, int) chrome.Card, s *chrome.Sheet, width int) int {
	return lipgloss.Height(chrome.Wrap(width-chrome.Margin, card(s, width).Body)) + 2
}

// card returns what makes the card under the charts, or nil if there is none: a lesson, the beginning or the end.
func (m *model) card() func(s *chrome.Sheet, width int) chrome.Card {
	switch {
	case m.lesson != nil:
		return m.lessonCard
	case m.filled || isCramped(m.width, m.height) || !view.All[m.tab].OnePage && m.height < roomyHeight:
		return nil
	case m.ended():
		return m.endCard
	case m.welcoming:
		return m.welcomeCard
	}
	return nil
}

// story returns what is happening at the moment on show and, on a branch, how far that is from the baseline. Where
// there is room for only one of them, it is the second.
func (m *model) story(s *chrome.Sheet) string {
	if m.lesson != nil {
		return ""
	}
	var lines []string
	scene, roomy := m.scene(), m.height >= roomyHeight
	effect, caption := scene.Effect(), ""
	if v := view.All[m.tab]; v.Caption != nil && !roomy {
		caption = v.Caption(scene)
	}
	failed := m.ended() && m.run.Outcome == sim.Failed
	switch {
	case caption != "" && !failed:
		lines = append(lines, s.Text(theme.Text, caption))
	case m.card() != nil, effect != "" && !roomy:
	case failed:
		lines = append(lines, s.Bold(theme.Danger, scene.Story()))
	case roomy || view.All[m.tab].OnePage || m.ended():
		lines = append(lines, s.Text(theme.Text, scene.Story()))
	}
	if effect != "" {
		lines = append(lines, s.Bold(theme.Change, effect))
	}
	return strings.Join(lines, "\n")
}

func (m *model) drawRun(s *chrome.Sheet, l layout) {
	s.Put(l.header, m.header(s, m.scene(), l.header.W))
	s.Listen(l.tabs, onWheel(m.changeTab))
	s.Put(l.tabs, m.tabs(s, l.tabs.W))

	panels, focus, first, n := m.page(l.body)
	s.Listen(l.strip, onWheel(m.moveFocus))
	s.Put(l.strip, m.strip(s, l.strip.W, panels, focus, first, n))
	for i, area := range m.drawPanels(s.Canvas, l.body, panels[first:first+n], focus-first) {
		m.listenToPanel(s, area, panels[first+i].Name)
	}

	if makeCard := m.card(); makeCard != nil && l.card.H > 2 {
		card := makeCard(s, l.card.W)
		card.Width, card.Height = l.card.W, l.card.H
		s.Put(l.card, card.String())
	}
	s.Put(l.story, paragraph(l.story.W, m.story(s)))
	m.drawTimeline(s, l.timeline)
}

// drawCentred wraps a block to a width, and centres it in an area.
func drawCentred(s *chrome.Sheet, area canvas.Rect, width int, block string) {
	block = lipgloss.NewStyle().Width(max(width, 1)).Align(lipgloss.Center).Render(block)
	s.Put(area.Centre(lipgloss.Size(block)), block)
}
