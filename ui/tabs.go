package ui

import (
	"fmt"
	"strconv"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
)

// tabs names the views. Where there is no room for every name, those furthest from the present one keep their numbers.
func (m *model) tabs(s *chrome.Sheet, width int) (line string) {
	named, free := make([]bool, len(view.All)), width-3*len(view.All)
	for distance := range view.All {
		for _, i := range []int{m.tab + distance, m.tab - distance} {
			if i >= 0 && i < len(view.All) && !named[i] && free >= 0 {
				free -= 1 + len(view.All[i].Name)
				named[i] = free >= 0 || i == m.tab
			}
		}
	}
	for i, v := range view.All {
		number := strconv.Itoa((i + 1) % 10)
		tab := " " + s.Bold(theme.Accent, number) + " "
		if i == m.tab {
			tab = s.Bold(theme.Accent, "["+number+" "+v.Name+"]")
		} else if named[i] {
			tab = " " + s.Hint(number, v.Name) + " "
		}
		line += s.Button(tab, func() tea.Cmd { m.tab = i; return nil })
	}
	if room := width - lipgloss.Width(line) - 4; room >= 24 && m.title != "" {
		return chrome.Spread(width, line, s.Text(theme.Muted, s.Canvas.Shorten(m.title, room)+" "))
	}
	return line
}

// strip lists the view's panels, scrolled to keep the focused one in sight. Those from first on are on screen.
func (m *model) strip(s *chrome.Sheet, width int, panels []view.Panel, focus, first, shown int) string {
	count := s.Text(theme.Muted, fmt.Sprintf(" %d/%d ", focus+1, len(panels)))
	room := width - lipgloss.Width(count) - len("<>")
	button := func(i int, block string) string {
		return s.Button(block, func() tea.Cmd { m.focus[m.tab] = panels[i].Name; return nil })
	}
	size := func(i int) int { return s.Canvas.Width(panels[i].Name) + 2 }
	from, to := 0, 0
	for used := 0; to < len(panels) && (to <= min(focus+1, len(panels)-1) || used+size(to) <= room); to++ {
		for used += size(to); used > room && from < focus; from++ {
			used -= size(from)
		}
	}
	line := " "
	if from > 0 {
		line = button(from-1, s.Text(theme.Muted, "‹"))
	}
	for i := from; i < to; i++ {
		switch name := panels[i].Name; {
		case i == focus:
			line += s.Bold(theme.Accent, "["+name+"]")
		case i >= first && i < first+shown:
			line += button(i, s.Text(theme.Text, " "+name+" "))
		default:
			line += button(i, s.Text(theme.Muted, " "+name+" "))
		}
	}
	if to < len(panels) {
		line += button(to, s.Text(theme.Muted, "›"))
	}
	return chrome.Spread(width, line, count)
}
