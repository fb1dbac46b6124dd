package plot

import (
	"cmp"
	"math"
	"slices"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// Band is a shaded range of y, such as the scatter about a curve. X increases.
type Band struct {
	Name         string // for the legend; a band without one is left out of it
	X, Low, High []float64
	Color        theme.Role // on paper; a terminal's shades are grey, so that curves keep their contrast
	Faint        bool       // for the wider of two nested bands, which comes first
}

// edges returns the band's lower and upper edges.
func (b Band) edges() (low, high Series) {
	name := cmp.Or(b.Name, "band")
	return Series{Name: name + " from", X: b.X, Y: b.Low}, Series{Name: name + " to", X: b.X, Y: b.High}
}

// curves returns the chart's series, and the edges of its bands.
func (c Chart) curves() []Series {
	all := slices.Clip(c.Series)
	for _, b := range c.Bands {
		low, high := b.edges()
		all = append(all, low, high)
	}
	return all
}

// cell returns how a cell of the band looks: shaded, or stippled where a shade would not show.
func (b Band) cell(t theme.Theme) (rune, canvas.Style) {
	shade, stipple := theme.Likely, '░'
	if b.Faint {
		shade, stipple = theme.Possible, '·'
	}
	if t.Colors(shade) {
		return 0, canvas.Style{Behind: shade}
	}
	return stipple, canvas.Plain(theme.Border)
}

func (f field) drawBand(b Band) {
	glyph, style := b.cell(f.Theme)
	low, high := b.edges()
	for column := range f.W {
		x := f.x.value(float64(column) / float64(f.W-1))
		from, to := f.height(low.at(x, f.x.Axis, f.y.Axis), 1), f.height(high.at(x, f.x.Axis, f.y.Axis), 1)
		if f.y.Log && math.IsNaN(from) { // it reaches down to zero
			from = 0
		}
		for row := max(f.round(from, 1), 0); row <= f.round(to, 1); row++ {
			f.Set(column, f.H-1-int(row), glyph, style)
		}
	}
}

// entry returns the band's item of the legend.
func (b Band) entry(t theme.Theme) entry {
	glyph, style := b.cell(t)
	if glyph == 0 {
		return entry{sample: "█", name: b.Name, color: style.Behind}
	}
	return entry{sample: string(glyph), name: b.Name, color: style.Color}
}
