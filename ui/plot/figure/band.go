package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"corebounce/ui/plot"
)

// bandShade is translucent, so that the bands of several runs show through one another.
func bandShade(b plot.Band) color.Color {
	shade := color.NRGBAModel.Convert(b.Color.OnPaper()).(color.NRGBA)
	if shade.A = 56; b.Faint {
		shade.A = 28
	}
	return shade
}

// drawBand shades each unbroken piece of a band, and returns the points of its edges.
func (p *panel) drawBand(c draw.Canvas, b plot.Band, x, y func(float64) vg.Length) (drawn []vg.Point) {
	n, limits := min(len(b.X), len(b.Low), len(b.High)), p.chart.Y.Limits
	low, high := plot.Series{X: b.X[:n], Y: make([]float64, n)}, plot.Series{X: b.X[:n], Y: make([]float64, n)}
	for i := range n {
		if low.Y[i], high.Y[i] = math.NaN(), math.NaN(); b.Low[i] <= b.High[i] {
			low.Y[i], high.Y[i] = min(max(b.Low[i], limits.Min), limits.Max), min(max(b.High[i], limits.Min), limits.Max)
		}
	}
	upper := p.runs(high, x, y)
	for i, lower := range p.runs(low, x, y) {
		slices.Reverse(lower)
		if outline := c.ClipPolygonX(slices.Concat(upper[i], lower)); len(outline) > 2 {
			c.FillPolygon(bandShade(b), outline)
			drawn = append(drawn, outline...)
		}
	}
	return drawn
}

// drawErrors draws the error bars of a series.
func (p *panel) drawErrors(c draw.Canvas, s plot.Series, x, y func(float64) vg.Length) {
	line := draw.LineStyle{Color: s.Style.Color.OnPaper(), Width: 0.6}
	for i := range min(len(s.X), len(s.Y), len(s.Errors)) {
		bar := plot.Series{X: []float64{s.X[i], s.X[i]}, Y: []float64{s.Y[i] - s.Errors[i], s.Y[i] + s.Errors[i]}}
		if ends := p.runs(bar, x, y)[0]; len(ends) == 2 {
			c.StrokeLines(line, c.ClipLinesXY(ends)...)
		}
	}
}

// patch is a band's sample in the legend.
type patch struct{ color.Color }

// Thumbnail implements gonum.Thumbnailer.
func (p patch) Thumbnail(c *draw.Canvas) {
	c.FillPolygon(p.Color, []vg.Point{c.Min, {X: c.Max.X, Y: c.Min.Y}, c.Max, {X: c.Min.X, Y: c.Max.Y}})
}
