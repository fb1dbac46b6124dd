package ui

import (
	"slices"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// scene returns the moment on show. There must be a frame.
func (m *model) scene() *view.Scene {
	frame := m.shownFrame()
	return m.veiled(&view.Scene{
		Run: m.run, Frame: frame, Config: m.settings(), Phase: m.phaseAt(frame.Time), Rewound: m.rewound,
		Rays: m.rays.Rays, Tallies: m.tallies, Selection: m.selection,
	})
}

// panels returns the panels of the present tab, and which has the focus. That goes by name, as panels come and go.
func (m *model) panels() (panels []view.Panel, focus int) {
	v, scene := view.All[m.tab], m.scene()
	panels = m.framed(scene, v.Panels(scene))
	if v.OnePage {
		panels = panels[:v.PerPage(m.layout().body, panels)]
	}
	return panels, max(slices.IndexFunc(panels, func(p view.Panel) bool { return p.Name == m.focus[m.tab] }), 0)
}

func (m *model) viewport(p view.Panel) *plot.Viewport {
	id := panelID{m.tab, p.Name}
	if m.viewports[id] == nil {
		m.viewports[id] = new(plot.Viewport)
	}
	return m.viewports[id]
}

func (m *model) focused() (view.Panel, *plot.Viewport) {
	panels, focus := m.panels()
	return panels[focus], m.viewport(panels[focus])
}

// page returns the view's panels and its focus, and which n of them, from first on, are shown in an area.
func (m *model) page(area canvas.Rect) (panels []view.Panel, focus, first, n int) {
	v := view.All[m.tab]
	panels, focus = m.panels()
	n = v.PerPage(area, panels)
	if m.filled || isCramped(m.width, m.height) {
		n = 1
	}
	return panels, focus, min(focus/n*n, len(panels)-n), n
}

// drawPanels fills an area with some panels, and returns where each went.
func (m *model) drawPanels(c canvas.Canvas, body canvas.Rect, panels []view.Panel, focus int) []canvas.Rect {
	tiles := view.All[m.tab].Tiles(body, panels)
	for i, area := range tiles {
		p, isFocused := panels[i], i == focus && len(panels) > 1
		switch {
		case p.Draw != nil:
			p.Draw(c.Part(area), isFocused)
		case p.Chart != nil:
			m.viewport(p).Draw(c.Part(area), p.Chart(), plot.Options{Braille: m.braille, Focused: isFocused})
		default:
			drawTable(c.Part(area), p, isFocused)
		}
	}
	return tiles
}

func drawTable(c canvas.Canvas, p view.Panel, isFocused bool) {
	const valueWidth, widest = 11, 60
	title, border := p.Name, theme.Border
	if isFocused {
		border = theme.Accent
	}
	if isFocused && c.Theme.Depth == theme.NoColor {
		title = "▸ " + title
	}
	c = c.Box(title, border)
	right := min(c.W, widest) - 1
	for y, row := range p.Rows(c.H) {
		c.Text(1, y, c.Shorten(row.Label, c.W-1), row.Style)
		for i, value := range row.Values {
			c.Text(right-(len(row.Values)-1-i)*valueWidth-c.Width(value), y, value, row.Style)
		}
	}
}
