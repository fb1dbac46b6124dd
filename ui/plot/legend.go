package plot

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// legend is the rows under a chart: the curves' names on the left and the x axis's label on the right. With the cursor
// shown, both carry its values.
type legend struct {
	rows   []canvas.Line
	xLabel canvas.Span
}

// lowChart is the height under which a row is worth more than the name of the x axis.
const lowChart = 13

func newLegend(c canvas.Canvas, chart Chart, braille bool, cursor float64, hasCursor bool) legend {
	l := legend{xLabel: canvas.Span{Text: chart.X.Caption(), Style: canvas.Plain(theme.Muted)}}
	xUnit, size := chart.X.reading()
	if hasCursor {
		text := chart.X.Label + " = " + number(cursor/size, cursorDigits(chart.X, cursor)) + " " + xUnit
		l.xLabel = canvas.Span{Text: strings.TrimSpace(text), Style: canvas.Bold(theme.Accent)}
	}
	entries := legendEntries(c.Theme, chart, braille, cursor, hasCursor)
	if unit := chart.Y.Unit; !titleHasUnit(c, chart) {
		entries = slices.Insert(entries, 0, entry{name: "[" + unit + "]"})
	}
	type form struct{ gap, xLabel string }
	forms := []form{{" ", l.xLabel.Text}, {"", l.xLabel.Text}}
	if !hasCursor && c.H < lowChart && xUnit != "" {
		forms = append(forms, form{"", xUnit})
	}
	for _, rows := range []int{1, mostLegendRows(c)} { // the roomiest form that takes one row, or else that fits
		for _, f := range forms {
			l.xLabel.Text = f.xLabel
			if l.flow(c, entries, f.gap); len(l.rows) <= rows {
				return l
			}
		}
	}
	return l
}

func mostLegendRows(c canvas.Canvas) int { return max(1, (c.H-4)/3) }

// flow breaks the entries into rows.
func (l *legend) flow(c canvas.Canvas, entries []entry, gap string) {
	l.rows = []canvas.Line{nil}
	room := c.W - c.Width(l.xLabel.Text) - 2
	for _, e := range entries {
		sample := " " + e.sample + gap
		if last, _ := utf8.DecodeLastRuneInString(sample); isWordy(last) {
			sample += " "
		}
		line := append(canvas.Line{{Text: sample, Style: canvas.Plain(e.color)}, {Text: e.name}}, e.values...)
		line = append(line, canvas.Span{Text: gap})
		if c.LineWidth(l.rows[len(l.rows)-1])+c.LineWidth(line) > room {
			l.rows, room = append(l.rows, nil), c.W
		}
		l.rows[len(l.rows)-1] = append(l.rows[len(l.rows)-1], line...)
	}
}

// resolveKeys lets series that share a key share the first one's symbol too, as colour tells them apart. Without colour
// they keep their own symbols and names.
func resolveKeys(series []Series, t theme.Theme) []Series {
	series = slices.Clone(series)
	for i, s := range series {
		if t.Depth == theme.NoColor {
			series[i].Key = ""
		} else if s.Key != "" && s.Style.Stroke != Points {
			first := slices.IndexFunc(series, func(o Series) bool { return o.Key == s.Key && o.Style.Stroke != Points })
			series[i].Style.Symbol = series[first].Style.Symbol
		}
	}
	return series
}

// entry is one item of a legend.
type entry struct {
	sample, name string
	color        theme.Role
	values       canvas.Line // at the cursor
}

func legendEntries(t theme.Theme, chart Chart, braille bool, cursor float64, hasCursor bool) (entries []entry) {
	// add returns the entry of a name, which it makes if it is new. One that stands for several colours has none.
	add := func(sample, name string, color theme.Role) *entry {
		i := slices.IndexFunc(entries, func(e entry) bool { return e.name == name && e.sample == sample })
		if i < 0 {
			i, entries = len(entries), append(entries, entry{sample: sample, name: name, color: color})
		} else if entries[i].color != color {
			entries[i].color = theme.Muted
		}
		return &entries[i]
	}
	reading := func(v float64, color theme.Role) canvas.Span {
		return canvas.Span{Text: " " + Number(v), Style: canvas.Bold(color)}
	}
	if m := chart.Map; m != nil && hasCursor {
		e := add("", m.Z.Label+" at "+Number(m.Probe)+" "+chart.Y.Unit, theme.Text)
		e.values = canvas.Line{reading(m.At(cursor, m.Probe), theme.Accent)}
	}
	for _, s := range chart.Series {
		name, color := cmp.Or(s.Key, s.Name), s.Style.Color
		if name == "" || name == chart.Y.Label && len(chart.Series) == 1 && !hasCursor { // the title has said it
			continue
		}
		if color == theme.Overlay {
			color = theme.Text
		}
		e := add(s.Style.sample(t.ASCII, s.inBraille(braille, t)), name, color)
		if hasCursor && s.Style.Stroke != Points {
			e.values = append(e.values, reading(s.at(cursor, chart.X, chart.Y), color))
		}
	}
	for _, b := range slices.Backward(chart.Bands) {
		if b.Name != "" {
			entries = append(entries, b.entry(t))
		}
	}
	for _, m := range chart.Markers {
		if m.Key != "" && chart.X.Limits.contains(m.X) {
			add(string(m.symbol()), m.Key, m.Color)
		}
	}
	return entries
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
