package ui

import (
	"math"
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/config"
)

// parted reports whether a snapshot is of another course of events than the one before it.
func parted(before, now *sim.Snapshot) bool {
	return before != nil && (before.Branch.ID != now.Branch.ID || before.Ghost != now.Ghost)
}

// followBranch takes up a new branch when it arrives. A warning may be the solver's refusal of what was asked.
func (m *model) followBranch(before *sim.Snapshot, warned bool) {
	switch {
	case parted(before, m.run):
		if m.rewound = m.keepPlace && m.rewound; m.rewound && hasFrame(m.run) {
			m.showTime(before.SameMoment(m.run, m.playhead))
		}
		m.branching, m.keepPlace = false, false
	case warned && m.run.Setup.Task == "":
		m.branching = false
		clear(m.asked)
	}
}

func (m *model) inThePast() bool {
	return m.branching || m.rewound && m.shownFrame().Time < m.run.Now.Time
}

// branch goes on from the moment on show, beside what came later.
func (m *model) branch() {
	if !m.steerable() || m.branching {
		return
	}
	if !m.inThePast() {
		m.say("Go back with [ first, then branch from there")
		return
	}
	m.pause()
	m.solver.send(sim.Branch{Time: m.shownFrame().Time})
	m.branching, m.keepPlace = true, false
	m.say("A new branch. Change what you like, then press space")
}

// stalled is the time after bounce by which the shock stands still, and from which experiments on it are made.
const stalled = 100 * units.Millisecond

// leaveTheEnd goes back from the end of a run, where a change could do nothing, to where it can: the start of any
// cooling, or the stall if the run got well past that, or else bounce, or else the start.
func (m *model) leaveTheEnd() {
	if m.run.Replay || m.run.Outcome == sim.Running || m.inThePast() {
		return
	}
	switch now, cooling := m.run.Now, startOf(sim.Cooling)(m.run); {
	case cooling < now.Time:
		m.showTime(cooling)
	case now.Time-now.Bounce > 1.2*stalled:
		m.showTime(now.Bounce + stalled)
	case now.Time-now.Bounce > stalled/20:
		m.showTime(now.Bounce)
	default:
		m.showTime(0)
	}
}

// fanOut runs every other closure on from the moment on show.
func (m *model) fanOut() {
	if !m.steerable() {
		return
	}
	m.leaveTheEnd()
	from := m.shownFrame().Time
	m.say("Every closure, from " + clockText(m.run, from) + ". R lists them")
	if !m.inThePast() {
		from = math.Inf(1)
	}
	m.solver.send(sim.FanOut{Key: "closure", Time: from})
	m.rewound, m.tab = m.branching, 0
	m.resume()
}

// explode puts convection into the stalled star: at its usual strength, or more than this branch has tried.
func (m *model) explode() {
	const key, usual, more = "mixing_length", 1.5, 0.5
	if !m.steerable() {
		return
	}
	setting, _ := config.Lookup(key)
	tried, _ := strconv.ParseFloat(m.settings().Get(key), 64)
	switch {
	case m.run.Config.Problem != "":
		m.warn("A test problem cannot explode: p picks a star")
		return
	case m.shownFrame().Revived():
		m.say("It is exploding already")
		return
	case m.scene().Phase >= sim.Exploding:
		m.say("It has exploded already")
		return
	case tried >= setting.Max:
		m.say("Turbulence is at its strongest: i adds heat as well")
		return
	}
	if from := m.run.Now.Bounce + stalled; m.shownFrame().Time > from && !m.branching {
		m.showTime(from)
	}
	value := strconv.FormatFloat(min(max(tried+more, usual), setting.Max), 'g', 6, 64)
	m.set(key, value)
	if length := m.run.Config.Until; !length.FromStart && length.Seconds < timeToExplode {
		m.solver.send(sim.Extend{By: timeToExplode - length.Seconds})
	}
	m.resume()
	m.say("Adding the convection that a round star lacks: mixing length " + value)
}

// timeToExplode is long enough after bounce for a revived shock to get away.
const timeToExplode = 500 * units.Millisecond

// leaveBranch forgets what was asked of the branch on show, before a command that may put another in its place.
func (m *model) leaveBranch() {
	m.dropGoal()
	m.branching = false // its branch may come and go between two snapshots
	clear(m.asked)
}

// switchTo shows another branch: at the same moment if the past is on show, and otherwise as far as it has got.
func (m *model) switchTo(id sim.BranchID) {
	m.keepPlace = id != m.run.Branch.ID && !m.branching
	m.leaveBranch()
	m.solver.send(sim.Switch{To: id})
}

func (m *model) undo() {
	if !m.steerable() {
		return
	}
	if len(m.run.Branches) == 0 && !m.branching && len(m.asked) == 0 {
		m.say("There is no branch to undo, and the baseline always stays")
		return
	}
	m.leaveBranch()
	m.solver.send(sim.Undo{})
}

// branchItems lists the branches, with how far each has got.
func (m *model) branchItems() (items []item) {
	for _, b := range m.run.Branches {
		id, detail := b.Branch.ID, clockText(b, b.Now.Time)
		if b.Outcome != sim.Running {
			detail += ", " + strings.ReplaceAll(string(b.Outcome), "_", " ")
		}
		it := item{name: b.Branch.Name, detail: detail, choose: func() tea.Cmd { m.switchTo(id); return nil }}
		if id == m.run.Branch.ID {
			it.name += " (on show)"
		}
		if it.note = "The others are measured against it. It always stays."; id != sim.BaselineID {
			it.note = "It parts from the baseline " + clockText(b, b.Branch.Parted) + "."
		}
		if id != sim.BaselineID && !m.run.Replay {
			it.remove = func() {
				if id == m.run.Branch.ID {
					m.leaveBranch()
				}
				m.solver.send(sim.Discard{Branch: id})
			}
		}
		items = append(items, it)
	}
	return items
}

func (m *model) openBranches() {
	m.menu = &menu{
		title:  "Branches",
		cursor: slices.IndexFunc(m.run.Branches, func(b *sim.Snapshot) bool { return b.Branch.ID == m.run.Branch.ID }),
		list: func(string) []item {
			if items := m.branchItems(); len(items) > 0 {
				return items
			}
			return []item{{name: "baseline (on show)", note: "This is the only run so far. Any change, such as c for " +
				"the closure, starts a branch beside it."}}
		},
	}
}
