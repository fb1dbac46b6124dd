package ui

import (
	"strings"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
)

// help is the state of the help: the keys and the quantities, side by side if they fit and otherwise as two pages.
type help struct{ page, scroll int }

const keyColumnWidth = 37

func (m *model) toggleHelp() {
	if m.help != nil {
		m.help = nil
		return
	}
	m.menu, m.help = nil, &help{}
}

// keyLines lists the key map by group.
func (m *model) keyLines(c canvas.Canvas) (lines []canvas.Line) {
	group := ""
	for _, b := range m.keys {
		if b.help == "" {
			continue
		}
		if b.group != group {
			group = b.group
			lines = append(lines, canvas.Line{{Text: group, Style: canvas.Bold(theme.Text)}})
		}
		name := b.name()
		if c.Theme.ASCII {
			name = strings.NewReplacer("← →", "<- ->", "↑ ↓", "up dn").Replace(name)
		}
		lines = append(lines, canvas.Line{
			{Text: name + strings.Repeat(" ", max(7-c.Width(name), 1)), Style: canvas.Bold(theme.Accent)}, {Text: b.help},
		})
	}
	return lines
}

// glossary explains what every view shows.
var glossary = [][2]string{
	{"time", "From bounce, when the entropy inside 30 km first reaches 3; t= counts from the start"},
	{"ρc", "The density at the centre, in g/cm³; that of nuclei is 2.6e14"},
	{"shock", "The radius of the shock. Beyond the gain radius neutrinos heat more than they cool"},
	{"◆ νe ν̄e νx", "On a radial axis, the neutrinospheres, from which each species escapes"},
	{"closure", "The rule that gives the neutrinos' pressure from their energy and flux"},
	{"Courant, CFL", "The time step, as a share of the longest that is stable"},
	{"ms/s", "The pace: milliseconds of the star's life in each second of yours"},
	{"old …", "The ghost: the branch that was left by going back"},
}

// termLines explains the panels on screen, the focused one first, and then the header.
func (m *model) termLines(c canvas.Canvas, width int) (lines []canvas.Line) {
	add := func(name, meaning string) {
		indent := min(20, width/3)
		for i, text := range c.Wrap(meaning, width-indent) {
			label := ""
			if i == 0 {
				label = c.Shorten(name, indent-1)
			}
			lines = append(lines, canvas.Line{
				{Text: label + strings.Repeat(" ", max(indent-c.Width(label), 0)), Style: canvas.Bold(theme.Accent)}, {Text: text},
			})
		}
	}
	if hasFrame(m.run) {
		lines = append(lines, canvas.Line{{Text: view.All[m.tab].Name, Style: canvas.Bold(theme.Text)}})
		panels, _, first, n := m.page(m.layout().body)
		for _, p := range panels[first : first+n] {
			add(p.Name, p.Meaning)
		}
		lines = append(lines, nil)
	}
	lines = append(lines, canvas.Line{{Text: "Everywhere", Style: canvas.Bold(theme.Text)}})
	for _, term := range glossary {
		add(term[0], term[1])
	}
	return lines
}

func (m *model) drawHelp(c canvas.Canvas) {
	c.Clear()
	keys := m.keyLines(c)
	keyColumns := min((len(keys)+c.H-3)/max(c.H-2, 1), max((c.W-2)/keyColumnWidth, 1))
	terms, rest := c.Bounds().CutRight(c.W - keyColumns*(keyColumnWidth+2) - 3)
	most := 0
	switch {
	case terms.W >= 60:
		most = max(m.drawLines(c.Part(rest), "Keys", keys, keyColumns),
			m.drawLines(c.Part(terms), "On screen", m.termLines(c, terms.W-4), 1))
	case m.help.page == 0:
		most = m.drawLines(c, "Keys (→ for what is on screen)", keys, keyColumns)
	default:
		most = m.drawLines(c, "On screen (← for the keys)", m.termLines(c, c.W-4), 1)
	}
	m.help.scroll = min(max(m.help.scroll, 0), most)
}

// drawLines fills a box with lines in columns, and returns how far they can be scrolled.
func (m *model) drawLines(box canvas.Canvas, title string, lines []canvas.Line, columns int) int {
	c := box.Box(title, theme.Accent)
	columns = max(columns, 1)
	rows := (len(lines) + columns - 1) / columns
	most := max(rows-c.H, 0)
	scroll := min(max(m.help.scroll, 0), most)
	for i, line := range lines {
		c.Write(1+i/rows*(c.W/columns), i%rows-scroll, line)
	}
	if scroll < most {
		box.Text(box.W-12, box.H-1, " ↓ more ", muted)
	}
	return most
}
