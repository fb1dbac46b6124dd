package sim

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"
)

// The baseline and the newest fan keep the branch on show company, so that there is always something to compare it
// with. The runner lends each in turn to a goroutine, for a short spell on one thread. They stay a little ahead of the
// branch on show, which waits for them if it must.

const (
	longestSpell = 100 * time.Millisecond
	// lead is how far ahead a companion is kept, in rows of the time series. At half of it the branch on show waits.
	lead = 2.0
)

// company is what a runner knows of the branches that it has lent.
type company struct {
	returns  chan spell
	lent     int
	recalled atomic.Bool
}

// aside is a branch that is not on show. While it is lent, the runner reads only its view.
type aside struct {
	*branch
	view *Snapshot
	lent bool
}

// spell is a branch coming back, with a new view of it.
type spell struct {
	*aside
	view *Snapshot
}

// keepsUp reports whether a branch is a companion that has not ended.
func (r *runner) keepsUp(a *aside) bool {
	fan := r.shown.lineage.Fan
	for _, other := range r.others {
		fan = max(fan, int(other.view.Branch.Fan))
	}
	info := &a.view.Branch
	return a.view.Outcome == Running && (info.ID == BaselineID || fan != 0 && int(info.Fan) == fan)
}

// lag returns how far a branch is behind the moment on show, in s.
func (r *runner) lag(a *aside) float64 {
	return sameMoment(r.shown.Solver.Time(), r.shown.Bounce(), a.view.Now.Bounce) - a.view.Now.Time
}

// lend sets the companions that are furthest behind going, on the spare cores. It reports whether the branch on show
// is too far ahead of one to take a step.
func (r *runner) lend() (ahead bool) {
	if r.paused || len(r.others) == 0 {
		return false
	}
	margin := 0.0 // after its end they need only reach it
	if b := r.shown; b.running() {
		lastRow := b.LastSample().Time - b.Samples[max(len(b.Samples)-2, 0)].Time // longer, if a step is
		margin = lead * max(b.SampleInterval(), lastRow)
	}
	for _, a := range r.others {
		// One that has not begun to cool may never do so, and would take a hundred times as long.
		slow := r.shown.LastSample().QuasiStatic() && !a.view.Now.QuasiStatic()
		ahead = ahead || r.keepsUp(a) && !slow && r.lag(a) > -margin/2
	}
	spare := r.options.Threads
	if spare <= 0 {
		spare = runtime.GOMAXPROCS(0)
	}
	if r.shown.running() && !ahead {
		spare--
	}
	for r.lent < spare {
		var last *aside
		for _, a := range r.others {
			if !a.lent && r.keepsUp(a) && r.lag(a) > -margin && (last == nil || r.lag(a) > r.lag(last)) {
				last = a
			}
		}
		if last == nil {
			break
		}
		r.send(last, 2*margin)
	}
	return ahead
}

// send lends a branch until it is a margin, in s, ahead of the present moment.
func (r *runner) send(a *aside, margin float64) {
	now, bounce := r.shown.Solver.Time(), r.shown.Bounce()
	a.lent = true
	r.lent++
	go func() {
		began := time.Now()
		r.returns <- spell{a, a.runWhile(func() bool {
			return a.Solver.Time() < sameMoment(now, bounce, a.Bounce())+margin && !r.recalled.Load() &&
				time.Since(began) < longestSpell
		})}
	}()
}

// runWhile takes steps in a branch that is not on show, and returns a view of it.
func (b *branch) runWhile(behind func() bool) (view *Snapshot) {
	defer func() {
		if p := recover(); p != nil { // nothing else would give the terminal back
			b.detach()
			b.end = failure(fmt.Errorf("internal error: %v\n%s", p, debug.Stack()))
			view = b.snapshot(nil)
		}
	}()
	if b.Parked() {
		solver, err := b.world.newSolver(1)
		if err == nil {
			if err = b.Wake(solver); err != nil {
				solver.Close()
			}
		}
		if err != nil {
			b.end = failure(err)
		}
	}
	for b.running() && b.lost == nil && behind() {
		b.advance()
	}
	if !b.running() {
		b.rest()
	}
	return b.snapshot(b.Solver.Frame())
}

// rest frees the memory of a solver that is not needed for now.
func (b *branch) rest() {
	if solver, err := b.Park(); err == nil {
		solver.Close()
	}
}

// welcome takes a branch back after a spell.
func (r *runner) welcome(back spell) {
	a := back.aside
	a.view, a.lent, r.stale = back.view, false, true
	r.lent--
	a.troubles = nil // its view has its warnings
	if a.end.outcome == Failed {
		r.warn(fmt.Sprintf("in the branch %q, %s", a.view.Branch.Name, a.end.message))
	}
	r.hear(a.branch)
}

// recall takes every branch back, after at most one more step.
func (r *runner) recall() {
	r.recalled.Store(true)
	for r.lent > 0 {
		r.welcome(<-r.returns)
	}
	r.recalled.Store(false)
}

// stepTogether takes a single step of the branch on show. The companions that were level with it follow.
func (r *runner) stepTogether() {
	level := slices.DeleteFunc(slices.Clone(r.others), func(a *aside) bool { return !r.keepsUp(a) || r.lag(a) > 0 })
	r.shown.advance()
	for _, a := range level {
		r.send(a, 0)
	}
	for r.lent > 0 {
		r.welcome(<-r.returns)
	}
}
