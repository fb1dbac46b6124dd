package figure

import (
	"math"
	"slices"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/typeset"
	"corebounce/ui/plot"
)

// drawLegend puts the legend in the corner where it covers the fewest of the points drawn.
func (p *panel) drawLegend(c draw.Canvas, drawn []vg.Point) {
	legend := gonum.NewLegend()
	legend.TextStyle.Font.Size, legend.ThumbnailWidth, legend.Padding = 10.5, 24, 1.5
	legend.TextStyle.Handler = typeset.Handler{Handler: legend.TextStyle.Handler}
	if p.chart.Map != nil {
		legend.TextStyle.Color = theme.Overlay.OnPaper()
	}
	var size vg.Point
	add := func(name string, sample ...gonum.Thumbnailer) {
		legend.Add(name+" ", sample...)
		size.X = max(size.X, legend.TextStyle.Width(name)+legend.ThumbnailWidth)
		size.Y += legend.TextStyle.Height(name) + legend.Padding
	}
	for _, s := range p.chart.Series {
		if s.Name == "" {
			continue
		}
		var sample []gonum.Thumbnailer
		if s.Style.Stroke != plot.Points {
			sample = append(sample, &plotter.Line{LineStyle: lineStyle(s.Style)})
		}
		if s.Style.Stroke == plot.Points || s.Style.Symbol != 0 {
			sample = append(sample, &plotter.Scatter{GlyphStyle: glyphStyle(s.Style)})
		}
		add(s.Name, sample...)
	}
	for _, b := range slices.Backward(p.chart.Bands) {
		if b.Name != "" {
			add(b.Name, patch{bandShade(b)})
		}
	}
	const inset = 2 * tickLength
	inner := draw.Crop(c, inset, -inset, inset, -inset)
	fewest := math.MaxInt
	for _, corner := range []struct{ top, left bool }{{true, false}, {true, true}, {false, false}, {false, true}} {
		box := vg.Rectangle{Min: inner.Min}
		if corner.top {
			box.Min.Y = inner.Max.Y - size.Y
		}
		if !corner.left {
			box.Min.X = inner.Max.X - size.X
		}
		box.Max = box.Min.Add(size)
		covered := 0
		for _, point := range drawn {
			if point.X >= box.Min.X && point.X <= box.Max.X && point.Y >= box.Min.Y && point.Y <= box.Max.Y {
				covered++
			}
		}
		if covered < fewest {
			fewest, legend.Top, legend.Left = covered, corner.top, corner.left
		}
	}
	legend.Draw(inner)
}
