package ui

import (
	"math"
	"slices"
	"sort"
	"time"

	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// A step is shown on axes that frame it, without what comes after, and at a pace that suits its length.

// stepEnd returns the time in s from the start at which the step is expected to end, or NaN if that is not known.
func (m *model) stepEnd() float64 {
	step, base := m.lesson.present(), m.baseline()
	if at := step.Reached(m.run); at != nil && m.lesson.stage >= closing {
		return at.Time
	} else if at = step.Event(base); at != nil {
		return base.SameMoment(m.run, at.Time)
	} else if step.Due > 0 {
		return m.run.Now.Bounce + step.Due
	}
	return math.NaN()
}

// framed gives the charts against time the step's own stretch, for as long as the moment on show is not before it.
func (m *model) framed(s *view.Scene, panels []view.Panel) []view.Panel {
	const before, after = 0.1, 0.04 // margins, as shares of the stretch
	l := m.lesson
	if l == nil || l.stage < asking || l.failure != "" || s.Frame.Time < m.frameNear(l.from).Time {
		return panels
	}
	for i, p := range panels {
		if p.Chart == nil {
			continue
		}
		panels[i].Chart = func() plot.Chart {
			chart, from := p.Chart(), s.Clock(l.from)
			span, passed := s.Clock(m.stepEnd())-from, s.Clock(s.Frame.Time)-from
			if !s.IsTemporal(chart) || span <= 0 || math.IsNaN(span) && passed <= 0 {
				return chart
			}
			if !(passed <= (1+after)*span) { // it grows by doubling, so that it seldom moves
				span = math.Exp2(math.Ceil(math.Log2(passed)))
			}
			start := max(from-before*min(span, max(math.Abs(from), 100)), s.Clock(0))
			chart.X.Window = plot.Range{Min: start, Max: from + (1+after)*span}
			chart.X.Cover = chart.X.Window
			return chart
		}
	}
	return panels
}

// veiled hides the part of the baseline that the step has yet to come to. An experiment shows what it is compared with.
func (m *model) veiled(s *view.Scene) *view.Scene {
	l := m.lesson
	if l == nil || !m.rewound || m.run.Baseline() != nil || l.failure != "" {
		return s
	}
	end, last := max(m.playhead, s.Frame.Time), s.Frame
	if until := m.stepEnd(); l.present().Try != nil && until > end {
		end, last = until, m.frameNear(until)
	} else {
		s.Rewound = false
	}
	run := *m.run
	run.Samples = run.Samples[:rowAt(run.Samples, end)+1]
	run.History = run.History[:sort.Search(len(run.History), func(i int) bool { return run.History[i].Time > last.Time })]
	run.Warnings = slices.DeleteFunc(slices.Clone(run.Warnings), func(w state.Warning) bool { return w.Time > end })
	run.Frame, run.Now, run.Outcome, run.Phase = last, run.Samples[len(run.Samples)-1], sim.Running, m.phaseAt(end)
	run.Now.Bounce = m.run.Now.Bounce // the clock stays the same
	s.Run = &run
	return s
}

// rowAt returns the last row at or before a time, or else the first.
func rowAt(samples []state.Sample, t float64) int {
	return max(sort.Search(len(samples), func(i int) bool { return samples[i].Time > t })-1, 0)
}

// playTime is how long a step that has been solved takes to play at the usual pace.
const playTime = 2 * time.Second

// playback is what a step remembers between two of its frames.
type playback struct {
	shown time.Time // the last
	rows  float64   // the part of a row that is still to be played
}

// playStep moves the playhead on through a step that has been solved, and reports whether it is in one. It goes by
// rows, which are dense where the star changes fast.
func (m *model) playStep() bool {
	l := m.lesson
	if l == nil || l.stage != underway || l.present().Try != nil || m.playhead < m.frameNear(l.from).Time {
		return false
	}
	at, samples := l.present().Event(m.run), m.run.Samples
	if at == nil || m.playhead >= at.Time {
		return false
	}
	const slowestFrame, unlimited = 4 * framePeriod, 4.0
	elapsed := time.Since(l.shown)
	if l.shown = time.Now(); elapsed < framePeriod || elapsed > 2*slowestFrame { // it has been paused
		elapsed = framePeriod
	}
	speed := unlimited
	if m.pace.Rate > 0 {
		speed = m.pace.Rate / usualRate(m.run.Config)
	}
	last := rowAt(samples, at.Time)
	rows := l.rows + speed*float64(last-rowAt(samples, l.from))*min(elapsed, slowestFrame).Seconds()/playTime.Seconds()
	rows, l.rows = math.Modf(rows)
	m.playhead = max(m.playhead, samples[min(rowAt(samples, m.playhead)+int(rows), last)].Time)
	return true
}
