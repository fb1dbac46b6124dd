package plates

import (
	"fmt"
	"slices"

	"corebounce/physics/detector"
	"corebounce/sim/forecast"
	"corebounce/ui/internal/events"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// The figures of events.
const (
	EventsFigure  = "events"  // in the chosen detector
	SN1987AFigure = "sn1987a" // in the three that saw that supernova
)

// Observations returns those that a figure shows, and what must be said of them aloud.
func (s Set) Observations(figure string) (all []detector.Observation, remark string) {
	chosen := s.Observation
	switch figure {
	case EventsFigure:
		if remark = events.Mismatch(chosen); remark != "" {
			remark += fmt.Sprintf(": compare with --set detector.distance_kpc=%d", detector.SN1987AKpc)
		}
		return []detector.Observation{chosen}, remark
	case SN1987AFigure:
		if !events.IsAt1987A(chosen.DistanceKpc) {
			remark = fmt.Sprintf("the figure %s is drawn for that supernova's %d kpc, not for %g",
				figure, detector.SN1987AKpc, chosen.DistanceKpc)
			chosen.DistanceKpc = detector.SN1987AKpc
		}
		for _, d := range detector.All() {
			if d.Name == chosen.Name && events.Saw1987A(chosen.Detector) {
				d = chosen.Detector // with its own threshold
			}
			if events.Saw1987A(d) {
				all = append(all, detector.Observation{Detector: d, DistanceKpc: chosen.DistanceKpc, Ordering: chosen.Ordering})
			}
		}
	}
	return all, remark
}

// events returns two panels for each of a figure's observations: the energies against time, and the running count.
func (s Set) events(figure string) (charts []plot.Chart) {
	observations, _ := s.Observations(figure)
	for _, o := range observations {
		var pictures []events.Picture
		for _, run := range s.Runs {
			if run.Frame == nil || run.Config.Problem != "" || run.Frame.Radiation.Groups.Len() == 0 {
				return nil
			}
			tally := forecast.NewTally(o.Detector)
			tally.Follow(run.Frame.Radiation.Groups, run.Samples)
			pictures = append(pictures, events.Picture{
				Forecast: tally.Forecast(o.DistanceKpc, o.Ordering), Clock: func(t float64) float64 { return s.clock(run, t) },
			})
		}
		energies := s.overForecasts(events.EnergyAxis, pictures, events.Picture.Energies, pictures[0].MeasuredEvents(s.Night))
		counts := s.overForecasts(events.CountAxis, pictures, events.Picture.Counts, pictures[0].CountedEvents(s.Night))
		energies.Y.Cover.Max = 50 // for IMB's error bars
		energies.Title, counts.Title = o.String(), o.String()
		if _, credit := o.SN1987A(); credit != "" {
			counts.Title = fmt.Sprintf("%s; first event put at %g s", credit, forecast.FirstEvent)
		}
		if background := pictures[0].Background(len(s.Runs[0].Samples) - 1); background > 0 && len(s.Runs) == 1 {
			counts.Series[len(counts.Series)-1].Name += fmt.Sprintf(" + %.2g background", background)
		}
		charts = append(charts, energies, counts)
	}
	end := 0.0 // shared, and past the last event even if the runs stop short of it
	for _, chart := range charts {
		end = max(end, chart.X.Limits.Max)
		for _, series := range chart.Series {
			const room = 1.2
			if series.Style.Stroke == plot.Points && len(series.X) > 0 && slices.Max(series.X) > end {
				end = room * slices.Max(series.X)
			}
		}
	}
	for i := range charts {
		charts[i].X.Limits.Max = end
	}
	return charts
}

// overForecasts lays single events over what is expected of each run.
func (s Set) overForecasts(
	y plot.Axis, pictures []events.Picture, expected func(events.Picture, plot.Style) (plot.Series, []plot.Band),
	single []plot.Series,
) plot.Chart {
	chart := s.timeFrame(lead)
	chart.Y, chart.Series = y, single
	for i, p := range pictures {
		if len(pictures) == 1 {
			curve, bands := expected(p, plot.Style{Color: theme.AntiNuE})
			chart.Series, chart.Bands = append(chart.Series, curve), bands
			break
		}
		curve, bands := expected(p, runStyle(i, true))
		narrowest := bands[len(bands)-1]
		if curve.Name = s.Runs[i].Label; i > 0 {
			narrowest.Name = ""
		}
		chart.Series, chart.Bands = append(chart.Series, curve), append(chart.Bands, narrowest)
	}
	return chart
}
