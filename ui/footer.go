package ui

import (
	"strings"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"corebounce/sim"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/view"
)

// hint names a key that is worth knowing of just now. It is shown only if the key would act, and a click presses it.
type hint struct{ key, word string }

// viewHints are the keys that belong to one view.
var viewHints = map[string][]hint{
	"Profiles":     {{"m", "by mass"}},
	"Light curves": {{"v", "frame"}},
	"Spectra":      {{"k", "radius"}},
	"Transport":    {{"n", "species"}, {"g", "group"}, {"B", "rays"}, {"k", "radius"}},
	"History":      {{"k", "radius"}},
	"Explosion":    {{"u", "turbulence"}, {"i", "heating"}},
	"Earth":        {{"d", "detector"}, {"N", "night"}, {"(", "distance"}, {"O", "ordering"}},
	"Radiation":    {{"k", "radius"}, {"g", "group"}, {"n", "species"}},
}

// hints returns the keys for the footer, the most useful first, and those that keep their place at its end.
func (m *model) hints() (first, last []hint) {
	switch {
	case m.help != nil:
		return []hint{{"up", "scroll"}, {"right", "next page"}}, []hint{{"esc", "close"}}
	case m.menu != nil:
		return m.menu.hints(), []hint{{"esc", "close"}}
	}
	last = []hint{{"/", "search"}, {"?", "help"}, {"q", "quit"}}
	if !hasFrame(m.run) {
		return nil, last
	}
	add := func(when bool, hints ...hint) {
		if when {
			first = append(first, hints...)
		}
	}
	v := view.All[m.tab]
	add(m.spaceDoes() != "", hint{"space", m.spaceDoes()})
	add(m.mouseFreed, hint{"M", "take the mouse"})
	add(len(m.run.Warnings) > 0, hint{"!", "warnings"})
	add(len(m.run.Branches) > 0, hint{"R", "branches"})
	add(!v.OnePage, hint{"down", "chart"})
	add(true, viewHints[v.Name]...)
	add(m.rewound && !m.run.Replay, hint{"end", "present"})
	cooling := m.scene().Cooling()
	add(cooling, hint{"o", "convection"})
	add(true, hint{"c", "closure"})
	add(len(m.run.Branches) > 0, hint{"ctrl+u", "undo"})
	add(m.lesson == nil, hint{"t", "lessons"})
	add(true, hint{"F", "all closures"}, hint{"[", "rewind"})
	add(!cooling, hint{"<", "Courant"})
	add(true, hint{"T", "go to"})
	add(v.OnePage && m.run.Phase != sim.NoPhase, hint{"V", "colours"})
	add(len(m.run.Notes) > 0 && len(m.run.Warnings) == 0, hint{"!", "notes"})
	add(true, hint{"z", "zoom"}, hint{"l", "cursor"})
	add(!cooling, hint{"o", "options"})
	add(true, hint{"p", "stars"}, hint{"s", "save"})
	return first, last
}

// hintLine returns those of some hints that would act and that fit in a width.
func (m *model) hintLine(s *chrome.Sheet, width int, hints ...hint) string {
	var blocks []string
	for _, h := range hints {
		b, _, found := m.bindingFor(h.key)
		if !found || b.steers && m.run.Replay {
			continue
		}
		name := strings.ReplaceAll(b.name(), " ", "")
		if name == h.key+strings.ToUpper(h.key) {
			name = h.key
		}
		blocks = append(blocks, s.Button(s.Hint(name, h.word), func() tea.Cmd { return m.press(h.key) }))
	}
	return chrome.AsManyAsFit(width, "  ", blocks)
}

// offers returns the hints for the bottom edge of a card. While a list is open, the keys are the list's.
func (m *model) offers(s *chrome.Sheet, cardWidth int, hints ...hint) string {
	if m.menu != nil || m.help != nil {
		return ""
	}
	return m.hintLine(s, cardWidth-chrome.EdgeMargin, hints...)
}

func (m *model) footer(s *chrome.Sheet, width int) string {
	first, last := m.hints()
	if isCramped(width, fullHeight) && len(last) > 2 {
		last = last[1:]
	}
	right := m.hintLine(s, width-2, last...) + " "
	return chrome.Spread(width, " "+m.hintLine(s, width-lipgloss.Width(right)-3, first...), right)
}
