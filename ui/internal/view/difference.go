package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// measure is a quantity by which branches are compared.
type measure struct {
	curve
	words string // for a sentence
	// shows reports whether the quantity is large enough in a sample for a ratio to it to mean something.
	shows func(*state.Sample) bool
}

func always(*state.Sample) bool { return true }

// lightMeasures returns a family of quantities for each species, in the selected frame.
func (s *Scene) lightMeasures(family, words string) (measures []measure) {
	const faint = 0.02 // of the νe luminosity
	if s.FluidFrame {
		family += "_fluid"
	}
	for sp, c := range bySpecies(family) {
		measures = append(measures, measure{c, c.name + " " + words, func(at *state.Sample) bool {
			return at.Light[sp].Lum > faint*at.Light[rates.NuE].Lum
		}})
	}
	return measures
}

var shockMeasure = measure{
	curve{"shock", "shock_km", plot.Style{Color: theme.Shock, Stroke: plot.Double}}, "shock radius", always,
}

// matterMeasure is what best tells how the matter differs at the moment on show.
func (s *Scene) matterMeasure() measure {
	style := plot.Style{Color: theme.Matter, Stroke: plot.Double}
	switch {
	case math.IsNaN(s.Frame.Bounce):
		return measure{curve{"Ye", "ye_c", style}, "central Ye", always}
	case s.Cooling():
		return measure{curve{"radius", "core_km", style}, "star's radius", always}
	}
	return shockMeasure
}

// chiefMeasures are those of the first panel of differences.
func (s *Scene) chiefMeasures() []measure {
	return append(s.lightMeasures("lum", "luminosity"), s.matterMeasure())
}

func (s *Scene) energyMeasures() []measure { return s.lightMeasures("emean", "mean energy") }

// percentOver returns how far this scene's run lies above another's in a measure, in per cent, at each of its samples
// from a time in s. It is NaN where the other has not got to, or has too little to compare with.
func (s *Scene) percentOver(base *Scene, m measure, from float64) (series plot.Series) {
	value, theirs := sampleQuantity(m.quantity).Value, base.Run.Samples
	own := s.Run.Samples[sort.Search(len(s.Run.Samples), func(i int) bool { return s.Run.Samples[i].Time >= from }):]
	series = plot.Series{Name: m.name, Style: m.style, X: make([]float64, len(own)), Y: make([]float64, len(own))}
	next := 1
	for i := range own {
		series.X[i], series.Y[i] = s.Clock(own[i].Time), math.NaN()
		t := base.TimeAt(series.X[i])
		for next < len(theirs)-1 && theirs[next].Time < t {
			next++
		}
		if next >= len(theirs) {
			continue
		}
		a, b := &theirs[next-1], &theirs[next]
		if t >= a.Time-b.Step && t <= b.Time+b.Step && m.shows(a) && m.shows(b) {
			reference := value(a) + (value(b)-value(a))*(t-a.Time)/(b.Time-a.Time)
			series.Y[i] = 100 * (value(&own[i])/reference - 1)
		}
	}
	return series
}

// percentChart returns an empty chart of differences, from a time in s to a little after one on the clock.
func (s *Scene) percentChart(label string, from, until float64) plot.Chart {
	const leastSpan, leastPercent, room = 10, 0.5, 1.1
	chart := s.timeChart(plot.Axis{Label: label, Unit: "%", Cover: plot.Range{Min: -leastPercent, Max: leastPercent}}, shortLead)
	if start := s.Clock(from); start > chart.X.Window.Min {
		span := max(horizon(room*(until-start)), leastSpan*stretch(start))
		lead := span / 20
		if start+span > plot.LongTime { // a logarithmic axis magnifies its beginning
			lead = min(lead, math.Abs(start)/10)
		}
		chart.X.Window = plot.Range{Min: start - lead, Max: min(start+span, max(s.lastTime(), start+span/10))}
		chart.X.Cover = chart.X.Window
		chart.Markers = slices.DeleteFunc(chart.Markers, func(m plot.Marker) bool { return m.X <= start })
	}
	if s.Cooling() { // once one star has gone dark, the ratio would flatten all that came before
		chart.Y.Window = plot.Range{Min: -100, Max: 100}
	}
	chart.Empty = "the runs have not yet gone on from the change"
	if s.Clock(from) < burstEnd {
		return s.besideBurst(chart)
	}
	return chart
}

