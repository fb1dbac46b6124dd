package ui

import (
	"fmt"
	"math"
	"slices"
	"sort"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// timeline is the user's place in the run.
type timeline struct {
	rewound   bool    // a stored frame is on show, not the latest
	playhead  float64 // its time, s
	branching bool    // a branch has been asked for, and no snapshot of it has come
	keepPlace bool    // another branch has been asked for, to be shown at the same moment
	goal      goal    // where the run is hurrying to, or nil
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
	if n := len(m.phases); n > 0 && m.phases[n-1].phase == run.Phase && !parted(before, run) {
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

// frameNear returns the stored frame nearest to a time.
func (m *model) frameNear(t float64) *state.Frame {
	frames := view.Frames(m.run)
	i := frameIndex(frames, t)
	if i+1 < len(frames) && frames[i+1].Time-t < t-frames[i].Time {
		i++
	}
	return frames[i]
}

// showTime pauses, and shows the stored frame nearest to a time.
func (m *model) showTime(t float64) {
	if !m.paused {
		m.pause()
	}
	m.playhead = m.frameNear(t).Time
	moving := m.run.Outcome == sim.Running && (!m.run.Paused || m.run.Replay)
	m.rewound = m.playhead < m.run.Frame.Time || moving
}

func (m *model) showPresent() {
	if m.rewound = false; !m.paused || m.run.Replay {
		m.resume()
	}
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
		if m.playStep() {
			return m.play()
		}
		frames := view.Frames(m.run)
		next := frameIndex(frames, m.playhead) + 1
		if next == len(frames) {
			m.showPresent()
			return nil
		}
		limit := math.Inf(1)
		if m.pace.Rate > 0 {
			limit = m.playhead + m.pace.Rate*m.quickening()*framePeriod.Seconds()
		}
		m.playhead = min(limit, frames[next].Time)
		return m.play()
	}
	return m.solver.later(m.width*m.height, effect(advance))
}

// drawTimeline draws the branch on show as a bar, with its phases, the changes made, the spans that cannot be trusted
// and the moment on show. Dots go on as far as any other branch has got.
func (m *model) drawTimeline(s *chrome.Sheet, area canvas.Rect) {
	end := m.run.Now.Time
	for _, b := range m.run.Branches {
		end = max(end, b.Now.Time)
	}
	if area.H == 0 {
		return
	}
	scene := m.scene()
	start := plot.Number(scene.Clock(0))
	if scene.Clock(end) >= plot.LongTime { // the two ends have different units
		start = plot.Time(scene.Clock(0))
	}
	left := s.Text(theme.Muted, fmt.Sprintf(" %4s ", start))
	if len(m.run.Branches) > 0 {
		left = " " + s.Button(s.Badge(theme.Change, s.Canvas.Shorten(m.run.Branch.Name, area.W/3)),
			func() tea.Cmd { m.openBranches(); return nil }) + " "
	}
	right := chrome.Fit(10, s.Text(theme.Muted, " "+plot.Time(scene.Clock(end))))
	s.Put(area, chrome.Spread(area.W, left, right))
	area.X, area.W = lipgloss.Width(left), area.W-lipgloss.Width(left+right)
	if !(end > 0) || area.W < 2 {
		return
	}
	axis := scene.Timeline(end)
	m.drawBar(s.Canvas.Part(area), func(t float64) float64 { return axis.Fraction(scene.Clock(min(t, end))) })
	s.Listen(area, func(g chrome.Gesture, x, _ int) tea.Cmd {
		switch {
		case !hasFrame(m.run) || m.branching:
		case g.Turn() != 0:
			m.scrub(g.Turn())
		default:
			m.showTime(scene.TimeAt(axis.Value(float64(x) / float64(area.W-1))))
		}
		return nil
	})
}

// drawBar is told how far along the bar each time lies.
func (m *model) drawBar(bar canvas.Canvas, fraction func(t float64) float64) {
	column := func(t float64) int { return int(math.Round(fraction(t) * float64(bar.W-1))) }
	fill := func(from, to int, r rune, color theme.Role) {
		for x := from; x < to; x++ {
			bar.Set(x, 0, r, canvas.Plain(color))
		}
	}
	now := m.run.Now.Time
	fill(0, bar.W, '·', theme.Border)
	for _, p := range m.phases {
		fill(column(p.time), column(now)+1, '─', phaseColors[p.phase])
	}
	for _, w := range m.run.Warnings {
		fill(column(w.Time), column(min(w.Until, now))+1, '░', theme.Warning)
	}
	for i, p := range m.phases {
		from, to, style := column(p.time), column(now)+1, canvas.Plain(phaseColors[p.phase])
		if i+1 < len(m.phases) {
			to = column(m.phases[i+1].time)
		}
		bar.Set(from, 0, '├', style)
		if name := p.phase.String(); len(name)+2 < to-from && p.phase != sim.NoPhase {
			bar.Text(from+1, 0, name, style)
		}
	}
	for _, change := range m.run.Changes {
		bar.Set(column(change.Time), 0, '◆', canvas.Plain(theme.Change))
	}
	// In ASCII the mark is a letter, which must stand out from those of a phase.
	bar.Set(column(m.shownFrame().Time), 0, '●', canvas.Style{Bold: true, Reverse: bar.Theme.ASCII})
}
