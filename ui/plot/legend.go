package plot

import (
	"math"
	"strings"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// legend is the rows under a chart: the curves' names on the left and the x axis's label on the right. With the cursor
// shown, both carry its values.
type legend struct {
	rows   []canvas.Line
	xLabel canvas.Span
}

func newLegend(c canvas.Canvas, chart Chart, braille bool, cursor float64, hasCursor bool) legend {
	l := legend{rows: []canvas.Line{nil}, xLabel: canvas.Span{Text: chart.X.Caption(), Style: canvas.Plain(theme.Muted)}}
	if hasCursor {
		text := chart.X.Label + " = " + number(cursor, cursorDigits(chart.X, cursor)) + " " + chart.X.Unit
		l.xLabel = canvas.Span{Text: strings.TrimSpace(text), Style: canvas.Bold(theme.Accent)}
	}
	room := c.W - c.Width(l.xLabel.Text) - 2
	add := func(entry canvas.Line) {
		if c.LineWidth(l.rows[len(l.rows)-1])+c.LineWidth(entry) > room {
			l.rows, room = append(l.rows, nil), c.W
		}
		l.rows[len(l.rows)-1] = append(l.rows[len(l.rows)-1], entry...)
	}
	if m := chart.Map; m != nil && hasCursor {
		add(canvas.Line{
			{Text: " " + m.Z.Label + " at " + Number(m.Probe) + " " + chart.Y.Unit + " "},
			{Text: Number(m.At(cursor, m.Probe)) + " ", Style: canvas.Bold(theme.Accent)},
		})
	}
	for _, s := range chart.Series {
		if s.Name == "" {
			continue
		}
		color := s.Style.Color
		if color == theme.Overlay {
			color = theme.Text
		}
		entry := canvas.Line{
			{Text: " " + s.Style.sample(c.Theme.ASCII, s.inBraille(braille, c.Theme)) + " ", Style: canvas.Plain(color)},
			{Text: s.Name + " "},
		}
		if hasCursor && s.Style.Stroke != Points {
			entry = append(entry, canvas.Span{Text: Number(s.at(cursor, chart.X, chart.Y)) + " ", Style: canvas.Bold(color)})
		}
		add(entry)
	}
	return l
}

// cursorDigits returns enough digits to tell neighbouring columns apart, however far the axis is zoomed.
func cursorDigits(x Axis, cursor float64) int {
	const columns = 100
	needed := math.Ceil(math.Log10(columns * math.Abs(cursor) / (x.Limits.Max - x.Limits.Min)))
	return int(min(max(needed, 3), 9))
}

// sample returns a short piece of a curve.
func (s Style) sample(ascii, braille bool) string {
	piece := []rune(strings.Repeat(s.Stroke.glyphs(ascii)[0], 2))
	switch {
	case s.Stroke == Points:
		piece = piece[:1]
	case braille:
		return strings.TrimRight(dotStrokes[s.Stroke].sample+string(s.Symbol), "\x00")
	}
	if s.Symbol != 0 {
		piece[len(piece)/2] = s.Symbol
	}
	return string(piece)
}

// draw writes as many rows as fit. If some don't, the last ends in an ellipsis.
func (l legend) draw(c canvas.Canvas) {
	end := 0
	for y, row := range l.rows[:min(len(l.rows), c.H)] {
		indent := 0
		if spare := c.W - c.Width(l.xLabel.Text) - 2 - c.LineWidth(l.rows[0]); spare >= gutter && len(l.rows) == 1 {
			indent = gutter
		}
		end = c.Write(indent, y, row)
	}
	if len(l.rows) > c.H {
		c.Set(end, c.H-1, '…', canvas.Plain(theme.Muted))
	}
	c.Text(c.W-1-c.Width(l.xLabel.Text), 0, l.xLabel.Text, l.xLabel.Style)
}
