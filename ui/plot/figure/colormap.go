package figure

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const colorBarWidth = 22 * vg.Millimeter

// paint returns a picture of a field that gives fractions of the colour scale, at fractions of the width and height.
func paint(w, h int, field func(x, y float64) float64) image.Image {
	scale := moreland.ExtendedBlackBody()
	scale.SetMax(1)
	colors := scale.Palette(256).Colors()[:220] // short of white, which is kept for lines
	picture := image.NewRGBA(image.Rect(0, 0, w, h))
	for x := range w {
		for y := range h {
			var c color.Color = color.Gray{Y: 60}
			if f := field((float64(x)+0.5)/float64(w), 1-(float64(y)+0.5)/float64(h)); !math.IsNaN(f) {
				c = colors[int(min(max(f, 0), 1)*float64(len(colors)-1))]
			}
			picture.Set(x, y, c)
		}
	}
	return picture
}

// drawMap fills the frame with the colour map, and puts its scale to the right.
func (p *panel) drawMap(c draw.Canvas) {
	m := p.chart.Map
	c.DrawImage(c.Rectangle, paint(800, 600, func(x, y float64) float64 {
		return m.Z.Fraction(m.At(p.chart.X.Value(x), p.chart.Y.Value(y)))
	}))

	bar := vg.Rectangle{Min: vg.Point{X: c.Max.X + 6, Y: c.Min.Y}, Max: vg.Point{X: c.Max.X + 16, Y: c.Max.Y}}
	c.DrawImage(bar, paint(8, 256, func(_, y float64) float64 { return y }))
	label := p.axes.Y.Tick.Label
	label.XAlign = draw.XLeft
	for _, t := range m.Z.Ticks(ticksPerAxis) {
		y := bar.Min.Y + vg.Length(m.Z.Fraction(t.Value))*bar.Size().Y
		c.FillText(label, vg.Point{X: bar.Max.X + 3, Y: y}, t.Label)
	}
	label = p.axes.Y.Label.TextStyle
	label.Rotation, label.YAlign = math.Pi/2, draw.YBottom
	c.FillText(label, vg.Point{X: c.Max.X + colorBarWidth, Y: c.Center().Y}, m.Z.Caption())
}
