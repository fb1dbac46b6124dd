package view

import "slices"

func overview(s *Scene) []Panel {
	if !s.IsStar() {
		return exactSolutions(s)
	}
	panels := []Panel{
		s.starPanel(), s.profile("vel"), s.luminosity(), s.emittedSpectrum(), s.radii(), s.profile("rho"), s.profile("entropy"),
	}
	if s.foremost().Cooling() {
		panels = s.coolingOverview()
	}
	// What a change has done comes first, and takes the place of the profile where there is room for only two charts.
	if differences := s.differences(); differences != nil {
		panels[1], panels[2] = panels[2], panels[1]
		panels = slices.Insert(panels, 1, differences[0])
		panels = slices.Insert(panels, 4, differences[1])
	}
	if s.Oversteps() {
		panels = slices.Insert(panels, 1, s.instabilityPanels()[0])
	}
	return panels
}
