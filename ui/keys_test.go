package ui

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"corebounce/sim"
	"corebounce/sim/config"
)

func TestKeysSendCommands(t *testing.T) {
	type commands = []sim.Command
	pace := func(rate float64, slow bool) sim.Pace { return sim.Pace{Rate: rate, SlowAtBounce: slow} }
	for keys, want := range map[string]commands{
		"space space": {sim.Pause{}, sim.Continue{}},
		". space":     {sim.Step{}, sim.Continue{}},
		"+ + w":       {pace(0.05, true), pace(0, true), pace(0, false)},
		"- -":         {pace(0.01, true), pace(0.005, true)},
		"c c C": {
			sim.Set{Key: "closure", Value: "levermore"}, sim.Set{Key: "closure", Value: "kershaw"},
			sim.Set{Key: "closure", Value: "levermore"},
		},
		"< <":         {sim.Set{Key: "courant", Value: "0.45"}, sim.Set{Key: "courant", Value: "0.4"}},
		"o space q s": {sim.Set{Key: "closure", Value: "levermore"}, sim.Save{}},
		"[ [ r":       {sim.Pause{}, sim.Pause{}, sim.Branch{Time: 0.252}},
		"[ > space": {
			sim.Pause{}, sim.Pause{}, sim.Branch{Time: 0.256}, sim.Set{Key: "courant", Value: "0.55"}, sim.Continue{},
		},
		"r 2 x y z l b f m ? c ": nil,
	} {
		m, solver := showing(80, 24, cartoon(260))
		if m.typeKeys(keys); !reflect.DeepEqual(solver.commands, want) {
			t.Errorf("%s sent %+v, want %+v", keys, solver.commands, want)
		}
	}
}

func TestTheCourantKeysCoverItsRangeAndStop(t *testing.T) {
	m, solver := showing(80, 24, cartoon(10))
	for key, want := range map[string]float64{"<": 0.05, ">": 2} {
		if m.typeKeys(strings.Repeat(key+" ", 45)); m.settings().Courant() != want {
			t.Errorf("%s stops at %g", key, m.settings().Courant())
		}
	}
	if len(solver.commands) > 2*39 {
		t.Errorf("%d commands were sent, some for no change", len(solver.commands))
	}
}

func TestEveryLiveSettingCanBeAdjusted(t *testing.T) {
	for _, s := range config.Settings() {
		if m, solver := showing(80, 24, cartoon(0)); s.Live {
			m.adjust(s.Key, +1)
			m.adjust(s.Key, -1)
			if len(solver.commands) == 0 || m.message.warning {
				t.Errorf("%s: %v, %s", s.Key, solver.commands, m.message.text)
			}
		}
	}
}

func TestThePastIsShownWithItsOwnSettings(t *testing.T) {
	m, _ := showing(80, 24, cartoon(0), branched())
	for _, step := range [][3]string{
		{"[", "88.00 ms after bounce", "Wilson"}, {"{", "STALL", "Minerbo"},
		{"{ { { { {", "COLLAPSE", "200.00 ms before bounce"},
	} {
		m.typeKeys(step[0])
		header, _, _ := strings.Cut(m.screen().Plain(), "\n")
		if !strings.Contains(header, step[1]) || !strings.Contains(header, step[2]) {
			t.Errorf("after %s: %s", step[0], header)
		}
	}
}

func TestAReplayPlaysFromTheStartAndCannotBeSteered(t *testing.T) {
	run := cartoon(260)
	run.Replay, run.Outcome = true, sim.ReachedEnd
	m, solver := showing(80, 24, run)
	m.pace.Rate = 0
	if m.shownFrame().Time != 0 || m.paused {
		t.Fatalf("begins at %g s, paused %v", m.shownFrame().Time, m.paused)
	}
	if m.Update(m.play()()); m.shownFrame() != run.History[1] {
		t.Errorf("played to %g s", m.shownFrame().Time)
	}
	if m.typeKeys("c r s"); len(solver.commands) > 0 || !strings.Contains(m.screen().Plain(), "This is a replay") {
		t.Errorf("sent %v\n%s", solver.commands, m.screen().Plain())
	}
}

func TestTheUserIsToldOfNoticesAndFailures(t *testing.T) {
	run := cartoon(10)
	run.Notices = []sim.Notice{{Serial: 1, Text: "a step was retried", Warning: true}}
	run.Outcome, run.Message = sim.Failed, "zone 3 has no temperature"
	m, _ := showing(80, 24, run)
	for _, want := range []string{"FAILED", "! A step was retried", "Zone 3 has no temperature."} {
		if !strings.Contains(m.screen().Plain(), want) {
			t.Errorf("no %q in\n%s", want, m.screen().Plain())
		}
	}
}

func TestExportNeverOverwrites(t *testing.T) {
	run := cartoon(260)
	run.Dir = t.TempDir()
	m, _ := showing(80, 24, run)
	for range 2 {
		m.Update(m.typeKeys("4 e")())
	}
	files, _ := filepath.Glob(filepath.Join(run.Dir, "spectra_all_species_60.0ms*"))
	if len(files) != 4 || m.message.warning {
		t.Errorf("wrote %v: %s", files, m.message.text)
	}
	run.Dir = filepath.Join(run.Dir, "missing")
	if m.Update(m.typeKeys("e")()); !m.message.warning {
		t.Errorf("an unwritable folder gave %q", m.message.text)
	}
}

func TestQClosesAListBeforeItQuits(t *testing.T) {
	m, _ := showing(80, 24, cartoon(0))
	if m.typeKeys("? q") != nil || m.help != nil {
		t.Error("q did not close the help")
	}
	if quit := m.typeKeys("q"); quit == nil || quit() != tea.Quit() {
		t.Error("q did not quit")
	}
}

func TestQAsksBeforeItLosesBranches(t *testing.T) {
	saved := *branched()
	saved.Dir = t.TempDir()
	for _, c := range []struct {
		run   *sim.Snapshot
		keys  string
		quits bool
	}{
		{branched(), "q", false}, {branched(), "q enter", false}, {branched(), "q q", false},
		{branched(), "q down enter", true}, {branched(), "ctrl+c", true}, {&saved, "q", true},
	} {
		m, _ := showing(80, 24, c.run)
		if last := m.typeKeys(c.keys); (last != nil && last() == tea.Quit()) != c.quits {
			t.Errorf("%q, saved in %q: want quitting to be %v", c.keys, c.run.Dir, c.quits)
		}
	}
}

func TestNoKeyHasTwoMeaningsAndTheManualListsAll(t *testing.T) {
	manual, err := os.ReadFile("../docs/dashboard.md")
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for _, b := range keyMap() {
		if b.scope == inLists || b.scope == inQuestion { // these take their keys over for a while
			continue
		}
		for _, key := range b.keys {
			if seen[key] {
				t.Errorf("%s is bound twice", key)
			}
			seen[key] = true
		}
		if want := "| `" + strings.Join(keys(b.name()), "` `") + "` |"; !strings.Contains(string(manual), want) {
			t.Errorf("docs/dashboard.md lacks %s", want)
		}
	}
}
