package ui

import (
	"context"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"corebounce/internal/reference"
	"corebounce/presets"
	"corebounce/sim"
	"corebounce/sim/rays"
	"corebounce/ui/internal/theme"
)

// randomInput returns a source of key presses, mouse gestures and resizes that leaves out some keys.
func randomInput(seed uint64, without string) func() tea.Msg {
	var names []string
	for _, b := range keyMap() {
		names = append(names, b.keys...)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(keys(without), name) })
	random, size := rand.New(rand.NewPCG(seed, 0)), tea.WindowSizeMsg{Width: 80, Height: 24}
	return func() tea.Msg {
		at := tea.Mouse{X: random.IntN(size.Width + 2), Y: random.IntN(size.Height + 2), Button: tea.MouseLeft}
		switch random.IntN(24) {
		case 0:
			size = tea.WindowSizeMsg{Width: 1 + random.IntN(180), Height: 1 + random.IntN(55)}
			return size
		case 1: // on the header, the tabs, the timeline or the footer
			at.Y = wrap(random.IntN(5)-2, size.Height)
			return tea.MouseClickMsg(at)
		case 2, 3:
			return tea.MouseClickMsg(at)
		case 4, 5:
			return tea.MouseMotionMsg(at)
		case 6:
			return tea.MouseReleaseMsg(at)
		case 7:
			at.Button = []tea.MouseButton{tea.MouseWheelUp, tea.MouseWheelDown}[random.IntN(2)]
			return tea.MouseWheelMsg(at)
		}
		return keyPress(names[random.IntN(len(names))])
	}
}

func TestRandomKeysAndResizes(t *testing.T) {
	runs := []*sim.Snapshot{cartoon(0), cartoon(195), cartoon(203), branched(), {Setup: sim.Progress{Task: "Preparing"}}}
	for seed := range uint64(6) {
		m, _ := showing(80, 24, branched())
		m.theme = theme.Theme{ASCII: seed%2 == 0, Depth: theme.Depth(seed % 3)}
		next := randomInput(seed, "")
		for i := range 400 {
			if m.Update(next()); i%23 == 0 {
				m.show(runs[(i/23+int(seed))%len(runs)])
			}
			if m.rays.busy && i%5 == 0 { // the commands are not run here, so answer in their place
				q := m.rays.asked
				m.rays.Check, m.rays.Err = rays.Trace(q.frame, q.species, q.group)
				m.rays.busy = false
			}
			checkScreen(t, m)
		}
	}
}

// testProblem returns the first preset that needs no tables.
func testProblem(t testing.TB) string {
	for _, name := range presets.Names() {
		if cfg, err := presets.Load(name); err == nil && cfg.Problem != "" {
			return name
		}
	}
	t.Fatal("there is no test problem")
	return ""
}

// These two run the solver and the program's own goroutines, for the race detector.

func TestRandomKeysOnALiveProblem(t *testing.T) {
	mash(t, testProblem(t), 300, 3*time.Millisecond, "p t")
}

func TestRandomKeysOnALiveStar(t *testing.T) {
	reference.Long(t)
	mash(t, presets.Default, 1500, 10*time.Millisecond, "")
}

func mash(t *testing.T, preset string, inputs int, interval time.Duration, without string) {
	cfg, err := presets.Load(preset)
	if err != nil {
		t.Fatal(err)
	}
	options := sim.Options{Interactive: true, Threads: 2}
	first, err := sim.New(cfg, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir()) // saving makes a folder here
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	solver := newSolver(ctx, options, new(meter))
	solver.start(first)
	program := tea.NewProgram(newModel(solver, theme.Theme{}), tea.WithInput(nil), tea.WithOutput(io.Discard),
		tea.WithWindowSize(100, 30), tea.WithoutSignalHandler())
	go func() {
		defer program.Quit()
		for ready := make(chan bool, 1); ctx.Err() == nil; time.Sleep(50 * time.Millisecond) {
			program.Send(effect(func(m *model) tea.Cmd { ready <- hasFrame(m.run); return nil }))
			if <-ready {
				break
			}
		}
		next := randomInput(1, "q ctrl+c ctrl+z e "+without)
		for range inputs {
			program.Send(next())
			time.Sleep(interval)
		}
	}()
	last, err := program.Run()
	if err != nil {
		t.Error(err)
	}
	if err := solver.close(); err != nil {
		t.Error(err)
	}
	checkScreen(t, last.(*model))
}
