package view

import (
	"slices"

	"corebounce/sim"
	"corebounce/ui/plot"
)

// profiles shows every quantity of a zone: the chief ones first, and related ones together.
func profiles(s *Scene) []Panel {
	panels := []Panel{
		s.profile("vel"), s.profile("rho"), s.profile("temp"), s.profile("entropy"), s.leptonFractions(),
		s.together("composition", "mass fraction", "Shares of the mass in heavy nuclei, free nucleons and alpha particles",
			"xh", "nuclei", "xn", "neutrons", "xp", "protons", "xa", "α"),
		s.profile("press"), s.profile("heating"),
		s.together("chemical potentials", "chemical potential",
			"Of electrons, of neutrons less protons, and of νe in equilibrium, which is the difference of the two",
			"mu_e", "μe", "mu_hat", "μn−μp", "mu_nu", "μν"),
	}
	shown := []string{
		"vel", "rho", "temp", "entropy", "ye", "yl", "xh", "xn", "xp", "xa", "press", "heating", "mu_e", "mu_hat", "mu_nu",
		s.radialQuantity().Name,
	}
	if s.foremost().Cooling() { // it barely moves, and has left its shells behind
		panels[0], panels[1], panels[2], panels[4] = panels[2], panels[4], panels[1], panels[0]
	} else if s.Config.Burning {
		panels = slices.Insert(panels, 6, s.shellsPanel()) // after the composition
	}
	for _, q := range sim.ZoneQuantities() {
		if !slices.Contains(shown, q.Name) && !slices.Contains(shells, q.Name) {
			panels = append(panels, s.profile(q.Name))
		}
	}
	for i, p := range panels {
		panels[i].Chart = func() plot.Chart { return s.withSpheres(p.Chart()) }
	}
	return panels
}

// profile returns the panel of one quantity.
func (s *Scene) profile(name string) Panel {
	q := zoneQuantity(name)
	y, value := s.displayZones(name)
	return Panel{Name: y.Label, Meaning: plot.Symbols(q.Meaning), Chart: func() plot.Chart {
		chart, x := s.radialChart(y)
		chart.Series = []plot.Series{{Name: y.Label, X: x, Y: column(s.Frame.Zones, value), Style: matterStyle}}
		if s.Cooling() && name == "entropy" { // that of the thin atmosphere would flatten the star's
			chart.Focus = plot.Range{Max: s.placeOf(s.Frame.CoreRadius)}
		}
		return chart
	}}
}

// together returns a panel of quantities that share a unit, given as pairs of name and legend.
func (s *Scene) together(name, label, meaning string, pairs ...string) Panel {
	return Panel{Name: name, Meaning: meaning, Chart: func() plot.Chart {
		y, _ := display(zoneQuantity(pairs[0]))
		y.Label = label
		chart, x := s.radialChart(y)
		for pair := range slices.Chunk(pairs, 2) {
			_, value := display(zoneQuantity(pair[0]))
			chart.Series = append(chart.Series,
				plot.Series{Name: pair[1], X: x, Y: column(s.Frame.Zones, value), Style: plot.Nth(len(chart.Series))})
		}
		return chart
	}}
}

func (s *Scene) leptonFractions() Panel {
	panel := s.together("lepton fractions", "leptons per baryon",
		"Ye counts electrons per baryon; Yl adds the trapped νe less the trapped ν̄e, so the two part where there are any",
		"ye", "Ye, electrons", "yl", "Yl, with trapped ν")
	whole := panel.Chart
	panel.Chart = func() plot.Chart {
		chart := whole()
		chart.Series[1].Y = trappedLeptons(s.Frame)
		return chart
	}
	return panel
}
