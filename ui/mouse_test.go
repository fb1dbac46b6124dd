package ui

import (
	"math"
	"reflect"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"corebounce/sim"
	"corebounce/ui/internal/view"
)

// locate returns the cell at which some text first begins on a screen.
func locate(t testing.TB, screen, text string) tea.Mouse {
	t.Helper()
	for y, line := range strings.Split(screen, "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return tea.Mouse{X: ansi.StringWidth(before), Y: y, Button: tea.MouseLeft}
		}
	}
	t.Fatalf("no %q in\n%s", text, screen)
	return tea.Mouse{}
}

func (m *model) click(t *testing.T, texts ...string) {
	t.Helper()
	for _, text := range texts {
		at := locate(t, m.screen().Plain(), text)
		m.Update(tea.MouseClickMsg(at))
		m.Update(tea.MouseReleaseMsg(at))
	}
}

func TestClicksOnTabsChartsMenusAndHints(t *testing.T) {
	for _, ascii := range []bool{false, true} {
		m, solver := showing(120, 36, cartoon(290))
		m.theme.ASCII = ascii
		m.click(t, "Profiles", "entropy")
		if p, _ := m.focused(); m.tab != 1 || p.Name != "entropy" {
			t.Errorf("view %d, %s", m.tab+1, p.Name)
		}
		m.click(t, "space pause", "Minerbo closure", "Courant factor  ", "0.5 ")
		if m.Update(tea.MouseClickMsg{X: 0, Y: 20, Button: tea.MouseLeft}); m.menu != nil {
			t.Error("a click outside the menu left it open")
		}
		m.click(t, "/ search", "take one step")
		want := []sim.Command{sim.Pause{}, sim.Set{Key: "courant", Value: "0.55"}, sim.Step{}}
		if !reflect.DeepEqual(solver.commands, want) {
			t.Errorf("sent %+v", solver.commands)
		}
	}
}

func TestDraggingAlongTheTimeline(t *testing.T) {
	m, _ := showing(120, 36, cartoon(290))
	first, last := locate(t, m.screen().Plain(), "├collapse"), locate(t, m.row(-2), "●")
	m.Update(tea.MouseClickMsg(first))
	for _, step := range [][2]float64{{0, 0}, {0.5, 0.145}, {-0.3, 0}, {1.5, 0.29}, {0.25, 0.0725}} {
		// The pointer strays from the row, as a hand does.
		m.Update(tea.MouseMotionMsg{X: first.X + int(step[0]*float64(last.X-first.X)), Y: 7, Button: tea.MouseLeft})
		if got := m.shownFrame().Time; math.Abs(got-step[1]) > 0.005 || !m.paused {
			t.Errorf("%g of the way along shows %g s, paused %v", step[0], got, m.paused)
		}
	}
	held := m.shownFrame()
	m.Update(tea.MouseReleaseMsg(first))
	if m.Update(tea.MouseMotionMsg(first)); m.shownFrame() != held {
		t.Error("the drag outlasted the button")
	}
}

func TestTheWheelZoomsWhatIsUnderIt(t *testing.T) {
	m, _ := showing(80, 24, cartoon(290))
	if m.Update(tea.MouseWheelMsg{X: 15, Y: 10, Button: tea.MouseWheelUp}); m.selection.StarZoom != 1 {
		t.Errorf("the star's zoom is %d", m.selection.StarZoom)
	}
	m.typeKeys("3")
	p, v := m.focused()
	m.View()
	whole := v.Fit(p.Chart()).X.Limits
	m.Update(tea.MouseWheelMsg{X: 40, Y: 10, Button: tea.MouseWheelUp})
	zoomed := v.Fit(p.Chart()).X.Limits
	at, _ := v.Cursor()
	if math.Abs((zoomed.Max-zoomed.Min)/(whole.Max-whole.Min)-0.5) > 0.01 || at <= zoomed.Min || at >= zoomed.Max {
		t.Errorf("from %v to %v, about %g", whole, zoomed, at)
	}
}

func TestASecondClickOnALightCurveGoesToThatMoment(t *testing.T) {
	m, _ := showing(80, 24, cartoon(290))
	m.typeKeys("3")
	click := tea.MouseClickMsg{X: 40, Y: 10, Button: tea.MouseLeft}
	if m.Update(click); m.paused {
		t.Error("the first click stopped the run")
	}
	m.Update(click)
	if at, _ := m.focusedViewport().Cursor(); !m.rewound || math.Abs(m.scene().Clock(m.shownFrame().Time)-at) > 2 {
		t.Errorf("the cursor is at %g ms, and %g s is on show", at, m.shownFrame().Time)
	}
}

func TestAClickOnAHalfOfTheStarChoosesWhatItShows(t *testing.T) {
	m, _ := showing(80, 24, cartoon(290))
	m.Update(tea.MouseClickMsg{X: 30, Y: 10, Button: tea.MouseLeft})
	if m.typeKeys("right right"); m.selection.Halves != [2]int{0, 2} {
		t.Errorf("the halves are %v", m.selection.Halves)
	}
	wantOnScreen(t, m, "‹ "+view.HalfNames()[2]+" ›")
}

func TestTheMouseCanBeGivenBack(t *testing.T) {
	m, _ := showing(80, 24, cartoon(290))
	m.typeKeys("M")
	if m.click(t, "Profiles"); m.View().MouseMode != tea.MouseModeNone || m.tab != 0 {
		t.Error("the mouse is still taken")
	}
	m.typeKeys("M")
	if m.click(t, "Profiles"); m.View().MouseMode == tea.MouseModeNone || m.tab != 1 {
		t.Error("the mouse was not taken again")
	}
}
