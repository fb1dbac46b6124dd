package view

import (
	"corebounce/sim"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

func overview(s *Scene) []Panel {
	if !s.IsStar() {
		return exactSolutions(s)
	}
	luminosity := s.luminosity()
	linear := luminosity.Chart
	luminosity.Chart = func() plot.Chart {
		chart := linear()
		chart.Y.Log, chart.Y.Decades = true, 2.5
		return chart
	}
	return []Panel{
		s.starPanel(), s.profile("vel"), luminosity, s.emittedSpectrum(), s.radii(), s.profile("rho"), s.leptonFractions(),
		s.profile("entropy"), s.profile("temp"), s.energy("emean", "mean energy"),
	}
}

// exactSolutions draws a test problem over its exact solution.
func exactSolutions(s *Scene) []Panel {
	var panels []Panel
	for _, c := range s.Run.Exact(s.Frame) {
		panels = append(panels, Panel{
			Name: plot.Symbols(c.Label), Meaning: "The solver's result over the exact solution at the same time",
			Chart: func() plot.Chart { return comparison(c) },
		})
	}
	if len(panels) == 0 {
		return []Panel{s.profile("rho"), s.profile("vel")}
	}
	return panels
}

func comparison(c sim.Comparison) plot.Chart {
	return plot.Chart{
		X: plot.Axis{Label: plot.Symbols(c.XLabel), Unit: plot.Symbols(c.XUnit)},
		Y: plot.Axis{Label: plot.Symbols(c.Label), Unit: plot.Symbols(c.Unit), Log: c.Scale == sim.Log, Decades: 8},
		Series: []plot.Series{
			{Name: "computed", X: c.X, Y: c.Computed, Style: matterStyle},
			{Name: "exact", X: c.X, Y: c.Exact, Style: plot.Style{Color: theme.Gain, Stroke: plot.Dotted}},
		},
	}
}
