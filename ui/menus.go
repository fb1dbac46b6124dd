package ui

import (
	"slices"
	"strings"
	"sync"

	tea "charm.land/bubbletea/v2"

	"corebounce/presets"
	"corebounce/sim/config"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// presetTitles describes each preset, by its name.
var presetTitles = sync.OnceValue(func() map[string]string {
	titles := map[string]string{}
	for _, name := range presets.Names() {
		cfg, err := presets.Load(name)
		if titles[name] = cfg.Title; err != nil {
			titles[name] = err.Error()
		}
	}
	return titles
})

func fixed(items []item) func(string) []item { return func(string) []item { return items } }

func (m *model) presetItems() (items []item) {
	for _, name := range presets.Names() {
		items = append(items, item{
			name: name, detail: plot.Symbols(presetTitles()[name]),
			choose: func() tea.Cmd { m.confirmLeaving(func() { m.openRun(presets.Load(name)) }); return nil },
		})
	}
	return items
}

func (m *model) openPresets() {
	items := m.presetItems()
	m.menu = &menu{
		title: "Stars and test problems", note: "Choosing one ends this run" + m.unsaved() + ".", list: fixed(items),
		cursor: slices.IndexFunc(items, func(it item) bool { return it.name == m.run.Config.Preset }),
	}
}

// unsaved finishes a sentence about leaving the run, if that would lose something.
func (m *model) unsaved() string {
	if m.run.Dir != "" || m.run.Replay {
		return ""
	}
	return ", which is not saved: esc, then s, would keep it"
}

func (m *model) hasUnsavedBranches() bool {
	return m.run != nil && len(m.run.Branches) > 0 && m.unsaved() != ""
}

// confirmLeaving leaves the run, but asks first if that would lose a comparison.
func (m *model) confirmLeaving(leave func()) {
	if !m.hasUnsavedBranches() {
		leave()
		return
	}
	m.menu = &menu{title: "The baseline and its branches are not saved", list: fixed([]item{
		{name: "Stay with this run", note: "Then s saves it.", choose: func() tea.Cmd { return nil }},
		{name: "Discard them, and leave", choose: func() tea.Cmd { leave(); return nil }},
	})}
}

// quit ends the program. Its first key asks before it loses branches, and its second, ctrl+c, never does.
func (m *model) quit(key int) tea.Cmd {
	if key > 0 || !m.hasUnsavedBranches() {
		return tea.Quit
	}
	m.confirmLeaving(func() { m.queue(tea.Quit) })
	return nil
}

// liveSettings returns those that can change in the middle of a run.
func liveSettings() []config.Setting {
	return slices.DeleteFunc(config.Settings(), func(s config.Setting) bool { return !s.Live })
}

func settingName(key string) string {
	switch key {
	case "courant":
		return "Courant factor"
	case "processes.langanke_capture":
		return "Langanke's capture"
	case "processes.hannestad_raffelt":
		return "Hannestad-Raffelt brems."
	}
	return strings.NewReplacer("processes.", "", ".", ": ", "_", " ").Replace(key)
}

func valueName(key, value string) string {
	switch {
	case key == "closure":
		return closureName(value)
	case value == "true", value == "false":
		return onOff(value == "true")
	}
	return value
}

// openOptions begins at the setting that matters most, if one does.
func (m *model) openOptions() {
	key := m.suggestedSetting()
	if key == "" && m.scene().Cooling() {
		key = convectionKey
	}
	m.openOption(key)
}

// openOption lists the settings that can be changed, with the cursor on one of them.
func (m *model) openOption(key string) {
	settings := liveSettings()
	m.menu = &menu{title: "Options", cursor: slices.IndexFunc(settings, func(s config.Setting) bool { return s.Key == key })}
	m.menu.list = func(string) (items []item) {
		cfg := m.settings()
		for _, s := range settings {
			it := item{
				name: settingName(s.Key), detail: valueName(s.Key, cfg.Get(s.Key)), note: view.Sentence(plot.Symbols(s.Meaning)),
				change: func(direction int) { m.adjust(s.Key, direction) },
			}
			if why := m.whyIdle(s.Key); why != "" {
				it.detail, it.note, it.change = "  no effect now", view.Sentence(why), nil
			}
			items = append(items, it)
		}
		return items
	}
}

var halfNames = [2]string{"left half", "right half"}

// openHalves lets the user choose what each half of the star shows, while watching it.
func (m *model) openHalves() {
	if !m.scene().IsStar() {
		m.say("A test problem has no star to draw: p picks one")
		return
	}
	m.tab, m.focus[0] = 0, ""
	m.menu = &menu{title: "The star shows", note: "Automatic shows what matters most in each phase.", width: sideMenuWidth}
	m.menu.list = func(string) (items []item) {
		names := view.HalfNames()
		for side := range halfNames {
			half := &m.selection.Halves[side]
			items = append(items, item{
				name: halfNames[side], detail: names[*half], change: func(by int) { *half = wrap(*half+by, len(names)) },
			})
		}
		return items
	}
}
