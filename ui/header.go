package ui

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"corebounce/physics/closure"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// subject names what is being solved, in a few words.
func subject(run *sim.Snapshot) string {
	cfg := run.Config
	switch _, err := strconv.ParseFloat(strings.TrimPrefix(cfg.Star.Name, "s"), 64); {
	case cfg.Problem != "":
		return cfg.Problem
	case cfg.Progenitor != "": // a stored run's setting names its own copy of the file
		return filepath.Base(cmp.Or(run.Summary().Inputs["progenitor"].Path, cfg.Progenitor))
	case err == nil:
		return strings.TrimPrefix(cfg.Star.Name, "s") + " M☉ star"
	}
	return "star " + cfg.Star.Name
}

// clock returns a time, given in s from the start, as a number of ms, or of seconds past the first, and what they
// are counted from.
func clock(run *sim.Snapshot, t float64, decimals int) (value, from string) {
	since := t - run.Now.Bounce
	switch {
	case run.Config.Problem != "":
		return plot.Number(t/units.Millisecond) + " ms", ""
	case math.IsNaN(since):
		since, from = t, " from the start"
	case since < 0:
		since, from = -since, " before bounce"
	default:
		from = " after bounce"
	}
	if since >= 1 {
		return fmt.Sprintf("%.*f s", decimals+1, since), from
	}
	return fmt.Sprintf("%.*f ms", decimals, since/units.Millisecond), from
}

func clockText(run *sim.Snapshot, t float64) string {
	value, from := clock(run, t, 1)
	return value + from
}

var phaseColors = map[sim.Phase]theme.Role{
	sim.NoPhase: theme.Accent, sim.Collapse: theme.NuE, sim.Trapping: theme.Change, sim.Bounce: theme.Shock,
	sim.Burst: theme.Warning, sim.Stall: theme.Good, sim.Exploding: theme.Shock, sim.Cooling: theme.NuE,
}

// chapter returns where the story has got to at the moment on show.
func (m *model) chapter(s *view.Scene) (string, theme.Role) {
	isLast := s.Frame.Time >= m.run.Frame.Time
	switch {
	case isLast && m.run.Outcome == sim.BlackHole:
		return "black hole", theme.Change
	case isLast && m.run.Outcome == sim.Explosion:
		return "exploded", theme.Shock
	case isLast && m.run.Outcome == sim.NeutronStar:
		return "neutron star", phaseColors[sim.Cooling]
	case isLast && m.run.Outcome == sim.Failed:
		return "failed", theme.Danger
	case s.Revived():
		return "revived", theme.Shock
	}
	return s.Phase.String(), phaseColors[s.Phase]
}

// status returns how time is passing.
func (m *model) status() (string, theme.Role) {
	switch {
	case m.branching:
		return "◀ branching", theme.Warning
	case m.goal != nil:
		return "▶▶ hurrying", theme.Good
	case m.rewound && m.paused:
		return "◀ rewound", theme.Warning
	case m.rewound:
		return "▶ replay", theme.Warning
	case m.run.Outcome == sim.Failed:
		return "stopped", theme.Danger
	case m.run.Outcome == sim.BlackHole, m.run.Outcome == sim.Explosion, m.run.Outcome == sim.NeutronStar:
		return "ended", theme.Accent
	case m.run.Outcome != sim.Running:
		return strings.ReplaceAll(string(m.run.Outcome), "_", " "), theme.Accent
	case m.run.Replay:
		return "▶ following", theme.Good
	case m.paused:
		return "‖ paused", theme.Warning
	case m.run.Speed == 0:
		return "▶ running", theme.Good
	}
	return "▶ " + paceText(m.run.Speed), theme.Good
}

// doubted reports whether a warning covers a time.
func doubted(run *sim.Snapshot, t float64) bool {
	return slices.ContainsFunc(run.Warnings, func(w state.Warning) bool { return w.Time <= t && t <= w.Until })
}

func closureName(value string) string {
	if value == closure.FermiDirac.String() {
		return "Fermi-Dirac"
	}
	return view.Sentence(value)
}

// reading is one item of the header.
type reading struct {
	block string
	room  int // kept for it, so that the line holds still as its value changes
	need  int // the less, the later it is left out
}

