package plates

import (
	"math"
	"slices"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// Times after bounce, in ms.
const (
	lead     = 10 // light curves begin this long before bounce
	burstEnd = 25
)

var speciesNames = []string{"νe", "ν̄e", "νx (one of four)"}

// bounced reports whether every run has, so that times can count from bounce.
func (s Set) bounced() bool {
	return !slices.ContainsFunc(s.Runs, func(r Run) bool { return math.IsNaN(r.Now.Bounce) })
}

// clock returns a run's time, given in s from the start, in the ms shown.
func (s Set) clock(run Run, t float64) float64 {
	if s.bounced() {
		t -= run.Now.Bounce
	}
	return t / units.Millisecond
}

// timeFrame returns an empty chart against time, from a time before bounce in ms.
func (s Set) timeFrame(before float64) plot.Chart {
	chart := plot.Chart{X: plot.Axis{Label: "time", Unit: "ms", Clock: plot.EvenClock}}
	for _, run := range s.Runs {
		chart.X.Limits.Min = min(chart.X.Limits.Min, s.clock(run, 0))
		chart.X.Limits.Max = max(chart.X.Limits.Max, s.clock(run, run.Now.Time))
	}
	if s.bounced() {
		chart.X.Label, chart.X.Clock = "time after bounce", plot.LogClock
		chart.X.Limits.Min = max(chart.X.Limits.Min, -before)
	}
	for _, run := range s.Runs {
		for _, span := range view.Doubts(run.Snapshot, func(t float64) float64 { return s.clock(run, t) }) {
			if len(s.Runs) > 1 {
				span.Label = run.Label + ": " + span.Label
			}
			chart.Spans = append(chart.Spans, span)
		}
	}
	return chart
}

// timeChart draws columns of the time series that share a unit, from a time before bounce in ms.
func (s Set) timeChart(before float64, kinds []string, names ...string) plot.Chart {
	first, _ := sim.SampleQuantity(names[0])
	chart := s.timeFrame(before)
	chart.Y = axis(first)
	s.overlay(&chart, kinds, func(i, kind int) (x, y []float64) {
		run := s.Runs[i]
		q, _ := sim.SampleQuantity(names[kind])
		return column(run.Samples, func(at *state.Sample) float64 { return s.clock(run, at.Time) }),
			column(run.Samples, q.Value)
	})
	return chart
}

func (s Set) history(name string, before float64) plot.Chart {
	return s.timeChart(before, []string{""}, name)
}

// whole draws a column over all of the runs, less their collapse if it has no value until bounce.
func (s Set) whole(name string) plot.Chart {
	chart := s.history(name, math.Inf(1))
	for _, series := range chart.Series {
		for i, y := range series.Y {
			if series.X[i] < -lead && y != 0 && !math.IsNaN(y) {
				return chart
			}
		}
	}
	return s.history(name, lead)
}

// light is the burst, then the luminosities on a scale that suits what follows it, and the energies.
func (s Set) light() []plot.Chart {
	suffix, frame := "_", ""
	if s.FluidFrame {
		suffix, frame = "_fluid_", "fluid-frame "
	}
	bySpecies := func(family, label string) plot.Chart {
		var names []string
		for species := range rates.Species(rates.NumSpecies) {
			names = append(names, family+suffix+species.String())
		}
		chart := s.timeChart(lead, speciesNames, names...)
		chart.Y.Label = frame + label
		return chart
	}
	luminosity := bySpecies("lum", "luminosity")
	energies := []plot.Chart{bySpecies("emean", "mean energy"), bySpecies("erms", "rms energy")}
	if !s.bounced() || luminosity.X.Limits.Max < 2*burstEnd {
		return append([]plot.Chart{luminosity}, energies...)
	}
	burst := s.history("lum"+suffix+rates.NuE.String(), lead)
	burst.Y.Label, burst.X.Limits.Max = frame+"νe luminosity", burstEnd
	burst.Y.Cover.Max = 1 // from zero
	for i := range burst.Series {
		burst.Series[i].Style.Stroke = plot.Solid // in this figure the stroke stands for the species
	}
	if luminosity.X.IsLogClock() {
		luminosity.Fades, luminosity.Focus = true, plot.Range{Min: burstEnd, Max: math.Inf(1)}
		return append([]plot.Chart{burst, luminosity}, energies...)
	}
	const headroom = 1.5
	for _, series := range luminosity.Series {
		for i, y := range series.Y {
			if series.X[i] > burstEnd && headroom*y > luminosity.Y.Limits.Max {
				luminosity.Y.Limits.Max = headroom * y
			}
		}
	}
	return append([]plot.Chart{burst, luminosity}, energies...)
}

// shock is the shock's radius and, for a lone run, the radii beneath it.
func (s Set) shock() plot.Chart {
	chart := s.history("shock_km", 0)
	if len(s.Runs) == 1 && peak(chart) > 0 {
		chart = s.timeChart(0, []string{"shock", "νe sphere", "proto-neutron star"},
			"shock_km", "sphere_km_nue", "core_km")
		chart.Y.Label = "radius"
	}
	if chart.Y.Log = chart.X.IsLogClock(); !chart.Y.Log { // in a long run the shock dwarfs the rest
		chart.Y.Cover.Max = 1 // from zero
	}
	return chart
}
