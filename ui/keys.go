package ui

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/ui/internal/view"
)

// binding is one line of the key map: keys that do related things.
type binding struct {
	keys  []string // as bubbletea names them
	label string   // for the help; if empty, the keys themselves
	help  string
	each  []string // what the first keys do, one by one, for the search; if empty, the help
	do    action

	views  []string // where it acts; everywhere if empty
	scope  scope
	steers bool // it changes the run, so a replay does not offer it
	group  string
}

// action is told which of its binding's keys was pressed.
type action func(m *model, key int) tea.Cmd

// scope says when a binding acts.
type scope uint8

const (
	onRun      scope = iota // when a run is on show, with nothing over it
	always                  // even while tables are built, or a list is open
	inLists                 // in a menu or the help
	inLesson                // as onRun, during a lesson
	inQuestion              // as onRun, while a lesson offers choices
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

func keys(names string) []string { return strings.Fields(names) }

// both returns the names of a binding's two directions, which differ where the pattern has a star.
func both(pattern, first, second string) []string {
	return []string{strings.Replace(pattern, "*", first, 1), strings.Replace(pattern, "*", second, 1)}
}

// keyMap returns every key. The behaviour, the help, the search, the hints and the check of the manual all come from it.
func keyMap() []binding {
	return slices.Concat(group("Time", timeKeys()), group("Physics", physicsKeys()), group("Branches", branchKeys()),
		group("Charts", chartKeys()), group("Selection", selectionKeys()), group("Lessons", lessonKeys()),
		group("Program", programKeys()), listKeys())
}

func timeKeys() []binding {
	return []binding{
		{keys: keys("space"), help: "pause, or go on", do: do((*model).togglePause)},
		{keys: keys("."), help: "take one step", do: do((*model).step)},
		{keys: keys("- + _ ="), label: "- +", help: "slower, faster", each: both("run *", "slower", "faster"),
			do: either((*model).changePace)},
		{keys: keys("w"), help: "slow down at bounce, or not", do: do((*model).toggleSlowMotion)},
		{keys: keys("[ ]"), help: "go back, forward one frame", each: both("go * one frame", "back", "forward"),
			do: either((*model).scrub)},
		{keys: keys("{ }"), help: "go back, forward one phase", each: both("go * one phase", "back", "forward"),
			do: either((*model).jump)},
		{keys: keys("T"), help: "go to a time", do: do((*model).askTime)},
		{keys: keys("end"), help: "return to the present", do: do((*model).showPresent)},
	}
}

func physicsKeys() []binding {
	return []binding{
		{keys: keys("C c"), label: "c C", help: "next, previous closure", each: both("* closure", "previous", "next"),
			steers: true, do: either(func(m *model, d int) { m.adjust("closure", d) })},
		{keys: keys("< >"), help: "Courant factor down, up", each: both("Courant factor (time step) *", "down", "up"),
			steers: true, do: either(func(m *model, d int) { m.adjust("courant", d) })},
		{keys: keys("I i"), label: "i I", help: "heating factor up, down", each: both("heating factor *", "down", "up"),
			steers: true, do: either(func(m *model, d int) { m.nudge("heating_factor", d) })},
		{keys: keys("U u"), label: "u U", help: "turbulence up, down", each: both("turbulence *", "down", "up"),
			steers: true, do: either(func(m *model, d int) { m.nudge("mixing_length", d) })},
		{keys: keys("E"), help: "make it explode", steers: true, do: do((*model).explode)},
		{keys: keys("B"), help: "check with Boltzmann rays", do: do((*model).toggleRays)},
		{keys: keys("o"), help: "neutrino processes, options", steers: true, do: do((*model).openOptions)},
		{keys: keys("p"), help: "pick a star or test problem", do: do((*model).openPresets)},
	}
}

func branchKeys() []binding {
	return []binding{
		{keys: keys("r"), help: "branch: run again from here", steers: true, do: do((*model).branch)},
		{keys: keys("F"), help: "fan out: try every closure", steers: true, do: do((*model).fanOut)},
		{keys: keys("R"), help: "list the branches, and switch", do: do((*model).openBranches)},
		{keys: keys("ctrl+u"), help: "undo the newest branch", steers: true, do: do((*model).undo)},
	}
}

func chartKeys() []binding {
	var views []string
	for _, v := range view.All {
		views = append(views, "view: "+v.Name)
	}
	return []binding{
		{keys: keys("1 2 3 4 5 6 7 8 9 0")[:min(len(view.All), 10)], label: "1 2 …", help: "choose a view", each: views,
			do: func(m *model, key int) tea.Cmd { m.tab = key; return nil }},
		{keys: keys("left right"), label: "← →", help: "previous, next view", each: both("* view", "previous", "next"),
			do: either((*model).changeTab)},
		{keys: keys("up down shift+tab tab"), label: "↑ ↓", help: "previous, next chart",
			each: both("* chart", "previous", "next"), do: either((*model).moveFocus)},
		{keys: keys("f"), help: "this chart alone, or not", do: do(func(m *model) { m.filled = !m.filled })},
		{keys: keys("h l H L"), label: "h l", help: "move the cursor (H L: far)",
			each: both("move the cursor *", "left", "right"), do: nearOrFar((*model).moveCursor)},
		{keys: keys("z Z"), help: "zoom in, out at the cursor", each: both("zoom *", "in", "out"),
			do: either(func(m *model, d int) { m.zoom(-d) })},
		{keys: keys("x"), help: "x axis linear or log", do: do(func(m *model) { m.focusedViewport().FlipX() })},
		{keys: keys("y"), help: "y axis linear or log", do: do(func(m *model) { m.focusedViewport().FlipY() })},
		{keys: keys("a"), help: "fit the axes to the data", do: do((*model).refit)},
		{keys: keys("esc"), help: "reset this chart", do: do((*model).resetChart)},
		{keys: keys("b"), help: "braille or plain lines", do: do((*model).toggleBraille)},
	}
}

func selectionKeys() []binding {
	radial, transport, earth := []string{"Overview", "Profiles", "Transport"}, []string{"Transport", patternView},
		[]string{"Earth"}
	return []binding{
		{keys: keys("V"), help: "what the star's halves show", do: do((*model).openHalves)},
		{keys: keys("j k J K"), label: "j k", help: "radius in, out (J K: far)", each: both("radius further *", "in", "out"),
			views: []string{"Spectra", "Transport", "History", patternView}, do: nearOrFar((*model).moveRadius)},
		{keys: keys("n"), help: "next species", views: transport, do: do((*model).nextSpecies)},
		{keys: keys("G g"), label: "g G", help: "higher, lower energy group", each: both("* energy group", "lower", "higher"),
			views: transport, do: either((*model).moveGroup)},
		{keys: keys("m"), help: "by radius or enclosed mass", views: radial,
			do: do(func(m *model) { m.selection.ByMass = !m.selection.ByMass })},
		{keys: keys("v"), help: "lab or fluid frame", views: []string{"Overview", "Light curves"},
			do: do(func(m *model) { m.selection.FluidFrame = !m.selection.FluidFrame })},
		{keys: keys("d"), help: "next detector", views: earth, do: do((*model).nextDetector)},
		{keys: keys("( )"), help: "star nearer, further", each: both("star * Earth", "nearer to", "further from"),
			views: earth, do: either((*model).changeDistance)},
		{keys: keys("O"), help: "next mass ordering", views: earth, do: do((*model).nextOrdering)},
		{keys: keys("P N"), label: "N P", help: "next, previous random night", views: earth,
			each: both("* random night of events", "previous", "next"), do: either((*model).changeNight)},
	}
}

func lessonKeys() []binding {
	return []binding{
		{keys: keys("t"), help: "take a lesson, or leave it", do: do((*model).openLessons)},
		{keys: keys("enter"), help: "go on, or do it for me", scope: inLesson, do: do((*model).advanceLesson)},
		{keys: keys("1 2 3 4"), label: "1 2 …", help: "predict, when asked to", scope: inQuestion,
			do: func(m *model, key int) tea.Cmd { m.predict(key + 1); return nil }},
		{keys: keys("backspace"), help: "go back a step", scope: inLesson,
			do: do(func(m *model) { m.beginStep(max(m.lesson.step-1, 0)) })},
		{keys: keys("ctrl+r"), help: "try this step again", scope: inLesson,
			do: do(func(m *model) { m.beginStep(m.lesson.step) })},
	}
}

func programKeys() []binding {
	return []binding{
		{keys: keys("/"), help: "search every action", do: do((*model).openSearch)},
		{keys: keys("s"), help: "save the run and its branches", steers: true, do: do((*model).save)},
		{keys: keys("e"), help: "export chart as PNG and CSV", do: start((*model).export)},
		{keys: keys("M"), help: "free the mouse to select text", scope: always, do: do((*model).toggleMouse)},
		{keys: keys("!"), help: "warnings and notes on the run", scope: always, do: do((*model).openRunPage)},
		{keys: keys("?"), help: "keys, and what is on screen", scope: always, do: do((*model).toggleHelp)},
		{keys: keys("ctrl+z"), help: "suspend", scope: always, do: start((*model).suspend)},
		{keys: keys("q ctrl+c"), label: "q", help: "quit (or ctrl+c)", scope: always, do: (*model).quit},
	}
}

func listKeys() []binding {
	return []binding{
		{keys: keys("up down k j"), label: "↑ ↓", scope: inLists, do: either((*model).moveInList)},
		{keys: keys("pgup pgdown"), scope: inLists, do: either(func(m *model, d int) { m.scrollList(10 * d) })},
		{keys: keys("left right h l"), label: "← →", scope: inLists, do: either((*model).changeInList)},
		{keys: keys("enter space"), label: "enter", scope: inLists, do: start((*model).chooseInList)},
		{keys: keys("delete x"), label: "x", scope: inLists, do: do((*model).removeInList)},
		{keys: keys("esc q o p t R V"), label: "esc", scope: inLists, do: do((*model).closeList)},
	}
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
	case inQuestion:
		return !inList && hasFrame(m.run) && m.offersChoices()
	}
	return !inList && hasFrame(m.run) && (len(b.views) == 0 || slices.Contains(b.views, view.All[m.tab].Name))
}

// bindingFor returns the binding that takes a key now, and which of its keys that is. Of two the later wins, so that q
// closes a list before it quits.
func (m *model) bindingFor(key string) (b binding, index int, found bool) {
	for _, b := range slices.Backward(m.keys) {
		if i := slices.Index(b.keys, key); i >= 0 && m.acts(b) {
			return b, i, true
		}
	}
	return binding{}, 0, false
}

// press acts on a key.
func (m *model) press(key string) tea.Cmd {
	if b, i, found := m.bindingFor(key); found {
		return b.do(m, i)
	}
	return nil
}
