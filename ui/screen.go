package ui

import (
	"fmt"
	"strconv"
	"strings"

	"corebounce/sim"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

var muted = canvas.Plain(theme.Muted)

// layout places the parts of the screen. There must be a frame.
func (m *model) layout() layout {
	c, v := canvas.New(0, 0, m.theme), view.All[m.tab]
	roomy := m.height >= roomyHeight
	w := wants{strip: !v.OnePage, timeline: roomy || m.rewound}
	switch {
	case m.lesson != nil:
		w.lesson = func(width int) int { return len(m.lesson.text(c, width-4)) + 2 }
	case roomy || v.OnePage || m.run.Outcome != sim.Running && !m.rewound:
		w.story = min(len(c.Wrap(m.scene().Story(), m.width-2)), 4)
	}
	return arrange(m.width, m.height, w)
}

func (m *model) draw(c canvas.Canvas) {
	switch {
	case !hasFrame(m.run):
		m.drawSetup(c)
	case c.W < leastWidth || c.H < leastHeight:
		m.drawTooSmall(c)
		return
	default:
		m.drawRun(c)
	}
	footer, rest := c.Bounds().CutBottom(1)
	_, rest = rest.CutTop(1)
	if m.help != nil {
		m.drawHelp(c.Part(rest))
	} else if m.menu != nil {
		if m.lesson != nil && hasFrame(m.run) && !isCramped(c.W, c.H) && c.W < sideLessonWidth {
			rest.H = m.layout().lesson.Y - rest.Y // its prompt may say what to choose
		}
		m.menu.draw(c.Part(rest))
	}
	m.drawFooter(c, footer)
}

func (m *model) drawRun(c canvas.Canvas) {
	s, l := m.scene(), m.layout()
	m.drawHeader(c.Part(l.header), s)
	m.drawTabs(c.Part(l.tabs))
	m.drawPanels(c, l)
	m.drawTimeline(c.Part(l.timeline), s)
	if m.lesson != nil {
		m.lesson.draw(c.Part(l.lesson))
	}
	style := canvas.Plain(theme.Text)
	if m.run.Outcome == sim.Failed && !m.rewound {
		style = canvas.Bold(theme.Danger)
	} else if s.Exploded() {
		style = canvas.Bold(theme.Good)
	}
	story := c.Part(l.story)
	for y, line := range story.Wrap(s.Story(), story.W-2) {
		story.Text(1, y, line, style)
	}
}

// drawTabs names every view, as fully as there is room for.
func (m *model) drawTabs(c canvas.Canvas) {
	const whole = 20
	for _, form := range []struct{ letters, gap int }{{whole, 2}, {whole, 1}, {4, 1}, {3, 1}, {0, 1}} {
		var line canvas.Line
		for i, v := range view.All {
			number, gap := strconv.Itoa((i+1)%10), strings.Repeat(" ", min(form.gap, i+1))
			name := canvas.Span{Text: strings.TrimRight(" "+abbreviate(v.Name, form.letters), " "), Style: muted}
			style := canvas.Bold(theme.Accent)
			if i == m.tab {
				style = canvas.Badge(theme.Accent)
				name = canvas.Span{Text: " " + v.Name, Style: style}
			}
			line = append(line, canvas.Span{Text: gap}, canvas.Span{Text: number, Style: style}, name)
		}
		if c.LineWidth(line) <= c.W || form.letters == 0 {
			end, title := c.Write(0, 0, line), plot.Symbols(m.run.Config.Title)
			if room := c.W - end - 4; room >= 24 {
				title = c.Shorten(title, room)
				c.Text(c.W-1-c.Width(title), 0, title, muted)
			}
			return
		}
	}
}

// abbreviate cuts a name to some letters, or to its first word if that has just one more.
func abbreviate(name string, letters int) string {
	if word, _, _ := strings.Cut(name, " "); len(word) == letters+1 {
		return word
	}
	return name[:min(len(name), letters)]
}

// drawStrip lists the view's panels, scrolled to keep the focused one in sight. Those from first on are on screen.
func drawStrip(c canvas.Canvas, panels []view.Panel, focus, first, shown int) {
	count := fmt.Sprintf(" %d/%d ", focus+1, len(panels))
	c.Text(c.W-len(count), 0, count, muted)
	c = c.Part(canvas.Rect{W: c.W - len(count), H: c.H})
	for from := 0; from <= focus; from++ {
		line, next := canvas.Line{{Text: " ", Style: muted}}, from
		if from > 0 {
			line[0].Text = "‹"
		}
		for ; next < len(panels); next++ {
			span := canvas.Span{Text: " " + panels[next].Name + " ", Style: muted}
			if next == focus {
				span = canvas.Span{Text: "[" + panels[next].Name + "]", Style: canvas.Bold(theme.Accent)}
			} else if next >= first && next < first+shown {
				span.Style = canvas.Plain(theme.Text)
			}
			if c.LineWidth(line)+c.Width(span.Text) >= c.W {
				line = append(line, canvas.Span{Text: "›", Style: muted})
				break
			}
			line = append(line, span)
		}
		if next > focus+1 || next == len(panels) || from == focus {
			c.Write(0, 0, line)
			return
		}
	}
}

// drawCentred draws lines in the middle of the canvas.
func drawCentred(c canvas.Canvas, lines ...canvas.Line) {
	for i, line := range lines {
		c.Write(max((c.W-c.LineWidth(line))/2, 0), max((c.H-len(lines))/2, 0)+i, line)
	}
}

func wrapped(c canvas.Canvas, text string, width int, style canvas.Style) (lines []canvas.Line) {
	for _, line := range c.Wrap(text, width) {
		lines = append(lines, canvas.Line{{Text: line, Style: style}})
	}
	return lines
}

// drawSetup shows the progress of the preparations, or why they failed.
func (m *model) drawSetup(c canvas.Canvas) {
	width := min(c.W-2, 70)
	lines := []canvas.Line{{{Text: "corebounce", Style: canvas.Bold(theme.Accent)}}}
	if m.run == nil {
		drawCentred(c, lines...)
		return
	}
	lines = append(append(lines, wrapped(c, plot.Symbols(m.run.Config.Title), width, muted)...), nil)
	switch setup := m.run.Setup; {
	case m.run.Err != nil:
		lines = append(lines, wrapped(c, m.run.Err.Error(), width, canvas.Bold(theme.Danger))...)
	case setup.Task == "":
		lines = append(lines, canvas.Line{{Text: "Waiting for the first frame"}})
	default:
		bar := max(min(width-6, 50), 0)
		done := min(max(int(setup.Fraction*float64(bar)), 0), bar)
		lines = append(append(lines, wrapped(c, setup.Task, width, canvas.Style{})...), canvas.Line{
			{Text: strings.Repeat("█", done), Style: canvas.Plain(theme.Accent)},
			{Text: strings.Repeat("░", bar-done), Style: canvas.Plain(theme.Border)},
			{Text: fmt.Sprintf(" %3.0f %%", 100*setup.Fraction)},
		})
	}
	drawCentred(c, lines...)
}

func (m *model) drawTooSmall(c canvas.Canvas) {
	s := m.scene()
	text := fmt.Sprintf("%s %s\nCharts need %d×%d. q quits.", s.Phase, clockText(s), leastWidth, leastHeight)
	drawCentred(c, wrapped(c, text, c.W, canvas.Style{})...)
}
