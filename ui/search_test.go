package ui

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"corebounce/sim"
	"corebounce/ui/internal/view"
)

func (m *model) search(words string) {
	m.typeKeys("/")
	m.typeText(words)
	m.typeKeys("enter")
}

func TestTheSearchReachesEveryKey(t *testing.T) {
	m, _ := newPuppet(t, 288)
	m.typeKeys("t enter /")
	items := m.menu.items()
	// These do the same as others of their binding, or go further.
	others := keys("/ _ = shift+tab tab H L J K ctrl+c")
	for _, b := range m.keys {
		for _, key := range b.keys {
			listed := slices.ContainsFunc(items, func(it item) bool { return it.detail == "key "+key })
			if !listed && b.scope != inLists && !slices.Contains(others, key) {
				t.Errorf("the search lacks %s", key)
			}
		}
	}
}

func TestSearching(t *testing.T) {
	m, solver := showing(80, 24, cartoon(290))
	m.search("KERSH")
	m.search("down courant")
	m.search("quite unknown")
	m.typeKeys("esc")
	want := []sim.Command{sim.Set{Key: "closure", Value: "kershaw"}, sim.Set{Key: "courant", Value: "0.45"}}
	if !reflect.DeepEqual(solver.commands, want) {
		t.Errorf("sent %+v", solver.commands)
	}
	if m.search("next detector"); view.All[m.tab].Name != "Earth" {
		t.Error("an action of another view did not turn to it")
	}
	m.search("chart temperature")
	if p, _ := m.focused(); p.Name != "temperature" {
		t.Errorf("the focus is on %s", p.Name)
	}
	if m.search("start s40"); !slices.Equal(solver.opened, []string{"s40"}) {
		t.Errorf("opened %v", solver.opened)
	}
}

func (m *model) goTo(text string) {
	m.typeKeys("T")
	m.typeText(text)
	m.typeKeys("enter")
}

func TestGoingToATime(t *testing.T) {
	for text, want := range map[string]float64{
		"40": 0.24, "+40 ms": 0.24, "0.04s": 0.24, "-20": 0.18, "t=100": 0.1, "-5000": 0, "bounce": 0.2, "coll": 0,
	} {
		m, _ := showing(80, 24, cartoon(290))
		if m.goTo(text); math.Abs(m.shownFrame().Time-want) > 1e-9 || !m.paused {
			t.Errorf("%s shows %g s, paused %v", text, m.shownFrame().Time, m.paused)
		}
	}
	for _, text := range []string{"soon", "nan", "inf", "4 0 km", "1e999"} {
		m, solver := showing(80, 24, cartoon(290))
		if m.goTo(text); len(solver.commands) > 0 {
			t.Errorf("%s sent %v", text, solver.commands)
		}
		wantOnScreen(t, m, "That is not a time")
	}
}

func TestATimeStillToComeIsSolvedAtFullSpeed(t *testing.T) {
	m, solver := showing(80, 24, cartoon(100))
	m.goTo("40")
	m.show(cartoon(230))
	wantIn(t, m.row(0), "hurrying")
	m.show(cartoon(250))
	want := []sim.Command{sim.Pace{}, sim.Continue{}, m.pace, sim.Pause{}}
	if wantIn(t, m.row(0), "40.00 ms after bounce"); !reflect.DeepEqual(solver.commands, want) {
		t.Errorf("sent %+v", solver.commands)
	}
	m.goTo("900")
	m.show(endedAt(260, sim.ReachedEnd))
	wantOnScreen(t, m, "The run ends 60.0 ms after bounce")
}

func FuzzParseGoal(f *testing.F) {
	for _, seed := range []string{"40", "t=-1e3ms", "stall", "0x1p4s"} {
		f.Add(seed)
	}
	run := cartoon(230)
	f.Fuzz(func(t *testing.T, text string) {
		if g, err := parseGoal(text, true); err == nil && (g(run) > run.Now.Time || math.IsInf(g(run), 0)) {
			t.Errorf("%q is at %g s", text, g(run))
		}
	})
}
