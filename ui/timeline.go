package ui

import (
	"math"
	"slices"
	"sort"

	tea "charm.land/bubbletea/v2"

	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// timeline is the user's place in the run.
type timeline struct {
	rewound   bool    // a stored frame is on show, not the latest
	playhead  float64 // its time, s
	branching bool    // a branch has been asked for, and no snapshot of it has come
	tick      int     // counts playbacks, so that the timer of an old one is ignored
	phases    []phaseStart
}

type phaseStart struct {
	phase sim.Phase
	time  float64
}

// findPhases notes when each phase began. That takes a search, so it is redone only when the story has changed.
func (m *model) findPhases(before *sim.Snapshot) {
	run := m.run
	if n := len(m.phases); n > 0 && m.phases[n-1].phase == run.Phase && before.Ghost == run.Ghost {
		return
	}
	m.phases = nil
	for from := 0; from < len(run.Samples); {
		phase := run.PhaseAt(&run.Samples[from])
		m.phases = append(m.phases, phaseStart{phase, run.Samples[from].Time})
		from += sort.Search(len(run.Samples)-from, func(i int) bool { return run.PhaseAt(&run.Samples[from+i]) > phase })
	}
}

func (m *model) phaseAt(t float64) sim.Phase {
	for _, p := range slices.Backward(m.phases) {
		if p.time <= t && t < m.run.Now.Time {
			return p.phase
		}
	}
	return m.run.Phase
}

// frameIndex returns the last of the frames at or before a time, or else the first.
func frameIndex(frames []*state.Frame, t float64) int {
	return max(sort.Search(len(frames), func(i int) bool { return frames[i].Time > t })-1, 0)
}

func (m *model) shownFrame() *state.Frame {
	if !m.rewound {
		return m.run.Frame
	}
	frames := view.Frames(m.run)
	return frames[frameIndex(frames, m.playhead)]
}

// showTime pauses, and shows the stored frame nearest to a time.
func (m *model) showTime(t float64) {
	frames := view.Frames(m.run)
	i := frameIndex(frames, t)
	if i+1 < len(frames) && frames[i+1].Time-t < t-frames[i].Time {
		i++
	}
	if !m.paused {
		m.pause()
	}
	moving := !m.run.Paused && m.run.Outcome == sim.Running
	m.rewound, m.playhead = i < len(frames)-1 || m.run.Replay || moving, frames[i].Time
}

func (m *model) showPresent() tea.Cmd {
	m.rewound = false
	if m.paused && !m.run.Replay {
		return nil
	}
	return m.resume()
}

// scrub moves by a number of stored frames.
func (m *model) scrub(by int) {
	frames := view.Frames(m.run)
	m.showTime(frames[min(max(frameIndex(frames, m.shownFrame().Time)+by, 0), len(frames)-1)].Time)
}

// jump moves to the first frame of the next or the previous phase.
func (m *model) jump(direction int) {
	frames := view.Frames(m.run)
	now, to := m.shownFrame().Time, frames[0].Time
	if direction > 0 {
		to = frames[len(frames)-1].Time
	}
	for _, p := range m.phases {
		t := frames[sort.Search(len(frames)-1, func(i int) bool { return frames[i].Time >= p.time })].Time
		if direction < 0 && t < now {
			to = max(to, t)
		} else if direction > 0 && t > now {
			to = min(to, t)
		}
	}
	m.showTime(to)
	m.refit()
}

// play moves through the stored frames at the chosen pace, leaving none out, and rejoins the present after the last.
func (m *model) play() tea.Cmd {
	m.tick++
	tick := m.tick
	advance := func(m *model) tea.Cmd {
		if tick != m.tick || m.paused || !m.rewound {
			return nil
		}
		frames := view.Frames(m.run)
		next := frameIndex(frames, m.playhead) + 1
		if next == len(frames) {
			return m.showPresent()
		}
		limit := math.Inf(1)
		if m.pace.Rate > 0 {
			limit = m.playhead + m.pace.Rate*framePeriod.Seconds()
		}
		m.playhead = min(limit, frames[next].Time)
		return m.play()
	}
	return m.solver.later(m.width*m.height, effect(advance))
}

var phaseColors = map[sim.Phase]theme.Role{
	sim.NoPhase: theme.Accent, sim.Collapse: theme.NuE, sim.Trapping: theme.Change, sim.Bounce: theme.Shock,
	sim.Burst: theme.Warning, sim.Stall: theme.Good,
}

// drawTimeline draws the run so far as a bar, with its phases, the changes made and the moment on show.
func (m *model) drawTimeline(c canvas.Canvas, s *view.Scene) {
	end := m.run.Now.Time
	if c.H == 0 || !(end > 0) {
		return
	}
	c.Text(1, 0, plot.Number(s.Clock(0)), canvas.Plain(theme.Muted))
	c.Text(c.W-10, 0, plot.Number(s.Clock(end))+" ms", canvas.Plain(theme.Muted))
	bar := c.Part(canvas.Rect{X: 6, W: c.W - 17, H: 1})
	column := func(t float64) int { return int(math.Round(t / end * float64(bar.W-1))) }
	for i, p := range m.phases {
		from, to, style := column(p.time), bar.W, canvas.Plain(phaseColors[p.phase])
		if i+1 < len(m.phases) {
			to = column(m.phases[i+1].time)
		}
		for x := from; x < to; x++ {
			bar.Set(x, 0, '─', style)
		}
		bar.Set(from, 0, '├', style)
		if name := p.phase.String(); len(name)+1 < to-from {
			bar.Text(from+1, 0, name, style)
		}
	}
	for _, change := range m.run.Changes {
		bar.Set(column(change.Time), 0, '◆', canvas.Plain(theme.Change))
	}
	bar.Set(column(s.Frame.Time), 0, '●', canvas.Bold(theme.Text))
}
