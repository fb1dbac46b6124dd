package plot

import (
	"slices"
	"unicode"

	"corebounce/ui/internal/canvas"
)

func (f field) drawMarkerLine(frame canvas.Canvas, m Marker) {
	column := f.x.cell(m.X, f.W)
	switch {
	case column < 0:
	case m.Minor:
		frame.Set(column+1, frame.H-1, '◆', canvas.Plain(m.Color))
	default:
		for row := range f.H {
			f.mark(column, row, '┊', Style{Color: m.Color})
		}
	}
}

// drawMarkerLabels writes each label beside its marker. Where the chart is crowded, a tick's label may cover
// another marker's line, and a line's label may cover curves.
func (f field) drawMarkerLabels(markers []Marker) {
	shades := shadeGlyphs(f.Theme)
	isBlank := func(r rune) bool { return r == 0 || r == '▀' || slices.Contains(shades, r) }
	isNotText := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for _, m := range markers {
		switch {
		case f.x.cell(m.X, f.W) < 0, f.placeLabel(m, isBlank):
		case m.Minor:
			f.placeLabel(m, func(r rune) bool { return isBlank(r) || r == '┊' || r == ':' })
		default:
			f.placeLabel(m, isNotText)
		}
	}
}

// placeLabel takes the first place whose cells may be covered: from the top for a line, from the bottom for a tick.
func (f field) placeLabel(m Marker, mayCover func(rune) bool) bool {
	column, width := f.x.cell(m.X, f.W), f.Width(m.Label)
	for i := range 2 * f.H {
		x, y := [2]int{column + 1, column - width}[i%2], i/2
		if m.Minor {
			x, y = [2]int{column, column + 1 - width}[i%2], f.H-1-y
		}
		fits := x >= 0 && x+width <= f.W && !unicode.IsLetter(f.At(x-1, y).Rune) && !unicode.IsLetter(f.At(x+width, y).Rune)
		for j := range width {
			fits = fits && mayCover(f.At(x+j, y).Rune)
		}
		if fits {
			f.Text(x, y, m.Label, canvas.Plain(m.Color))
			return true
		}
	}
	return false
}
