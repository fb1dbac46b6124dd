package plot

import (
	"math"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// shadeGlyphs stand for the colour map's levels where there is no colour.
func shadeGlyphs(t theme.Theme) []rune {
	if t.ASCII {
		return []rune(" .,:;+%@")
	}
	return []rune(" ░▒▓█")
}

// level returns which of n equal bands holds a fraction of the colour scale.
func level(fraction float64, n int) int { return int(min(max(fraction*float64(n), 0), float64(n-1))) }

// paint fills a cell whose upper and lower halves are at the given fractions of the colour scale.
func paint(c canvas.Canvas, x, y int, upper, lower float64) {
	switch {
	case math.IsNaN(lower):
		return
	case math.IsNaN(upper):
		upper = lower
	}
	if c.Theme.Depth == theme.NoColor {
		shades := shadeGlyphs(c.Theme)
		c.Set(x, y, shades[level((upper+lower)/2, len(shades))], canvas.Plain(theme.Border))
		return
	}
	top, bottom := theme.Glow.At(upper), theme.Glow.At(lower)
	if c.Theme.Alike(top, bottom) || c.Theme.ASCII {
		c.Set(x, y, ' ', canvas.Style{Behind: bottom})
	} else {
		c.Set(x, y, '▀', canvas.Style{Color: top, Behind: bottom})
	}
}

func (f field) drawMap(m *Map) {
	z := m.Z.ruler()
	heights := make([]float64, 2*f.H) // of the half cells, from the top
	for i := range heights {
		heights[i] = f.y.value(1 - (float64(i)-0.5)/float64(2*f.H-2))
	}
	for column := range f.W {
		x := f.x.value(float64(column) / float64(f.W-1))
		for y := range f.H {
			paint(f.Canvas, column, y, z.fraction(m.At(x, heights[2*y])), z.fraction(m.At(x, heights[2*y+1])))
		}
	}
}

const colorBarWidth = 9

// drawColorBar draws the colour scale with its ticks.
func drawColorBar(c canvas.Canvas, z Axis) {
	for y := range c.H {
		at := func(offset float64) float64 { return 1 - (float64(y)+offset)/float64(c.H-1) }
		paint(c, 1, y, at(-0.25), at(0.25))
		paint(c, 2, y, at(-0.25), at(0.25))
	}
	for _, t := range z.Ticks(c.H/3 + 1) {
		c.Text(4, c.H-1-z.ruler().cell(t.Value, c.H), t.Label, canvas.Plain(theme.Muted))
	}
}
