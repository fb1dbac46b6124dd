package plot

import (
	"slices"
	"strings"
	"testing"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

var colored = theme.Theme{Depth: theme.Full, Background: theme.Dark}

func levelCurve(y float64, s Style) Series {
	return Series{X: []float64{0, 100}, Y: []float64{y, y}, Style: s}
}

// cellsIn counts the cells of a colour in each row.
func cellsIn(c canvas.Canvas, color theme.Role) (rows []int, total int) {
	for y := range c.H {
		n := 0
		for x := range c.W {
			if cell := c.At(x, y); cell.Rune != 0 && cell.Style.Color == color {
				n++
			}
		}
		rows, total = append(rows, n), total+n
	}
	return rows, total
}

func TestNoCurveHidesAnother(t *testing.T) {
	shapes := map[string]func(x float64) float64{
		"level": func(float64) float64 { return 5 }, "sloping": func(x float64) float64 { return x / 10 },
		"upright": func(x float64) float64 { return min(max(x-50, 0), 1)*1e3 - 500 },
	}
	for name, shape := range shapes {
		for _, braille := range []bool{false, true} {
			chart := Chart{Y: Axis{Limits: Range{0, 10}}}
			for i := range 4 {
				s := line(101, shape).Series[0]
				s.Name, s.Style = "", Nth(i)
				chart.Series = append(chart.Series, s)
			}
			c := canvas.New(60, 20, colored)
			new(Viewport).Draw(c, chart, Options{Braille: braille})
			var counts []int
			for _, s := range chart.Series {
				_, n := cellsIn(c, s.Style.Color)
				counts = append(counts, n)
			}
			if slices.Min(counts) < 3 || 3*slices.Min(counts) < slices.Max(counts) {
				t.Errorf("%s, braille %v: the four curves have %v cells\n%s", name, braille, counts, c.Plain())
			}
		}
	}
}

func TestRoundingDrawsNoFalseZeroOrWrongSign(t *testing.T) {
	for height := MinHeight + 1; height < 30; height++ {
		for _, limits := range []Range{{0, 400}, {-3.3, 1}, {-1, 17}, {-75, 0}, {-0.7, 0.9}} {
			// Plain rounding would draw a small value as zero: it is under half a row.
			span, small := limits.Max-limits.Min, 0.49/float64(height-5)
			for share, want := range map[float64]int{-small: -1, -5e-5: 0, 0: 0, 5e-5: 0, small: 1} {
				if !limits.contains(share * span) {
					continue
				}
				c := canvas.New(40, height, colored)
				new(Viewport).Draw(c, Chart{Y: Axis{Limits: limits}, Series: []Series{levelCurve(share*span, Nth(1))}}, Options{})
				rows, _ := cellsIn(c, Nth(1).Color)
				drawn := slices.Index(rows, slices.Max(rows))
				zero := slices.IndexFunc(strings.Split(c.Plain(), "\n"), func(l string) bool { return strings.Contains(l, " 0 ┤") })
				if zero < 0 || min(max(zero-drawn, -1), 1) != want {
					t.Fatalf("%g on %v:\n%s", share*span, limits, c.Plain())
				}
			}
		}
	}
}

func TestALowChartLabelsTheSideThatItsDataAreOn(t *testing.T) {
	for _, a := range []Axis{{Limits: Range{-50, 1100}}, {Limits: Range{-1100, 50}}} {
		for rows := 3; rows < 8; rows++ {
			_, ticks := a.onRows(rows)
			if !slices.ContainsFunc(ticks, func(t Tick) bool { return t.Value*(a.Limits.Min+a.Limits.Max) > 0 }) {
				t.Errorf("%v on %d rows: %v", a.Limits, rows, ticks)
			}
		}
	}
}

func TestASpikeOutsideTheFocusIsLabelledAndFlattensNothing(t *testing.T) {
	chart := line(101, func(float64) float64 { return 24 })
	chart.Series[0].Y[5], chart.Y.Cover, chart.Focus = 380, Range{Max: 1}, Range{25, 100}
	if top := chart.Fitted().Y.Limits.Max; top > 30 {
		t.Errorf("the axis runs to %g", top)
	}
	if got := render(new(Viewport), chart, Options{Braille: true}); !strings.Contains(got, "peak 380") {
		t.Errorf("no peak:\n%s", got)
	}
}

func TestAnAxisStaysInItsWindow(t *testing.T) {
	for height := MinHeight; height < 40; height++ {
		var v Viewport
		for _, top := range []float64{0.3, 0.99, 1 + 1e-7} {
			chart := line(50, func(x float64) float64 { return top*x/100 - 0.01*(1-x/100) })
			chart.Y.Window = Range{-1, 1}
			c := canvas.New(40, height, colored)
			if v.Draw(c, chart, Options{}); strings.Contains(c.Plain(), "1.2 ┤") || v.Fit(chart).Y.Limits.Max > 1 {
				t.Fatal(c.Plain())
			}
		}
	}
}

func TestMinorMarkersInOneColumnAreAllShown(t *testing.T) {
	chart := line(2, func(x float64) float64 { return 100 - x })
	for _, name := range []string{"a", "b", "c"} {
		chart.Markers = append(chart.Markers, Marker{X: 20, Label: name, Minor: true})
	}
	if got := render(new(Viewport), chart, Options{}); strings.Count(got, "◆") != 3 {
		t.Error(got)
	}
}

func TestALabelCoversNoCurve(t *testing.T) {
	chart := Chart{Y: Axis{Limits: Range{0, 5}}}
	for row := range 6 {
		chart.Series = append(chart.Series, levelCurve(float64(row), Style{Stroke: Heavy}))
	}
	bare := render(new(Viewport), chart, Options{})
	chart.Markers = []Marker{{X: 50, Label: "kershaw"}}
	if got := render(new(Viewport), chart, Options{}); strings.Count(got, "━") != strings.Count(bare, "━") ||
		!strings.Contains(got, "kershaw") {
		t.Error(got)
	}
}

func TestASpanIsShadedInEveryTerminal(t *testing.T) {
	chart := line(2, func(float64) float64 { return 0 })
	chart.Spans = []Span{{From: 50, To: 1e9, Label: "in doubt"}}
	for _, look := range []theme.Theme{colored, {Depth: theme.Full}, {Depth: theme.Basic}, {ASCII: true}} {
		c, v := canvas.New(48, 10, look), new(Viewport)
		v.Draw(c, chart, Options{})
		for column := range c.W {
			x, inside := v.XAt(column)
			shaded := false
			for y := 2; y < 6; y++ {
				shaded = shaded || c.At(column, y).Style.Behind == theme.Warned || c.At(column, y).Rune == '/'
			}
			if inside && shaded != (x > 50) || !strings.Contains(c.Plain(), "in doubt") {
				t.Fatalf("%+v at %g:\n%s", look, x, c.Plain())
			}
		}
	}
}

func TestPointingPutsTheCursorInsideTheFrameOnly(t *testing.T) {
	var v Viewport
	render(&v, line(2, func(x float64) float64 { return x }), Options{})
	if v.Point(2, 3) || v.Point(20, 9) {
		t.Error("the labels took the cursor")
	}
	v.Point(46, 3)
	if x, shown := v.Cursor(); !shown || x != 100 {
		t.Errorf("the last column is at %g", x)
	}
}

func TestSpansOfOneKindAreNamedOnce(t *testing.T) {
	chart := line(101, func(float64) float64 { return 0 })
	chart.Spans = []Span{{From: -20, To: -10, Label: "doubt"}, {From: 40, To: 50, Label: "doubt"}, {From: 70, To: 80, Label: "doubt"}}
	if text := render(new(Viewport), chart, Options{}); strings.Count(text, "doubt") != 1 {
		t.Error(text)
	}
}
