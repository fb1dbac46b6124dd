package plot

import (
	"cmp"
	"slices"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// Options are the choices that do not belong to one chart.
type Options struct {
	Braille bool // finer curves; ignored in ASCII and on the Linux console
	Focused bool
}

// The least canvas on which a chart is drawn.
const (
	MinWidth  = 24
	MinHeight = 7
)

const gutter = 6 // the least room for the y axis's labels, so that the frame stays put as they change

// Draw fills a canvas with a chart:
//
//	   ╭ Title [unit] ───── note ╮
//	10 ┤     ┊marker             │
//	 0 ┤━━━━━┊━━━━━━━━━━         │
//	   ╰┬───────────┬───────────┬╯
//	    0           50        100
//	    ━━ legend   x label [unit]
func (v *Viewport) Draw(c canvas.Canvas, chart Chart, o Options) {
	if c.W < MinWidth || c.H < MinHeight {
		return
	}
	chart = v.Fit(chart)
	chart.Series = resolveKeys(chart.Series, c.Theme)
	cursor, hasCursor := v.Cursor()

	key := newLegend(c, chart, o.Braille, cursor, hasCursor)
	legendArea, rest := c.Bounds().CutBottom(min(len(key.rows), mostLegendRows(c)))
	key.draw(c.Part(legendArea))
	_, rest = rest.CutBottom(1)
	if chart.Map != nil && c.W >= 2*MinWidth {
		var bar canvas.Rect
		bar, rest = rest.CutRight(colorBarWidth)
		drawColorBar(c.Part(bar.Inset(0, 1)), chart.Map.Z)
	}

	var yTicks []Tick
	chart.Y, yTicks = chart.Y.onRows(rest.H - 2)
	left := gutter
	for _, t := range yTicks {
		left = max(left, min(c.Width(t.Label)+1, c.W/3))
	}
	frame, _ := rest.CutRight(rest.W - left)
	border := theme.Border
	if o.Focused {
		border = theme.Accent
	}
	f := field{Canvas: drawFrame(c.Part(frame), chart, titleHasUnit(c, chart), o.Focused, border), x: chart.X.ruler(), y: chart.Y.ruler()}
	v.inside = frame.Inset(1, 1)
	if chart.Map == nil && !chart.yExtent().found {
		f.drawMessage(cmp.Or(chart.Empty, "nothing to show"))
		return
	}
	f.drawTicks(c, frame, yTicks, border)

	if f.overMap = chart.Map != nil; f.overMap {
		f.drawMap(chart.Map)
	}
	for _, s := range chart.Spans {
		f.drawSpan(c.Part(frame), s, f.overMap)
	}
	for _, b := range chart.Bands {
		f.drawBand(b)
	}
	if o.Braille && c.Theme.HasBraille() && !f.overMap {
		f.drawZeroLine()
	}
	for _, m := range chart.Markers {
		f.drawMarkerLine(m)
	}
	if column := f.x.cell(cursor, f.W); hasCursor && column >= 0 {
		for row := range f.H {
			f.mark(column, row, '│', Style{Color: theme.Muted})
		}
		c.Set(frame.X+1+column, frame.H-1, '▲', canvas.Bold(theme.Accent))
	}
	f.drawSeries(chart.Series, o.Braille)
	f.drawMinorMarkers(c.Part(frame), chart.Markers)
	f.drawLabels(c.Part(frame), chart)
}

// heading returns the chart's title and the unit of what it shows.
func (c Chart) heading() (title, unit string) {
	if c.Map != nil {
		return c.Map.Z.Caption() + " by " + c.Y.Label, c.Y.Unit
	}
	return cmp.Or(c.Title, c.Y.Label), c.Y.Unit
}

// titleHasUnit reports whether the frame has room for both. If not, the unit goes in the legend.
func titleHasUnit(c canvas.Canvas, chart Chart) bool {
	title, unit := chart.heading()
	return unit == "" || chart.Map != nil || c.Width(withUnit(title, unit)) <= c.W-gutter-4
}

func drawFrame(c canvas.Canvas, chart Chart, withItsUnit, focused bool, border theme.Role) canvas.Canvas {
	title, unit := chart.heading()
	if !withItsUnit {
		unit = ""
	}
	if focused && c.Theme.Depth == theme.NoColor {
		title = "▸ " + title
	}
	title = withUnit(c.Shorten(title, max(c.W-4-c.Width(withUnit(" ", unit))+1, 10)), unit)
	inside := c.Box(title, border)
	if x := c.W - 3 - c.Width(chart.Note); chart.Note != "" && x > c.Width(title)+3 {
		c.Text(x, 0, " "+chart.Note+" ", canvas.Plain(theme.Muted))
	}
	return inside
}

func (f field) drawMessage(text string) {
	lines := f.Wrap(text, f.W-2)
	for i, line := range lines {
		f.Text((f.W-f.Width(line))/2, (f.H-len(lines))/2+i, line, canvas.Plain(theme.Muted))
	}
}

// drawTicks labels both axes on c, around the frame.
func (f field) drawTicks(c canvas.Canvas, frame canvas.Rect, yTicks []Tick, border theme.Role) {
	line, label := canvas.Plain(border), canvas.Plain(theme.Muted)
	for _, t := range yTicks {
		y := f.H - f.y.cell(t.Value, f.H)
		if c.At(frame.X-2, y).Rune == 0 {
			c.Set(frame.X, y, '┤', line)
			c.Text(frame.X-1-c.Width(t.Label), y, t.Label, label)
		}
	}
	free := 0
	for _, t := range f.x.Ticks(min(f.W/7+1, f.W/14+5)) {
		x, width := frame.X+1+f.x.cell(t.Value, f.W), c.Width(t.Label)
		if from := min(x-width/2, c.W-width); from >= free {
			c.Set(x, frame.H-1, '┬', line)
			free = c.Text(from, frame.H, t.Label, label) + 1
		}
	}
}

func (f field) drawSeries(series []Series, braille bool) {
	f.layers = layers{}
	for _, s := range series {
		switch {
		case s.Style.Stroke == Points:
		case s.inBraille(braille, f.Theme):
			f.drawDots(s)
		default:
			f.drawLine(s)
		}
	}
	f.settle()
	for i, s := range slices.Backward(series) {
		if s.Style.Stroke == Points {
			f.drawPoints(s)
		} else if s.Style.Symbol != 0 {
			f.drawSymbols(s, i, s.inBraille(braille, f.Theme))
		}
	}
}
