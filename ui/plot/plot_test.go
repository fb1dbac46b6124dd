package plot

import (
	"flag"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

func line(n int, f func(x float64) float64) Chart {
	s := Series{Name: "curve"}
	for i := range n {
		x := 100 * float64(i) / float64(n-1)
		s.X, s.Y = append(s.X, x), append(s.Y, f(x))
	}
	return Chart{X: Axis{Label: "radius", Unit: "km"}, Y: Axis{Label: "speed", Unit: "km/s"}, Series: []Series{s}}
}

func render(v *Viewport, chart Chart, o Options) string {
	c := canvas.New(48, 10, theme.Theme{})
	v.Draw(c, chart, o)
	return c.Plain()
}

// The curve leaves zero at 5 km, and changes row at 30, 50, 70 and 90 km: columns 2.0, 11.7, 19.5, 27.3 and 35.1.
func TestAChartInFull(t *testing.T) {
	chart := line(11, func(x float64) float64 { return x / 10 })
	chart.Markers = []Marker{{X: 20, Label: "shock"}}
	want := strings.TrimPrefix(`
      ╭ speed [km/s] ──────────────────────────╮
   10 ┤        ┊shock                     ╭────│
      │        ┊                  ╭───────╯    │
      │        ┊          ╭───────╯            │
      │        ┊   ╭──────╯                    │
      │  ╭─────────╯                           │
    0 ┤──╯     ┊                               │
      ╰┬───────┬───────┬──────┬───────┬───────┬╯
       0      20      40     60      80      100
       ── curve                     radius [km]`, "\n")
	if got := render(new(Viewport), chart, Options{}); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestASpikeOneZoneWideReachesTheTop(t *testing.T) {
	for _, braille := range []bool{false, true} {
		for spike := 1; spike < 2000; spike += 37 {
			chart := line(2001, func(float64) float64 { return 0 })
			chart.Series[0].Y[spike] = 10
			top := strings.Split(render(new(Viewport), chart, Options{Braille: braille}), "\n")[1]
			if strings.Trim(top, " 10┤│") == "" {
				t.Fatalf("the spike at %d is lost (braille %v)", spike, braille)
			}
		}
	}
}

func TestBrailleKeepsToTheRowsOfTheTicks(t *testing.T) {
	for level, tick := range map[float64]string{0: " 0 ┤", 10: "10 ┤"} {
		chart := line(2, func(float64) float64 { return level })
		chart.Y.Limits = Range{0, 10}
		if got := render(new(Viewport), chart, Options{Braille: true}); !strings.Contains(got, tick+"⠐⠒⠒") {
			t.Errorf("%g is not in the middle of its row:\n%s", level, got)
		}
	}
}

// These are the inputs on which asciigraph panics or loses its height.
func TestAwkwardData(t *testing.T) {
	for _, value := range []float64{1e52, 0, math.Inf(1), math.NaN()} {
		got := render(new(Viewport), line(5, func(float64) float64 { return value }), Options{})
		drawn, isFinite := strings.Contains(got, "┤──") || strings.Contains(got, "│──"), value-value == 0
		if drawn != isFinite || strings.Contains(got, "nothing to show") == isFinite {
			t.Errorf("%g:\n%s", value, got)
		}
	}
}

func TestNoDataCanBreakAChart(t *testing.T) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		_ = seed.Set("1")
	}
	value := rapid.OneOf(rapid.Float64(), rapid.Float64Range(-2, 2),
		rapid.SampledFrom([]float64{0, math.NaN(), math.Inf(1), math.Inf(-1), 1e52, 1e-299, 9e299, -9e299}))
	rapid.Check(t, func(t *rapid.T) {
		var v Viewport
		for range 4 {
			x, y := rapid.SliceOf(value).Draw(t, "x"), rapid.SliceOf(value).Draw(t, "y")
			slices.Sort(x)
			chart := Chart{
				Series:  []Series{{Name: "a", X: x, Y: y, Style: Style{Stroke: Stroke(rapid.IntRange(0, 5).Draw(t, "stroke"))}}},
				Markers: []Marker{{X: value.Draw(t, "marker"), Label: "m"}},
			}
			if n := min(len(x), len(y)); n > 0 && rapid.Bool().Draw(t, "map") {
				chart.Map = &Map{X: x[:1], Columns: []Column{{Y: x[:n], Z: y[:n]}}}
			}
			look := theme.Theme{ASCII: rapid.Bool().Draw(t, "ascii"), Depth: theme.Depth(rapid.IntRange(0, 2).Draw(t, "depth"))}
			c := canvas.New(rapid.IntRange(0, 90).Draw(t, "width"), rapid.IntRange(0, 30).Draw(t, "height"), look)
			v.Draw(c, chart, Options{Braille: rapid.Bool().Draw(t, "braille")})
			if text := c.Plain(); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
				t.Fatal(text)
			}
			[]func(){v.FlipX, v.FlipY, func() { v.Zoom(3) }, func() { v.MoveCursor(9) }}[rapid.IntRange(0, 3).Draw(t, "key")]()
		}
	})
}

