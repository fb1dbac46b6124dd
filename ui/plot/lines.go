package plot

import (
	"math"
	"strings"

	"github.com/guptarohit/asciigraph"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// field is the inside of a chart's frame, with the rulers that place data on it.
type field struct {
	canvas.Canvas
	x, y  ruler
	depth int // the number of the curve being drawn
}

// mark draws a glyph, keeping the colour map behind it. Rows count upwards.
func (f field) mark(column, row int, r rune, s Style) {
	y := f.H - 1 - row
	f.Set(column, y, r, canvas.Style{Color: s.Color, Behind: f.At(column, y).Style.Behind})
}

// span is what a curve does within one column, in rows.
type span struct {
	entry, exit, low, high float64
	crossed                bool
}

func (s *span) pass(row float64) {
	if !s.crossed {
		*s = span{entry: row, low: row, high: row, crossed: true}
	}
	s.exit, s.low, s.high = row, min(s.low, row), max(s.high, row)
}

// resample follows a curve over a grid that divides each cell across and down. Every point counts towards its column's
// extremes, so a spike one zone wide survives. Rows are whole numbers, clamped to one beyond each edge.
func (f field) resample(s Series, across, down int) []span {
	columns, rows := f.W*across, f.H*down
	spans := make([]span, columns)
	pass := func(column, row float64) {
		if column >= 0 && column < float64(columns) && !math.IsNaN(row) {
			spans[int(column)].pass(math.Round(min(max(row, -1), float64(rows))))
		}
	}
	x0, y0 := math.NaN(), math.NaN()
	for i := range s.len() {
		x := (f.x.fraction(s.X[i])*float64(f.W-1) + 0.5) * float64(across)
		y := (f.y.fraction(s.Y[i])*float64(f.H-1)+0.5)*float64(down) - 0.5
		for edge := max(math.Floor(x0)+1, 0); edge <= min(x, float64(columns)); edge++ {
			row := y0 + (y-y0)*(edge-x0)/(x-x0)
			pass(edge-1, row)
			pass(edge, row)
		}
		pass(x, y)
		x0, y0 = x, y
	}
	return spans
}

// levels returns the row at each edge of a run of columns: where the curve leaves the column before, or else the
// extreme that it reached there.
func levels(run []span) []float64 {
	rows := append(make([]float64, 0, len(run)+1), run[0].entry)
	for i, s := range run {
		above, below := s.high-max(rows[i], s.exit), min(rows[i], s.exit)-s.low
		switch {
		case above > 0 && above >= below:
			rows = append(rows, s.high)
		case below > 0:
			rows = append(rows, s.low)
		default:
			rows = append(rows, s.exit)
		}
	}
	return rows
}

// strokeGlyphs holds each stroke's horizontal, vertical and corners, in the order of asciigraph.CharSet.
var strokeGlyphs = [...]struct{ unicode, ascii string }{
	Solid:  {"─│╭╮╰╯", "-|..''"},
	Heavy:  {"━┃┏┓┗┛", "******"},
	Dashed: {"╌╎╭╮╰╯", "~:~~~~"},
	Double: {"═║╔╗╚╝", "======"},
	Dotted: {"······", "......"},
	Points: {"••••••", "oooooo"},
}

func (s Stroke) glyphs(ascii bool) []string {
	if ascii {
		return strings.Split(strokeGlyphs[s].ascii, "")
	}
	return strings.Split(strokeGlyphs[s].unicode, "")
}

// drawLine draws a curve in box-drawing characters.
func (f field) drawLine(s Series) {
	spans := f.resample(s, 1, 1)
	for from := 0; from < len(spans); from++ {
		to := from
		for to < len(spans) && spans[to].crossed {
			to++
		}
		if to > from {
			f.drawRun(from, levels(spans[from:to]), s.Style)
		}
		from = to
	}
}

// drawRun has asciigraph draw an unbroken run. It is given whole rows and a height to match, so that it scales nothing.
func (f field) drawRun(firstColumn int, rows []float64, s Style) {
	var e extent
	for _, row := range rows {
		e.add(row)
	}
	g := s.Stroke.glyphs(f.Theme.ASCII)
	graph := asciigraph.Plot(rows,
		asciigraph.Height(int(e.Max-e.Min)),
		asciigraph.YAxisValueFormatter(func(float64) string { return "" }),
		asciigraph.SeriesChars(asciigraph.CharSet{
			Horizontal: g[0], VerticalLine: g[1], ArcDownRight: g[2], ArcDownLeft: g[3], ArcUpRight: g[4], ArcUpLeft: g[5],
		}))
	const axisWidth = 3 // asciigraph's own axis, with an empty label
	row, level := int(e.Max), []rune(g[0])[0]
	for line := range strings.SplitSeq(graph, "\n") {
		column := -axisWidth
		for _, r := range line {
			if column >= 0 && r != ' ' && (r != level || !f.yields(firstColumn+column, row)) {
				f.mark(firstColumn+column, row, r, s)
			}
			column++
		}
		row--
	}
}

// yields reports whether a level stretch of the curve should let another show through. Curves that share a row take
// turns along it, so that none is hidden.
func (f field) yields(column, row int) bool {
	under, lines := f.At(column, f.H-1-row), "─━╌═"
	if f.Theme.ASCII {
		lines = "-*~="
	}
	switch {
	case under.Style.Color == theme.Overlay:
		return false
	case under.Rune == '·':
		return column%4 == 0
	}
	return strings.ContainsRune(lines, under.Rune) && column/2%3 > f.depth
}

func (f field) drawPoints(s Series) {
	symbol := s.Style.Symbol
	if symbol == 0 {
		symbol = []rune(Points.glyphs(f.Theme.ASCII)[0])[0]
	}
	for i := range s.len() {
		if column, row := f.x.cell(s.X[i], f.W), f.y.cell(s.Y[i], f.H); column >= 0 && row >= 0 {
			f.mark(column, row, symbol, s.Style)
		}
	}
}

// drawSymbols repeats a symbol along curve number i, staggered so that close curves don't hide each other's.
func (f field) drawSymbols(s Series, symbol rune, i int) {
	const spacing = 17
	for column := (3 + 5*i) % spacing; column < f.W; column += spacing {
		y := s.at(f.x.value(float64(column)/float64(f.W-1)), f.x.Axis, f.y.Axis)
		if row := f.y.cell(y, f.H); row >= 0 {
			f.mark(column, row, symbol, s.Style)
		}
	}
}
