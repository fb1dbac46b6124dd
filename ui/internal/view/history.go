package view

import (
	"fmt"
	"slices"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// shellMasses are the enclosed masses whose paths are drawn, in M☉.
var shellMasses = []float64{0.3, 0.6, 0.9, 1.2, 1.3, 1.4, 1.5}

const namedShell = 1.2

// coreReach is the radius in km to which the history of a cooling star is drawn.
const coreReach = 40

func history(s *Scene) []Panel {
	const shells = ". Thin lines follow the shells that enclose 0.3, 0.6, 0.9 and 1.2 to 1.5 M☉"
	var panels []Panel
	names := []string{"entropy", "vel", "rho", "temp", "ye"}
	if s.foremost().Cooling() {
		names = []string{"temp", "yl", "rho", "entropy", "ye"}
	}
	for _, name := range names {
		q := zoneQuantity(name)
		z, value := display(q)
		panels = append(panels, Panel{Name: q.Label, Meaning: plot.Symbols(q.Meaning) + shells, Chart: func() plot.Chart {
			return s.spaceTime(z, func(f *state.Frame) []float64 { return column(f.Zones, value) })
		}})
	}
	neutrinos := Panel{Name: "neutrinos", Meaning: "Energy density of all species" + shells, Chart: func() plot.Chart {
		return s.spaceTime(plot.Axis{Label: "neutrino energy", Unit: "erg/cm³", Log: true, Decades: 10}, neutrinoEnergy)
	}}
	switch {
	case s.IsStar():
		return append(panels, neutrinos)
	case s.Frame.Radiation.Zones > 0:
		return append([]Panel{neutrinos}, panels...)
	}
	return panels[1:3]
}

// neutrinoEnergy returns the energy density in each zone that has neutrinos.
func neutrinoEnergy(f *state.Frame) []float64 {
	r := &f.Radiation
	energy := make([]float64, r.Zones)
	for g, centre := range r.Groups.Centres {
		full := energyDensity(centre) * r.Groups.Width(g)
		for zone := range energy {
			for sp := range rates.Species(rates.NumSpecies) {
				energy[zone] += sp.Multiplicity() * full * float64(r.Occupation[r.Index(zone, sp, g)])
			}
		}
	}
	return energy
}

// Frames returns the stored frames and the latest, oldest first.
func Frames(run *sim.Snapshot) []*state.Frame {
	if n := len(run.History); run.Frame == nil || n > 0 && run.History[n-1].Time >= run.Frame.Time {
		return run.History
	}
	return append(slices.Clip(run.History), run.Frame)
}

// spaceTime maps a field, which is given for the innermost zones of a frame, against time and radius.
func (s *Scene) spaceTime(z plot.Axis, field func(*state.Frame) []float64) plot.Chart {
	const lead = 50 // ms
	y, radius := display(zoneQuantity("radius"))
	chart := s.timeChart(y, lead)
	if chart.Y.Log = s.IsStar(); s.IsStar() {
		chart = s.timeSeries(y.Label, lead, curve{"shock", "shock_km", plot.Style{Color: theme.Overlay, Stroke: plot.Heavy}})
		chart.Y.Log, chart.Y.Limits = true, plot.Range{Min: 5, Max: 2000}
	}
	core := s.foremost().Cooling() // the neutron star alone is mapped, so that its colours span the scale
	if core {
		chart = s.timeSeries(y.Label, 0, curve{"surface", "core_km", plot.Style{Color: theme.Overlay, Stroke: plot.Heavy}})
		chart.Y.Limits = plot.Range{Max: coreReach}
	}
	chart.Map = &plot.Map{Z: z, Probe: s.Radius / units.Kilometre}
	frames := Frames(s.Run)
	for _, f := range frames {
		values := field(f)
		if core {
			values = values[:min(len(values), zoneBeyond(f, f.CoreRadius))]
		}
		chart.Map.X = append(chart.Map.X, s.Clock(f.Time))
		chart.Map.Columns = append(chart.Map.Columns, plot.Column{Y: column(f.Zones[:len(values)], radius), Z: values})
	}
	if !s.IsStar() {
		return chart
	}
	masses := shellMasses
	if core { // the outer shells would hide the map
		masses = masses[:slices.Index(masses, namedShell)+1]
		if s.Radius > s.Frame.CoreRadius {
			chart.Map.Probe = 0
		}
	}
	chart.Note = fmt.Sprintf("shells: %g to %g M☉", masses[0], masses[len(masses)-1])
	mass := func(z *state.Zone) float64 { return z.RestMass / units.SolarMass }
	for _, m := range masses {
		shell := plot.Series{X: chart.Map.X, Style: plot.Style{Color: theme.Overlay}}
		if m == namedShell {
			shell.Name, shell.Style.Symbol = "1.2 M☉ shell", '○'
		}
		for _, f := range frames {
			shell.Y = append(shell.Y, interpolate(f.Zones, m, mass, radius))
		}
		chart.Series = append(chart.Series, shell)
	}
	return chart
}
