package plot

import (
	"math"
	"strings"

	"github.com/guptarohit/asciigraph"

	"corebounce/ui/internal/canvas"
)

// field is the inside of a chart's frame, with the rulers that place data on it.
type field struct {
	canvas.Canvas
	x, y    ruler
	layers  layers
	overMap bool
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

// height returns the place of a value on a grid that divides each row into parts. A tick lies on a part of its own.
func (f field) height(v float64, parts int) float64 {
	return f.y.fraction(v)*float64((f.H-1)*parts) + float64(parts/2)
}

// negligible is the share of a row, or of a dot, below which a value may be drawn as zero.
const negligible = 0.25

// round returns the part that shows a height. Zero's own is kept for what is negligible, so a small value is drawn one
// part away, on its own side.
func (f field) round(height float64, parts int) float64 {
	part, zero := math.Round(min(max(height, -1), float64(f.H*parts))), f.height(0, parts)
	if part == math.Round(zero) && math.Abs(height-zero) > negligible {
		return part + math.Copysign(1, height-zero)
	}
	return part
}

// rowOf returns the row that shows a value, or −1.
func (f field) rowOf(v float64) int {
	if row := f.round(f.height(v, 1), 1); row >= 0 && row < float64(f.H) {
		return int(row)
	}
	return -1
}

// resample follows a curve over a grid that divides each cell across and down. Every point counts towards its column's
// extremes, so a spike one zone wide survives. Rows are whole numbers, clamped to one beyond each edge.
func (f field) resample(s Series, across, down int) []span {
	columns := f.W * across
	spans := make([]span, columns)
	pass := func(column, row float64) {
		if column >= 0 && column < float64(columns) && !math.IsNaN(row) {
			spans[int(column)].pass(f.round(row, down))
		}
	}
	x0, y0 := math.NaN(), math.NaN()
	for i := range s.len() {
		x := (f.x.fraction(s.X[i])*float64(f.W-1) + 0.5) * float64(across)
		y := f.height(s.Y[i], down)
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
	row := int(e.Max)
	for line := range strings.SplitSeq(graph, "\n") {
		column := -axisWidth
		for _, r := range line {
			if column >= 0 && r != ' ' {
				f.claim(firstColumn+column, row, r, s)
			}
			column++
		}
		row--
	}
}

func (f field) drawPoints(s Series) {
	symbol := s.Style.Symbol
	if symbol == 0 {
		symbol = []rune(Points.glyphs(f.Theme.ASCII)[0])[0]
	}
	for i := range s.len() {
		if column, row := f.x.cell(s.X[i], f.W), f.rowOf(s.Y[i]); column >= 0 && row >= 0 {
			f.mark(column, row, symbol, s.Style)
		}
	}
}

// drawSymbols repeats a symbol along curve number i, staggered so that close curves don't hide each other's.
func (f field) drawSymbols(s Series, i int, braille bool) {
	const spacing = 17
	for column := (3 + 5*i) % spacing; column < f.W; column += spacing {
		y := s.at(f.x.value(float64(column)/float64(f.W-1)), f.x.Axis, f.y.Axis)
		row := f.rowOf(y)
		if braille && row >= 0 { // the cell that holds the curve's dot
			row = int(f.round(f.height(y, dotsDown), dotsDown)) / dotsDown
		}
		if row >= 0 {
			f.mark(column, row, s.Style.Symbol, s.Style)
		}
	}
}
