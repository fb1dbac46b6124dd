package ui

import (
	"cmp"
	"strings"

	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// help is the page of the help that is open, and how far it is scrolled.
type help struct {
	page helpPage
	text viewport.Model
}

type helpPage int

const (
	keysPage helpPage = iota
	termsPage
	runPage
)

var helpTitles = [...]string{keysPage: "Keys", termsPage: "On screen", runPage: "This run"}

func (h *help) turnTo(page helpPage) { *h = help{page, viewport.New()} }

func (m *model) toggleHelp()  { m.toggleHelpAt(keysPage) }
func (m *model) openRunPage() { m.toggleHelpAt(runPage) }

func (m *model) toggleHelpAt(page helpPage) {
	if m.help != nil && (m.help.page == page || page == keysPage) {
		m.help = nil
		return
	}
	m.menu, m.help = nil, new(help)
	m.help.turnTo(page)
}

// definition returns a name with its meaning wrapped beside it.
func definition(s *chrome.Sheet, indent, width int, name, meaning string) string {
	return lipgloss.JoinHorizontal(lipgloss.Top, chrome.Wrap(indent-1, s.Bold(theme.Accent, name)), " ",
		chrome.Wrap(width-indent, s.Text(theme.Text, meaning)))
}

var mouseTerms = [][2]string{
	{"click", "tabs, charts, menus, hints"}, {"drag", "along the timeline"}, {"wheel", "zoom a chart or the star"},
}

// keyGroup is a heading in the list of keys, and the keys under it.
type keyGroup struct {
	title           string
	names, meanings []string
}

func (g keyGroup) block(s *chrome.Sheet) string {
	names := lipgloss.PlaceHorizontal(len("ctrl+z"), lipgloss.Left, s.Bold(theme.Accent, strings.Join(g.names, "\n")))
	return s.Bold(theme.Text, g.title) + "\n" +
		lipgloss.JoinHorizontal(lipgloss.Top, names, " ", s.Text(theme.Text, strings.Join(g.meanings, "\n")))
}

// keysText lists the key map by group, in as many columns as fit.
func (m *model) keysText(s *chrome.Sheet, width int) string {
	const columnWidth = 38
	var groups []keyGroup
	rows := 0
	add := func(group, name, meaning string) {
		if len(groups) == 0 || groups[len(groups)-1].title != group {
			groups, rows = append(groups, keyGroup{title: group}), rows+2
		}
		g := &groups[len(groups)-1]
		g.names, g.meanings, rows = append(g.names, name), append(g.meanings, meaning), rows+1
	}
	for _, b := range m.keys {
		if name := b.name(); b.help != "" {
			if m.theme.ASCII {
				name = strings.NewReplacer("← →", "<- ->", "↑ ↓", "up dn").Replace(name)
			}
			add(b.group, name, b.help)
		}
	}
	for _, t := range mouseTerms {
		add("Mouse", t[0], t[1])
	}
	columns := make([]string, min(max(width/columnWidth, 1), 4))
	done := 0
	for _, g := range groups {
		columns[(done+len(g.names)/2)*len(columns)/rows] += g.block(s) + "\n\n"
		done += len(g.names) + 2
	}
	for i := range columns {
		room := min(width/len(columns), columnWidth+4)
		columns[i] = lipgloss.PlaceHorizontal(room, lipgloss.Left, strings.TrimSpace(columns[i]))
	}
	return lipgloss.JoinHorizontal(lipgloss.Top, columns...)
}

// glossary explains what every view shows.
var glossary = [][2]string{
	{"bounce", "The moment when the core stops falling, and the entropy inside 30 km first reaches 3"},
	{"central density", "In g/cm³; that of atomic nuclei is 2.6e14"},
	{"shock", "Where the infalling matter is stopped. Beyond the gain radius neutrinos heat more than they cool"},
	{"νe ν̄e νx", "Electron neutrinos, their antiparticles, and any one of the four heavy kinds"},
	{"◆", "On a radial axis, a neutrinosphere, from which a species escapes. On the timeline, a change of settings"},
	{"closure", "The rule that gives the neutrinos' pressure from their energy and flux"},
	{"Courant factor", "The time step, as a share of the longest that is stable"},
	{"ms/s", "The pace: milliseconds of the star's life in each second of yours. In a long run it grows with the star's age"},
	{"Ye Yl", "Electrons per baryon, and the same with the trapped νe less ν̄e"},
	{"convection", "Overturn in the neutron star, which carries heat and leptons outwards faster than neutrinos can"},
	{"binding energy", "What gravity sets free as the iron core becomes a cold neutron star. Neutrinos carry it off"},
	{"baseline", "The first run. Any change starts a branch beside it, and is measured against it"},
	{"M☉", "The mass of the Sun"},
}

// termsText explains the panels on screen, and then the words that every view uses.
func (m *model) termsText(s *chrome.Sheet, width int) string {
	var lines []string
	indent := min(20, width/3)
	if hasFrame(m.run) {
		lines = append(lines, s.Bold(theme.Text, view.All[m.tab].Name))
		panels, _, first, n := m.page(m.layout().body)
		for _, p := range panels[first : first+n] {
			lines = append(lines, definition(s, indent, width, p.Name, p.Meaning))
		}
		lines = append(lines, "")
	}
	lines = append(lines, s.Bold(theme.Text, "Everywhere"))
	for _, t := range glossary {
		lines = append(lines, definition(s, indent, width, t[0], t[1]))
	}
	return strings.Join(lines, "\n")
}

// runText gives the run's warnings and notes in full, and what it is.
func (m *model) runText(s *chrome.Sheet, width int) string {
	if m.run == nil {
		return ""
	}
	run, indent := m.run, min(24, width/3)
	var lines []string
	section := func(title, none string, terms [][2]string) {
		if lines = append(lines, s.Bold(theme.Text, title)); len(terms) == 0 {
			lines = append(lines, chrome.Wrap(width, s.Text(theme.Muted, none)))
		}
		for _, t := range terms {
			lines = append(lines, definition(s, indent, width, t[0], t[1]))
		}
		lines = append(lines, "")
	}
	var warnings, notes [][2]string
	for _, w := range run.Warnings {
		text := view.Sentence(plot.Symbols(w.Text))
		if w.Until < run.Now.Time {
			text += " (until " + clockText(run, w.Until) + ")"
		}
		warnings = append(warnings, [2]string{clockText(run, w.Time), text})
	}
	for _, n := range run.Notes {
		notes = append(notes, [2]string{n.Source, view.Sentence(n.Text)})
	}
	section("Warnings", "Nothing so far casts doubt on the results.", warnings)
	section("Notes on the inputs", "Nothing was guessed or mended.", notes)
	about := [][2]string{{"solving", strings.TrimSuffix(subject(run)+": "+m.title, ": ")}}
	if run.Config.Problem == "" {
		about = append(about, [2]string{"equation of state", run.Config.EOS}, [2]string{"resolution", run.Config.Resolution})
	}
	section("The run", "", append(about, [2]string{"saved in", cmp.Or(run.Dir, "nowhere yet: s saves it")}))
	return strings.Join(lines[:len(lines)-1], "\n")
}

func (m *model) drawHelp(s *chrome.Sheet, area canvas.Rect) {
	const widestProse = 110
	h, inner := m.help, max(area.W-chrome.Margin, 1)
	var text, title string
	switch h.page {
	case keysPage:
		text = m.keysText(s, inner)
	case termsPage:
		text = m.termsText(s, min(inner, widestProse))
	case runPage:
		text = m.runText(s, min(inner, widestProse))
	}
	for page, name := range helpTitles {
		tab := s.Text(theme.Muted, " "+name+" ")
		if helpPage(page) == h.page {
			tab = s.Badge(theme.Accent, name)
		}
		title += s.Button(tab, func() tea.Cmd { h.turnTo(helpPage(page)); return nil })
	}
	inner = min(inner, max(lipgloss.Width(text), lipgloss.Width(title)+2))
	h.text.SetWidth(inner)
	h.text.SetHeight(max(min(area.H-2, lipgloss.Height(text)), 1))
	h.text.SetContent(text)
	card := chrome.Card{Title: title, Body: h.text.View(), Color: theme.Accent, Width: inner + chrome.Margin}
	if !h.text.AtBottom() {
		card.Foot = s.Text(theme.Muted, "↓ more")
	}
	m.float(s, area, card)
}