// readings returns what the header can say, from left to right.
func (m *model) readings(s *chrome.Sheet, scene *view.Scene) []reading {
	item := func(before, value, after string) string {
		return s.Text(theme.Muted, before) + s.Bold(theme.Text, value) + s.Text(theme.Muted, after)
	}
	option := func(key, block string) string {
		return s.Button(block, func() tea.Cmd { m.openOption(key); return nil })
	}
	decimals := 1
	if m.paused {
		decimals = 2 // a step is to be seen
	}
	value, from := clock(m.run, scene.Frame.Time, decimals)
	cfg, nameNeed, courantNeed := scene.Config, 3, 4
	if !scene.IsStar() {
		nameNeed = 1
	}
	if cfg.Courant() != m.initial.Courant() {
		courantNeed = 2
	}
	courant := "Courant factor "
	if m.width < 100 {
		courant = "Courant "
	}
	list := []reading{
		{item("", s.Canvas.Shorten(subject(m.run), 20), ""), 0, nameNeed},
		{s.Button(item("", value, from), func() tea.Cmd { m.askTime(); return nil }), len("000.0 ms") + len(from), 0},
	}
	if scene.Oversteps() { // this says why the run is unreliable, and stands for the usual reading
		warning := s.Badge(theme.Danger, fmt.Sprintf("! Courant %.2f > 1", cfg.Courant()))
		list = append(list, reading{option("courant", warning), 0, 0})
		courantNeed = math.MaxInt
	} else if doubted(m.run, scene.Frame.Time) {
		list = append(list, reading{s.Button(s.Badge(theme.Warning, "! unreliable"),
			func() tea.Cmd { m.openRunPage(); return nil }), 0, 0})
	}
	if scene.IsStar() {
		size := item("no shock", "", "")
		switch {
		case scene.Cooling():
			size = item("radius ", plot.Number(scene.Frame.CoreRadius/units.Kilometre)+" km", "")
		case !math.IsNaN(scene.Frame.ShockRadius):
			size = item("shock at ", plot.Number(scene.Frame.ShockRadius/units.Kilometre)+" km", "")
		case scene.Phase == sim.Exploding:
			size = item("shock has left", "", "")
		}
		list = append(list, reading{item("central density ", plot.Number(scene.Frame.RhoC), " g/cm³"), 29, 6},
			reading{size, 16, 5})
	}
	if scene.Cooling() { // convection is what matters now, and no Courant factor limits the steps
		return append(list,
			reading{option(convectionKey, item("convection ", onOff(cfg.Controls.CoreConvection), "")), 0, 2},
			reading{option("closure", item("", closureName(cfg.Get("closure")), " closure")), 0, 6})
	}
	return append(list,
		reading{option("closure", item("", closureName(cfg.Get("closure")), " closure")), 0, 2},
		reading{option("courant", item(courant, fmt.Sprintf("%.2f", cfg.Courant()), "")), 0, courantNeed})
}

// header returns the phase, as many readings as there is room for, and the pace.
func (m *model) header(s *chrome.Sheet, scene *view.Scene, width int) string {
	const gap, badgeRoom, statusRoom = 2, len(" COLLAPSE "), len("reached end ")
	name, color := m.chapter(scene)
	badge := s.Badge(color, strings.ToUpper(name))
	text, color := m.status()
	status := s.Button(s.Bold(color, text), func() tea.Cmd { return m.press("space") }) + " "

	readings := m.readings(s, scene)
	shown, free := make([]bool, len(readings)), width-max(lipgloss.Width(badge), badgeRoom)-statusRoom
	for need := range 7 {
		for i, r := range readings {
			if room := gap + max(r.room, lipgloss.Width(r.block)); r.need == need && (room <= free || need == 0) {
				shown[i], free = true, free-room
			}
		}
	}
	line := badge
	for i, r := range readings {
		if shown[i] {
			line += strings.Repeat(" ", gap+min(max(free, 0)/len(readings), 2)) + lipgloss.PlaceHorizontal(r.room, 0, r.block)
		}
	}
	return chrome.Spread(width, strings.TrimRight(line, " "), status)
}
