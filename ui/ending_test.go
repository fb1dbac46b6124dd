package ui

import (
	"reflect"
	"strings"
	"testing"

	"corebounce/sim"
	"corebounce/sim/state"
)

func TestTheFirstScreenSaysWhatThisIs(t *testing.T) {
	run := cartoon(4)
	run.Notes = []state.Note{{Source: "progenitor", Text: "the radii were taken as zone centres"}}
	for name, dismiss := range map[string]func(*model, *recorder){
		"a key": func(m *model, _ *recorder) { m.typeKeys("1") },
		"time":  func(m *model, r *recorder) { m.Update(r.timers[0]) },
	} {
		m, solver := showing(80, 24)
		m.welcoming = true
		m.show(&sim.Snapshot{Config: run.Config, Setup: sim.Progress{Task: "Tabulating"}})
		wantOnScreen(t, m, "supernova", "15 solar mass star", "t starts a lesson")
		m.show(run)
		wantOnScreen(t, m, "supernova", "15 solar mass star", "t starts a lesson", "The radii were taken as zone centres")
		if !reflect.DeepEqual(solver.commands[len(solver.commands)-1], sim.Continue{}) {
			t.Errorf("the run waits for a key: %v", solver.commands)
		}
		if dismiss(m, solver); strings.Contains(m.screen().Plain(), "supernova") {
			t.Errorf("%s did not clear it", name)
		}
	}
}

func TestAStarFromAFileGoesByItsOwnName(t *testing.T) {
	run := cartoon(4)
	run.Config.Progenitor, run.Config.Title = "/stars/z9.6.short", presetTitles()["s15"]
	m, _ := showing(200, 40, run)
	m.welcoming = true
	if wantOnScreen(t, m, "the star in z9.6.short"); strings.Contains(m.screen().Plain(), "15 solar") {
		t.Errorf("it is given the preset's mass:\n%s", m.screen().Plain())
	}
}

// endedAt returns the cartoon, ended some ms from its start.
func endedAt(ms int, outcome sim.Outcome) *sim.Snapshot {
	run := cartoon(ms)
	run.Outcome, run.Paused, run.Now.CoreGravitationalMass = outcome, true, 3e33
	return run
}

func TestTheLastScreenSaysWhatBecameOfTheStar(t *testing.T) {
	sunk, revived := endedAt(340, sim.ReachedEnd), endedAt(340, sim.ReachedEnd)
	sunk.Now.ShockRadius = 60e5
	revived.Now.ShockRadius, revived.Now.ExplosionEnergy = 700e5, 1e50
	for run, want := range map[*sim.Snapshot][]string{
		sunk: {
			"No explosion", "stalled at 146 km, and sank to 60.0 km", "neutron star 1.51 M☉", "neutrinos took 1.71e52 erg",
			"space go on longer", "E make it explode", "p try another star",
		},
		revived:                      {"The star is exploding", "energy so far 1.00e50 erg", "neutron star"},
		endedAt(340, sim.ReachedEnd): {"No explosion yet"},
		endedAt(203, sim.ReachedEnd): {"Too early to tell", "3.0 ms after bounce"},
		endedAt(340, sim.BlackHole):  {"A black hole", "140.0 ms after bounce", "black hole 1.51 M☉", "go back"},
	} {
		m, _ := showing(80, 24, run)
		wantOnScreen(t, m, want...)
	}
}

func TestTheLastScreensOffersAreKept(t *testing.T) {
	type commands = []sim.Command
	back := commands{sim.Pause{}, sim.Pause{}, sim.Branch{Time: 0.3}}
	for keys, want := range map[string]commands{
		"space": {sim.Extend{By: 0.2}, sim.Continue{}},
		"E":     append(back[:3:3], sim.Set{Key: "mixing_length", Value: "1.5"}, sim.Continue{}),
		"c":     append(back[:3:3], sim.Set{Key: "closure", Value: "levermore"}),
		"F":     {sim.Pause{}, sim.FanOut{Key: "closure", Time: 0.3}, sim.Continue{}},
	} {
		run := endedAt(400, sim.ReachedEnd)
		run.Config.Until.Seconds = 0.5
		m, solver := showing(80, 24, run)
		if m.typeKeys(keys); !reflect.DeepEqual(solver.commands, want) {
			t.Errorf("%s sent %+v, want %+v", keys, solver.commands, want)
		}
	}
}

func TestTheFarewellTellsTheRunsApart(t *testing.T) {
	first, second := savedRun{"15 M☉ star", "runs/a"}, savedRun{"40 M☉ star", "runs/b"}
	for want, saved := range map[string]map[int]savedRun{
		"":                       {},
		"The run is in runs/b\n": {1: second},
		"An earlier run (15 M☉ star) is in runs/a\nThe run is in runs/b\n":                     {0: first, 1: second},
		"An earlier run (15 M☉ star) is in runs/a\nThe run that was on screen was not saved\n": {0: first},
	} {
		if got := (&solver{number: 1, saved: saved}).farewell(); got != want {
			t.Errorf("%q, want %q", got, want)
		}
	}
}
