package ui

import (
	"math"
	"slices"
	"sync"
	"testing"

	tea "charm.land/bubbletea/v2"

	"corebounce/presets"
	"corebounce/sim"
	"corebounce/sim/config"
)

// puppet is a solver that obeys commands as the real one does, but whose every branch is the cartoon. It moves only
// when it is told that time has passed, so a test of many steps is quick and always the same.
type puppet struct {
	recorder
	model     *model
	branches  []*puppetBranch // the baseline first
	shown     *puppetBranch
	lastID    sim.BranchID
	paused    bool
	revisited *sim.Revisit
	frames    []tea.Msg // waiting for the next frame
}

type puppetBranch struct {
	info    sim.BranchInfo
	ms      int // how far it has got
	config  config.Config
	changes []sim.Change
}

const (
	puppetEnd    = 704 // ms from the start
	puppetStride = 16
)

var wholeCartoon = sync.OnceValue(func() *sim.Snapshot { return cartoon(puppetEnd) })

// newPuppet returns a dashboard on the default star, some ms from its start.
func newPuppet(t testing.TB, ms int) (*model, *puppet) {
	p := new(puppet)
	p.model, _ = showing(fullWidth, fullHeight)
	p.model.solver = p
	cfg, err := presets.Load(presets.Default)
	if err != nil || p.open(cfg) != nil {
		t.Fatal(err)
	}
	p.shown.ms = ms
	p.pass(1)
	return p.model, p
}

func (p *puppet) open(cfg config.Config) error {
	p.shown = &puppetBranch{info: sim.BranchInfo{Name: "baseline"}, config: cfg}
	p.branches, p.paused, p.commands, p.opened = []*puppetBranch{p.shown}, true, nil, append(p.opened, cfg.Preset)
	p.revisited = nil
	return nil
}

func (p *puppet) next(int) tea.Cmd { return nil }

func (p *puppet) later(_ int, msg tea.Msg) tea.Cmd {
	p.frames = append(p.frames, msg)
	return nil
}

// pass lets some frames go by. Commands wait for the first of them.
func (p *puppet) pass(frames int) {
	for range frames {
		if !p.paused {
			p.shown.ms = min(p.shown.ms+puppetStride, puppetEnd)
			p.branches[0].ms = max(p.branches[0].ms, p.shown.ms)
		}
		for _, c := range p.commands {
			p.obey(c)
		}
		due := p.frames
		p.commands, p.frames = nil, nil
		run := p.snapshot(p.shown)
		for _, b := range p.branches {
			if len(p.branches) > 1 {
				run.Branches = append(run.Branches, p.snapshot(b))
			}
		}
		p.model.show(run)
		for _, msg := range due {
			p.model.Update(msg)
		}
	}
}

func (p *puppet) fork(t float64) *puppetBranch {
	p.lastID++
	b := &puppetBranch{ms: min(int(math.Round(min(t, 1)*1e3)), p.shown.ms), config: p.branches[0].config}
	b.info = sim.BranchInfo{ID: p.lastID, Parent: p.shown.info.ID, Name: "unchanged", Parted: float64(b.ms) / 1e3}
	for _, c := range p.shown.changes {
		if c.Time < b.info.Parted {
			b.change(c)
		}
	}
	if len(b.changes) > 0 {
		b.info.Parted = b.changes[0].Time
	}
	p.branches = append(p.branches, b)
	return b
}

func (b *puppetBranch) change(c sim.Change) {
	_ = b.config.Set(c.Key, c.Value)
	b.changes, b.info.Name = append(slices.Clip(b.changes), c), c.Key+" "+c.Value
}

func (p *puppet) obey(command sim.Command) {
	switch c := command.(type) {
	case sim.Pause, sim.Step:
		p.paused = true
	case sim.Continue:
		p.paused = false
	case sim.Branch:
		p.shown = p.fork(c.Time)
	case sim.Set:
		if p.shown == p.branches[0] {
			p.shown = p.fork(math.Inf(1))
		}
		p.shown.change(sim.Change{Time: float64(p.shown.ms) / 1e3, Key: c.Key, Value: c.Value})
	case sim.FanOut:
		b := p.fork(c.Time)
		b.change(sim.Change{Time: b.info.Parted, Key: c.Key, Value: "wilson"})
	case sim.Switch:
		if i := p.index(c.To); i >= 0 {
			p.shown = p.branches[i]
		}
	case sim.Revisit:
		p.revisited = &c
	case sim.Undo:
		p.obey(sim.Discard{Branch: p.branches[len(p.branches)-1].info.ID})
	case sim.Discard:
		if i := p.index(c.Branch); i > 0 {
			p.branches = slices.Delete(p.branches, i, i+1)
			p.shown = p.branches[max(p.index(p.shown.info.ID), 0)]
		}
	}
}

func (p *puppet) index(id sim.BranchID) int {
	return slices.IndexFunc(p.branches, func(b *puppetBranch) bool { return b.info.ID == id })
}

func (p *puppet) snapshot(b *puppetBranch) *sim.Snapshot {
	whole, last := wholeCartoon(), b.ms/4 // there is a frame every 4 ms, and eight samples
	s := &sim.Snapshot{
		Config: b.config, Changes: b.changes, Branch: b.info, Paused: p.paused, Revisited: p.revisited,
		Samples: whole.Samples[:8*last+1], History: whole.History[:last+1], Frame: whole.History[last],
	}
	s.Now = s.Frame.Sample
	if s.Phase = s.PhaseAt(&s.Now); b.ms == puppetEnd {
		s.Outcome = sim.ReachedEnd
	}
	return s
}