// differences returns the panels that compare runs, the most telling first: those of a fan if there is one, and those
// of this branch against the baseline. A run that is drawn behind another has none.
func (s *Scene) differences() (panels []Panel) {
	if s.front != nil || !s.IsStar() {
		return nil
	}
	if f := s.fan(); f != nil {
		panels = f.panels()
	}
	base := s.baseline()
	if base == nil {
		return panels
	}
	add := func(name, label, meaning string, measures []measure) {
		panels = append(panels, Panel{
			Name: name, rows: 9, Meaning: meaning + " of this branch over the baseline's at the same moment, in per cent",
			Chart: func() plot.Chart {
				chart := s.percentChart(label+" from "+base.Run.Branch.Name, s.Run.Branch.Parted, s.Clock(s.Frame.Time))
				for _, m := range measures {
					if series := s.percentOver(base, m, s.Run.Branch.Parted); slices.ContainsFunc(series.Y, chart.Y.Shows) {
						chart.Series = append(chart.Series, series)
					}
				}
				return chart
			},
		})
	}
	add("difference", "change", "The excess of the luminosities, and of the shock's or the star's radius,", s.chiefMeasures())
	add("energy difference", "mean energy's change", "The excess of the mean energies", s.energyMeasures())
	return panels
}

// effect is how far one measure lies from that of another run.
type effect struct {
	words   string
	percent float64
}

func (e effect) String() string {
	if ratio := 1 + e.percent/100; ratio >= 10 {
		return e.words + " " + plot.Number(ratio) + " times as great"
	}
	return e.words + " " + signed(e.percent) + " %"
}

// signed writes a number with its sign and at least two digits, down to a hundredth.
func signed(v float64) string {
	switch size := math.Abs(v); {
	case size < 0.005:
		return "0.00"
	case size < 0.995:
		return fmt.Sprintf("%+.2f", v)
	case size < 99.95:
		return fmt.Sprintf("%+.1f", v)
	}
	return fmt.Sprintf("%+.0f", v)
}

// averaging is the time in ms, up to the moment on show, over which an effect is averaged. The shock and the light
// flicker a little as the shock crosses zones.
const averaging = 2

// latest returns the mean of a series over the last moments up to a time in ms, or as near to it as it has got.
func latest(series plot.Series, until float64) float64 {
	trail := 5 * stretch(until) // ms
	last := sort.SearchFloat64s(series.X, until+1e-6) - 1
	for last >= 0 && math.IsNaN(series.Y[last]) {
		last--
	}
	if last < 0 || series.X[last] < until-trail {
		return math.NaN()
	}
	sum, n := 0.0, 0.0
	for i := last; i >= 0 && series.X[i] > series.X[last]-averaging; i-- {
		if !math.IsNaN(series.Y[i]) {
			sum, n = sum+series.Y[i], n+1
		}
	}
	return sum / n
}

// effects returns how far this scene's run lies from another at a time in ms, the largest first.
func (s *Scene) effects(base *Scene, from, at float64) (effects []effect) {
	const lookBack = 10 * units.Millisecond
	from = max(math.Nextafter(from, math.Inf(1)), s.TimeAt(at)-lookBack*stretch(at))
	for _, m := range append(s.chiefMeasures(), s.energyMeasures()...) {
		if percent := latest(s.percentOver(base, m, from), at); math.Abs(percent) < math.Inf(1) {
			effects = append(effects, effect{m.words, percent})
		}
	}
	slices.SortStableFunc(effects, func(a, b effect) int { return cmp.Compare(math.Abs(b.percent), math.Abs(a.percent)) })
	return effects
}

// Effect says in a sentence where the runs being compared differ most, at the moment on show. It is empty if there is
// nothing to compare.
func (s *Scene) Effect() string {
	if f := s.fan(); f != nil && s.IsStar() {
		return f.effect()
	}
	base := s.baseline()
	if base == nil || !s.IsStar() {
		return ""
	}
	name, other := s.Run.Branch.Name, base.Run.Branch.Name
	if name == "unchanged" { // which names no cause
		name = "this branch"
	}
	effects := s.effects(base, s.Run.Branch.Parted, s.Clock(s.Frame.Time))
	switch {
	case s.Frame.Time < s.Run.Branch.Parted:
		return fmt.Sprintf("Until %s this branch and the baseline are the same.", plot.Time(s.Clock(s.Run.Branch.Parted)))
	case len(effects) > 0:
		return fmt.Sprintf("Largest effect of %s: %s%s.", name, effects[0], bounceShift(s.Run, base.Run))
	case base.keepsUp():
		return fmt.Sprintf("The effect of %s will show as the run goes on.", name)
	case base.Run.Outcome == sim.Running:
		return fmt.Sprintf("Nothing to compare yet: %s has not got this far.", other)
	}
	return fmt.Sprintf("Nothing to compare: %s ended at %s.", other, plot.Time(base.Clock(base.Run.Now.Time)))
}

// bounceShift says how a change has moved the bounce, which the charts hide by counting from each run's own.
func bounceShift(run, base *sim.Snapshot) string {
	const least = 0.05 // ms
	switch shift := (run.Now.Bounce - base.Now.Bounce) / units.Millisecond; {
	case shift > least:
		return fmt.Sprintf("; bounce %.1f ms later", shift)
	case shift < -least:
		return fmt.Sprintf("; bounce %.1f ms earlier", -shift)
	}
	return ""
}
