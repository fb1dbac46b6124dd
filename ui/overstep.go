package ui

import (
	"math"
	"slices"
	"strconv"

	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
	"corebounce/ui/internal/view"
)

// diedOfLongSteps reports whether the solver failed with a Courant factor past 1, or soon after one.
func diedOfLongSteps(run *sim.Snapshot) bool {
	if run.Outcome != sim.Failed {
		return false
	}
	return run.Config.Courant() > 1 || slices.ContainsFunc(run.Warnings, func(w state.Warning) bool {
		return w.Kind == state.LongSteps && math.IsInf(w.Until, 1)
	})
}

// canGoBackToSafeSteps reports whether a run died of long steps, and has a past to go back to.
func (m *model) canGoBackToSafeSteps() bool {
	return m.ended() && diedOfLongSteps(m.run) && (m.run.Now.Time > 0 || m.run.Baseline() != nil)
}

// backToSafeSteps starts a branch from before the Courant factor first passed 1. The one that died is kept.
func (m *model) backToSafeSteps() {
	passed := 0.0
	if i := slices.IndexFunc(m.run.Changes, isOverstep); i >= 0 && m.initial.Courant() <= 1 {
		passed = math.Nextafter(m.run.Changes[i].Time, 0)
	}
	frames := view.Frames(m.run)
	from := frames[max(frameIndex(frames, passed), 0)].Time
	m.showTime(from)
	if from >= m.run.Now.Time { // not one step survived, so there is no past but the baseline's
		m.solver.send(sim.Switch{To: sim.BaselineID})
	}
	m.solver.send(sim.Branch{Time: from})
	m.branching, m.keepPlace, m.rewound = true, false, true
	if m.settings().Courant() > 1 {
		m.set("courant", config.Default().Get("courant"))
	}
	m.refit()
	m.say("Back at " + clockText(m.run, from) + ", with safe steps. Space goes on; R lists the run that died")
}

func isOverstep(c sim.Change) bool {
	factor, err := strconv.ParseFloat(c.Value, 64)
	return c.Key == "courant" && err == nil && factor > 1
}
