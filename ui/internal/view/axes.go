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

// handyUnits keep the numbers on a linear axis short.
var handyUnits = map[string]struct {
	unit string
	size float64
}{
	"erg/s": {"10⁵¹ erg/s", 1e51}, "erg": {"10⁵¹ erg", 1e51}, "km/s": {"1000 km/s", 1e3},
	"erg/g": {"10¹⁸ erg/g", 1e18}, "erg/g/s": {"10²⁰ erg/g/s", 1e20},
}

// display returns the axis for a quantity, and how to read it in that axis's unit.
func display[T state.Sample | state.Zone](q sim.Quantity[T]) (plot.Axis, func(*T) float64) {
	axis := plot.Axis{Label: plot.Symbols(q.Label), Unit: plot.Symbols(q.Unit), Log: q.Scale == sim.Log}
	handy, ok := handyUnits[q.Unit]
	if !ok || axis.Log {
		return axis, q.Value
	}
	axis.Unit = handy.unit
	return axis, func(v *T) float64 { return q.Value(v) / handy.size }
}

// zoneQuantity and sampleQuantity take names that are written in this package, so a miss is a programming error.
func zoneQuantity(name string) sim.Quantity[state.Zone]     { return must(sim.ZoneQuantity(name)) }
func sampleQuantity(name string) sim.Quantity[state.Sample] { return must(sim.SampleQuantity(name)) }

func must[T any](v T, ok bool) T {
	if !ok {
		panic("view: unknown quantity")
	}
	return v
}

func column[T any](rows []T, value func(*T) float64) []float64 {
	values := make([]float64, len(rows))
	for i := range rows {
		values[i] = value(&rows[i])
	}
	return values
}

var matterStyle = plot.Style{Color: theme.Matter}

// radialChart returns a chart against radius or enclosed mass, with the star's landmarks, and the zones' places on it.
func (s *Scene) radialChart(y plot.Axis) (chart plot.Chart, x []float64) {
	name := "radius"
	if s.ByMass {
		name = "mass"
	}
	axis, place := display(zoneQuantity(name))
	x = column(s.Frame.Zones, place)
	switch {
	case !s.IsStar():
		axis.Log = false
		return plot.Chart{X: axis, Y: y}, x
	case s.ByMass:
		axis.Window = plot.Range{Max: 2}
	default:
		axis.Window = plot.Range{Min: 1, Max: 5000}
		axis.Cover = plot.Range{Min: 1, Max: 100}
	}
	chart = plot.Chart{X: axis, Y: y}
	mark := func(radius float64, label string, color theme.Role, minor bool) {
		at := interpolate(s.Frame.Zones, radius, func(z *state.Zone) float64 { return z.Radius }, place)
		chart.Markers = append(chart.Markers, plot.Marker{X: at, Label: label, Color: color, Minor: minor})
	}
	mark(s.Frame.ShockRadius, "shock", theme.Shock, false)
	mark(s.Frame.GainRadius, "gain", theme.Gain, false)
	for sp, radius := range s.Frame.Neutrinosphere {
		mark(radius, speciesNames[sp], plot.Nth(sp).Color, true)
	}
	return chart, x
}

// interpolate returns a value where a key, which increases outwards, has the given size; or NaN if it never has.
func interpolate(zones []state.Zone, at float64, key, value func(*state.Zone) float64) float64 {
	for i := 1; i < len(zones); i++ {
		if a, b := &zones[i-1], &zones[i]; key(a) <= at && at <= key(b) {
			return value(a) + (value(b)-value(a))*(at-key(a))/(key(b)-key(a))
		}
	}
	return math.NaN()
}

// Clock returns a time, given in s from the start, in the ms shown: from bounce once the run has bounced.
func (s *Scene) Clock(t float64) float64 {
	if bounce := s.Run.Now.Bounce; !math.IsNaN(bounce) {
		t -= bounce
	}
	return t / units.Millisecond
}

