package figure

import (
	"math"
	"slices"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"corebounce/ui/internal/typeset"
	"corebounce/ui/plot"
)

// panel is one chart, whose limits are set. Its axes give the scales and the styles of text.
type panel struct {
	chart plot.Chart
	axes  *gonum.Plot
}

func newPanel(chart plot.Chart) *panel {
	p := &panel{chart, gonum.New()}
	p.axes.Title.Text = chart.Note
	if chart.Title != "" && chart.Title != chart.Y.Label {
		p.axes.Title.Text = chart.Title
		if chart.Note != "" {
			p.axes.Title.Text += " (" + chart.Note + ")"
		}
	}
	p.axes.Title.TextStyle.Font.Size = 11
	p.axes.Title.TextStyle.Handler = typeset.Handler{Handler: p.axes.TextHandler}
	setAxis(&p.axes.X, chart.X)
	setAxis(&p.axes.Y, chart.Y)
	return p
}

// The room around a frame, for its ticks and labels. Frames so have one size and line up, whereas gonum's own layout
// shrinks one whose y axis is logarithmic.
const (
	roomLeft  = 21 * vg.Millimeter
	roomRight = 6 * vg.Millimeter
	roomBelow = 15 * vg.Millimeter
	roomAbove = 7 * vg.Millimeter
)

// draw fills a tile of the page.
func (p *panel) draw(tile draw.Canvas) {
	c := draw.Crop(tile, roomLeft, -roomRight, roomBelow, -roomAbove)
	if p.chart.Map != nil {
		c = draw.Crop(c, 0, -colorBarWidth, 0, 0)
	}
	tags := p.tags(c)
	c = draw.Crop(c, 0, 0, 0, -tags.height())
	if p.chart.Map != nil {
		p.drawMap(c)
	}
	x, y := p.axes.Transforms(&c)
	p.drawSpans(c, x)
	tags.draw(c)
	var drawn []vg.Point
	for _, b := range p.chart.Bands {
		drawn = append(drawn, p.drawBand(c, b, x, y)...)
	}
	for _, s := range slices.Backward(p.chart.Series) {
		p.drawErrors(c, s, x, y)
		for _, run := range p.runs(s, x, y) {
			drawCurve(c, run, s.Style)
			drawn = append(drawn, run...)
		}
	}
	p.drawFrame(c, x, y)
	p.drawLabels(c, x, y, tags.height())
	p.drawLegend(c, drawn)
}

// runs returns the unbroken pieces of a curve.
func (p *panel) runs(s plot.Series, x, y func(float64) vg.Length) [][]vg.Point {
	runs := [][]vg.Point{nil}
	for i := range min(len(s.X), len(s.Y)) {
		last := &runs[len(runs)-1]
		if p.chart.X.Shows(s.X[i]) && p.chart.Y.Shows(s.Y[i]) {
			const far = 1e6 // points; keeps the clipping's arithmetic finite
			*last = append(*last, vg.Point{X: min(max(x(s.X[i]), -far), far), Y: min(max(y(s.Y[i]), -far), far)})
		} else if len(*last) > 0 {
			runs = append(runs, nil)
		}
	}
	return runs
}

func lineStyle(s plot.Style) draw.LineStyle {
	line := draw.LineStyle{Color: s.Color.OnPaper(), Width: 1.1}
	switch s.Stroke {
	case plot.Heavy:
		line.Width = 2
	case plot.Dashed:
		line.Dashes = []vg.Length{5, 2.5}
	case plot.Double:
		line.Dashes = []vg.Length{7, 2, 1.2, 2}
	case plot.Dotted:
		line.Dashes = []vg.Length{1.2, 2}
	}
	return line
}

func glyphStyle(s plot.Style) draw.GlyphStyle {
	shape := map[rune]draw.GlyphDrawer{
		'▲': draw.PyramidGlyph{}, '▼': draw.TriangleGlyph{}, '×': draw.CrossGlyph{}, '■': draw.BoxGlyph{},
		'◆': draw.PlusGlyph{}, '○': draw.RingGlyph{},
	}[s.Symbol]
	if shape == nil {
		shape = draw.CircleGlyph{}
	}
	return draw.GlyphStyle{Color: s.Color.OnPaper(), Radius: 2, Shape: shape}
}

func drawCurve(c draw.Canvas, run []vg.Point, s plot.Style) {
	spacing := vg.Length(0)
	if s.Stroke != plot.Points && len(run) > 1 {
		c.StrokeLines(lineStyle(s), c.ClipLinesXY(run)...)
		if s.Symbol == 0 {
			return
		}
		spacing = 30
	}
	next := vg.Length(math.Inf(-1))
	for _, point := range run {
		if spacing == 0 || point.X >= next {
			c.DrawGlyph(glyphStyle(s), point)
			next = point.X + spacing
		}
	}
}
