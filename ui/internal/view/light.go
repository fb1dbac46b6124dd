package view

import (
	"slices"
	"strings"

	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

func lightCurves(s *Scene) []Panel {
	return slices.Concat([]Panel{s.luminosity()}, s.differences(), []Panel{
		s.energy("emean", "mean energy"), s.energy("erms", "rms energy"), s.radii(),
		s.single("rho_c"),
		{
			Name: "central leptons", Meaning: "Ye and Yl in the central zone; Yl stops falling once neutrinos are trapped",
			Chart: func() plot.Chart {
				chart := s.timeSeries("central leptons per baryon", wholeRun,
					curve{"Ye", "ye_c", plot.Nth(0)}, curve{"Yl", "yl_c", plot.Nth(1)})
				chart.Y.Cover = plot.Range{Min: 0.3, Max: 0.35} // where they part
				return chart
			},
		},
		s.single("temp_c"), s.single("entropy_c"), s.single("lapse_c"), s.single("accretion_rate"),
		s.single("gain_heating"), s.single("core_rest_msun"), s.radiated(),
	})
}

// Light returns the charts of the luminosities and the mean energies.
func (s *Scene) Light() []plot.Chart {
	return []plot.Chart{s.luminosity().Chart(), s.energy("emean", "mean energy").Chart()}
}

func (s *Scene) luminosity() Panel { return s.light("lum", "luminosity", plot.Range{Max: 0.01}) }

func (s *Scene) energy(family, name string) Panel { return s.light(family, name, plot.Range{}) }

// light returns the panel of a quantity that each species has, in the selected frame.
func (s *Scene) light(family, name string, cover plot.Range) Panel {
	label := name
	if s.FluidFrame {
		family, label = family+"_fluid", "fluid-frame "+name
	}
	meaning, _, _ := strings.Cut(sampleQuantity(family+"_nue").Meaning, ":")
	return Panel{Name: name, Meaning: meaning + "; " + oneSpecies, Chart: func() plot.Chart {
		chart := s.timeSeries(label, shortLead, bySpecies(family)...)
		chart.Y.Cover, chart.Y.Decades, chart.Note = cover, 4, "νx: one of four"
		chart.Empty = "no neutrinos have reached the observer"
		if name != "luminosity" {
			return chart
		}
		chart.Fades = true
		return s.besideBurst(chart)
	}}
}

func (s *Scene) radii() Panel {
	name := "shock radius"
	if s.foremost().Cooling() {
		name = "radius"
	}
	return Panel{
		Name: name,
		Meaning: "The shock; the gain radius, outside which neutrinos heat more than they cool; and the νe sphere. " +
			"While the neutron star cools, its surface at 1e11 g/cm³",
		Chart: func() plot.Chart {
			sphere := curve{"νe sphere", "sphere_km_nue", plot.Style{Color: theme.NuE, Stroke: plot.Dashed}}
			if s.foremost().Cooling() {
				chart := s.timeSeries("radius", shortLead,
					curve{"neutron star", "core_km", plot.Style{Color: theme.Reference, Stroke: plot.Heavy}}, sphere)
				chart.Y.Log = true
				return chart
			}
			chart := s.timeSeries("radius", shortLead,
				curve{"shock", "shock_km", plot.Style{Color: theme.Shock, Stroke: plot.Heavy}},
				curve{"gain", "gain_km", plot.Style{Color: theme.Gain}}, sphere)
			chart.Y.Cover, chart.Empty = plot.Range{Max: 100}, "no shock or neutrinosphere yet"
			return chart
		},
	}
}

// single returns the panel of one quantity over the whole run.
func (s *Scene) single(name string) Panel {
	q := sampleQuantity(name)
	label := plot.Symbols(q.Label)
	return Panel{Name: label, Meaning: plot.Symbols(q.Meaning), Chart: func() plot.Chart {
		chart := s.timeSeries(label, wholeRun, curve{strings.TrimPrefix(label, "central "), name, matterStyle})
		chart.Empty = "not defined so far"
		if name == "gain_heating" {
			chart.Y.Cover = plot.Range{Max: 0.01}
			return s.besideBurst(chart)
		}
		return chart
	}}
}
