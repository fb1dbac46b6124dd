package ui

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// binding is one line of the key map: keys that do related things.
type binding struct {
	keys   []string // as bubbletea names them
	label  string   // for the help; if empty, the keys themselves
	help   string
	do     action
	hint   string   // a word for the bottom line, if it earns a place there
	hintIn string   // if set, the only view that shows the hint
	views  []string // where it acts; everywhere if empty
	scope  scope
	group  string
}

// action is told which of its binding's keys was pressed.
type action func(m *model, key int) tea.Cmd

// scope says when a binding acts.
type scope uint8

const (
	onRun    scope = iota // when a run is on show, with nothing over it
	always                // even while tables are built, or a list is open
	inLists               // in a menu or the help
	inLesson              // as onRun, during a lesson
)

// do makes an action of something that has one key.
func do(f func(*model)) action { return func(m *model, _ int) tea.Cmd { f(m); return nil } }

// start is like do, for something that goes on in the background.
func start(f func(*model) tea.Cmd) action { return func(m *model, _ int) tea.Cmd { return f(m) } }

// either makes an action of something that has a direction: its keys alternate between back (−1) and forward (+1).
func either(f func(*model, int)) action {
	return func(m *model, key int) tea.Cmd { f(m, 2*(key%2)-1); return nil }
}

// nearOrFar is like either, with a second pair of keys that go further.
func nearOrFar(f func(*model, int)) action {
	return func(m *model, key int) tea.Cmd { f(m, [...]int{-1, 1, -8, 8}[key]); return nil }
}

// onChart makes an action on the focused chart.
func onChart(f func(v *plot.Viewport, key int)) action {
	return func(m *model, key int) tea.Cmd {
		_, v := m.focused()
		f(v, key)
		return nil
	}
}

func keys(names string) []string { return strings.Fields(names) }

