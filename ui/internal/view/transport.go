package view

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

func transport(s *Scene) []Panel {
	panels := []Panel{
		{Name: "flux factor", Chart: s.fluxFactor,
			Meaning: "Flux over energy density, f = H/J: 0 where neutrinos diffuse and 1 in a beam"},
		{Name: "Eddington factor", Chart: s.eddingtonFactor,
			Meaning: "Radial pressure over energy density, χ = K/J: 1/3 if isotropic and 1 in a beam"},
		{Name: "closures", Chart: s.closures,
			Meaning: "The rules that give χ from f, the one in use drawn heavy, and a point for each zone of the star"},
		{Name: "opacity", Chart: s.opacityByRadius,
			Meaning: "The inverse of the mean free path, by process, for the selected species and group"},
		{Name: "optical depth", Chart: s.opticalDepth,
			Meaning: "Mean free paths from here to the outside; neutrinos escape from about 2/3"},
		{Name: "net heating", Chart: func() plot.Chart { return s.heating(0, s.Frame.Radiation.Groups.Len()) },
			Meaning: "Absorption less emission by species, outside the opaque core; νx counts all four here"},
		{Name: "group heating", Chart: func() plot.Chart { return s.heating(s.Group(), s.Group()+1) },
			Meaning: "The selected group's part of the net heating"},
		{Name: "opacity by energy", Chart: s.opacityByEnergy,
			Meaning: "The opacity of each process across the groups, for the selected species and radius"},
	}
	if s.Rays.On {
		return s.withRays(panels)
	}
	return panels
}

// groupName returns the selected group's energy.
func (s *Scene) groupName() string {
	if s.Frame.Radiation.Groups.Len() == 0 {
		return "no groups"
	}
	return plot.Number(s.Frame.Radiation.Groups.Centres[s.Group()]) + " MeV"
}

// speciesProfiles returns a radial chart of a value for each species. It is asked for from the outermost zone inwards,
// and left out where the species is absent.
func (s *Scene) speciesProfiles(y plot.Axis, value func(zone int, sp rates.Species) float64) plot.Chart {
	chart, x := s.radialChart(y)
	chart.Title, chart.Empty = y.Label+", "+s.groupName(), noNeutrinos
	r := &s.Frame.Radiation
	for sp := range rates.Species(rates.NumSpecies) {
		series := plot.Series{Name: speciesNames[sp], X: x[:r.Zones], Y: make([]float64, r.Zones), Style: plot.Nth(int(sp))}
		for zone := r.Zones - 1; zone >= 0; zone-- {
			series.Y[zone] = value(zone, sp)
		}
		chart.Series = append(chart.Series, series)
	}
	return chart
}

// moment reads a ratio of moments in the selected group. It is undefined where there are no neutrinos.
func (s *Scene) moment(values []float32) func(int, rates.Species) float64 {
	const empty = 1e-25 // an occupation number this small is the solver's floor
	r, group := &s.Frame.Radiation, s.Group()
	return func(zone int, sp rates.Species) float64 {
		if i := r.Index(zone, sp, group); r.Occupation[i] > empty {
			return float64(values[i])
		}
		return math.NaN()
	}
}

func (s *Scene) fluxFactor() plot.Chart {
	y := plot.Axis{Label: "flux factor", Cover: plot.Range{Max: 1}, Window: plot.Range{Min: -1, Max: 1}}
	return s.withSpheres(s.speciesProfiles(y, s.moment(s.Frame.Radiation.FluxFactor)))
}

var eddingtonAxis = plot.Axis{Label: "Eddington factor", Cover: plot.Range{Min: 0.3, Max: 1}, Window: plot.Range{Max: 1}}

func (s *Scene) eddingtonFactor() plot.Chart {
	return s.speciesProfiles(eddingtonAxis, s.moment(s.Frame.Radiation.Eddington))
}

func (s *Scene) closures() plot.Chart {
	r := &s.Frame.Radiation
	zones := plot.Series{
		Name: speciesNames[s.Species] + " zones", Style: plot.Style{Color: theme.Text, Stroke: plot.Points, Symbol: '○'},
	}
	fluxFactor, eddington := s.moment(r.FluxFactor), s.moment(r.Eddington)
	for zone := range r.Zones {
		zones.X = append(zones.X, math.Abs(fluxFactor(zone, s.Species)))
		zones.Y = append(zones.Y, eddington(zone, s.Species))
	}
	chart := plot.Chart{
		Title:  "Eddington factor by closure, " + s.groupName(),
		X:      plot.Axis{Label: "flux factor", Cover: plot.Range{Max: 1}, Window: plot.Range{Max: 1}, Decades: 3},
		Y:      eddingtonAxis,
		Series: []plot.Series{zones},
	}
	const points = 100
	for i, c := range closure.All() {
		series := plot.Series{Name: c.String(), Style: plot.Nth(i)}
		series.Style.Stroke, series.Style.Symbol = plot.Dotted, unicode.ToUpper(rune(strings.TrimPrefix(c.String(), "me")[0]))
		for j := range points + 1 {
			f := float64(j) / points
			series.X, series.Y = append(series.X, f), append(series.Y, c.Chi(f, 0))
		}
		at := len(chart.Series)
		if c.String() == s.Config.Get("closure") {
			series.Style.Stroke, at = plot.Heavy, 1
		}
		chart.Series = slices.Insert(chart.Series, at, series)
	}
	return chart
}

func (s *Scene) opticalDepth() plot.Chart {
	r, group := &s.Frame.Radiation, s.Group()
	var depth [rates.NumSpecies]float64
	chart := s.speciesProfiles(plot.Axis{Label: "optical depth", Log: true, Decades: 8},
		func(zone int, sp rates.Species) float64 {
			_, opacity := opacityOf(r, r.Index(zone, sp, group))
			across := opacity * properWidth(s.Frame, zone)
			depth[sp] += across
			return depth[sp] - across/2
		})
	if x := chart.Series[0].X; len(x) > 0 {
		chart.Series = append(chart.Series, plot.Series{
			Name: "2/3", X: []float64{x[0], x[len(x)-1]}, Y: []float64{escapeDepth, escapeDepth},
			Style: plot.Style{Color: theme.Reference, Stroke: plot.Dotted, Symbol: '×'},
		})
	}
	return chart
}

// opaqueDensity is in g/cm³. Further in, J − B is too small a difference to be read from a frame.
const opaqueDensity = 1e12

// heating returns c κ_a (J − B)/ρ, summed over the groups from first up to but not including last.
func (s *Scene) heating(first, last int) plot.Chart {
	r, unit := &s.Frame.Radiation, handyUnits["erg/g/s"]
	chart := s.speciesProfiles(plot.Axis{Label: "net heating", Unit: unit.unit}, func(zone int, sp rates.Species) float64 {
		rho, sum := s.Frame.Zones[zone].Rho, 0.0
		if s.IsStar() && rho > opaqueDensity {
			return math.NaN()
		}
		for g := first; g < last; g++ {
			i := r.Index(zone, sp, g)
			excess := float64(r.Occupation[i]-r.Equilibrium[i]) * energyDensity(r.Groups.Centres[g]) * r.Groups.Width(g)
			sum += float64(r.Absorption[i]) * excess
		}
		return sp.Multiplicity() * units.C * sum / rho / unit.size
	})
	chart.Series[rates.NuX].Name = "4 νx"
	if last-first > 1 {
		chart.Title = "net heating, all groups"
	}
	return chart
}
