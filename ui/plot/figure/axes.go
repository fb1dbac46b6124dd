package figure

import (
	"image/color"
	"math"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"corebounce/ui/internal/typeset"
	"corebounce/ui/plot"
)

const (
	ticksPerAxis = 7
	tickLength   = 4.5 // points
	labelSpace   = 4   // points
)

var frameLine = draw.LineStyle{Color: color.Black, Width: 0.7}

func setAxis(to *gonum.Axis, from plot.Axis) {
	to.Label.Text = from.Caption()
	to.Label.TextStyle.Font.Size, to.Tick.Label.Font.Size = 13, 11
	to.Label.TextStyle.Handler = typeset.Handler{Handler: to.Label.TextStyle.Handler}
	to.Tick.Label.Handler = typeset.Handler{Handler: to.Tick.Label.Handler}
	to.Min, to.Max = from.Limits.Min, from.Limits.Max
	to.Scale = scale{from}
}

// scale places values as a chart's axis does.
type scale struct{ plot.Axis }

// Normalize implements gonum.Normalizer.
func (s scale) Normalize(_, _, v float64) float64 { return s.Fraction(v) }

// drawFrame draws the frame, with its ticks pointing in.
func (p *panel) drawFrame(c draw.Canvas, x, y func(float64) vg.Length) {
	lo, hi := c.Min, c.Max
	c.StrokeLines(frameLine, []vg.Point{lo, {X: hi.X, Y: lo.Y}, hi, {X: lo.X, Y: hi.Y}, lo})
	eachTick(p.chart.X, func(v float64, length vg.Length) {
		c.StrokeLine2(frameLine, x(v), lo.Y, x(v), lo.Y+length)
		c.StrokeLine2(frameLine, x(v), hi.Y, x(v), hi.Y-length)
	})
	eachTick(p.chart.Y, func(v float64, length vg.Length) {
		c.StrokeLine2(frameLine, lo.X, y(v), lo.X+length, y(v))
		c.StrokeLine2(frameLine, hi.X, y(v), hi.X-length, y(v))
	})
}

// eachTick visits the labelled ticks and the shorter ones between them.
func eachTick(a plot.Axis, visit func(v float64, length vg.Length)) {
	major := a.Ticks(ticksPerAxis)
	for _, t := range major {
		visit(t.Value, tickLength)
	}
	minor := func(v float64) {
		if v >= a.Limits.Min && v <= a.Limits.Max {
			visit(v, tickLength/2)
		}
	}
	if decades := math.Log10(a.Limits.Max / a.Limits.Min); a.Log && decades >= 0.69 {
		for e := math.Floor(math.Log10(a.Limits.Min)); math.Pow(10, e) <= a.Limits.Max; e++ {
			for m := 1.0; m == 1 || m < 10 && decades <= 7; m++ {
				minor(m * math.Pow(10, e))
			}
		}
	} else if a.IsLogClock() {
		for _, v := range a.Multiples(1, 2, 3, 4, 5, 6, 7, 8, 9) {
			minor(v)
		}
	} else if len(major) > 1 {
		step, parts := major[1].Value-major[0].Value, 5
		if leading := step / math.Pow(10, math.Floor(math.Log10(step)+1e-6)); math.Round(leading) == 2 {
			parts = 4
		}
		for i := -parts; i < parts*len(major); i++ {
			minor(major[0].Value + float64(i)*step/float64(parts))
		}
	}
}

// drawLabels writes the ticks' numbers, the axes' captions and the title around the frame.
func (p *panel) drawLabels(frame draw.Canvas, x, y func(float64) vg.Length, titleAbove vg.Length) {
	write := func(style draw.TextStyle, text string, x, y vg.Length, across draw.XAlignment, up draw.YAlignment) {
		style.XAlign, style.YAlign = across, up
		frame.FillText(style, vg.Point{X: x, Y: y}, text)
	}
	xAxis, yAxis, middle := &p.axes.X, &p.axes.Y, frame.Center()
	for _, t := range p.chart.X.Ticks(ticksPerAxis) {
		write(xAxis.Tick.Label, t.Label, x(t.Value), frame.Min.Y-labelSpace, draw.XCenter, draw.YTop)
	}
	for _, t := range p.chart.Y.Ticks(ticksPerAxis) {
		write(yAxis.Tick.Label, t.Label, frame.Min.X-labelSpace, y(t.Value)+1, draw.XRight, draw.YCenter)
	}
	upright := yAxis.Label.TextStyle
	upright.Rotation = math.Pi / 2
	write(upright, yAxis.Label.Text, frame.Min.X-roomLeft+2*labelSpace, middle.Y, draw.XCenter, draw.YTop)
	write(xAxis.Label.TextStyle, xAxis.Label.Text, middle.X, frame.Min.Y-roomBelow+2*labelSpace,
		draw.XCenter, draw.YBottom)
	write(p.axes.Title.TextStyle, p.axes.Title.Text, middle.X, frame.Max.Y+titleAbove+labelSpace, draw.XCenter, draw.YBottom)
}
