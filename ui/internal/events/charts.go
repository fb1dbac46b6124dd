// Package events draws a forecast of the events on Earth, under those of a random night and of SN 1987A, for the
// dashboard and for print alike.
package events

import (
	"fmt"
	"math"
	"slices"

	"corebounce/physics/detector"
	"corebounce/sim/forecast"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// Picture is a forecast as it is drawn against time.
type Picture struct {
	*forecast.Forecast
	Clock func(t float64) float64 // from s since the start to the x axis
}

// The axes of the two charts.
var (
	CountAxis  = plot.Axis{Label: "events so far", Cover: plot.Range{Max: 1}}
	EnergyAxis = plot.Axis{Label: "event energy", Unit: "MeV", Cover: plot.Range{Max: 40}}
)

var (
	seenStyle  = plot.Style{Color: theme.Text, Symbol: '●'}
	nightStyle = plot.Style{Color: theme.NuE, Symbol: '○'}
)

// each returns a value for each sample.
func (p Picture) each(value func(i int) float64) []float64 {
	values := make([]float64, len(p.Samples()))
	for i := range values {
		values[i] = value(i)
	}
	return values
}

func (p Picture) times() []float64 {
	return p.each(func(i int) float64 { return p.Clock(p.Samples()[i].Time) })
}

// Counts returns the expected count, background included, and the central ranges that hold at least 95 and 68 % of
// nights at each moment.
func (p Picture) Counts(style plot.Style) (plot.Series, []plot.Band) {
	x := p.times()
	band := func(name string, z float64) plot.Band {
		edge := func(z float64) []float64 {
			return p.each(func(i int) float64 { return p.Quantile(i, z) })
		}
		return plot.Band{Name: name, X: x, Low: edge(-z), High: edge(z), Color: style.Color, Faint: z > 1}
	}
	return plot.Series{Name: "model", X: x, Y: p.each(p.Expected), Style: style},
		[]plot.Band{band("95 %", 2), band("68 %", 1)}
}

// Energies returns the mean measured energy of the star's events from bounce on, and a standard deviation either side.
func (p Picture) Energies(style plot.Style) (plot.Series, []plot.Band) {
	x := p.times()
	at := func(z float64) []float64 {
		return p.each(func(i int) float64 {
			if math.IsNaN(p.Samples()[i].Bounce) {
				return math.NaN()
			}
			mean, deviation := p.Energy(i)
			return max(mean+z*deviation, p.ThresholdMeV)
		})
	}
	return plot.Series{Name: "model", X: x, Y: at(0), Style: style},
		[]plot.Band{{Name: "±σ", X: x, Low: at(-1), High: at(1), Color: style.Color}}
}

// CountedEvents returns the running counts of 1987, if the detector has one, and of a night, unless its number is zero.
func (p Picture) CountedEvents(night int) (series []plot.Series) {
	if seen := p.Seen(); seen != nil {
		series = append(series, p.staircase(p.seenName(), seen, seenStyle.Color, plot.Heavy))
	}
	if night == 0 || len(p.Samples()) == 0 {
		return series
	}
	n := p.Night(night)
	steps := p.staircase(nightName(night), n.Events, nightStyle.Color, plot.Solid)
	if n.OneIn > 1 {
		steps.X, steps.Y = p.times(), slices.Clone(n.Totals)
	}
	return append(series, steps)
}

// staircase rises by one at each event, from the start of the run to its end or the last event.
func (p Picture) staircase(name string, list []detector.Event, color theme.Role, stroke plot.Stroke) plot.Series {
	s := plot.Series{
		Name: name, X: []float64{p.Clock(p.Samples()[0].Time)}, Y: []float64{0}, Style: plot.Style{Color: color, Stroke: stroke},
	}
	for i, e := range list {
		s.X, s.Y = append(s.X, p.Clock(e.Time), p.Clock(e.Time)), append(s.Y, float64(i), float64(i+1))
	}
	if end := p.Clock(p.Samples()[len(p.Samples())-1].Time); end > s.X[len(s.X)-1] {
		s.X, s.Y = append(s.X, end), append(s.Y, float64(len(list)))
	}
	return s
}

// MeasuredEvents is like CountedEvents, with a point for each event at its energy.
func (p Picture) MeasuredEvents(night int) (series []plot.Series) {
	const crowd = 60 // events, whose rings would hide the curve
	if seen := p.Seen(); seen != nil {
		series = append(series, p.points(p.seenName(), seen, seenStyle))
	}
	if night == 0 {
		return series
	}
	n, name, style := p.Night(night), nightName(night), nightStyle
	if n.OneIn > 1 {
		name += ", 1 in " + Count(n.OneIn)
	}
	if len(n.Events) > crowd {
		style.Symbol = '·'
	}
	return append(series, p.points(name, n.Events, style))
}

func (p Picture) points(name string, list []detector.Event, style plot.Style) plot.Series {
	style.Stroke = plot.Points
	s := plot.Series{Name: name, Style: style}
	for _, e := range list {
		s.X, s.Y, s.Errors = append(s.X, p.Clock(e.Time)), append(s.Y, e.Energy), append(s.Errors, e.Error)
	}
	return s
}

func (p Picture) seenName() string {
	if Mismatch(p.Observation) != "" {
		return fmt.Sprintf("1987, from %d kpc", detector.SN1987AKpc)
	}
	return "1987"
}

func nightName(number int) string { return fmt.Sprintf("night %d", number) }

// Count writes a whole number of events.
func Count(n float64) string {
	if n < 1e5 {
		return fmt.Sprintf("%.0f", n)
	}
	return plot.Number(n)
}
