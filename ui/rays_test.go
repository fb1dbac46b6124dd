package ui

import (
	"strings"
	"testing"

	"corebounce/physics/rates"
)

func wantOnScreen(t *testing.T, m *model, texts ...string) {
	t.Helper()
	checkScreen(t, m)
	for _, text := range texts {
		if screen := m.screen().Plain(); !strings.Contains(screen, text) {
			t.Errorf("no %q in\n%s", text, screen)
		}
	}
}

func TestRaysAreFollowedInTheBackgroundOneAtATime(t *testing.T) {
	m, solver := showing(160, 48, cartoon(260))
	m.paused = true
	first := m.typeKeys("B")
	wantOnScreen(t, m, "following the rays", "without time dependence")
	if m.typeKeys("n") != nil {
		t.Fatal("a second check began before the first had ended")
	}
	_, second := m.Update(first())
	wantOnScreen(t, m, "flux factor, νe 16.5 MeV", "directions at 49.7 km", "M1 less rays", "▸ minerbo")
	if _, third := m.Update(second()); third != nil || m.rays.Check.Species != rates.AntiNuE {
		t.Errorf("the check is of %s, and another follows: %v", m.rays.Check.Species, third != nil)
	}
	if m.typeKeys("B n") != nil || strings.Contains(m.screen().Plain(), "directions") || len(solver.commands) > 0 {
		t.Errorf("after switching off, with commands %v:\n%s", solver.commands, m.screen().Plain())
	}
}

func TestRaysOfAnEarlierFrameSaySo(t *testing.T) {
	m, _ := showing(80, 24, cartoon(260))
	check := m.typeKeys("B")
	m.show(cartoon(270))
	m.Update(check())
	wantOnScreen(t, m, "70.0 ms after bounce", "at 60.0 ms")
}

func TestTheCursorAimsTheDirections(t *testing.T) {
	m, _ := showing(160, 48, cartoon(260))
	m.Update(m.typeKeys("B")())
	m.typeKeys("l L")
	_, v := m.focused()
	km, _ := v.Cursor()
	if ratio := m.selection.Radius / 1e5 / km; km < 100 || ratio < 0.95 || ratio > 1.05 {
		t.Errorf("the cursor is at %g km, and the directions at %g cm", km, m.selection.Radius)
	}
}

func TestRaysSayWhyTheyCannotBeFollowed(t *testing.T) {
	run := cartoon(0)
	clear(run.Frame.Radiation.Absorption)
	m, _ := showing(80, 24, run)
	m.Update(m.typeKeys("B")())
	wantOnScreen(t, m, "nothing emits")
}
