package ui

import (
	"cmp"
	"fmt"
	"strings"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
)

// menu is a list to choose from, drawn over the charts.
type menu struct {
	title  string
	note   string                    // under the list, where the item has none
	list   func(typed string) []item // called afresh each time, so that the list follows the run
	input  *textinput.Model          // nil unless the list depends on what is typed
	rows   int                       // if set, the list keeps this height
	width  int                       // likewise; sideMenuWidth also puts it at the right, to leave the star in sight
	cursor int
	first  int // the item at the top
}

type item struct {
	name, detail, note string

	choose func() tea.Cmd      // closes the menu first
	change func(direction int) // leaves it open
	remove func()
}

// items returns the list, and keeps the cursor on it.
func (u *menu) items() []item {
	typed := ""
	if u.input != nil {
		typed = u.input.Value()
	}
	items := u.list(typed)
	u.cursor = max(min(u.cursor, len(items)-1), 0)
	return items
}

// current returns the item under the cursor, or one that does nothing.
func (u *menu) current() item {
	if items := u.items(); len(items) > 0 {
		return items[u.cursor]
	}
	return item{}
}

func (u *menu) hints() []hint {
	hints, it := []hint{{"down", "move"}}, u.current()
	if it.change != nil {
		hints = append(hints, hint{"right", "change"})
	}
	if it.choose != nil {
		hints = append(hints, hint{"enter", "choose"})
	}
	if it.remove != nil {
		hints = append(hints, hint{"x", "discard"})
	}
	return hints
}

// takesAsText reports whether a key is typed into the menu, as against acting on it.
func (u *menu) takesAsText(key string) bool {
	switch key {
	case "up", "down", "pgup", "pgdown", "enter", "esc", "ctrl+c", "ctrl+z":
		return false
	}
	return u != nil && u.input != nil
}

// edit passes a key or pasted text to the line being typed.
func (u *menu) edit(msg tea.Msg) {
	*u.input, _ = u.input.Update(msg) // its commands blink the cursor and read the clipboard, and both are off
	u.cursor = 0
}

func (m *model) moveInList(by int) {
	if m.help != nil {
		m.scrollList(by)
	} else if n := len(m.menu.items()); n > 0 {
		m.menu.cursor = wrap(m.menu.cursor+by, n)
	}
}

// scrollList is moveInList that stops at the ends.
func (m *model) scrollList(by int) {
	if m.help != nil {
		m.help.text.SetYOffset(m.help.text.YOffset() + by)
	} else {
		m.menu.cursor += by
		m.menu.items()
	}
}

func (m *model) changeInList(direction int) {
	if m.help != nil {
		m.help.turnTo(helpPage(wrap(int(m.help.page)+direction, len(helpTitles))))
	} else if change := m.menu.current().change; change != nil {
		change(direction)
	}
}

func (m *model) chooseInList() tea.Cmd {
	if m.help != nil || m.menu.current().choose == nil {
		m.changeInList(+1)
		return nil
	}
	choose := m.menu.current().choose
	m.closeList()
	return choose()
}

func (m *model) removeInList() {
	if m.menu != nil && m.menu.current().remove != nil {
		m.menu.current().remove()
	}
}

func (m *model) closeList() { m.menu, m.help = nil, nil }

// Widths of menus, in columns: the least, that of one which stands aside, and that of a search.
const menuWidth, sideMenuWidth, searchWidth = 56, 39, 80

func (m *model) drawMenu(s *chrome.Sheet, area canvas.Rect) {
	u := m.menu
	items := u.items()
	nameWidth, detailWidth := 0, 0
	for _, it := range items {
		nameWidth, detailWidth = max(nameWidth, s.Canvas.Width(it.name)), max(detailWidth, s.Canvas.Width(it.detail))
	}
	width := min(cmp.Or(u.width, max(nameWidth+detailWidth+chrome.Margin+8, menuWidth)), area.W)
	if u.width == sideMenuWidth {
		area, _ = area.CutRight(width + 1)
	}
	inner := width - chrome.Margin
	nameWidth = min(nameWidth, inner*2/3)

	var lines []string
	if u.input != nil {
		u.input.SetWidth(max(inner-3, 1))
		lines = append(lines, u.input.View())
	}
	const noteRows = 2
	rows := max(min(cmp.Or(u.rows, len(items)), area.H-len(lines)-noteRows-3), 1)
	u.first = max(min(max(u.first, u.cursor-rows+1), u.cursor, len(items)-rows), 0)
	for i := u.first; i < u.first+rows; i++ {
		if lines = append(lines, ""); i < len(items) {
			lines[len(lines)-1] = m.menuRow(s, items[i], i, nameWidth, inner)
		}
	}
	note := u.note
	if it := u.current(); it.note != "" {
		note = it.note
	} else if s.Canvas.Width(it.detail) > inner-nameWidth-4 {
		note = it.detail
	}
	card := chrome.Card{
		Title: s.Bold(theme.Text, u.title), Color: theme.Accent, Width: width, Height: min(len(lines)+noteRows+3, area.H),
	}
	if note = chrome.Wrap(inner, s.Text(theme.Muted, note)); lipgloss.Height(note) <= noteRows {
		lines = append(lines, "") // a longer note takes the gap
	}
	if card.Body = strings.Join(append(lines, note), "\n"); rows < len(items) {
		card.Foot = s.Text(theme.Muted, fmt.Sprintf("%d of %d", u.cursor+1, len(items)))
	}
	m.float(s, area, card)
}

// float lays a list over the middle of an area. The wheel scrolls it, and a click outside closes it.
func (m *model) float(s *chrome.Sheet, area canvas.Rect, card chrome.Card) {
	if area.W-card.Width < 12 { // slivers of chart at its sides would be clutter
		card.Width = area.W
	}
	block := card.String()
	area = area.Centre(lipgloss.Size(block))
	s.Listen(s.Canvas.Bounds(), func(g chrome.Gesture, _, _ int) tea.Cmd {
		if g == chrome.Click {
			m.closeList()
		}
		return nil
	})
	s.Listen(area, onWheel(m.scrollList))
	s.Put(area, block)
}

// menuRow returns item i, as a line of some width.
func (m *model) menuRow(s *chrome.Sheet, it item, i, nameWidth, width int) string {
	name, detail := "  "+s.Text(theme.Text, it.name), s.Text(theme.Muted, it.detail)
	if i == m.menu.cursor {
		name, detail = s.Bold(theme.Accent, "▸ "+it.name), s.Bold(theme.Text, it.detail)
	}
	button := func(block string, do func() tea.Cmd) string {
		return s.Button(block, func() tea.Cmd { m.menu.cursor = i; return do() })
	}
	name = chrome.Fit(nameWidth+2, name) + "  "
	if it.change == nil {
		return button(chrome.Fit(width, name+detail), m.chooseInList)
	}
	back := button(s.Text(theme.Accent, "‹ "), func() tea.Cmd { it.change(-1); return nil })
	return chrome.Fit(width, button(name, func() tea.Cmd { return nil })+back+
		button(detail+s.Text(theme.Accent, " ›"), m.chooseInList))
}
