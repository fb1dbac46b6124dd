package ui

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"corebounce/sim"
	"corebounce/sim/state"
)

// row returns a line of the screen, counted from the bottom if it is negative.
func (m *model) row(y int) string {
	lines := strings.Split(m.screen().Plain(), "\n")
	return lines[wrap(y, len(lines))]
}

func wantIn(t *testing.T, line string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(line, text) {
			t.Errorf("no %q in %q", text, line)
		}
	}
}

func TestTheHeaderIsInWordsAtEveryWidth(t *testing.T) {
	run := cartoon(290)
	_ = run.Config.Set("closure", "levermore")
	for _, ascii := range []bool{false, true} {
		for width := fullWidth; width <= 200; width += 3 {
			m, _ := showing(width, leastHeight, run)
			m.theme.ASCII = ascii
			header := m.row(0)
			wantIn(t, header, "STALL", "15 M", "90.0 ms after bounce", "Levermore closure", "12 ms/s")
			if width >= 160 {
				wantIn(t, header, "central density 3.30e14", "shock at 142 km", "Courant factor 0.50")
			}
			if bare := regexp.MustCompile(`ρ|rho|CFL`).FindString(header); bare != "" {
				t.Errorf("%s in %q", bare, header)
			}
		}
	}
}

func TestAChangedCourantFactorIsAlwaysInTheHeader(t *testing.T) {
	for _, run := range []*sim.Snapshot{cartoon(100), cartoon(290)} {
		m, _ := showing(80, 24, run)
		m.typeKeys("c <")
		wantIn(t, m.row(0), "Courant", "0.45", "Levermore")
	}
}

func TestTheBadgeGivesTheOutcomeAtTheEndAlone(t *testing.T) {
	for outcome, badge := range map[sim.Outcome]string{
		sim.BlackHole: "BLACK HOLE", sim.Explosion: "EXPLODED", sim.Failed: "FAILED", sim.ReachedEnd: "STALL",
	} {
		for _, replay := range []bool{false, true} {
			run := cartoon(290)
			run.Outcome, run.Replay = outcome, replay
			m, _ := showing(80, 24, run)
			m.typeKeys("} } } } } }")
			wantIn(t, m.row(0), badge)
			m.typeKeys("[")
			wantIn(t, m.row(0), "STALL")
		}
	}
}

func TestATestProblemKeepsItsName(t *testing.T) {
	run := cartoon(100)
	run.Config.Problem, run.Phase = "sphere-gravity-flow", sim.NoPhase
	for _, run.Outcome = range []sim.Outcome{sim.Running, sim.ReachedEnd} {
		m, _ := showing(80, 24, run)
		wantIn(t, m.row(0), "sphere-gravity-flow")
	}
}

func TestTheFooterOffersWhatWouldHappen(t *testing.T) {
	ended := func(outcome sim.Outcome, replay bool) *sim.Snapshot {
		run := cartoon(290)
		run.Outcome, run.Replay = outcome, replay
		return run
	}
	const steering = `closure|Courant|options|save|undo|turbulence|heating`
	for _, test := range []struct {
		run                *sim.Snapshot
		keys, want, absent string
	}{
		{cartoon(290), "", "space pause", "go on"},
		{cartoon(290), "space", "space go on", "pause"},
		{cartoon(290), "[", "end present", "pause"},
		{ended(sim.ReachedEnd, false), "", "space go on longer", "pause"},
		{ended(sim.BlackHole, false), "", "rewind", "space"},
		{ended(sim.ReachedEnd, true), "", "space pause", steering},
		{ended(sim.ReachedEnd, true), "8 end", "space play again", steering},
	} {
		m, _ := showing(200, 24, test.run)
		m.typeKeys(test.keys)
		if wantIn(t, m.row(-1), test.want); regexp.MustCompile(test.absent).MatchString(m.row(-1)) {
			t.Errorf("after %q: %s", test.keys, m.row(-1))
		}
	}
}

func TestACardOffersNothingUnderAList(t *testing.T) {
	m, _ := showing(120, 50, endedAt(340, sim.ReachedEnd))
	wantOnScreen(t, m, "p try another star")
	if m.typeKeys("V"); strings.Contains(m.screen().Plain(), "try another star") {
		t.Errorf("p would close the list:\n%s", m.screen().Plain())
	}
}

func TestMessagesLeaveTheHintsAndExpireWhilePaused(t *testing.T) {
	m, solver := showing(80, 24, cartoon(290))
	solver.timers = nil
	m.typeKeys("space - w")
	wantIn(t, m.row(-1), "space go on", "q quit")
	if m.Update(solver.timers[0]); !strings.Contains(m.row(-2), "Slow motion") {
		t.Errorf("the first message's timer ended the second: %s", m.row(-2))
	}
	m.Update(solver.timers[1])
	wantIn(t, m.row(-2), "collapse", "●")
}

func TestALongMessageMakesRoomForItself(t *testing.T) {
	m, _ := showing(80, 24, endedAt(340, sim.ReachedEnd))
	m.warn(strings.Repeat("long ", 40) + "message")
	wantOnScreen(t, m, "long message", "E make it explode", "q quit")
}

func TestAWarningIsToldAtItsOnsetAndMarkedWhileItLasts(t *testing.T) {
	const text = "the surface is narrower than the zones; use finer ones"
	run := cartoon(290)
	run.Warnings = []state.Warning{{Kind: state.UnresolvedSurface, Time: 0.27, Until: math.Inf(1), Text: text}}
	run.Notices = []sim.Notice{{Serial: 1, Text: text, Warning: true}, {Serial: 2, Text: "saved"}}
	m, _ := showing(80, 24, cartoon(260), run)
	wantIn(t, m.row(-2), "! The surface is narrower")
	m.typeKeys("1")
	wantIn(t, m.row(0), "unreliable")
	wantIn(t, m.row(-2), "░░░")
	wantIn(t, m.row(-1), "! warnings")
	m.typeKeys("!")
	wantOnScreen(t, m, "70.0 ms after bounce", "The surface is narrower than the zones")
	if m.typeKeys("esc {"); strings.Contains(m.row(0), "unreliable") {
		t.Errorf("before the onset: %s", m.row(0))
	}
}

func TestTextFromOutsideCannotStyleOrShiftTheScreen(t *testing.T) {
	run := cartoon(10)
	run.Config.Title = "\x1b]8;;999\x07\x1b[31m星\ttitle"
	run.Notes = []state.Note{{Source: "\x1b[2J", Text: run.Config.Title}}
	m, _ := showing(200, 40, run)
	m.typeKeys("!")
	wantOnScreen(t, m, "?]8;;999??[31m??title", "?[2J")
}
