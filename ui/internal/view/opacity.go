package view

import (
	"math/bits"
	"slices"
	"strings"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/ui/plot"
)

var opacityAxis = plot.Axis{Label: "opacity", Unit: "1/km", Log: true, Decades: 9}

var shortProcessNames = strings.NewReplacer(
	"absorption on", "abs.", "scattering on", "sc.", "nucleons", "n,p", "alphas", "α", "electrons", "e",
	"bremsstrahlung", "brems.", "energy exchange with", "recoil", " (modern)", modernMark)

// modernMark follows the name of a process that takes a modern rate.
const modernMark = "*"

// opacities splits the opacity of a zone by process. A test problem has only the sums that its frame holds.
func (s *Scene) opacities(zone int) []sim.ProcessOpacity {
	if parts := s.Run.Opacities(s.Frame, zone); parts != nil {
		return parts
	}
	r := &s.Frame.Radiation
	parts := []sim.ProcessOpacity{
		{Process: rates.NucleonAbsorption, Label: "absorption"}, {Process: rates.NucleonScattering, Label: "scattering"},
	}
	for i, values := range [][]float32{r.Absorption, r.Scattering} {
		for _, v := range values[r.Index(zone, s.Species, 0):][:r.Groups.Len()] {
			parts[i].Opacity[s.Species] = append(parts[i].Opacity[s.Species], float64(v))
		}
	}
	return parts
}

// processSeries returns an empty curve in a style that stays with its process.
func processSeries(p sim.ProcessOpacity) plot.Series {
	return plot.Series{Name: shortProcessNames.Replace(p.Label), Style: plot.Nth(bits.TrailingZeros32(uint32(p.Process)))}
}

// withoutIdle drops the processes that don't act on the species, and explains the mark of any that is modern.
func withoutIdle(chart plot.Chart) plot.Chart {
	chart.Series = slices.DeleteFunc(chart.Series, func(s plot.Series) bool { return !(slices.Max(s.Y) > 0) })
	if slices.ContainsFunc(chart.Series, func(s plot.Series) bool { return strings.HasSuffix(s.Name, modernMark) }) {
		chart.Title = strings.TrimPrefix(chart.Title+", "+modernMark+" modern", ", ")
	}
	return chart
}

func (s *Scene) opacityByRadius() plot.Chart {
	const mostZones = 64 // the rates are computed afresh for each, so a fine grid is thinned
	chart, x := s.radialChart(opacityAxis)
	chart.Title, chart.Empty = "opacity, "+speciesNames[s.Species]+", "+s.groupName(), noNeutrinos
	zones, group := s.Frame.Radiation.Zones, s.Group()
	for zone := 0; zone < zones; zone += 1 + zones/mostZones {
		for i, p := range s.opacities(zone) {
			if i == len(chart.Series) {
				chart.Series = append(chart.Series, processSeries(p))
			}
			series := &chart.Series[i]
			series.X, series.Y = append(series.X, x[zone]), append(series.Y, p.Opacity[s.Species][group]*units.Kilometre)
		}
	}
	return withoutIdle(chart)
}

func (s *Scene) opacityByEnergy() plot.Chart {
	y := opacityAxis
	y.Label = speciesNames[s.Species] + " opacity"
	chart := s.spectralChart(y)
	if s.Frame.Radiation.Zones == 0 {
		return chart
	}
	for _, p := range s.opacities(s.Zone()) {
		series := processSeries(p)
		series.X = s.Frame.Radiation.Groups.Centres
		series.Y = column(p.Opacity[s.Species], func(k *float64) float64 { return *k * units.Kilometre })
		chart.Series = append(chart.Series, series)
	}
	return withoutIdle(chart)
}
