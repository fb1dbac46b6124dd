package view

import (
	"fmt"
	"math"
	"slices"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// unstableShare is the zigzag from which a place is called unstable.
const unstableShare = 0.05

// Oversteps reports whether the Courant factor is past 1 at the moment on show.
func (s *Scene) Oversteps() bool { return s.Config.Courant() > 1 && !s.Cooling() }

// instability returns where the long steps have done most harm, if they have done any.
func (s *Scene) instability() (worst tooth, found bool) {
	if s.Oversteps() {
		worst = worstTooth(s.Frame)
	}
	return worst, worst.share >= unstableShare
}

func (s *Scene) placeOfZone(zone int) string {
	return fmt.Sprintf("zone %d, at %s km", zone, plot.Number(s.Frame.Zones[zone].Radius/units.Kilometre))
}

func (s *Scene) overstepStory() string {
	worst, found := s.instability()
	if !found {
		return fmt.Sprintf("Steps are %.2f times the safe limit. Nothing zigzags from zone to zone yet.", s.Config.Courant())
	}
	what := "the neutrinos zigzag"
	if worst.inMatter {
		what = "the matter zigzags"
	}
	return fmt.Sprintf("Unstable in %s: %s by %.0f %% from zone to zone.", s.placeOfZone(worst.zone), what, 100*worst.share)
}

// Autopsy says how long steps ended a run.
func (s *Scene) Autopsy() string {
	text := "Past a Courant factor of 1 each step overshoots, and errors grow until a zone has no physical state."
	if worst := worstTooth(s.Frame); worst.share >= unstableShare {
		text += " They were worst in " + s.placeOfZone(worst.zone) + "."
	}
	return text
}

func (s *Scene) instabilityPanels() []Panel {
	return []Panel{
		{Name: "instability", Chart: s.rippledProfile,
			Meaning: "What steps past the Courant limit break first, zone by zone. A sound run's curve is smooth"},
		{Name: "zigzag", Chart: s.zigzags,
			Meaning: "How much the neutrinos' energy and the matter's velocity go up and down from one zone to the next"},
		{Name: "zigzag growth", Chart: s.zigzagGrowth,
			Meaning: "The greatest zigzag in each of the latest frames. An instability multiplies it at every step"},
	}
}

// markedChart is a radial chart on which the worst of an instability is marked.
func (s *Scene) markedChart(y plot.Axis) (chart plot.Chart, x []float64) {
	chart, x = s.radialChart(y)
	chart.Markers = slices.DeleteFunc(chart.Markers, func(m plot.Marker) bool { return m.Color != theme.Shock })
	if s.IsStar() && !s.ByMass && s.Frame.Radiation.Zones > 0 {
		chart.X.Window, chart.X.Cover = plot.Range{Min: 10, Max: 1000}, plot.Range{} // close enough to tell zones apart
	}
	if worst, found := s.instability(); found {
		if w := &chart.X.Window; w.Min < w.Max && (x[worst.zone] < w.Min || x[worst.zone] > w.Max) {
			*w = plot.Range{}
		}
		chart.Markers = slices.Insert(chart.Markers, 0, plot.Marker{X: x[worst.zone], Label: "unstable", Color: theme.Danger})
	}
	return chart, x
}

// rippledProfile draws the neutrinos' luminosity, which is nearly level outside the core and so shows any ripple; or
// the velocity, if there are no neutrinos or the matter alone is unstable.
func (s *Scene) rippledProfile() plot.Chart {
	lead := s
	if s.front != nil {
		lead = s.front
	}
	worst, found := lead.instability()
	matterAlone := func() bool {
		return found && worst.inMatter && slices.Max(neutrinoZigzag(lead.Frame)) < unstableShare
	}
	if lead.Frame.Radiation.Zones == 0 || matterAlone() {
		axis, velocity := display(zoneQuantity("vel"))
		chart, x := s.markedChart(axis)
		chart.Title = "velocity, zone by zone"
		chart.Series = []plot.Series{{Name: "matter", X: x, Y: column(s.Frame.Zones, velocity), Style: matterStyle}}
		return chart
	}
	unit := handyUnits["erg/s"]
	chart, x := s.markedChart(plot.Axis{Label: "luminosity", Unit: unit.unit})
	all := plot.Series{Name: "all ν", X: x[:s.Frame.Radiation.Zones], Style: plot.Style{Color: theme.NuE}}
	for zone := range all.X {
		sum := 0.0
		for sp := range rates.Species(rates.NumSpecies) {
			sum += sp.Multiplicity() * luminosityAt(s.Frame, zone, sp)
		}
		all.Y = append(all.Y, sum/unit.size)
	}
	chart.Title, chart.Series = "luminosity by zone", []plot.Series{all}
	return chart
}

// zigzagAxis is fixed, so that growth is seen as growth. Anything less lies on its floor.
var zigzagAxis = plot.Axis{Label: "zigzag", Unit: "%", Log: true, Limits: plot.Range{Min: 0.01, Max: 100}}

func zigzagPercent(share *float64) float64 { return max(100**share, zigzagAxis.Limits.Min) }

func (s *Scene) zigzags() plot.Chart {
	chart, x := s.markedChart(zigzagAxis)
	neutrinos := column(neutrinoZigzag(s.Frame), zigzagPercent)
	chart.Series = []plot.Series{
		{Name: "neutrinos", X: x[:len(neutrinos)], Y: neutrinos, Style: plot.Nth(0)},
		{Name: "matter", X: x, Y: column(matterZigzag(s.Frame), zigzagPercent), Style: plot.Nth(1)},
	}
	return chart
}

func (s *Scene) zigzagGrowth() plot.Chart {
	const latest = 24
	if s.front != nil {
		s.catchUp()
	}
	frames := slices.DeleteFunc(slices.Clone(s.Run.History), func(f *state.Frame) bool { return f.Time >= s.Frame.Time })
	frames = append(frames[max(len(frames)-latest, 0):], s.Frame)
	series := plot.Series{Name: "greatest zigzag", Style: plot.Style{Color: theme.Danger}}
	for _, f := range frames {
		worst := worstTooth(f)
		series.X, series.Y = append(series.X, s.Clock(f.Time)), append(series.Y, zigzagPercent(&worst.share))
	}
	chart := s.timeChart(zigzagAxis, 0)
	chart.Title, chart.Series = "greatest zigzag", []plot.Series{series}
	if s.IsStar() {
		chart.X.Limits = plot.Range{Min: math.Floor(series.X[0]), Max: math.Ceil(s.Clock(s.Frame.Time))}
	}
	return chart
}