// TimeAt returns the time in s from the start at a place on the x axis of a chart against time.
func (s *Scene) TimeAt(x float64) float64 { return (x - s.Clock(0)) * units.Millisecond }

// IsTemporal reports whether a chart is against time.
func (s *Scene) IsTemporal(chart plot.Chart) bool { return chart.X.Unit == "ms" }

// timeChart returns a chart against time, with the changes of settings marked. It begins lead ms before bounce,
// unless an earlier moment is on show.
func (s *Scene) timeChart(y plot.Axis, lead float64) plot.Chart {
	end := s.Run.Now.Time
	if g := s.Run.Ghost; g != nil && len(g.Samples) > 0 {
		end = max(end, g.Samples[len(g.Samples)-1].Time)
	}
	x := plot.Axis{Label: "time", Unit: "ms", Cover: plot.Range{Max: horizon(s.Clock(end))}}
	if s.IsStar() {
		x.Cover.Max = max(x.Cover.Max, 100)
	}
	if !math.IsNaN(s.Run.Now.Bounce) {
		x.Label, x.Cover.Max = "after bounce", max(horizon(s.Clock(end)), 20)
		if s.Clock(s.Frame.Time) >= -lead {
			x.Window = plot.Range{Min: -lead, Max: x.Cover.Max}
		}
	}
	chart := plot.Chart{X: x, Y: y}
	if s.Rewound {
		chart.Markers = append(chart.Markers, plot.Marker{X: s.Clock(s.Frame.Time), Label: "shown", Color: theme.Accent})
	}
	for i, c := range s.Run.Changes {
		overruled := slices.ContainsFunc(s.Run.Changes[i+1:], func(d sim.Change) bool {
			return d.Time == c.Time && d.Key == c.Key
		})
		if !overruled {
			chart.Markers = append(chart.Markers, plot.Marker{X: s.Clock(c.Time), Label: describe(c), Color: theme.Change})
		}
	}
	return chart
}

// horizon returns a round time beyond t, far enough that the axis seldom has to grow. A run ends a step past its
// round end time, which must not widen the axis.
func horizon(t float64) float64 {
	const overshoot = 0.002
	t *= 1 - overshoot
	if t <= 0 {
		return 0
	}
	decade := math.Pow(10, math.Floor(math.Log10(t)))
	for _, m := range []float64{1, 1.5, 2, 3, 5} {
		if m*decade >= t {
			return m * decade
		}
	}
	return 10 * decade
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

// dottedTwin returns the style of what goes with curve i of a chart: its ghost, or its equilibrium.
func dottedTwin(of plot.Style, i int) plot.Style {
	symbols := [...]rune{0, '▲', '×', '▼'}
	return plot.Style{Color: of.Color, Stroke: plot.Dotted, Symbol: symbols[i%len(symbols)]}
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

// timeSeries returns a chart of quantities that share a unit, over their ghosts.
func (s *Scene) timeSeries(label string, lead float64, curves ...curve) plot.Chart {
	y, _ := display(sampleQuantity(curves[0].quantity))
	y.Label = label
	chart := s.timeChart(y, lead)
	clock := func(at *state.Sample) float64 { return s.Clock(at.Time) }
	x := column(s.Run.Samples, clock)
	for _, c := range curves {
		_, value := display(sampleQuantity(c.quantity))
		chart.Series = append(chart.Series, plot.Series{Name: c.name, X: x, Y: column(s.Run.Samples, value), Style: c.style})
	}
	if s.Run.Ghost == nil {
		return chart
	}
	ghost := s.Run.Ghost.Samples
	for len(ghost) > 0 && ghost[0].Time < s.Run.Ghost.Parted {
		ghost = ghost[1:]
	}
	x = column(ghost, clock)
	for i, c := range curves {
		_, value := display(sampleQuantity(c.quantity))
		chart.Series = append(chart.Series, plot.Series{
			Name: "old " + c.name, X: x, Y: column(ghost, value), Style: dottedTwin(c.style, i),
		})
	}
	return chart
}
