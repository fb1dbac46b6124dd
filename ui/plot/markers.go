package plot

import (
	"cmp"
	"slices"
	"unicode"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

const zeroLine = '┈'

// drawZeroLine rules the row of zero, where an axis has both signs.
func (f field) drawZeroLine() {
	if row := f.y.cell(0, f.H); row > 0 && row < f.H-1 {
		for column := range f.W {
			f.mark(column, row, zeroLine, Style{Color: theme.Border})
		}
	}
}

// columnsOf returns the first and last columns of a span, and whether any of it is on show.
func (f field) columnsOf(s Span) (first, last int, shown bool) {
	from, to := max(s.From, f.x.Limits.Min), min(s.To, f.x.Limits.Max)
	first, last = f.x.cell(from, f.W), f.x.cell(to, f.W)
	return first, last, from <= to && first >= 0 && last >= 0
}

// drawSpan shades a span, or hatches it where a shade would not show.
func (f field) drawSpan(frame canvas.Canvas, s Span, overMap bool) {
	first, last, shown := f.columnsOf(s)
	for column := first; shown && column <= last; column++ {
		frame.Restyle(column+1, frame.H-1, canvas.Plain(theme.Warning))
		for y := range f.H {
			if !overMap && f.Theme.Colors(theme.Warned) {
				f.Restyle(column, y, canvas.Style{Behind: theme.Warned})
			} else if (column+y)%4 == 0 {
				f.mark(column, f.H-1-y, '/', Style{Color: theme.Warning})
			}
		}
	}
}

func (f field) drawMarkerLine(m Marker) {
	if column := f.x.cell(m.X, f.W); column >= 0 && !m.Minor && !m.labelOnly {
		for row := range f.H {
			f.mark(column, row, '┊', Style{Color: m.Color})
		}
	}
}

func (m Marker) symbol() rune { return cmp.Or(m.Symbol, '◆') }

// drawMinorMarkers puts a tick on the frame for each, and above it its symbol. Those with one label share a row, which
// is the lowest where they and the label cover nothing:
//
//	  ○◆ a
//	○    ◆ b
//	┴─┴┴─┴────
func (f field) drawMinorMarkers(frame canvas.Canvas, markers []Marker) {
	markers = slices.DeleteFunc(slices.Clone(markers), func(m Marker) bool { return !m.Minor || f.x.cell(m.X, f.W) < 0 })
	for i, first := range markers {
		if slices.ContainsFunc(markers[:i], func(m Marker) bool { return m.Label == first.Label }) {
			continue
		}
		symbols, left, right := map[int]rune{}, f.W, 0
		for _, m := range markers[i:] {
			if column := f.x.cell(m.X, f.W); m.Label == first.Label {
				frame.Set(column+1, frame.H-1, '┴', canvas.Plain(m.Color))
				for symbols[column] != 0 {
					column--
				}
				symbols[column], left, right = m.symbol(), min(left, column), max(right, column)
			}
		}
		width := f.Width(first.Label)
		x, y := f.roomFor(symbols, [2]int{right + 2, left - 1 - width}, width)
		for column, symbol := range symbols {
			f.mark(column, f.H-1-y, symbol, Style{Color: first.Color})
		}
		if x >= 0 {
			f.Text(x, y, first.Label, canvas.Plain(first.Color))
		}
	}
}

// roomFor returns the row for some symbols, and which of two columns has room for their label, or −1. The symbols cover
// a curve only if they must.
func (f field) roomFor(symbols map[int]rune, labelAt [2]int, width int) (x, y int) {
	isFree := func(r rune) bool { return r == 0 || r == zeroLine || r == '┊' || r == ':' }
	isNotMarker := func(r rune) bool { return !isWordy(r) && r != '◆' && r != '○' && r != '+' }
	for _, mayCover := range []func(rune) bool{isFree, isNotMarker} {
		for _, labelled := range []bool{true, false} {
			for y = f.H - 1; y >= 0; y-- {
				fits := true
				for column := range symbols {
					fits = fits && mayCover(f.At(column, y).Rune) && !isWordy(f.At(column-1, y).Rune) && !isWordy(f.At(column+1, y).Rune)
				}
				for _, x = range labelAt {
					if fits && labelled && allCells(f.Canvas, x-1, y, width+2, isFree) {
						return x, y
					}
				}
				if fits && !labelled {
					return -1, y
				}
			}
		}
	}
	return -1, f.H - 1
}

// drawLabels writes the labels of the spans and of the markers that are lines. Where the curves leave no room, a label
// goes on the frame.
func (f field) drawLabels(frame canvas.Canvas, chart Chart) {
	write := func(m Marker, column int) {
		if m.Label == "" || f.placeLabel(m, column) {
			return
		}
		width := f.Width(m.Label)
		for _, y := range []int{0, frame.H - 1} {
			if m.labelOnly && y > 0 {
				return
			}
			for _, x := range []int{column + 1, column + 2 - width} {
				if allCells(frame, x, y, width, func(r rune) bool { return r == '─' || r == '-' || y > 0 && r == '┬' }) {
					frame.Text(x, y, m.Label, canvas.Plain(m.Color))
					return
				}
			}
		}
	}
	named := map[string]bool{}
	for _, s := range chart.Spans {
		if first, _, shown := f.columnsOf(s); shown && !named[s.Label] {
			named[s.Label] = true
			write(Marker{Label: s.Label, Color: theme.Warning}, first)
		}
	}
	for _, m := range chart.Markers {
		if column := f.x.cell(m.X, f.W); column >= 0 && !m.Minor {
			for m.labelOnly && column < f.W/2 && !allCells(f.Canvas, column+1, 0, f.Width(m.Label), func(r rune) bool { return r == 0 }) {
				column++ // along the top, until it clears the spike
			}
			write(m, column)
		}
	}
}

func allCells(c canvas.Canvas, x, y, n int, are func(rune) bool) bool {
	for i := range n {
		if !are(c.At(x+i, y).Rune) {
			return false
		}
	}
	return x >= 0 && x+n <= c.W
}

// placeLabel takes the first place that covers no curve, from the top. It covers another
// marker's line only if it must.
func (f field) placeLabel(m Marker, column int) bool {
	width, shades := f.Width(m.Label), shadeGlyphs(f.Theme)
	isBlank := func(r rune) bool {
		return r == 0 || r == '▀' || r == zeroLine || r == '/' || slices.Contains(shades, r)
	}
	if !f.overMap {
		shades = nil
	}
	rows := f.H
	if m.labelOnly { // with no line to tie it to its place, it must stay near the top
		rows = min(rows, 2)
	}
	isLine := func(r rune) bool { return isBlank(r) || r == '┊' }
	for _, mayCover := range []func(rune) bool{isBlank, isLine} {
		for i := range 2 * rows {
			x, y := [2]int{column + 1, column - width}[i%2], i/2
			if allCells(f.Canvas, x, y, width, mayCover) && !isWordy(f.At(x-1, y).Rune) && !isWordy(f.At(x+width, y).Rune) {
				style := canvas.Plain(m.Color)
				if f.At(x, y).Style.Behind == theme.Warned {
					style.Behind = theme.Warned
				}
				f.Text(x, y, m.Label, style)
				return true
			}
		}
	}
	return false
}

func isWordy(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
