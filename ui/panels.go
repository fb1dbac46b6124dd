package ui

import (
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// A panel is given at least this much room, unless its view asks for more panels than then fit.
const panelWidth, panelHeight = 52, 16

// scene returns the moment on show. There must be a frame.
func (m *model) scene() *view.Scene {
	frame := m.shownFrame()
	return &view.Scene{
		Run: m.run, Frame: frame, Config: m.settings(), Phase: m.phaseAt(frame.Time), Rewound: m.rewound,
		Rays: m.rays.Rays, Tallies: m.tallies, Selection: m.selection,
	}
}

// panels returns the panels of the present tab, and which has the focus.
func (m *model) panels() (panels []view.Panel, focus int) {
	v := view.All[m.tab]
	panels = v.Panels(m.scene())
	if v.OnePage {
		panels = panels[:min(len(panels), panelsPerPage(m.layout().body, v))]
	}
	return panels, min(m.focus[m.tab], len(panels)-1)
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
	n = len(tile(area, v, min(panelsPerPage(area, v), len(panels))))
	if m.filled || isCramped(m.width, m.height) {
		n = 1
	}
	return panels, focus, min(focus/n*n, len(panels)-n), n
}

func (m *model) drawPanels(c canvas.Canvas, l layout) {
	panels, focus, first, n := m.page(l.body)
	drawStrip(c.Part(l.strip), panels, focus, first, n)
	for i, area := range tile(l.body, view.All[m.tab], n) {
		p, isFocused := panels[first+i], first+i == focus && n > 1
		if p.Chart != nil {
			m.viewport(p).Draw(c.Part(area), p.Chart(), plot.Options{Braille: m.braille, Focused: isFocused})
		} else {
			drawTable(c.Part(area), p, isFocused)
		}
	}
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
	for y, row := range p.Table() {
		c.Text(1, y, c.Shorten(row.Label, c.W-1), row.Style)
		for i, value := range row.Values {
			c.Text(right-(len(row.Values)-1-i)*valueWidth-c.Width(value), y, value, row.Style)
		}
	}
}

// gridSize returns how many panels of a view go across and down an area.
func gridSize(area canvas.Rect, v view.View) (columns, rows int) {
	if v.Most == 1 {
		return 1, 1
	}
	return min(max(area.W/panelWidth, 1), 3), min(max(area.H/panelHeight, 1), 3)
}

// panelsPerPage returns how many panels of a view are shown together in an area.
func panelsPerPage(area canvas.Rect, v view.View) int {
	columns, rows := gridSize(area, v)
	return max(columns*rows, v.Least)
}

// tile divides an area among n panels, row by row. Spare room goes to the last, and where panels would be too small
// to draw there are fewer tiles than n.
func tile(area canvas.Rect, v view.View, n int) []canvas.Rect {
	columns, rows := gridSize(area, v)
	if columns*rows < n {
		columns = max(columns, 2)
	} else if n == 4 && rows > 1 {
		columns = 2
	}
	rows = (n + columns - 1) / columns
	if n > 1 && area.H/rows < plot.MinHeight+1 {
		return tile(area, v, n-1)
	}
	if n == 3 && columns == 2 {
		halves := area.Columns(2)
		return append(halves[0].Rows(2), halves[1])
	}
	var tiles []canvas.Rect
	for _, row := range area.Rows(rows) {
		tiles = append(tiles, row.Columns(min(columns, n-len(tiles)))...)
	}
	return tiles
}
