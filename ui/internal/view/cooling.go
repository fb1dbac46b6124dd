package view

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// Cooling reports whether the moment on show holds the neutron star alone.
func (s *Scene) Cooling() bool { return s.Frame.QuasiStatic() }

// coolingFrames returns the frames from the hand-over to the one on show, which must be cooling. There is at least one.
func (s *Scene) coolingFrames() []*state.Frame {
	history := s.Run.History
	history = history[:sort.Search(len(history), func(i int) bool { return history[i].Time >= s.Frame.Time })]
	first := sort.Search(len(history), func(i int) bool { return history[i].QuasiStatic() })
	return append(slices.Clip(history[first:]), s.Frame)
}

// RadiatedShare returns how much of the cold star's binding energy has been radiated, or NaN if that is unknown.
func RadiatedShare(at *state.Sample) float64 {
	if !(at.Remnant.BindingEnergy > 0) {
		return math.NaN()
	}
	return at.RadiatedEnergy() / at.Remnant.BindingEnergy
}

// coolingOverview is the star, its heat and its light, then where the energy and the leptons have got to. At the end
// the energy comes first, and has to itself what little room the last card leaves.
func (s *Scene) coolingOverview() []Panel {
	panels := []Panel{
		s.starPanel(), s.sinceHandOver("temp"), s.luminosity(), s.radiated(), s.sinceHandOver("yl"), s.radii(),
		s.emittedSpectrum(),
	}
	if shown := s.foremost(); shown.Run.Outcome == sim.NeutronStar && shown.showsEnd() {
		panels[1], panels[3] = panels[3], panels[1]
		panels[1].rows = 9
	}
	return panels
}

// sinceHandOver returns the profile of a quantity, over what it was when the cooling began.
func (s *Scene) sinceHandOver(name string) Panel {
	panel := s.profile(name)
	if s.foremost().baseline() != nil { // which is dotted too
		return panel
	}
	present := panel.Chart
	panel.Meaning += ". Dotted, as it was when the cooling began"
	panel.Chart = func() plot.Chart {
		chart := present()
		if chart.Y.Cover = (plot.Range{Max: 0.1}); !s.Cooling() || s.coolingFrames()[0] == s.Frame {
			return chart
		}
		first := s.coolingFrames()[0]
		_, value := display(zoneQuantity(name))
		chart.Series[0].Name = "now"
		chart.Series = append(chart.Series, plot.Series{
			Name: "at " + plot.Time(s.Clock(first.Time)), Style: plot.Style{Color: theme.Reference, Stroke: plot.Dotted, Symbol: '×'},
			X: column(first.Zones, s.radialQuantity().Value), Y: column(first.Zones, value),
		})
		return chart
	}
	return panel
}

func (s *Scene) radiated() Panel {
	return Panel{
		Name: "energy radiated",
		Meaning: "What all six species have carried off. It tends to the binding energy: what the star will have given " +
			"up once it is cold, from the equation of state alone",
		Chart: func() plot.Chart {
			chart := s.timeSeries("energy radiated", shortLead, curve{"radiated", "radiated_energy", matterStyle})
			chart.Y.Cover = plot.Range{Max: 0.01}
			if s.Cooling() && s.Frame.Remnant.BindingEnergy > 0 {
				_, value := display(sampleQuantity("binding_energy"))
				binding := value(&s.Frame.Sample)
				chart.Series = append(chart.Series, plot.Series{
					Name: "binding", X: []float64{chart.X.Window.Min, chart.X.Window.Max}, Y: []float64{binding, binding},
					Style: plot.Style{Color: theme.Reference, Stroke: plot.Dotted, Symbol: '×'},
				})
				chart.Note = fmt.Sprintf("%.0f %%", 100*RadiatedShare(&s.Frame.Sample))
			}
			return chart
		},
	}
}

// coolingStory follows the star from the hand-over, through the heating of its centre, to the fading of its light.
func (s *Scene) coolingStory() string {
	const (
		introduction = 1.3  // times the hand-over's time after bounce
		pastPeak     = 0.97 // of the centre's greatest temperature
	)
	f, n := s.Frame, plot.Number
	radius, peak := n(f.CoreRadius/units.Kilometre), f.TempC
	for _, then := range s.coolingFrames() {
		peak = max(peak, then.TempC)
	}
	switch share := RadiatedShare(&f.Sample); {
	case s.Clock(f.Time) < introduction*s.Clock(f.Remnant.HandOver):
		return fmt.Sprintf("Nothing more falls in. We follow the hot neutron star alone: %s M☉, %s km.",
			n(f.CoreGravitationalMass/units.SolarMass), radius)
	case math.IsNaN(f.Remnant.ColdMass):
		return fmt.Sprintf("Too heavy to stand when cold, the star shrinks to %s km as its heat leaves.", radius)
	case f.TempC > pastPeak*peak:
		return fmt.Sprintf("The star shrinks. Its centre heats to %.0f MeV as it loses leptons: Yl is %.2f.", f.TempC, f.YlC)
	case math.IsNaN(share):
		return fmt.Sprintf("The centre cools, from %.0f to %.0f MeV.", peak, f.TempC)
	default:
		return fmt.Sprintf("The centre cools, from %.0f to %.0f MeV. %.0f %% of the binding energy is out.",
			peak, f.TempC, 100*share)
	}
}
