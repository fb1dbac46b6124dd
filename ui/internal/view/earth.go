package view

import (
	"fmt"
	"math"
	"sort"

	"corebounce/physics/detector"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

func earth(s *Scene) []Panel {
	return []Panel{
		{Name: "event rate", Meaning: "Inverse beta decays, ν̄e + p → n + e⁺, with the chosen mass ordering drawn heavy",
			Chart: func() plot.Chart {
				return s.events(plot.Axis{Label: "event rate", Unit: "1/ms"}, func(e *state.Events) float64 { return e.Rate / 1e3 })
			}},
		{Name: "detector", Table: s.detectorTable,
			Meaning: "The events expected up to the moment on show. The keys change this view, and not the run's files"},
		{Name: "events so far", Meaning: "The sum of the event rate since the start",
			Chart: func() plot.Chart {
				return s.events(plot.Axis{Label: "events so far"}, func(e *state.Events) float64 { return e.Total })
			}},
		s.energy("emean", "mean energy"),
	}
}

func orderingName(o detector.Ordering) string {
	if o == detector.NoOscillation {
		return "unmixed"
	}
	return o.String()
}

// counted returns the events at each of the samples, for the selected detector and distance.
func (s *Scene) counted(ordering detector.Ordering) []state.Events {
	o := s.Observation
	o.Ordering = ordering
	return s.Tallies.count(tallyKey{o, s.Run.Branch.ID}, s.Frame.Radiation.Groups, s.Run.Samples)
}

func (s *Scene) events(y plot.Axis, value func(*state.Events) float64) plot.Chart {
	y.Cover = plot.Range{Max: 1}
	chart := s.timeChart(y, shortLead)
	chart.Note = fmt.Sprintf("%s, %g kpc", s.Observation.Detector, s.Observation.DistanceKpc)
	if chart.Empty = "no ν̄e have left the star"; !s.IsStar() || s.Frame.Radiation.Groups.Len() == 0 {
		return chart
	}
	x := s.clocks()
	strokes := [...]plot.Stroke{plot.Heavy, plot.Solid, plot.Dashed}
	colors := [...]theme.Role{theme.AntiNuE, theme.Change, theme.NuX}
	for i := range detector.Orderings() {
		if i > 0 && s.front != nil {
			break // the baseline has the chosen ordering alone
		}
		o := detector.Orderings()[(int(s.Observation.Ordering)+i)%len(strokes)]
		events := s.counted(o)
		if len(events) == 0 || events[len(events)-1].Total == 0 {
			continue
		}
		chart.Series = append(chart.Series, plot.Series{
			Name: orderingName(o), X: x, Y: column(events, value), Style: plot.Style{Color: colors[o], Stroke: strokes[i]},
		})
	}
	return chart
}

func (s *Scene) detectorTable() []Row {
	o, samples := s.Observation, s.Run.Samples
	rows := []Row{
		{Label: o.Detector.String(), Style: canvas.Bold(theme.Text)},
		{Label: o.Liquid.String(), Values: []string{fmt.Sprintf("%g kt", o.MassKt)}},
		{Label: "free protons", Values: []string{plot.Number(o.Protons())}},
		{Label: "threshold", Values: []string{fmt.Sprintf("%g MeV", o.ThresholdMeV)}},
		{Label: "distance", Values: []string{fmt.Sprintf("%g kpc", o.DistanceKpc)}},
		{Label: "ordering", Values: []string{"per ms", "so far"}, Style: heading},
	}
	shown := sort.Search(len(samples), func(i int) bool { return samples[i].Time > s.Frame.Time }) - 1
	for _, ordering := range detector.Orderings() {
		events := state.Events{Rate: math.NaN(), Total: math.NaN()}
		if s.IsStar() && shown >= 0 {
			events = s.counted(ordering)[shown]
		}
		row := Row{
			Label: "  " + orderingName(ordering), Values: []string{plot.Number(events.Rate / 1e3), plot.Number(events.Total)},
		}
		if ordering == o.Ordering {
			row.Label, row.Style = "▸ "+orderingName(ordering), canvas.Bold(theme.Accent)
		}
		rows = append(rows, row)
	}
	return rows
}
