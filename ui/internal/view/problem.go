package view

import (
	"math"
	"strings"

	"corebounce/sim"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// exactSolutions draws a test problem over its exact solution.
func exactSolutions(s *Scene) []Panel {
	var panels []Panel
	for _, c := range s.Run.Exact(s.Frame) {
		panels = append(panels, Panel{
			Name: plot.Symbols(c.Label), Chart: func() plot.Chart { return comparison(c) },
			Meaning: "The solver's result over the exact solution at the same time. The error is the sum of the misses " +
				"over the sum of the exact values",
		})
	}
	if len(panels) == 0 {
		return []Panel{s.profile("rho"), s.profile("vel")}
	}
	return panels
}

func comparison(c sim.Comparison) plot.Chart {
	return plot.Chart{
		Note: errorText(c),
		X:    plot.Axis{Label: plot.Symbols(c.XLabel), Unit: plot.Symbols(c.XUnit), Log: isGeometric(c.X)},
		Y:    plot.Axis{Label: plot.Symbols(c.Label), Unit: plot.Symbols(c.Unit), Log: c.Scale == sim.Log, Decades: 8},
		Series: []plot.Series{
			{Name: "computed", X: c.X, Y: c.Computed, Style: matterStyle},
			{Name: "exact", X: c.X, Y: c.Exact, Style: plot.Style{Color: theme.Gain, Stroke: plot.Dotted}},
		},
	}
}

// isGeometric reports whether most points of a grid lie in its first tenth, where a linear axis would crowd them.
func isGeometric(x []float64) bool { return len(x) > 2 && x[0] > 0 && x[len(x)/2] < x[len(x)-1]/10 }

// relativeError returns Σ|computed − exact| / Σ|exact|, over the points at which both are defined.
func relativeError(c sim.Comparison) float64 {
	var miss, size float64
	for i, exact := range c.Exact {
		if d := math.Abs(c.Computed[i] - exact); d < math.Inf(1) {
			miss, size = miss+d, size+math.Abs(exact)
		}
	}
	return miss / size
}

func errorText(c sim.Comparison) string {
	if e := relativeError(c); e < math.Inf(1) {
		return "error " + plot.Number(100*e) + " %"
	}
	return ""
}

// problemStory names a test problem, and gives its errors.
func (s *Scene) problemStory() string {
	var errors []string
	for _, c := range s.Run.Exact(s.Frame) {
		if e := relativeError(c); e < math.Inf(1) {
			errors = append(errors, plot.Number(100*e)+" % in "+plot.Symbols(c.Label))
		}
	}
	story := plot.Symbols(s.Config.Title) + "."
	if errors != nil {
		story += " Off the exact solution by " + strings.Join(errors, ", ") + "."
	}
	return story
}
