package view

import (
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/ui/plot"
)

const noNeutrinos = "no neutrinos here"

func spectra(s *Scene) []Panel {
	panels := []Panel{s.localSpectrum("all species", rates.NuE, rates.AntiNuE, rates.NuX)}
	for sp := range rates.Species(rates.NumSpecies) {
		panels = append(panels, s.localSpectrum(speciesNames[sp], sp))
	}
	return append(panels, s.occupation(), s.emittedSpectrum())
}

// energyDensity returns the energy of a full set of states, 4πε³/(hc)³, in erg/(cm³ MeV) at an energy in MeV.
func energyDensity(energy float64) float64 {
	const hc = 2 * math.Pi * units.HbarC * units.Fermi
	return 4 * math.Pi * energy * energy * energy / (hc * hc * hc) * units.MeV
}

// spectralChart returns a chart against neutrino energy in the selected zone.
func (s *Scene) spectralChart(y plot.Axis) plot.Chart {
	zone := &s.Frame.Zones[s.Zone()]
	return plot.Chart{
		Title: y.Label + " at " + plot.Number(zone.Radius/units.Kilometre) + " km",
		Note:  "ρ " + plot.Number(zone.Rho) + ", T " + plot.Number(zone.Temp) + " MeV",
		X:     plot.Axis{Label: "energy", Unit: "MeV", Log: true}, Y: y, Empty: noNeutrinos,
	}
}

// addSpectra adds the occupation numbers of some species in the selected zone, weighted, beside those of equilibrium.
func (s *Scene) addSpectra(chart *plot.Chart, weight func(energy float64) float64, species ...rates.Species) {
	r, zone := &s.Frame.Radiation, s.Zone()
	if r.Zones == 0 {
		return
	}
	add := func(name string, occupation []float32, sp rates.Species, style plot.Style) {
		y := make([]float64, r.Groups.Len())
		for g, energy := range r.Groups.Centres {
			y[g] = weight(energy) * float64(occupation[r.Index(zone, sp, g)])
		}
		chart.Series = append(chart.Series, plot.Series{Name: name, X: r.Groups.Centres, Y: y, Style: style})
	}
	for _, sp := range species {
		add(speciesNames[sp], r.Occupation, sp, plot.Nth(int(sp)))
	}
	for _, sp := range species {
		style := plot.Style{Color: plot.Nth(int(sp)).Color, Stroke: plot.Dotted, Symbol: [...]rune{'×', '+', '○'}[sp]}
		add(speciesNames[sp]+" in equilibrium", r.Equilibrium, sp, style)
		chart.Series[len(chart.Series)-1].Key = "in equilibrium"
	}
}

func (s *Scene) localSpectrum(name string, species ...rates.Species) Panel {
	meaning := "Energy density per MeV in the fluid's frame; dotted, what equilibrium with the matter there would give"
	label := "spectra"
	if len(species) == 1 {
		label = name + " spectrum"
		meaning = "The spectrum of " + name + " alone: it leaves equilibrium first at low energies, where matter is clearest"
	}
	return Panel{Name: name, Meaning: meaning, Chart: func() plot.Chart {
		chart := s.spectralChart(plot.Axis{Label: label, Unit: "erg/cm³/MeV", Log: true, Decades: 5})
		s.addSpectra(&chart, energyDensity, species...)
		return chart
	}}
}

func (s *Scene) occupation() Panel {
	return Panel{
		Name: "occupation", Meaning: "The share of quantum states that are filled; near 1, neutrinos are degenerate",
		Chart: func() plot.Chart {
			chart := s.spectralChart(plot.Axis{Label: "occupation", Decades: 6})
			s.addSpectra(&chart, func(float64) float64 { return 1 }, rates.NuE, rates.AntiNuE, rates.NuX)
			return chart
		},
	}
}

func (s *Scene) emittedSpectrum() Panel {
	return Panel{
		Name: "emitted", Meaning: "Luminosity per MeV at the observer, in the lab frame; " + oneSpecies,
		Chart: func() plot.Chart {
			chart := plot.Chart{
				Title: "spectrum", Note: "at the observer", Empty: "no neutrinos have reached the observer",
				X: plot.Axis{Label: "energy", Unit: "MeV", Window: plot.Range{Max: 50}, Cover: plot.Range{Max: 50}},
				Y: plot.Axis{Label: "luminosity", Unit: "10⁵¹ erg/s/MeV", Decades: 6},
			}
			groups := s.Frame.Radiation.Groups
			for sp, light := range s.Frame.Light {
				series := plot.Series{Name: speciesNames[sp], Style: plot.Nth(sp)}
				for g, number := range light.NumberLum[:min(len(light.NumberLum), groups.Len())] {
					series.X = append(series.X, light.Doppler*groups.Centres[g])
					series.Y = append(series.Y, number*groups.Centres[g]*units.MeV/groups.Width(g)/1e51)
				}
				if light.Lum > 0 {
					chart.Series = append(chart.Series, series)
				}
			}
			return chart
		},
	}
}
