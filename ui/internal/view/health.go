package view

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"corebounce/physics/units"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

func health(s *Scene) []Panel {
	panels := []Panel{
		{Name: "ledgers", Table: s.ledgers,
			Meaning: "Where the lepton number and energy of the start have gone; the miss is what the solver has lost or made"},
		{Name: "step and repairs", Table: s.stepAndRepairs,
			Meaning: "The shortest step and the zone that sets it; how often each repair was needed, and the latest place"},
		{Name: "ledger errors", Meaning: "Each ledger's miss over the amount radiated", Chart: func() plot.Chart {
			chart := s.timeSeries("miss over radiated", wholeRun,
				curve{"leptons", "lepton_error", plot.Nth(0)}, curve{"energy", "energy_error", plot.Nth(1)})
			chart.Y.Decades, chart.Empty = 8, "nothing has been radiated"
			return chart
		}},
		s.single("step_ms"),
	}
	if s.foremost().Cooling() { // the rest concern explicit steps, on zones that the matter flows through
		return panels
	}
	panels = append(panels,
		Panel{Name: "step by zone", Meaning: "Each zone's step, with the limiting zone and the latest repairs", Chart: s.steps},
		Panel{Name: "surface", Chart: s.surfaceZones,
			Meaning: "Zones to each factor e of density at the core's surface. With too few, the light curves go wrong"})
	return append(panels, s.instabilityPanels()...)
}

func (s *Scene) surfaceZones() plot.Chart {
	chart := s.timeChart(plot.Axis{Label: "zones per scale height at the surface", Cover: plot.Range{Max: 1}}, 0)
	zones := column(s.Run.Samples, func(at *state.Sample) float64 { return cmp.Or(at.Health.SurfaceZones, math.NaN()) })
	chart.Series = []plot.Series{{Name: chart.Y.Label, X: s.clocks(), Y: zones, Style: matterStyle}}
	chart.Empty = "measured from bounce on"
	return chart
}

var heading = canvas.Plain(theme.Muted)

func (s *Scene) ledgers() []Row {
	row := func(label string, value func(state.Ledger) float64) Row {
		return Row{Label: label, Values: []string{plot.Number(value(s.Frame.Leptons)), plot.Number(value(s.Frame.Energy))}}
	}
	added := "added heat"
	if !s.IsStar() {
		added = "added" // by matter that is held fixed
	}
	share := row("% of radiated", func(l state.Ledger) float64 { return 100 * math.Abs(l.Miss()/l.Radiated) })
	share.Style = canvas.Bold(theme.Text)
	rows := []Row{
		{Values: []string{"leptons", "erg"}, Style: heading},
		row("at the start", func(l state.Ledger) float64 { return l.Initial }),
		row(added, func(l state.Ledger) float64 { return l.Added }),
		row("in matter", func(l state.Ledger) float64 { return l.Matter }),
		row("in neutrinos", func(l state.Ledger) float64 { return l.Neutrinos }),
		row("radiated", func(l state.Ledger) float64 { return l.Radiated }),
	}
	if s.Frame.Leptons.Dropped != 0 {
		rows = append(rows, row("left the grid", func(l state.Ledger) float64 { return l.Dropped }))
	}
	return append(rows, row("miss", state.Ledger.Miss), share)
}

func repairName(r state.Repair) string { return strings.ReplaceAll(string(r.Kind), "_", " ") }

func (s *Scene) stepAndRepairs() []Row {
	f := s.Frame
	rows := []Row{
		{Label: "shortest step", Values: []string{plot.Number(f.Step*1e6) + " μs"}},
		{Label: "set by", Values: []string{fmt.Sprintf("zone %d, %s km", f.LimitingZone, plot.Number(s.limitingRadius()))}},
		{Label: "steps taken", Values: []string{strconv.FormatInt(f.Steps, 10)}},
		{Label: "zones × groups", Values: []string{fmt.Sprintf("%d × %d", len(f.Zones), f.Radiation.Groups.Len())}},
	}
	if s.Cooling() { // all zones take one step, whose length follows the cooling
		rows[0] = Row{Label: "implicit step", Values: []string{plot.Time(f.Step / units.Millisecond)}}
	}
	for _, doubt := range Doubts(s.Run, s.Clock) {
		if doubt.From <= s.Clock(f.Time) {
			rows = append(rows, Row{
				Label: doubt.Label, Values: []string{"from " + plot.Time(doubt.From)}, Style: canvas.Bold(theme.Warning),
			})
		}
	}
	if len(f.Repairs) == 0 {
		return append(rows, Row{Label: "no repairs needed", Style: canvas.Plain(theme.Good)})
	}
	for _, r := range f.Repairs {
		place := fmt.Sprintf("  last: zone %d, %s km, %s",
			r.Zone, plot.Number(r.Radius/units.Kilometre), plot.Time(s.Clock(r.Time)))
		rows = append(rows,
			Row{Label: repairName(r), Values: []string{strconv.FormatInt(r.Count, 10)}, Style: canvas.Plain(theme.Warning)},
			Row{Label: place, Style: heading})
	}
	return rows
}

// limitingRadius returns the radius in km of the zone that sets the step.
func (s *Scene) limitingRadius() float64 {
	if z := s.Frame.LimitingZone; z >= 0 && z < len(s.Frame.Zones) {
		return s.Frame.Zones[z].Radius / units.Kilometre
	}
	return math.NaN()
}

func (s *Scene) steps() plot.Chart {
	byRadius := *s
	byRadius.ByMass = false
	chart := byRadius.profile("step").Chart()
	chart.Title, chart.X.Window = "each zone's step", plot.Range{}
	chart.Markers = []plot.Marker{{X: s.limitingRadius(), Label: "limit", Color: theme.Shock}}
	for _, r := range s.Frame.Repairs {
		chart.Markers = append(chart.Markers,
			plot.Marker{X: r.Radius / units.Kilometre, Label: repairName(r), Color: theme.Warning, Minor: true})
	}
	return chart
}
