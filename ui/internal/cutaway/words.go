package cutaway

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// isClear reports whether n cells of a row lie outside the disc, and hold nothing.
func (d *disc) isClear(column, row, n int) bool {
	for x := column; x < column+n; x++ {
		if cell := d.At(x, row); cell.Rune > ' ' || cell.Style.Behind != theme.Text {
			return false
		}
	}
	return true
}

// inCorner writes text against the left or right edge, if it clears the disc or is needed anyway.
func (d *disc) inCorner(right bool, row int, text string, style canvas.Style, needed bool) {
	column, width := 1, d.Width(text)
	if right {
		column = d.W - 1 - width
	}
	if !d.holds(column, row) || !d.holds(column+width-1, row) || !needed && !d.isClear(column, row, width) {
		return
	}
	d.Text(column, row, text, style)
	for x := range width {
		d.taken[row*d.W+column+x] = true
	}
}

// drawKey fills the corners: the quantities above, and the scale bar and the swarms below.
func (d *disc) drawKey(focused bool) {
	muted, title := canvas.Plain(theme.Muted), canvas.Bold(theme.Text)
	if focused {
		title.Color = theme.Accent
	}
	for i := range d.Halves {
		h, row := &d.Halves[i], 0
		lines := []string{h.Name}
		if d.Width(h.Name) > d.W/2-2 {
			lines = strings.SplitN(h.Name, " ", 2)
		}
		for _, line := range lines {
			d.inCorner(i == 1, row, line, title, true)
			row++
		}
		d.inCorner(i == 1, row, h.Unit, muted, false)
	}

	km, label := d.ScaleBar(0.55)
	bar := "├" + strings.Repeat("─", max(int(math.Round(km/d.km))-1, 0)) + "┤" // its ends are in the middles of cells
	d.inCorner(false, d.H-2, label, muted, true)
	d.inCorner(false, d.H-1, bar, canvas.Plain(theme.Text), true)
	for i, s := range d.Swarms {
		d.inCorner(true, d.H-len(d.Swarms)+i, string(d.spell(s.Glyph))+" "+s.Key, muted, false)
	}
}

// drawLabel writes the fullest text that fits on the disc, as near its place as other words allow.
func (d *disc) drawLabel(l Label) {
	radius := l.Radius / d.km
	if !(radius < d.pixels) {
		return
	}
	if l.Beside {
		radius += 1.9
	}
	x, y := XY(radius, l.Turn)
	centre, first := d.cellOf(x, y)
	away := 1 // the next row from the centre
	if y > 0 {
		away = -1
	}
	rows := []int{first, first - away}
	if l.Beside {
		rows = []int{first, first + away, first - 2*away}
	}
	for _, row := range rows {
		for i, text := range l.Texts {
			width := d.Width(text)
			if i < len(l.Texts)-1 && float64(width) > d.pixels || l.Within > 0 && float64(width)*d.km > l.Within {
				continue
			}
			column := centre - width/2
			if l.Beside && math.Abs(x) > math.Abs(y)/2 { // at the side, a label begins or ends at its ring
				column = centre + int(math.Copysign(float64(width)/2, x)) - width/2
			}
			if d.hasRoom(column, row, width) {
				d.write(column, row, text, l.Strong)
				return
			}
		}
	}
}

// hasRoom reports whether n cells lie on the disc, with no other words in or next to them.
func (d *disc) hasRoom(column, row, n int) bool {
	if !d.holds(column-1, row) || !d.holds(column+n, row) || slices.Contains(d.behind[row*d.W+column:][:n], theme.Text) {
		return false
	}
	for x := column - 1; x <= column+n; x++ {
		if r := d.At(x, row).Rune; r != 'o' && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return false
		}
	}
	return true
}

func (d *disc) write(column, row int, text string, bold bool) {
	if d.Theme.Depth == theme.NoColor {
		column, text = column-1, " "+text+" " // clear of the shades
	}
	end := d.Text(column, row, text, canvas.Style{})
	// Words are white. If that can't be read on some of the colours behind them, they all get a dark plate.
	plate := slices.ContainsFunc(d.behind[row*d.W+column:row*d.W+end], func(r theme.Role) bool {
		return d.Theme.Over(r) == theme.Ink
	})
	for x := column; x < end; x++ {
		style := d.styleAt(x, row, bold)
		if plate {
			style.Color, style.Behind = theme.Overlay, theme.Plate
		}
		d.Restyle(x, row, style)
	}
	for x := max(column-1, 0); x <= min(end, d.W-1); x++ {
		d.taken[row*d.W+x] = true
	}
}

// drawColorBar draws a half's scale between the labels of its ends.
func drawColorBar(c canvas.Canvas, h *Half, right bool) {
	const longest = theme.Levels / 2
	muted := canvas.Plain(theme.Muted)
	words := c.Width(h.Low) + c.Width(h.High) + 2
	length, x := min(c.W-words, longest), 0
	if right {
		x = c.W - words - length
	}
	x = c.Text(x, 0, h.Low, muted) + 1
	signs := []rune(h.Below + strings.Repeat(" ", max(length-len(h.Below)-len(h.Above), 1)) + h.Above)
	for i := range length {
		if fraction := float64(i) / float64(max(length-1, 1)); c.Theme.Depth == theme.NoColor {
			c.Set(x+i, 0, shade(c.Theme, h.Map, fraction), canvas.Style{})
		} else {
			glyph := ' '
			if len(signs) == length {
				glyph = signs[i]
			}
			c.Set(x+i, 0, glyph, canvas.Style{Color: theme.Overlay, Behind: h.Map.At(fraction)})
		}
	}
	c.Text(x+length+1, 0, h.High, muted)
}
