// Package plates lays saved runs over one another in figures for print.
//
// With one run, colour tells the species or the times apart. With several, colour stands for the run and the stroke
// for the species or the time.
package plates

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"corebounce/internal/suggest"
	"corebounce/physics/detector"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// As many as can be told apart, and fit in a legend.
const (
	MostRuns  = 14
	MostTimes = 4
)

// Run is a saved run and its name in the legend.
type Run struct {
	Label string
	*sim.Snapshot
}

// Set is the runs to be drawn, and how.
type Set struct {
	Runs       []Run
	Times      []config.Moment // of the profiles and spectra; none: the latest that every run has reached
	ByMass     bool            // profiles against enclosed mass
	FluidFrame bool            // light curves as the infalling matter sees them

	Observation detector.Observation // of the events
	Night       int                  // the number of a random night of the first run, to draw with them; zero is none
}

// Standard returns the names of the figures that are drawn unless others are asked for.
func Standard() []string { return []string{"light", "shock", "profiles", "spectra"} }

// Names returns the name of every figure: the standard ones, those of events, then one for each column of a run's tables.
func Names() []string {
	names := append(Standard(), EventsFigure, SN1987AFigure)
	for _, q := range sim.SampleQuantities() {
		names = append(names, q.Name)
	}
	for _, q := range sim.ZoneQuantities() {
		names = append(names, q.Name)
	}
	return names
}

// Charts returns the panels of a figure. It leaves out those for which the runs have no data.
func (s Set) Charts(name string) (charts []plot.Chart, err error) {
	_, overTime := sim.SampleQuantity(name)
	_, overRadius := sim.ZoneQuantity(name)
	switch {
	case name == "light":
		charts = s.light()
	case name == "shock":
		charts = []plot.Chart{s.shock()}
	case name == "profiles":
		charts, err = s.profiles("vel", "rho", "temp", "entropy", "ye", "press")
	case name == "spectra":
		charts, err = s.spectra()
	case name == EventsFigure, name == SN1987AFigure:
		charts = s.events(name)
	case overTime:
		charts = []plot.Chart{s.whole(name)}
	case overRadius:
		charts, err = s.profiles(name)
	default:
		err = suggest.Unknown("figure", name, Names())
	}
	charts = slices.DeleteFunc(charts, func(c plot.Chart) bool { return peak(c) == 0 })
	keyed := map[string]int{} // the first panel with each key of the legend, which the later ones do not repeat
	for i := range charts {
		charts[i].Series = slices.DeleteFunc(charts[i].Series, func(series plot.Series) bool {
			first, seen := keyed[series.Name]
			if !seen {
				keyed[series.Name] = i
			}
			return series.Name != "" && series.X == nil && seen && first < i
		})
		rescale(&charts[i])
		pad(&charts[i])
	}
	return charts, err
}

var strokes = [...]plot.Stroke{plot.Solid, plot.Dashed, plot.Double, plot.Dotted}

// runStyle returns the style of run i among several. It has a stroke of its own unless that stands for something else.
func runStyle(i int, ownStroke bool) plot.Style {
	const colours = 7
	style := plot.Style{Color: plot.Nth(i).Color}
	if ownStroke {
		style.Stroke = strokes[i%len(strokes)] // so that it survives printing in grey
	}
	if i >= colours {
		style.Symbol = '●'
	}
	return style
}

// overlay adds a curve for each run and each kind, such as a species or a time, and the keys of the legend, which
// are series without points. A lone kind needs no name.
func (s Set) overlay(chart *plot.Chart, kinds []string, curve func(run, kind int) (x, y []float64)) {
	for i, run := range s.Runs {
		style := runStyle(i, len(kinds) == 1)
		if len(s.Runs) > 1 {
			chart.Series = append(chart.Series, plot.Series{Name: run.Label, Style: style})
		}
		for kind := range kinds {
			series := plot.Series{Style: style}
			if len(kinds) > 1 {
				series.Style.Stroke = strokes[kind]
			}
			if len(s.Runs) == 1 {
				series.Style.Color = plot.Nth(kind).Color
			}
			series.X, series.Y = curve(i, kind)
			chart.Series = append(chart.Series, series)
		}
	}
	for kind, name := range kinds {
		key := plot.Series{Name: name, Style: plot.Style{Color: theme.Text, Stroke: strokes[kind]}}
		if len(s.Runs) == 1 {
			key.Style.Color = plot.Nth(kind).Color
		}
		if len(kinds) > 1 {
			chart.Series = append(chart.Series, key)
		}
	}
}

// axis returns the axis for a quantity.
func axis[T state.Sample | state.Zone](q sim.Quantity[T]) plot.Axis {
	return plot.Axis{Label: plot.Symbols(q.Label), Unit: plot.Symbols(q.Unit), Log: q.Scale == sim.Log}
}

func column[T any](rows []T, value func(*T) float64) []float64 {
	values := make([]float64, len(rows))
	for i := range rows {
		values[i] = value(&rows[i])
	}
	return values
}

// peak returns the largest size of a value that a chart can show.
func peak(c plot.Chart) (largest float64) {
	for _, series := range c.Series {
		for _, y := range series.Y {
			if c.Y.Shows(y) {
				largest = max(largest, math.Abs(y))
			}
		}
	}
	return largest
}

// rescale moves a large power of ten from the ticks of a linear axis into its unit. It is a multiple of three, as in
// the customary 10⁵¹ erg.
func rescale(c *plot.Chart) {
	largest := peak(*c)
	if c.Y.Log || largest < 1e4 {
		return
	}
	exponent := 3 * int(math.Log10(largest)/3)
	size := math.Pow10(exponent)
	for _, series := range c.Series {
		floats.Scale(1/size, series.Y)
	}
	for _, band := range c.Bands {
		floats.Scale(1/size, band.Low)
		floats.Scale(1/size, band.High)
	}
	c.Y.Limits = plot.Range{Min: c.Y.Limits.Min / size, Max: c.Y.Limits.Max / size}
	factor := "1000"
	if exponent > 3 {
		factor = strings.Replace(plot.Symbols(fmt.Sprintf("1e%02d", exponent)), "10⁰", "10", 1)
	}
	c.Y.Unit = strings.TrimSpace(factor + " " + c.Y.Unit)
}

// pad keeps the curves clear of the frame, except where they rest on zero.
func pad(c *plot.Chart) {
	const share = 0.04
	c.Y = c.Fitted().Y
	fitted := c.Y.Limits
	if c.Y.Log {
		factor := math.Pow(fitted.Max/fitted.Min, share)
		c.Y.Limits = plot.Range{Min: fitted.Min / factor, Max: fitted.Max * factor}
		return
	}
	room := share * (fitted.Max - fitted.Min)
	c.Y.Limits.Max = fitted.Max + room
	if c.Y.Limits.Min = fitted.Min; fitted.Min != 0 {
		c.Y.Limits.Min -= room
	}
}
