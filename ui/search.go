package ui

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// openSearch lists everything that can be done, and narrows the list as the user types.
func (m *model) openSearch() {
	all := slices.Concat(m.keyItems(), m.settingItems(), m.chartItems(), m.halfItems(), prefixed("branch", m.branchItems()),
		prefixed("lesson", m.lessonItems()), prefixed("start", m.presetItems()))
	m.menu = &menu{
		title: "Search", input: chrome.NewInput("an action, a chart, a setting, a lesson or a star"), rows: 10,
		width: searchWidth,
		list:  func(typed string) []item { return matching(all, typed) },
	}
}

// matching returns the items that hold every word typed: first those that hold them all in their names.
func matching(items []item, typed string) []item {
	plain := func(text string) string { return strings.ToLower(canvas.ASCII(text)) }
	words := strings.Fields(plain(typed))
	holds := func(text string) bool {
		text = plain(text)
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
	}
	var named, described []item
	for _, it := range items {
		if len(words) == 0 || holds(it.name) {
			named = append(named, it)
		} else if holds(it.name + " " + it.detail + " " + it.note) {
			described = append(described, it)
		}
	}
	if len(named)+len(described) == 0 {
		return []item{{name: "Nothing matches"}}
	}
	return append(named, described...)
}

func prefixed(kind string, items []item) []item {
	for i := range items {
		items[i].name, items[i].remove = kind+": "+items[i].name, nil
	}
	return items
}

// keyItems lists what the keys do. One that belongs to another view turns to that view first.
func (m *model) keyItems() (items []item) {
	for _, b := range m.keys {
		if b.scope == inLists || b.scope == inQuestion || b.scope == inLesson && m.lesson == nil || b.steers && m.run.Replay || b.keys[0] == "/" {
			continue
		}
		names := b.each
		if names == nil {
			names = []string{b.help}
		}
		for i, name := range names[:min(len(names), len(b.keys))] {
			items = append(items, item{name: name, detail: "key " + b.keys[i], choose: func() tea.Cmd {
				if !m.acts(b) && len(b.views) > 0 {
					m.look(b.views[0], "")
				}
				return b.do(m, i)
			}})
		}
	}
	return items
}

// settingItems lists each choice of a setting that has choices, and each other setting.
func (m *model) settingItems() (items []item) {
	if m.run.Replay {
		return nil
	}
	cfg := m.settings()
	for _, s := range liveSettings() {
		it := item{detail: "now " + valueName(s.Key, cfg.Get(s.Key)), note: view.Sentence(plot.Symbols(s.Meaning))}
		if len(s.Choices) == 0 {
			it.name, it.choose = "set "+settingName(s.Key), func() tea.Cmd { m.openOption(s.Key); return nil }
			items = append(items, it)
		}
		for _, value := range s.Choices {
			if choice := it; value != cfg.Get(s.Key) {
				choice.name = "set " + settingName(s.Key) + " " + valueName(s.Key, value)
				choice.note += " (" + s.Key + "=" + value + ")"
				choice.choose = func() tea.Cmd { m.set(s.Key, value); return nil }
				items = append(items, choice)
			}
		}
	}
	return items
}

func (m *model) chartItems() (items []item) {
	scene := m.scene()
	for _, v := range view.All {
		if v.OnePage { // its charts are all to be found in other views, where they always fit
			continue
		}
		for _, p := range v.Panels(scene) {
			items = append(items, item{
				name: "chart: " + p.Name, detail: "in " + v.Name, note: p.Meaning,
				choose: func() tea.Cmd { m.look(v.Name, p.Name); return nil },
			})
		}
	}
	return items
}

func (m *model) halfItems() (items []item) {
	if !m.scene().IsStar() {
		return nil
	}
	for side, half := range halfNames {
		for i, name := range view.HalfNames() {
			items = append(items, item{name: "star's " + half + ": " + name, choose: func() tea.Cmd {
				m.tab, m.selection.Halves[side] = 0, i
				return nil
			}})
		}
	}
	return items
}
