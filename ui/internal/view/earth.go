package view

import (
	"fmt"

	"corebounce/physics/detector"
	"corebounce/sim/forecast"
	"corebounce/sim/state"
	"corebounce/ui/internal/events"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

func earth(s *Scene) []Panel {
	rate := Panel{
		Name: "event rate", Meaning: "Inverse beta decays, ν̄e + p → n + e⁺, with the chosen mass ordering drawn heavy",
		Chart: s.eventRate,
	}
	table := Panel{
		Name: "detector", Table: s.detectorTable,
		Meaning: "The events up to the moment on show. The keys change this view, and not the run's files",
	}
	counts := Panel{Name: "events so far", Meaning: "The sum of the event rate since the start", Chart: func() plot.Chart {
		return s.byOrdering(events.CountAxis, func(e *state.Events) float64 { return e.Total })
	}}
	energies := Panel{
		Name: "event energy", Chart: s.eventEnergies,
		Meaning: "The positrons' energies as the detector measures them: the mean and the scatter expected, and each event",
	}
	if !s.hasEvents() {
		return []Panel{rate, table, counts, energies}
	}
	const legible = 12 // rows
	counts.Chart, energies.rows = s.eventCounts, legible
	counts.Meaning = "The count expected of the star and the background, and where chance leaves it on 68 and 95 % of nights"
	if events.Saw1987A(s.Observation.Detector) {
		counts.Meaning += fmt.Sprintf(
			". No clock saw the bounce in 1987, so each detector's first event is put %g s after it", forecast.FirstEvent)
	}
	return []Panel{counts, energies, table, rate}
}

// hasEvents reports whether there are single events to lay over the run, real or random.
func (s *Scene) hasEvents() bool { return s.Night > 0 || events.Saw1987A(s.Observation.Detector) }

// reachesEarth reports whether the run is one of a star with neutrinos.
func (s *Scene) reachesEarth() bool { return s.IsStar() && s.Frame.Radiation.Groups.Len() > 0 }

func orderingName(o detector.Ordering) string {
	if o == detector.NoOscillation {
		return "unmixed"
	}
	return o.String()
}

var orderingColors = [...]theme.Role{theme.AntiNuE, theme.Change, theme.NuX}

func (s *Scene) earthChart(y plot.Axis) plot.Chart {
	chart := s.timeChart(y, shortLead)
	chart.Note = fmt.Sprintf("%s, %g kpc", s.Observation.Detector, s.Observation.DistanceKpc)
	chart.Empty = "no ν̄e have left the star"
	return chart
}

func (s *Scene) eventRate() plot.Chart {
	y, perSecond := plot.Axis{Label: "event rate", Unit: "1/ms", Cover: plot.Range{Max: 1}}, 1e-3
	if events.Saw1987A(s.Observation.Detector) {
		y.Unit, perSecond = "1/s", 1
	}
	chart := s.byOrdering(y, func(e *state.Events) float64 { return e.Rate * perSecond })
	if chart.Fades = true; s.Clock(s.Frame.Time) > plot.LongTime {
		return s.besideBurst(chart)
	}
	return chart
}

// byOrdering returns a chart with a curve for each mass ordering.
func (s *Scene) byOrdering(y plot.Axis, value func(*state.Events) float64) plot.Chart {
	chart := s.earthChart(y)
	if !s.reachesEarth() {
		return chart
	}
	x := s.clocks()
	strokes := [...]plot.Stroke{plot.Heavy, plot.Solid, plot.Dashed}
	for i := range detector.Orderings() {
		if i > 0 && s.front != nil {
			break // the baseline has the chosen ordering alone
		}
		o := detector.Orderings()[(int(s.Observation.Ordering)+i)%len(strokes)]
		star := s.forecast(o).Star()
		if len(star) == 0 || star[len(star)-1].Total == 0 {
			continue
		}
		chart.Series = append(chart.Series, plot.Series{
			Name: orderingName(o), X: x, Y: column(star, value), Style: plot.Style{Color: orderingColors[o], Stroke: strokes[i]},
		})
	}
	return chart
}

func (s *Scene) eventCounts() plot.Chart {
	return s.overForecast(events.CountAxis, events.Picture.Counts, events.Picture.CountedEvents)
}

func (s *Scene) eventEnergies() plot.Chart {
	return s.overForecast(events.EnergyAxis, events.Picture.Energies, events.Picture.MeasuredEvents)
}

// overForecast returns a chart of single events over what is expected in the chosen ordering.
func (s *Scene) overForecast(
	y plot.Axis,
	expected func(events.Picture, plot.Style) (plot.Series, []plot.Band),
	single func(p events.Picture, night int) []plot.Series,
) plot.Chart {
	chart, ordering := s.earthChart(y), s.Observation.Ordering
	if !s.reachesEarth() {
		return chart
	}
	picture := events.Picture{Forecast: s.forecast(ordering), Clock: s.Clock}
	if s.front == nil { // a baseline adds only its curve
		chart.Series = single(picture, s.Night)
	}
	curve, bands := expected(picture, plot.Style{Color: orderingColors[ordering]})
	chart.Series, chart.Bands = append(chart.Series, curve), bands
	return chart
}
