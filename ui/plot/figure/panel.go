package figure

import (
	"image/color"
	"math"
	"slices"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// panel is one chart, whose limits are set. gonum lays out its labels; the panel is the plotter for all that is inside.
type panel struct {
	chart plot.Chart
	axes  *gonum.Plot
}

var frameLine = draw.LineStyle{Color: color.Black, Width: 0.7}

func newPanel(chart plot.Chart) *panel {
	p := &panel{chart, gonum.New()}
	p.axes.Title.Text = chart.Note
	if chart.Title != "" && chart.Title != chart.Y.Label {
		p.axes.Title.Text = chart.Title
		if chart.Note != "" {
			p.axes.Title.Text += " (" + chart.Note + ")"
		}
	}
	p.axes.Title.TextStyle.Font.Size, p.axes.Title.Padding = 11, 4
	p.axes.Title.TextStyle.Handler = typesetter{p.axes.TextHandler}
	setAxis(&p.axes.X, chart.X)
	setAxis(&p.axes.Y, chart.Y)
	p.axes.Add(p)
	return p
}

const (
	ticksPerAxis = 7
	tickLength   = 4.5
)

func setAxis(to *gonum.Axis, from plot.Axis) {
	to.Label.Text = from.Caption()
	to.Label.TextStyle.Font.Size, to.Tick.Label.Font.Size, to.Label.Padding = 13, 11, 4
	to.Label.TextStyle.Handler = typesetter{to.Label.TextStyle.Handler}
	to.Tick.Label.Handler = typesetter{to.Tick.Label.Handler}
	to.Min, to.Max, to.Padding = from.Limits.Min, from.Limits.Max, 0
	to.Width, to.Tick.Width, to.Tick.Length = 0, 0.1, 3 // the panel draws the frame, with ticks pointing in
	to.Color, to.Tick.Color = color.Transparent, color.Transparent
	if from.Log {
		to.Scale = gonum.LogScale{}
	}
	var ticks gonum.ConstantTicks
	for _, t := range from.Ticks(ticksPerAxis) {
		ticks = append(ticks, gonum.Tick{Value: min(max(t.Value, to.Min), to.Max), Label: t.Label})
	}
	to.Tick.Marker = ticks
}

func (p *panel) draw(c draw.Canvas) {
	if p.chart.Map != nil {
		c = draw.Crop(c, 0, -colorBarWidth, 0, 0)
	}
	p.axes.Draw(c)
}

// Plot implements gonum's Plotter.
func (p *panel) Plot(c draw.Canvas, axes *gonum.Plot) {
	x, y := axes.Transforms(&c)
	if p.chart.Map != nil {
		p.drawMap(c)
	}
	p.drawMarkers(c, x)
	var drawn []vg.Point
	for _, s := range slices.Backward(p.chart.Series) {
		for _, run := range p.runs(s, x, y) {
			drawCurve(c, run, s.Style)
			drawn = append(drawn, run...)
		}
	}
	p.drawFrame(c, x, y)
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

func (p *panel) drawMarkers(c draw.Canvas, x func(float64) vg.Length) {
	label := p.axes.X.Tick.Label
	label.Font.Size, label.Rotation, label.XAlign, label.YAlign = 9, math.Pi/2, draw.XLeft, draw.YBottom
	var taken []vg.Rectangle
	for _, m := range p.chart.Markers {
		if !(m.X >= p.chart.X.Limits.Min && m.X <= p.chart.X.Limits.Max) {
			continue
		}
		label.Color = m.Color.OnPaper()
		line := draw.LineStyle{Color: label.Color, Width: 0.6, Dashes: []vg.Length{2, 2}}
		c.StrokeLine2(line, x(m.X), c.Min.Y, x(m.X), c.Max.Y)
		at := vg.Point{X: x(m.X) - 1, Y: c.Min.Y + 2*tickLength}
		for _, other := range taken {
			if math.Abs(float64(other.Min.X-at.X)) < float64(label.Font.Size) {
				at.Y = max(at.Y, other.Max.Y+4)
			}
		}
		c.FillText(label, at, m.Label)
		taken = append(taken, vg.Rectangle{Min: at, Max: at.Add(vg.Point{Y: label.Width(m.Label)})})
	}
}

// drawLegend puts the legend in the corner where it covers the fewest of the points drawn.
func (p *panel) drawLegend(c draw.Canvas, drawn []vg.Point) {
	legend := gonum.NewLegend()
	legend.TextStyle.Font.Size, legend.ThumbnailWidth, legend.Padding = 10.5, 24, 1.5
	legend.TextStyle.Handler = typesetter{legend.TextStyle.Handler}
	if p.chart.Map != nil {
		legend.TextStyle.Color = theme.Overlay.OnPaper()
	}
	var size vg.Point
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
		legend.Add(s.Name+" ", sample...)
		size.X = max(size.X, legend.TextStyle.Width(s.Name)+legend.ThumbnailWidth)
		size.Y += legend.TextStyle.Height(s.Name) + legend.Padding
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
