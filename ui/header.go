package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// clockText returns the time on show: signed from bounce, or with t= from the start while there has been none.
func clockText(s *view.Scene) string {
	t := s.Clock(s.Frame.Time)
	switch {
	case !s.IsStar():
		return "t=" + plot.Number(t) + " ms"
	case math.IsNaN(s.Run.Now.Bounce):
		return fmt.Sprintf("t=%.2f ms", t)
	}
	return fmt.Sprintf("%+.2f ms", t)
}

// reading is one item of the header, with its captions from the longest to the shortest.
type reading struct {
	before [3]string
	value  string
	width  int // kept for the value where there is room, so that the line holds still
	after  [3]string
}

func (m *model) readings(s *view.Scene) []reading {
	clock := reading{value: clockText(s), width: 11}
	if !math.IsNaN(s.Run.Now.Bounce) {
		clock.after, clock.width = [3]string{" from bounce"}, 10
	}
	shock := "none"
	if !math.IsNaN(s.Frame.ShockRadius) {
		shock = plot.Number(s.Frame.ShockRadius/units.Kilometre) + " km"
	}
	list := []reading{
		clock,
		{[3]string{"central density ", "ρc ", "ρc "}, plot.Number(s.Frame.RhoC), 7, [3]string{" g/cm³", " g/cm³"}},
		{before: [3]string{"shock ", "shock ", "shock "}, value: shock, width: 7},
		{before: [3]string{"closure "}, value: s.Config.Get("closure")},
		{before: [3]string{"Courant ", "CFL ", "CFL "}, value: fmt.Sprintf("%.2f", s.Config.Courant())},
	}
	if !s.IsStar() {
		return slices.Delete(list, 1, 3)
	}
	return list
}

// status returns how time is passing.
func (m *model) status() canvas.Span {
	switch {
	case m.branching:
		return canvas.Span{Text: "◀ branching", Style: canvas.Bold(theme.Warning)}
	case m.rewound && m.paused:
		return canvas.Span{Text: "◀ rewound", Style: canvas.Bold(theme.Warning)}
	case m.rewound:
		return canvas.Span{Text: "▶ replay", Style: canvas.Bold(theme.Warning)}
	case m.run.Outcome == sim.Failed:
		return canvas.Span{Text: "failed", Style: canvas.Badge(theme.Danger)}
	case m.run.Outcome != sim.Running:
		return canvas.Span{Text: strings.ReplaceAll(string(m.run.Outcome), "_", " "), Style: canvas.Bold(theme.Accent)}
	case m.run.Replay:
		return canvas.Span{Text: "▶ following", Style: canvas.Bold(theme.Good)}
	case m.paused:
		return canvas.Span{Text: "‖ paused", Style: canvas.Bold(theme.Warning)}
	case m.run.Speed == 0:
		return canvas.Span{Text: "▶ running", Style: canvas.Bold(theme.Good)}
	}
	return canvas.Span{Text: "▶ " + paceText(m.run.Speed), Style: canvas.Bold(theme.Good)}
}

// drawHeader draws the phase, the readings and the pace, as fully as there is room for.
func (m *model) drawHeader(c canvas.Canvas, s *view.Scene) {
	const statusWidth = 12
	status, readings := m.status(), m.readings(s)
	phase, color := s.Phase.String(), phaseColors[s.Phase]
	if s.Exploded() {
		phase, color = "exploded", theme.Shock
	} else if s.Revived() {
		phase, color = "revived", theme.Shock
	}
	var line canvas.Line
	for _, form := range []struct {
		captions, gap int
		padded        bool
	}{{0, 3, true}, {0, 2, true}, {1, 3, true}, {1, 2, true}, {2, 2, true}, {2, 2, false}, {2, 1, false}} {
		badge := strings.ToUpper(phase)
		if form.padded {
			badge = fmt.Sprintf(" %-8s ", badge)
		}
		line = canvas.Line{{Text: badge, Style: canvas.Badge(color)}}
		for _, r := range readings {
			after := r.after[form.captions]
			if form.padded {
				after += strings.Repeat(" ", max(r.width-c.Width(r.value), 0))
			}
			line = append(line,
				canvas.Span{Text: strings.Repeat(" ", form.gap) + r.before[form.captions], Style: muted},
				canvas.Span{Text: r.value, Style: canvas.Bold(theme.Text)},
				canvas.Span{Text: after, Style: muted})
		}
		if c.LineWidth(line)+statusWidth <= c.W {
			break
		}
	}
	const spansPerReading = 3
	for len(line) > 1+spansPerReading && c.LineWidth(line)+c.Width(status.Text) >= c.W {
		line = line[:len(line)-spansPerReading]
	}
	x := c.W - c.Width(status.Text)
	if c.Write(0, 0, line)+1 < x {
		x--
	}
	c.Text(x, 0, status.Text, status.Style)
}

// drawFooter shows the message if there is one, and otherwise as many hints as fit: first those for this view alone.
func (m *model) drawFooter(screen canvas.Canvas, area canvas.Rect) {
	if m.message.text != "" {
		style, mark := canvas.Bold(theme.Accent), "› "
		if m.message.warning {
			style, mark = canvas.Bold(theme.Warning), "! "
		}
		lines := screen.Wrap(mark+m.message.text, area.W-2)
		lines = lines[:min(len(lines), 3)]
		c := screen.Part(canvas.Rect{Y: area.Y + 1 - len(lines), W: area.W, H: len(lines)})
		c.Clear()
		for y, line := range lines {
			c.Text(1, y, line, style)
		}
		return
	}
	c := screen.Part(area)
	hint := func(key, word string) canvas.Line {
		return canvas.Line{{Text: " " + key, Style: canvas.Bold(theme.Accent)}, {Text: " " + word + " ", Style: muted}}
	}
	var last canvas.Line
	if m.menu == nil && m.help == nil {
		last = append(hint("?", "help"), hint("q", "quit")...)
	}
	room := c.W - c.LineWidth(last)
	c.Write(room, 0, last)

	bindings, x := slices.Clone(m.keys), 0
	rank := func(b binding) int {
		switch overview := view.All[m.tab].OnePage; {
		case b.keys[0] == "space":
			return 0
		case !overview && (b.keys[0] == "up" || len(b.views) > 0 || b.hintIn != ""):
			return 1
		case len(b.views) == 0:
			return 2
		}
		return 3
	}
	slices.SortStableFunc(bindings, func(a, b binding) int { return rank(a) - rank(b) })
	for _, b := range bindings {
		line := hint(strings.ReplaceAll(b.name(), " ", ""), b.hint)
		here := b.hintIn == "" || b.hintIn == view.All[m.tab].Name
		if b.hint != "" && here && m.acts(b) && x+c.LineWidth(line) <= room {
			x = c.Write(x, 0, line)
		}
	}
}
