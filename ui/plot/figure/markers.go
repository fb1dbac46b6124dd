package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// tag is the label of a marker or a span. Tags stand in rows above the frame, where no curve can be.
type tag struct {
	text     string
	style    draw.TextStyle
	x        vg.Length // of its line
	from, to vg.Length // of its text
	row      int       // counted up from the frame
	line     bool
}

type tags []tag

const (
	tagSize     = 9  // points
	tagRow      = 11 // points
	mostTagRows = 6  // beyond which a marker has its line alone
)

func (p *panel) tags(frame draw.Canvas) (all tags) {
	x, _ := p.axes.Transforms(&frame)
	limits := p.chart.X.Limits
	add := func(at float64, text string, role theme.Role, line bool) {
		t := tag{text: text, style: p.axes.X.Tick.Label, x: x(at), line: line}
		t.style.Font.Size, t.style.Color, t.style.XAlign, t.style.YAlign = tagSize, role.OnPaper(), draw.XLeft, draw.YBottom
		width := t.style.Width(text)
		t.from = max(min(t.x-width/2, frame.Max.X-width), frame.Min.X)
		t.to = t.from + width
		for slices.ContainsFunc(all, func(o tag) bool { return o.row == t.row && o.from < t.to+labelSpace && t.from < o.to+labelSpace }) {
			t.row++
		}
		if t.row >= mostTagRows {
			t.text, t.row = "", 0
		}
		all = append(all, t)
	}
	named := map[string]bool{"": true}
	for _, s := range p.chart.Spans {
		if from, to := max(s.From, limits.Min), min(s.To, limits.Max); from < to && !named[s.Label] {
			named[s.Label] = true
			add((from+to)/2, s.Label, theme.Warning, false)
		}
	}
	for _, m := range p.chart.Markers {
		if m.X >= limits.Min && m.X <= limits.Max {
			add(m.X, markerText(m), m.Color, true)
		}
	}
	return all
}

// markerText spells out what a terminal leaves to the legend.
func markerText(m plot.Marker) string {
	if m.Key == "" {
		return m.Label
	}
	return m.Label + " " + m.Key
}

func (all tags) height() (h vg.Length) {
	for _, t := range all {
		h = max(h, vg.Length(t.row+1)*tagRow)
	}
	return h
}

func (all tags) draw(frame draw.Canvas) {
	for _, t := range all {
		if t.line {
			line := draw.LineStyle{Color: t.style.Color, Width: 0.6, Dashes: []vg.Length{2, 2}}
			frame.StrokeLine2(line, t.x, frame.Min.Y, t.x, frame.Max.Y)
		}
		frame.FillText(t.style, vg.Point{X: t.from, Y: frame.Max.Y + 2 + vg.Length(t.row)*tagRow}, t.text)
	}
}

var spanShade = color.NRGBA{R: 240, G: 170, B: 30, A: 50}

func (p *panel) drawSpans(frame draw.Canvas, x func(float64) vg.Length) {
	for _, s := range p.chart.Spans {
		if from, to := max(s.From, p.chart.X.Limits.Min), min(s.To, p.chart.X.Limits.Max); from < to {
			low, high := frame.Min.Y, frame.Max.Y
			frame.FillPolygon(spanShade, []vg.Point{{X: x(from), Y: low}, {X: x(to), Y: low}, {X: x(to), Y: high}, {X: x(from), Y: high}})
		}
	}
}
