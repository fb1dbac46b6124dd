package lessons

import (
	"math"

	"corebounce/presets/lessons/internal/formula"
	"corebounce/sim"
	"corebounce/sim/state"
)

// claim is a finding as it is written.
type claim struct {
	origin string
	text   formula.Text
	when   *formula.Formula // nil if it is always made
	checks []check
}

type check struct {
	origin, source string
	holds          *formula.Formula
}

// stretch returns the rows of a run between two of its samples. Without the first, they begin with the run.
func (s Step) stretch(run *sim.Snapshot, from, until *state.Sample) *formula.Stretch {
	stretch := &formula.Stretch{Run: run, Observation: run.Config.Observation}
	if s.Observation != nil {
		stretch.Observation = *s.Observation
	}
	if from != nil {
		stretch.From = rowAt(run.Samples, from.Time)
	}
	if until != nil {
		stretch.Until = min(rowAt(run.Samples, until.Time), len(run.Samples)-1)
	}
	return stretch
}

// first returns the event of a moment's coming, at or after another event if there is one.
func (s Step) first(moment *formula.Formula, after Event) Event {
	return func(run *sim.Snapshot) *state.Sample {
		var from *state.Sample
		if after != nil {
			if from = after(run); from == nil {
				return nil
			}
		}
		if stretch := s.stretch(run, from, nil); stretch.First(moment) {
			return &run.Samples[stretch.Until]
		}
		return nil
	}
}

// findings returns what makes a step's findings from its claims.
func (s Step) findings(claims []claim) func(*sim.Snapshot, *state.Sample) []Finding {
	return func(run *sim.Snapshot, at *state.Sample) (found []Finding) {
		stretch := s.stretch(run, s.From(run), at)
		if !math.IsInf(parting(run), 1) {
			if old := ghost(run); s.Event(old) != nil {
				stretch.Baseline = s.stretch(old, s.From(old), s.Event(old))
			}
		}
		for _, c := range claims {
			if c.when == nil || stretch.Holds(c.when) {
				found = append(found, c.judge(stretch))
			}
		}
		return found
	}
}

func (c claim) judge(stretch *formula.Stretch) Finding {
	text, defined := stretch.Write(c.text)
	if !defined {
		return Finding{Text: text, Origin: c.origin, Doubt: "it quotes a value that the run does not have at that moment"}
	}
	for _, check := range c.checks {
		if !stretch.Holds(check.holds) {
			return Finding{Text: text, Origin: check.origin, Doubt: "the run does not bear out " + check.source}
		}
	}
	return Finding{Text: text, Origin: c.origin, Holds: true}
}
