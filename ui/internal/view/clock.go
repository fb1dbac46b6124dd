package view

import (
	"math"
	"slices"
	"strings"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// How much of the time before bounce a chart keeps once the star has bounced, in ms.
const (
	shortLead = 10
	wholeRun  = math.MaxFloat64
)

// burstEnd is the time after bounce, in ms, by which the burst has faded.
const burstEnd = 25

// bounce returns the time in s from which the clock counts, or NaN if it counts from the start. A run that is drawn
// behind another counts from its own bounce, whenever the one in front does.
func (s *Scene) bounce() float64 {
	own := s.Run.Now.Bounce
	if s.front != nil && (math.IsNaN(own) || math.IsNaN(s.front.bounce())) {
		return s.front.bounce()
	}
	return own
}

// Clock returns a time, given in s from the start, in the ms shown: from bounce once the run has bounced.
func (s *Scene) Clock(t float64) float64 {
	if bounce := s.bounce(); !math.IsNaN(bounce) {
		t -= bounce
	}
	return t / units.Millisecond
}

// TimeAt returns the time in s from the start at a place on the x axis of a chart against time.
func (s *Scene) TimeAt(x float64) float64 { return (x - s.Clock(0)) * units.Millisecond }

// IsTemporal reports whether a chart is against time.
func (s *Scene) IsTemporal(chart plot.Chart) bool { return chart.X.Unit == "ms" }

// timeAxis frames the moment on show. It begins lead ms before bounce, or before that moment if it is earlier, and ends
// at a round time a little after it, or with the run.
func (s *Scene) timeAxis(lead float64) plot.Axis {
	const room, burstFrame, collapseFrame = 1.1, 30, 100
	x, shown := plot.Axis{Label: "time", Unit: "ms", Clock: plot.EvenClock}, s.Clock(s.Frame.Time)
	frame := plot.Range{Min: s.Clock(0), Max: horizon(room * shown)}
	switch {
	case !math.IsNaN(s.bounce()):
		x.Label, x.Clock, frame.Max = "after bounce", plot.LogClock, max(frame.Max, burstFrame)
		frame.Min = max(frame.Min, -max(lead, horizon(-room*shown)))
		if shown < -lead {
			frame.Max = -lead
		}
	case s.IsStar():
		frame.Max = max(frame.Max, collapseFrame)
	}
	if planned := s.Clock(s.Run.Config.Until.Time(s.Run.Now.Bounce)); planned > plot.LongTime && planned >= shown {
		frame.Max = min(frame.Max, planned)
	}
	frame.Max = min(frame.Max, s.lastTime())
	x.Window, x.Cover = frame, frame
	return x
}

// Timeline returns the axis of the whole run, up to a time in s from the start.
func (s *Scene) Timeline(end float64) plot.Axis {
	x := s.timeAxis(wholeRun)
	x.Limits = plot.Range{Min: s.Clock(0), Max: s.Clock(end)}
	return x
}

// lastTime returns the clock at the end of the run, or of its baseline if that is later; or +Inf while the run goes on.
func (s *Scene) lastTime() float64 {
	if s.Run.Outcome == sim.Running {
		return math.Inf(1)
	}
	end := s.Clock(s.Run.Now.Time)
	if b := s.baseline(); b != nil {
		end = max(end, b.Clock(b.Run.Now.Time))
	}
	return end
}

// stretch returns by how much to widen a span that suits the first moments, at a time in ms. The rows of a long run lie
// apart in proportion to its time.
func stretch(ms float64) float64 {
	const from = 500
	if ms > from {
		return ms / 100
	}
	return 1
}

// horizon returns the next round time from t, far enough on that an axis which ends there seldom has to grow.
func horizon(t float64) float64 {
	if !(t > 0) {
		return 0
	}
	decade := math.Pow(10, math.Floor(math.Log10(t)))
	for _, m := range []float64{1, 1.5, 2, 3, 4, 6, 8} {
		if m*decade >= t {
			return m * decade
		}
	}
	return 10 * decade
}

// timeChart returns a chart against time, with the changes of settings marked and the doubtful spans shaded.
func (s *Scene) timeChart(y plot.Axis, lead float64) plot.Chart {
	chart := plot.Chart{X: s.timeAxis(lead), Y: y, Spans: Doubts(s.Run, s.Clock)}
	for i, c := range s.Run.Changes {
		overruled := slices.ContainsFunc(s.Run.Changes[i+1:], func(d sim.Change) bool {
			return d.Time == c.Time && d.Key == c.Key
		})
		if !overruled {
			chart.Markers = append(chart.Markers, plot.Marker{X: s.Clock(c.Time), Label: describe(c), Color: theme.Change})
		}
	}
	if now := &s.Run.Now; now.QuasiStatic() && s.front == nil {
		chart.Markers = append(chart.Markers, plot.Marker{X: s.Clock(now.Remnant.HandOver), Label: "cooling", Color: theme.Muted})
	}
	if s.Rewound {
		chart.Markers = append(chart.Markers, plot.Marker{X: s.Clock(s.Frame.Time), Label: "shown", Color: theme.Accent})
	}
	return chart
}

// Doubts returns the spans of a run that were warned of, on a clock.
func Doubts(run *sim.Snapshot, clock func(t float64) float64) (spans []plot.Span) {
	for _, w := range run.Warnings {
		spans = append(spans, plot.Span{
			From: clock(w.Time), To: clock(min(w.Until, run.Now.Time)), Label: strings.ReplaceAll(string(w.Kind), "_", " "),
		})
	}
	return spans
}

// besideBurst keeps the burst from flattening a chart, unless the burst is what is on show.
func (s *Scene) besideBurst(chart plot.Chart) plot.Chart {
	switch shown := s.Clock(s.Frame.Time); {
	case math.IsNaN(s.bounce()):
	case shown > 2*burstEnd:
		chart.Focus = plot.Range{Min: burstEnd, Max: math.Inf(1)}
	case shown < -shortLead:
		chart.Focus = plot.Range{Min: math.Inf(-1), Max: shown / 2}
	}
	return chart
}

func describe(c sim.Change) string {
	name := strings.ReplaceAll(c.Key[strings.LastIndex(c.Key, ".")+1:], "_", " ")
	switch {
	case c.Key == "closure":
		return c.Value
	case c.Value == "true":
		return name + " on"
	case c.Value == "false":
		return name + " off"
	}
	return name + " " + c.Value
}

// curve is a quantity in a chart against time.
type curve struct {
	name     string
	quantity string
	style    plot.Style
}

// bySpecies returns the curves of a family of quantities, such as lum.
func bySpecies(family string) []curve {
	var curves []curve
	for sp := range rates.Species(rates.NumSpecies) {
		curves = append(curves, curve{speciesNames[sp], family + "_" + sp.String(), plot.Nth(int(sp))})
	}
	return curves
}

// clocks returns the time of each sample.
func (s *Scene) clocks() []float64 {
	return column(s.Run.Samples, func(at *state.Sample) float64 { return s.Clock(at.Time) })
}

// timeSeries returns a chart of quantities that share a unit.
func (s *Scene) timeSeries(label string, lead float64, curves ...curve) plot.Chart {
	y, _ := display(sampleQuantity(curves[0].quantity))
	y.Label = label
	chart, x := s.timeChart(y, lead), s.clocks()
	for _, c := range curves {
		_, value := display(sampleQuantity(c.quantity))
		chart.Series = append(chart.Series, plot.Series{Name: c.name, X: x, Y: column(s.Run.Samples, value), Style: c.style})
	}
	return chart
}
