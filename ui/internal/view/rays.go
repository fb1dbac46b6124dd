package view

import (
	"fmt"
	"math"
	"slices"

	"corebounce/physics/boltzmann"
	"corebounce/physics/closure"
	"corebounce/physics/units"
	"corebounce/sim/rays"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// Rays is the state of the Boltzmann check. While the run moves, the check is of a slightly earlier frame than the
// scene's, and its charts show that frame throughout.
type Rays struct {
	On    bool
	Check *rays.Check // nil until the first is ready, or if it failed
	Err   error
}

var (
	raysStyle = plot.Style{Color: theme.Gain, Stroke: plot.Heavy}
	m1Style   = plot.Style{Color: theme.NuE}
)

// withRays redraws the first three panels of the transport view with the check, and adds three after them.
func (s *Scene) withRays(panels []Panel) []Panel {
	const meaning = ". The rays solve the Boltzmann equation without " + rays.TraceLeftOut
	for i, chart := range []func(*Scene) plot.Chart{(*Scene).raysFlux, (*Scene).raysEddington, (*Scene).raysClosures} {
		panels[i].Chart, panels[i].alone = s.checked(chart), true
	}
	panels[0].Meaning += meaning
	return slices.Insert(panels, 3, Panel{
		Name: "directions", Chart: s.checked((*Scene).directions),
		Meaning: "The rays at the selected radius, over their mean; μ is 1 outwards. Flat in the core, and a beam far out",
	}, Panel{
		Name: "difference", Chart: s.checked((*Scene).difference), Meaning: "The solver's two factors less those of the rays",
	}, Panel{
		Name: "misses", Table: s.misses,
		Meaning: "Root mean square misses where the flux factor is 0.1 to 0.9: of the solver's factors, and of each " +
			"closure's χ when it is given the rays' flux factor",
	})
}

// checked draws a chart in the scene that the check belongs to, or says why there is none.
func (s *Scene) checked(draw func(*Scene) plot.Chart) func() plot.Chart {
	return func() plot.Chart {
		c := s.Rays.Check
		switch {
		case s.Rays.Err != nil:
			return plot.Chart{Title: "Boltzmann check", Empty: s.Rays.Err.Error()}
		case c == nil:
			return plot.Chart{Title: "Boltzmann check", Empty: "following the rays…"}
		}
		then := *s
		then.Frame, then.Species, then.Energy = c.Frame, c.Species, c.Frame.Radiation.Groups.Centres[c.Group]
		chart := draw(&then)
		chart.Title += ", " + speciesNames[c.Species] + " " + then.groupName()
		if chart.Note = "rays: steady"; c.Frame.Time != s.Frame.Time {
			chart.Note = "at " + plot.Time(s.Clock(c.Frame.Time))
		}
		return chart
	}
}

func (s *Scene) raysFlux() plot.Chart {
	return s.raysOverM1(s.fluxFactor().Y, boltzmann.Moments.FluxFactor)
}

func (s *Scene) raysEddington() plot.Chart {
	return s.raysOverM1(s.eddingtonFactor().Y, boltzmann.Moments.Eddington)
}

func (s *Scene) raysOverM1(y plot.Axis, factor func(boltzmann.Moments) float64) plot.Chart {
	chart, x := s.raysChart(y)
	c := s.Rays.Check
	exact, m1 := plot.Series{Name: "rays", X: x, Style: raysStyle}, plot.Series{Name: "M1", X: x, Style: m1Style}
	for zone, m := range c.Moments {
		exact.Y, m1.Y = append(exact.Y, factor(m)), append(m1.Y, factor(c.M1(zone)))
	}
	chart.Series = []plot.Series{exact, m1}
	return chart
}

// raysChart is a radial chart that leaves out the deep core, and marks the radius of the directions.
func (s *Scene) raysChart(y plot.Axis) (chart plot.Chart, x []float64) {
	if chart, x = s.radialChart(y); s.IsStar() && !s.ByMass && !s.Cooling() {
		chart.X.Window.Min, chart.X.Cover.Min = 10, 10
	}
	chart.Title = y.Label
	chart.Markers = slices.DeleteFunc(chart.Markers, func(m plot.Marker) bool { return m.Color != theme.Shock })
	chart.Markers = append(chart.Markers, plot.Marker{X: x[s.Zone()], Label: "directions", Color: theme.Accent})
	return chart, x[:s.Frame.Radiation.Zones]
}

func (s *Scene) difference() plot.Chart {
	chart, x := s.raysChart(plot.Axis{Label: "M1 less rays", Cover: plot.Range{Min: -0.02, Max: 0.02}})
	c := s.Rays.Check
	flux, chi := plot.Series{Name: "f", X: x, Style: plot.Nth(0)}, plot.Series{Name: "χ", X: x, Style: plot.Nth(1)}
	for zone, m := range c.Moments {
		flux.Y = append(flux.Y, c.M1(zone).FluxFactor()-m.FluxFactor())
		chi.Y = append(chi.Y, c.M1(zone).Eddington()-m.Eddington())
	}
	chart.Series = []plot.Series{flux, chi}
	return chart
}

func (s *Scene) misses() []Row {
	c := s.Rays.Check
	if c == nil {
		return nil
	}
	row := func(label string, miss float64) Row {
		if math.IsNaN(miss) {
			return Row{Label: "  " + label, Values: []string{plot.Number(miss)}}
		}
		return Row{Label: "  " + label, Values: []string{fmt.Sprintf("%.3f", miss)}}
	}
	rows := []Row{
		{Label: "this run against the rays", Values: []string{"rms"}, Style: heading},
		row("flux factor f", rays.FluxMiss(c)), row("Eddington factor χ", rays.EddingtonMiss(c)),
		{Label: "each closure's χ, at the rays' f", Style: heading},
	}
	for _, each := range closure.All() {
		r := row(each.String(), rays.ClosureMiss(each, c))
		if each.String() == s.Config.Get("closure") {
			r.Label, r.Style = "▸ "+each.String(), canvas.Bold(theme.Accent)
		}
		rows = append(rows, r)
	}
	return append(rows, Row{},
		Row{Label: "The rays leave out time dependence,", Style: heading},
		Row{Label: "and scatter this run's own light.", Style: heading})
}

// raysClosures puts the rays' zones in place of the solver's, which lie on their closure by construction.
func (s *Scene) raysClosures() plot.Chart {
	chart := s.closures()
	points := plot.Series{Name: "rays", Style: plot.Style{Color: theme.Text, Stroke: plot.Points, Symbol: '●'}}
	for _, m := range s.Rays.Check.Moments {
		points.X, points.Y = append(points.X, math.Abs(m.FluxFactor())), append(points.Y, m.Eddington())
	}
	chart.Title, chart.Series[0] = "χ by closure", points
	return chart
}

func (s *Scene) directions() plot.Chart {
	c, zone := s.Rays.Check, s.Zone()
	mu, occupation := c.Directions(zone)
	for i := range occupation {
		occupation[i] /= c.Moments[zone].J
	}
	return plot.Chart{
		Title: "directions at " + plot.Number(s.Frame.Zones[zone].Radius/units.Kilometre) + " km",
		X:     plot.Axis{Label: "μ (1 is outwards)", Limits: plot.Range{Min: -1, Max: 1}},
		Y:     plot.Axis{Label: "intensity over its mean", Cover: plot.Range{Max: 2}},
		Series: []plot.Series{
			{Name: "rays", X: mu, Y: occupation, Style: raysStyle},
			{Name: "isotropic", X: []float64{-1, 1}, Y: []float64{1, 1},
				Style: plot.Style{Color: theme.Reference, Stroke: plot.Dotted}},
		},
		Empty: "no neutrinos reach this zone",
	}
}

// RadiusAt returns the radius in cm at a place on the x axis of a radial chart.
func (s *Scene) RadiusAt(x float64) float64 {
	_, places := s.radialChart(plot.Axis{})
	zone, _ := slices.BinarySearch(places, x)
	if zone == len(places) || zone > 0 && x-places[zone-1] < places[zone]-x {
		zone--
	}
	return s.Frame.Zones[zone].Radius
}

// IsRadial reports whether a chart is against radius or enclosed mass.
func (s *Scene) IsRadial(chart plot.Chart) bool {
	radial, _ := s.radialChart(plot.Axis{})
	return chart.X.Label == radial.X.Label
}
