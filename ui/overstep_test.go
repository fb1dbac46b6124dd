package ui

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"corebounce/internal/reference"
	"corebounce/presets"
	"corebounce/sim"
	"corebounce/sim/state"
)

// wanderer is a user at a real solver, who looks about at random between the keys that matter.
type wanderer struct {
	recorder
	t      *testing.T
	m      *model
	sim    *sim.Simulation
	random *rand.Rand
}

func (w *wanderer) send(c sim.Command) {
	if _, slows := c.(sim.Pace); !slows {
		w.sim.Send(c)
	}
}

func newWanderer(t *testing.T, preset, until string, seed uint64) *wanderer {
	cfg, err := presets.Load(preset)
	if err == nil && until != "" {
		err = cfg.Set("until", until)
	}
	if err != nil {
		t.Fatal(err)
	}
	w := &wanderer{t: t, random: rand.New(rand.NewPCG(seed, 0))}
	if w.sim, err = sim.New(cfg, sim.Options{Interactive: true, Threads: 1}); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan error)
	go func() { done <- w.sim.Run(ctx) }()
	t.Cleanup(func() {
		if cancel(); <-done != nil {
			t.Error("the run failed")
		}
	})
	w.m, _ = showing(80, 24)
	w.m.solver = w
	return w
}

func (w *wanderer) lookAbout() {
	looks := keys("1 2 3 4 5 6 7 8 9 0 up down down f h l z Z x y a b j k n g G m v")
	if w.random.IntN(8) == 0 {
		w.m.Update(tea.WindowSizeMsg{Width: 40 + w.random.IntN(120), Height: 12 + w.random.IntN(36)})
	}
	w.m.typeKeys(looks[w.random.IntN(len(looks))])
	checkScreen(w.t, w.m)
}

func (w *wanderer) await(done func(*sim.Snapshot) bool) {
	for !hasFrame(w.m.run) || w.m.branching || !done(w.m.run) {
		w.m.show(<-w.sim.Snapshots())
		w.lookAbout()
	}
}

func (w *wanderer) pressUntil(key string, factor float64) {
	for w.m.settings().Courant() != factor {
		w.m.typeKeys(key)
		asked := w.m.settings().Courant()
		w.await(func(s *sim.Snapshot) bool { return s.Config.Courant() == asked })
	}
}

func (w *wanderer) wantOnOverview(texts ...string) {
	w.m.Update(tea.WindowSizeMsg{Width: 80, Height: 24})
	w.m.tab, w.m.filled = 0, false
	wantOnScreen(w.t, w.m, texts...)
}

func (w *wanderer) goToTwoAndBack() {
	t, m := w.t, w.m
	ended := func(s *sim.Snapshot) bool { return s.Outcome != sim.Running }
	warns := func(s *sim.Snapshot) bool {
		return slices.ContainsFunc(s.Summary().Warnings, func(w sim.SummaryWarning) bool { return w.Kind == state.LongSteps })
	}
	w.await(ended)
	baseline := m.run
	w.pressUntil(">", 2)
	w.wantOnOverview("! Courant 2.00 > 1")
	w.pressUntil("<", 1)
	if strings.Contains(m.screen().Plain(), "! Courant") {
		t.Error("a factor of 1 is warned of")
	}
	w.pressUntil(">", 2)
	m.set("solver.retries", "false")
	m.typeKeys("space")
	w.await(ended)
	dead := m.run
	if dead.Outcome != sim.Failed || !warns(dead) || !strings.Contains(dead.Message, "Courant factor past 1") ||
		undefined.MatchString(dead.Message) || dead.Summary().Repairs[state.RetriedStep] > 0 {
		t.Fatalf("at 2 without retries: %+v", dead.Summary())
	}
	for range 60 {
		w.lookAbout()
	}
	w.wantOnOverview("The steps were too long", "space go back to safe steps")

	m.typeKeys("space")
	w.await(func(s *sim.Snapshot) bool { return s.Branch.ID > dead.Branch.ID })
	m.typeKeys("space")
	w.await(ended)
	if got := m.run; got.Outcome != sim.ReachedEnd || warns(got) || got.Now.RhoC != baseline.Now.RhoC {
		t.Errorf("after going back: %+v", got.Summary())
	}
	kept := func(want *sim.Snapshot) bool {
		return slices.ContainsFunc(m.run.Branches, func(b *sim.Snapshot) bool {
			return b.Branch.ID == want.Branch.ID && b.Now.Time == want.Now.Time
		})
	}
	if !kept(baseline) || !kept(dead) {
		t.Error("a branch was lost")
	}
}

func TestRandomKeysTakeAProblemToCourantTwoAndBack(t *testing.T) {
	newWanderer(t, "shock-tube", "", 1).goToTwoAndBack()
}

func TestRandomKeysTakeAStarToCourantTwoAndBack(t *testing.T) {
	reference.Long(t)
	newWanderer(t, presets.Default, "30ms", 2).goToTwoAndBack()
}
