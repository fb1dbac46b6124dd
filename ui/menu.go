package ui

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/presets"
	"corebounce/sim/config"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// menu is a list to choose from, drawn over the charts.
type menu struct {
	title  string
	note   string // under the list, where the item has none
	items  []item
	cursor int
}

type item struct {
	name   string
	detail func() string
	note   string
	choose func() tea.Cmd      // closes the menu first
	change func(direction int) // leaves it open
}

func fixed(text string) func() string { return func() string { return text } }

func (m *model) openPresets() {
	m.menu = &menu{title: "Presets (choosing one ends this run)"}
	for _, name := range presets.Names() {
		cfg, err := presets.Load(name)
		if err != nil {
			cfg.Title = err.Error()
		}
		if name == m.run.Config.Preset {
			m.menu.cursor = len(m.menu.items)
		}
		m.menu.items = append(m.menu.items, item{
			name: name, detail: fixed(plot.Symbols(cfg.Title)), choose: func() tea.Cmd { return m.openPreset(name) },
		})
	}
}

// openOptions lists every setting that can change in the middle of a run.
func (m *model) openOptions() {
	m.menu = &menu{title: "Options"}
	for _, s := range config.Settings() {
		if !s.Live {
			continue
		}
		m.menu.items = append(m.menu.items, item{
			name: strings.NewReplacer("processes.", "", ".", ": ", "_", " ").Replace(s.Key), note: plot.Symbols(s.Meaning),
			change: func(direction int) { m.adjust(s.Key, direction) },
			detail: func() string {
				switch value := m.settings().Get(s.Key); value {
				case "true":
					return "[x] on"
				case "false":
					return "[ ] off"
				default:
					return "‹ " + value + " ›"
				}
			},
		})
	}
}

func (m *model) moveInList(by int) {
	if m.help != nil {
		m.help.scroll += by
	} else if n := len(m.menu.items); n > 0 {
		m.menu.cursor = wrap(m.menu.cursor+by, n)
	}
}

func (m *model) changeInList(direction int) {
	if m.help != nil {
		m.help.page, m.help.scroll = 1-m.help.page, 0
	} else if len(m.menu.items) > 0 && m.menu.items[m.menu.cursor].change != nil {
		m.menu.items[m.menu.cursor].change(direction)
	}
}

func (m *model) chooseInList() tea.Cmd {
	if m.help != nil || len(m.menu.items) == 0 || m.menu.items[m.menu.cursor].choose == nil {
		m.changeInList(+1)
		return nil
	}
	choose := m.menu.items[m.menu.cursor].choose
	m.closeList()
	return choose()
}

func (m *model) closeList() { m.menu, m.help = nil, nil }

func (u *menu) draw(screen canvas.Canvas) {
	const noteRows, leastWidth = 3, 48
	nameWidth, detailWidth := 0, 0
	for _, it := range u.items {
		nameWidth, detailWidth = max(nameWidth, screen.Width(it.name)), max(detailWidth, screen.Width(it.detail()))
	}
	c := screen.Part(screen.Bounds().Centre(max(nameWidth+detailWidth+8, leastWidth), len(u.items)+noteRows+2))
	c.Clear()
	c = c.Box(u.title, theme.Accent)
	rows := max(c.H-noteRows, 1)
	first := min(max(u.cursor-rows/2, 0), max(len(u.items)-rows, 0))
	note := u.note
	for y, it := range u.items[first:min(first+rows, len(u.items))] {
		name, detail := canvas.Style{}, muted
		if first+y == u.cursor {
			name, detail = canvas.Bold(theme.Accent), canvas.Bold(theme.Text)
			c.Set(1, y, '▸', name)
			if it.note != "" {
				note = it.note
			} else if c.Width(it.detail()) > c.W-6-nameWidth {
				note = it.detail()
			}
		}
		c.Text(3, y, it.name, name)
		c.Text(5+nameWidth, y, c.Shorten(it.detail(), c.W-6-nameWidth), detail)
	}
	if first+rows < len(u.items) {
		c.Text(3, rows, "…", muted)
	}
	for y, line := range c.Wrap(note, c.W-2) {
		c.Text(1, rows+1+y, line, muted)
	}
}