// keyMap returns every key. The behaviour, the help, the hints and the check of the manual all come from it.
func keyMap() []binding {
	radial, earth := []string{"Overview", "Profiles", "Transport"}, []string{"Earth"}
	return slices.Concat(group("Time", []binding{
		{keys: keys("space"), help: "pause, or go on", hint: "pause", do: start((*model).togglePause)},
		{keys: keys("."), help: "take one step", do: do((*model).step)},
		{keys: keys("- + _ ="), label: "- +", help: "slower, faster", do: either((*model).changePace)},
		{keys: keys("w"), help: "slow down at bounce, or not", do: do((*model).toggleSlowMotion)},
		{keys: keys("[ ]"), help: "go back, forward one frame", hint: "rewind", do: either((*model).scrub)},
		{keys: keys("{ }"), help: "go back, forward one phase", do: either((*model).jump)},
		{keys: keys("end"), help: "return to the present", do: start((*model).showPresent)},
		{keys: keys("r"), help: "branch: run again from here", do: do((*model).branch)},
	}), group("Physics", []binding{
		{keys: keys("C c"), label: "c C", help: "next, previous closure", hint: "closure",
			do: either(func(m *model, d int) { m.adjust("closure", d) })},
		{keys: keys("< >"), help: "Courant factor down, up", hint: "Courant",
			do: either(func(m *model, d int) { m.adjust("courant", d) })},
		{keys: keys("I i"), label: "i I", help: "heating factor up, down", hint: "heating", hintIn: "Explosion",
			do: either(func(m *model, d int) { m.nudge("heating_factor", d) })},
		{keys: keys("U u"), label: "u U", help: "turbulence up, down", hint: "turbulence", hintIn: "Explosion",
			do: either(func(m *model, d int) { m.nudge("mixing_length", d) })},
		{keys: keys("B"), help: "check with Boltzmann rays", hint: "rays", hintIn: raysView, do: do((*model).toggleRays)},
		{keys: keys("o"), help: "neutrino processes, options", hint: "options", do: do((*model).openOptions)},
		{keys: keys("p"), help: "pick a star or test problem", hint: "presets", do: do((*model).openPresets)},
		{keys: keys("t"), help: "take a lesson, or leave it", hint: "lessons", do: do((*model).openLessons)},
		{keys: keys("enter"), help: "go on with the lesson", scope: inLesson, do: start((*model).nextLessonStep)},
	}), group("Charts", []binding{
		{keys: keys("1 2 3 4 5 6 7 8 9 0")[:min(len(view.All), 10)], label: "1 2 …", help: "choose a view",
			do: func(m *model, key int) tea.Cmd { m.tab = key; return nil }},
		{keys: keys("left right"), label: "← →", help: "previous, next view", do: either((*model).changeTab)},
		{keys: keys("up down shift+tab tab"), label: "↑ ↓", help: "previous, next chart", hint: "chart",
			do: either((*model).moveFocus)},
		{keys: keys("f"), help: "this chart alone, or not", do: do(func(m *model) { m.filled = !m.filled })},
		{keys: keys("h l H L"), label: "h l", help: "move the cursor (H L: far)", hint: "cursor",
			do: nearOrFar((*model).moveCursor)},
		{keys: keys("z Z"), help: "zoom in, out at the cursor", hint: "zoom",
			do: onChart(func(v *plot.Viewport, key int) { v.Zoom(1 - 2*key) })},
		{keys: keys("x"), help: "x axis linear or log", do: onChart(func(v *plot.Viewport, _ int) { v.FlipX() })},
		{keys: keys("y"), help: "y axis linear or log", do: onChart(func(v *plot.Viewport, _ int) { v.FlipY() })},
		{keys: keys("a"), help: "fit the axes to the data", do: do((*model).refit)},
		{keys: keys("esc"), help: "reset this chart", do: onChart(func(v *plot.Viewport, _ int) { *v = plot.Viewport{} })},
		{keys: keys("b"), help: "braille for finer curves", do: do((*model).toggleBraille)},
	}), group("Selection", []binding{
		{keys: keys("j k J K"), label: "j k", help: "radius in, out (J K: far)", hint: "radius",
			views: []string{"Spectra", "Transport", "History"}, do: nearOrFar((*model).moveRadius)},
		{keys: keys("n"), help: "next species", hint: "species", views: []string{"Transport"}, do: do((*model).nextSpecies)},
		{keys: keys("G g"), label: "g G", help: "higher, lower energy group", hint: "group", views: []string{"Transport"},
			do: either((*model).moveGroup)},
		{keys: keys("m"), help: "by radius or enclosed mass", hint: "mass", views: radial,
			do: do(func(m *model) { m.selection.ByMass = !m.selection.ByMass })},
		{keys: keys("v"), help: "lab or fluid frame", hint: "frame", views: []string{"Overview", "Light curves"},
			do: do(func(m *model) { m.selection.FluidFrame = !m.selection.FluidFrame })},
		{keys: keys("d"), help: "next detector", hint: "detector", views: earth, do: do((*model).nextDetector)},
		{keys: keys("( )"), help: "star nearer, further", hint: "distance", views: earth,
			do: either((*model).changeDistance)},
		{keys: keys("O"), help: "next mass ordering", hint: "ordering", views: earth, do: do((*model).nextOrdering)},
	}), group("Program", []binding{
		{keys: keys("s"), help: "save the run", do: do((*model).save)},
		{keys: keys("e"), help: "export chart as PNG and CSV", do: start((*model).export)},
		{keys: keys("?"), help: "keys, and what is on screen", scope: always, do: do((*model).toggleHelp)},
		{keys: keys("ctrl+z"), help: "suspend", scope: always, do: start((*model).suspend)},
		{keys: keys("q ctrl+c"), label: "q", help: "quit (or ctrl+c)", scope: always,
			do: func(*model, int) tea.Cmd { return tea.Quit }},
	}), []binding{
		{keys: keys("up down k j"), label: "↑ ↓", hint: "move", scope: inLists, do: either((*model).moveInList)},
		{keys: keys("left right h l"), label: "← →", hint: "change", scope: inLists, do: either((*model).changeInList)},
		{keys: keys("enter space"), label: "enter", hint: "choose", scope: inLists, do: start((*model).chooseInList)},
		{keys: keys("esc q o p t"), label: "esc", hint: "close", scope: inLists, do: do((*model).closeList)},
	})
}

func group(name string, bindings []binding) []binding {
	for i := range bindings {
		bindings[i].group = name
	}
	return bindings
}

func (b binding) name() string {
	if b.label != "" {
		return b.label
	}
	return strings.Join(b.keys, " ")
}

// acts reports whether a binding's keys would do anything now.
func (m *model) acts(b binding) bool {
	inList := m.menu != nil || m.help != nil
	switch b.scope {
	case always:
		return true
	case inLists:
		return inList
	case inLesson:
		return !inList && hasFrame(m.run) && m.lesson != nil
	}
	return !inList && hasFrame(m.run) && (len(b.views) == 0 || slices.Contains(b.views, view.All[m.tab].Name))
}

// press acts on a key. Of two bindings for it the later wins, so that q closes a list before it quits.
func (m *model) press(key string) tea.Cmd {
	for _, b := range slices.Backward(m.keys) {
		if i := slices.Index(b.keys, key); i >= 0 && m.acts(b) {
			return b.do(m, i)
		}
	}
	return nil
}