func TestTicksAreRound(t *testing.T) {
	for _, test := range []struct {
		axis Axis
		want string
	}{
		{Axis{Limits: Range{-0.3, 1}}, "0 0.5 1.0"},
		{Axis{Limits: Range{-80, 10}}, "-80 -60 -40 -20 0"},
		{Axis{Limits: Range{1e52, 4e53}}, "1e53 2e53 3e53 4e53"},
		{Axis{Limits: Range{100.01, 100.05}}, "100.01 100.02 100.03 100.04 100.05"},
		{Axis{Limits: Range{1, 5000}, Log: true}, "1 10 100 1000"},
		{Axis{Limits: Range{10, 100}, Log: true}, "10 20 50 100"},
		{Axis{Limits: Range{1e5, 1e15}, Log: true}, "10⁶ 10⁸ 10¹⁰ 10¹² 10¹⁴"},
	} {
		var labels []string
		for _, tick := range test.axis.Ticks(5) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != test.want {
			t.Errorf("%v: %s, want %s", test.axis.Limits, got, test.want)
		}
	}
}

func TestTicksFallOnWholeRows(t *testing.T) {
	for _, a := range []Axis{{Limits: Range{-0.05, 1}}, {Limits: Range{-75, 0}}, {Limits: Range{1e5, 1e15}, Log: true}} {
		for rows := 12; rows < 50; rows++ {
			wider, ticks := a.onRows(rows)
			r := wider.ruler()
			if r.cell(a.Limits.Min, rows) < 0 || r.cell(a.Limits.Max, rows) < 0 {
				t.Errorf("%v does not cover %v", wider.Limits, a.Limits)
			}
			for _, tick := range ticks {
				if row := r.fraction(tick.Value) * float64(rows-1); wider != a && math.Abs(row-math.Round(row)) > 1e-6 {
					t.Errorf("%v on %d rows: %s is at row %g", a.Limits, rows, tick.Label, row)
				}
			}
		}
	}
}

func TestAxesHoldStillUnlessTheDataLeave(t *testing.T) {
	var v Viewport
	for _, step := range []struct{ peak, limit float64 }{{9.7, 10}, {6, 10}, {9.9, 10}, {18, 20}, {11, 20}, {8, 8}, {0.97, 1}} {
		got := v.Fit(line(5, func(x float64) float64 { return step.peak * x / 100 })).Y.Limits
		if math.Abs(got.Max-step.limit) > 1e-12 || got.Min != 0 {
			t.Errorf("peak %g: limits %v, want 0 to %g", step.peak, got, step.limit)
		}
	}
}

func TestCursorAndZoom(t *testing.T) {
	var v Viewport
	chart := line(101, func(x float64) float64 { return x * x })
	render(&v, chart, Options{})
	v.MoveCursor(1)
	if got := render(&v, chart, Options{}); !strings.Contains(got, "curve 2500") ||
		!strings.Contains(got, "radius = 50.0 km") {
		t.Errorf("the cursor should read 2500 at 50 km:\n%s", got)
	}
	v.Zoom(2)
	if got := v.Fit(chart); got.X.Limits != (Range{37.5, 62.5}) || got.Y.Limits != (Range{1400, 4000}) {
		t.Errorf("zoomed to %v, %v", got.X.Limits, got.Y.Limits)
	}
	v.MoveCursor(1000)
	if got := v.Fit(chart).X.Limits; got != (Range{75, 100}) {
		t.Errorf("followed the cursor to %v", got)
	}
}

func TestStylesDifferWithoutColour(t *testing.T) {
	for _, mode := range []struct{ ascii, braille bool }{{false, false}, {true, false}, {false, true}} {
		seen := map[string]int{}
		for i := range 28 {
			sample := Nth(i).sample(mode.ascii, mode.braille)
			if mode.ascii {
				sample = canvas.ASCII(sample)
			}
			if j, ok := seen[sample]; ok {
				t.Errorf("%+v: styles %d and %d are both %q", mode, j, i, sample)
			}
			seen[sample] = i
		}
	}
}

func TestCSV(t *testing.T) {
	chart := line(3, func(x float64) float64 { return 1 / x })
	chart.Series[0].Name = "a, b"
	var got strings.Builder
	want := "series,radius [km],speed [km/s]\n\"a, b\",0,\n\"a, b\",50,0.02\n\"a, b\",100,0.01\n"
	if err := chart.WriteCSV(&got); err != nil || got.String() != want {
		t.Errorf("%v\n%s", err, &got)
	}
}

func TestText(t *testing.T) {
	for got, want := range map[string]string{
		Number(3.14159e14): "3.14e14", Number(-0.012345): "-0.0123", Number(12345.6): "12346", Number(math.NaN()): "–",
		Symbols("anue at 1e11 g/cm3, 1.4 Msun, continue"): "ν̄e at 10¹¹ g/cm³, 1.4 M☉, continue",
	} {
		if got != want {
			t.Errorf("%s, want %s", got, want)
		}
	}
}
