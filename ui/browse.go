package ui

import (
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// These actions change what is looked at, and leave the run alone.

func wrap(i, n int) int { return (i%n + n) % n }

func (m *model) changeTab(by int) { m.tab = wrap(m.tab+by, len(view.All)) }

func (m *model) moveFocus(by int) {
	panels, focus := m.panels()
	m.focus[m.tab] = panels[wrap(focus+by, len(panels))].Name
}

// look turns to a view and one of its panels, and reports whether they exist.
func (m *model) look(viewName, panelName string) bool {
	for tab, v := range view.All {
		if v.Name != viewName {
			continue
		}
		m.tab = tab
		panels, _ := m.panels()
		for _, p := range panels {
			if p.Name == panelName {
				m.focus[tab] = p.Name
				return true
			}
		}
	}
	return false
}

func (m *model) moveCursor(columns int) {
	m.focusedViewport().MoveCursor(columns)
	m.aimRays()
}

// focusedChart is focused for the keys that need axes: from the star, it moves on to the chart beside it.
func (m *model) focusedChart() (view.Panel, *plot.Viewport) {
	if panels, focus := m.panels(); panels[focus].Draw != nil && focus+1 < len(panels) && panels[focus+1].Draw == nil {
		m.focus[m.tab] = panels[focus+1].Name
	}
	return m.focused()
}

func (m *model) focusedViewport() *plot.Viewport {
	_, v := m.focusedChart()
	return v
}

// zoom goes some steps into the focused chart, or the star.
func (m *model) zoom(steps int) {
	if p, v := m.focused(); p.Draw == nil {
		v.Zoom(steps)
	} else {
		m.selection.StarZoom = min(max(m.selection.StarZoom+steps, -view.MostStarZoom), view.MostStarZoom)
	}
}

func (m *model) resetChart() {
	if p, v := m.focused(); p.Draw == nil {
		*v = plot.Viewport{}
	} else {
		m.selection.StarZoom = 0
	}
}

// refit lets the charts find their limits afresh.
func (m *model) refit() {
	for _, v := range m.viewports {
		v.Refit()
	}
}

func (m *model) toggleBraille() {
	if m.theme.ASCII {
		m.warn("Braille needs a UTF-8 locale, such as LANG=C.UTF-8")
		return
	}
	if m.theme.Console {
		m.warn("The Linux console has no braille")
		return
	}
	m.braille = !m.braille
}

func (m *model) moveRadius(zones int) {
	s := m.scene()
	m.selection.Radius = s.Frame.Zones[min(max(s.Zone()+zones, 0), len(s.Frame.Zones)-1)].Radius
	m.selection.Radius = s.Frame.Zones[m.scene().Zone()].Radius // no further than the neutrinos go
	m.say("Radius: " + plot.Number(m.selection.Radius/units.Kilometre) + " km")
	if view.All[m.tab].Name == "Spectra" {
		m.refit()
	}
	m.refitDirections()
}

func (m *model) nextSpecies() {
	m.selection.Species = (m.selection.Species + 1) % rates.NumSpecies
	m.say("Species, where one alone is drawn: " + plot.Symbols(m.selection.Species.String()))
	m.refit()
}

func (m *model) moveGroup(by int) {
	s := m.scene()
	if energies := s.Frame.Radiation.Groups.Centres; len(energies) > 0 {
		m.selection.Energy = energies[min(max(s.Group()+by, 0), len(energies)-1)]
		m.refit()
	}
}
