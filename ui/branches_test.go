package ui

import (
	"reflect"
	"strings"
	"testing"

	"corebounce/sim"
)

// withBranches returns the star at the stall, with a branch from 60 ms after bounce and another, on show, from 80.
func withBranches(t testing.TB) (*model, *puppet) {
	m, p := newPuppet(t, 288)
	for _, change := range [][2]string{{"60", "c c"}, {"80", "u"}} {
		m.switchTo(sim.BaselineID)
		p.pass(1)
		m.goTo(change[0])
		m.typeKeys(change[1] + " space")
		p.pass(3)
	}
	m.typeKeys("space")
	p.pass(1)
	return m, p
}

func TestBranchesAreNamedListedSwitchedAndUndone(t *testing.T) {
	m, p := withBranches(t)
	wantIn(t, m.row(-2), "mixing_length 0.25")
	m.typeKeys("R")
	wantOnScreen(t, m, "baseline", "closure kershaw", "mixing_length 0.25 (on show)", "80.0 ms after bounce")
	m.typeKeys("up enter")
	p.pass(1)
	wantIn(t, m.row(0), "Kershaw")
	m.typeKeys("R x esc ctrl+u")
	p.pass(1)
	if wantIn(t, m.row(0), "Minerbo"); m.run.Branches != nil {
		t.Errorf("%d branches are left", len(m.run.Branches))
	}
	m.typeKeys("R x delete esc ctrl+u")
	if wantOnScreen(t, m, "baseline always stays"); len(p.commands) > 0 {
		t.Errorf("on the baseline alone, sent %v", p.commands)
	}
}

func TestLeavingUnsavedBranchesTakesADeliberateChoice(t *testing.T) {
	m, p := withBranches(t)
	if m.typeKeys("p space space p enter enter"); len(p.opened) != 1 {
		t.Errorf("stray keys opened %v", p.opened[1:])
	}
	if m.typeKeys("p enter down enter"); len(p.opened) != 2 {
		t.Error("the run could not be left")
	}
}

func TestSwitchingInThePastKeepsTheMoment(t *testing.T) {
	m, p := withBranches(t)
	m.goTo("72")
	m.click(t, "mixing_length 0.25", "closure kershaw")
	p.pass(1)
	wantIn(t, m.row(0), "72.00 ms after bounce", "Kershaw", "rewound")
}

func TestGoingBackShowsItsProgressUntilItEndsOrIsRefused(t *testing.T) {
	run := cartoon(290)
	m, _ := showing(80, 24, run)
	m.typeKeys("{ c")
	wantIn(t, m.row(-2), "Going back", "0 %")
	halfway := *run
	halfway.Setup = sim.Progress{Task: "Going back", Fraction: 0.5}
	m.show(&halfway)
	wantIn(t, m.row(-2), "Going back", "█░", "50 %")
	refused := *run
	refused.Notices = []sim.Notice{{Serial: 1, Text: "there is no room", Warning: true}}
	m.show(&refused)
	wantIn(t, m.row(-2), "There is no room")
	wantIn(t, m.row(0), "Minerbo", "rewound")
}

func TestABranchUndoneBeforeItArrivesLeavesNothingWaiting(t *testing.T) {
	m, p := newPuppet(t, 288)
	m.typeKeys("{ c ctrl+u")
	p.pass(1)
	wantIn(t, m.row(0), "Minerbo", "rewound")
}

func TestAComparisonCanBeSwitchedButNotChanged(t *testing.T) {
	live, _ := withBranches(t)
	run := *live.run
	run.Replay, run.Outcome = true, sim.ReachedEnd
	m, solver := showing(80, 24, &run)
	if m.typeKeys("R"); strings.Contains(m.row(-1), "discard") {
		t.Errorf("a replay offers %s", m.row(-1))
	}
	m.typeKeys("x down enter c F E r ctrl+u")
	if want := []sim.Command{sim.Switch{To: sim.BaselineID}}; !reflect.DeepEqual(solver.commands, want) {
		t.Errorf("sent %+v", solver.commands)
	}
}
