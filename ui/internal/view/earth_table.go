package view

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"corebounce/physics/detector"
	"corebounce/sim/forecast"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/events"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// sampleAt returns the last sample at or before a time, or −1 if there is none or the run has no events.
func (s *Scene) sampleAt(t float64) int {
	if !s.reachesEarth() {
		return -1
	}
	return sort.Search(len(s.Run.Samples), func(i int) bool { return s.Run.Samples[i].Time > t }) - 1
}

// detectorTable describes the detector and sums its events. Single events take the room of the description.
func (s *Scene) detectorTable() []Row {
	o, shown := s.Observation, s.sampleAt(s.Frame.Time)
	title, distance := o.Detector.String(), fmt.Sprintf("%g kpc", o.DistanceKpc)
	tank := []Row{
		{Label: o.Liquid.String(), Values: []string{fmt.Sprintf("%g kt", o.MassKt)}},
		{Label: "free protons", Values: []string{plot.Number(o.Protons())}},
		{Label: "threshold", Values: []string{fmt.Sprintf("%g MeV", o.ThresholdMeV)}},
	}
	if !s.hasEvents() {
		return slices.Concat([]Row{{Label: title, Style: canvas.Bold(theme.Text)}}, tank, []Row{
			{Label: "distance", Values: []string{distance}},
			{Label: "ordering", Values: []string{"per ms", "so far"}, Style: heading},
		}, s.orderingRows(shown, func(f *forecast.Forecast) (float64, float64) {
			return f.Star()[shown].Rate / 1e3, f.Star()[shown].Total
		}))
	}
	rows := []Row{{Label: title + ", " + distance, Style: canvas.Bold(theme.Text)}}
	for _, row := range append(tank, Row{Label: "live time", Values: []string{fmt.Sprintf("%.4g %%", 100*o.LiveFraction())}}) {
		row.Need = Spare
		rows = append(rows, row)
	}
	rows = append(rows, Row{Label: "so far", Values: []string{"events", "mean MeV"}, Style: heading})
	rows = append(rows, s.orderingRows(shown, func(f *forecast.Forecast) (float64, float64) {
		return f.Star()[shown].Total, f.MeanEnergy(shown)
	})...)
	if shown < 0 {
		return rows
	}
	f, now := s.forecast(o.Ordering), s.Run.Samples[shown].Time
	if background := f.Background(shown); background > 0 || events.Saw1987A(o.Detector) {
		rows = append(rows, Row{Label: "  background", Values: []string{plot.Number(background), ""}})
	}
	if s.Night > 0 {
		night := f.Night(s.Night)
		_, mean := forecast.Between(night.Events, 0, now)
		rows = append(rows, Row{
			Label: fmt.Sprintf("○ night %d", s.Night), Values: []string{events.Count(night.Totals[shown]), plot.Number(mean)},
			Style: canvas.Plain(theme.NuE),
		})
	}
	if events.Saw1987A(o.Detector) {
		rows = append(rows, s.rowsOf1987(f, shown)...)
	}
	return rows
}

// orderingRows gives two numbers for each ordering, and marks the chosen one.
func (s *Scene) orderingRows(shown int, numbers func(*forecast.Forecast) (float64, float64)) (rows []Row) {
	for _, ordering := range detector.Orderings() {
		first, second := math.NaN(), math.NaN()
		if shown >= 0 {
			first, second = numbers(s.forecast(ordering))
		}
		row := Row{Label: "  " + orderingName(ordering), Values: []string{plot.Number(first), plot.Number(second)}}
		if ordering == s.Observation.Ordering {
			row.Label, row.Style = "▸ "+orderingName(ordering), canvas.Bold(theme.Accent)
		}
		rows = append(rows, row)
	}
	return rows
}

// rowsOf1987 sets the real events beside the forecast, in all and in the late signal.
func (s *Scene) rowsOf1987(f *forecast.Forecast, shown int) []Row {
	at, seen, muted := &s.Run.Samples[shown], f.Seen(), canvas.Plain(theme.Muted)
	count, mean := forecast.Between(seen, 0, at.Time)
	rows := []Row{
		{Label: "● seen in 1987", Values: []string{fmt.Sprint(count), plot.Number(mean)}, Style: canvas.Bold(theme.Text)},
	}
	clock := Row{Label: fmt.Sprintf("first event put at %g s", forecast.FirstEvent), Style: muted}
	if mismatch := events.Mismatch(s.Observation); mismatch != "" {
		clock.Need = Useful
		rows = append(rows, Row{Label: "! " + mismatch, Style: canvas.Bold(theme.Warning)}, clock)
	} else {
		rows = append(rows, clock,
			Row{Label: "1987", Values: []string{"seen", "expected", "chance"}, Style: heading, Need: Useful},
			chanceRow("in all", count, f.Expected(shown)))
		if late := at.Bounce + events.Late; at.Time > late {
			count, _ = forecast.Between(seen, late, at.Time)
			rows = append(rows,
				chanceRow(fmt.Sprintf("after %d s", events.Late), count, f.Expected(shown)-f.Expected(s.sampleAt(late))))
		}
	}
	_, credit := f.SN1987A()
	for source := range strings.SplitSeq(credit, "; ") {
		rows = append(rows, Row{Label: source, Style: muted, Need: Useful})
	}
	return rows
}

// chanceRow says how often chance alone would give a count at least this far off, on the same side.
func chanceRow(label string, count int, expected float64) Row {
	chance, above := forecast.Chance(expected, count)
	side, percent := "≤ ", fmt.Sprintf("%.2g %%", 100*chance)
	if above {
		side = "≥ "
	}
	switch {
	case chance < 1e-4:
		percent = "< 0.01 %"
	case chance > 0.99:
		percent = "> 99 %"
	}
	return Row{Label: "  " + label, Values: []string{side + fmt.Sprint(count), plot.Number(expected), percent}, Need: Useful}
}

// TellNight sums up the selected night.
func (s *Scene) TellNight() string {
	shown := s.sampleAt(s.Frame.Time)
	switch {
	case s.Night == 0:
		return "No random night"
	case shown < 0:
		return "No neutrinos reach Earth from this run"
	}
	f := s.forecast(s.Observation.Ordering)
	return fmt.Sprintf("Random night %d: %s so far, against %s expected", s.Night,
		events.Count(f.Night(s.Night).Totals[shown]), plot.Number(f.Expected(shown)))
}

// eventsCaption names the detector and sets its counts side by side, while single events crowd the table out.
func (s *Scene) eventsCaption() string {
	o, shown := s.Observation, s.sampleAt(s.Frame.Time)
	if shown < 0 || !s.hasEvents() {
		return ""
	}
	f := s.forecast(o.Ordering)
	var counts []string
	if count, _ := forecast.Between(f.Seen(), 0, s.Run.Samples[shown].Time); events.Mismatch(o) != "" {
		counts = append(counts, fmt.Sprintf("%d in 1987, from %d kpc", count, detector.SN1987AKpc))
	} else if events.Saw1987A(o.Detector) {
		counts = append(counts, fmt.Sprintf("%d in 1987", count))
	}
	if s.Night > 0 {
		counts = append(counts, fmt.Sprintf("%s on night %d", events.Count(f.Night(s.Night).Totals[shown]), s.Night))
	}
	return fmt.Sprintf("%s, %g kpc: %s events expected so far; %s.",
		o.Detector, o.DistanceKpc, plot.Number(f.Expected(shown)), strings.Join(counts, "; "))
}
