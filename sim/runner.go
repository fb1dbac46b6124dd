package sim

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"corebounce/sim/config"
	"corebounce/sim/internal/course"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/rundir"
)

// runner drives the branch on show against the wall clock, and keeps the others. It belongs to the goroutine in Run.
type runner struct {
	*common
	sim      *Simulation
	assemble assembler
	resumed  *rundir.Checkpoint // to be restored once the solver exists

	shown   *branch
	others  []*aside // in the order in which they were left
	lastID  int      // the highest that a branch has had
	ghost   *Ghost
	unsaved error // why an interactive run lost its directory, until it is saved again

	revisited *Revisit // the last that was obeyed
	cache     cache

	paused bool
	pace   Pace
	pacer  pacer
	company
	publisher
}

func newRunner(cfg config.Config, in *inputs.Inputs, o Options, assemble assembler) *runner {
	r := &runner{
		common: &common{options: o, inputs: in}, sim: newSimulation(), assemble: assemble,
		paused: o.Paused, pace: o.Pace, company: company{returns: make(chan spell, mostBranches)},
	}
	r.shown = &branch{Course: course.New(cfg), common: r.common}
	r.shareMemory()
	r.sim.run, r.sim.release = r.run, r.detach
	return r
}

func (r *runner) run(ctx context.Context) (err error) {
	defer func() {
		// A fault in the program must still let the dashboard give the terminal back. The last checkpoint stands.
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error: %v\n%s", p, debug.Stack())
			message := fmt.Sprint("internal error: ", p)
			r.sim.offer(&Snapshot{Config: r.shown.Current, Outcome: Failed, Message: message, Err: err})
		}
		r.recall()
		if !r.options.KeepLock {
			r.detach()
		}
		for _, b := range r.branches() {
			if b.Solver != nil {
				b.Solver.Close()
			}
		}
	}()
	r.prepare(ctx)
	for r.shown.Solver != nil && ctx.Err() == nil && (r.shown.running() || r.options.Interactive) {
		if r.storeAtRest(); r.await(ctx) {
			r.advance()
		}
	}
	r.recall()
	r.store()
	defer r.cache.storing.Wait()
	for _, b := range r.branches() {
		if b.running() {
			b.finish(ending{outcome: Interrupted, message: "the run was interrupted " + b.describeNow()})
		}
	}
	r.refresh()
	r.publish()
	return errors.Join(r.shown.end.err, r.unsaved)
}

// await obeys commands, keeps the other branches going, and waits until the next step is due. It reports false if it
// was woken for another reason.
func (r *runner) await(ctx context.Context) bool {
	if len(r.sim.commands) > 0 {
		for range len(r.sim.commands) {
			r.obey(ctx, <-r.sim.commands)
		}
		r.publish()
	}
	for len(r.returns) > 0 {
		r.welcome(<-r.returns)
	}
	ahead := r.lend()
	wait := time.Duration(-1) // for ever
	if r.moving() && !ahead {
		if wait = time.Until(r.pacer.due); wait <= 0 {
			return true
		}
	}
	if r.stale && (wait < 0 || wait > publishInterval) {
		wait = publishInterval
	}
	var alarm <-chan time.Time
	if wait >= 0 {
		alarm = time.After(wait)
	}
	select {
	case c := <-r.sim.commands:
		r.obey(ctx, c)
		r.publish()
	case back := <-r.returns:
		r.welcome(back)
		r.publishIfDue()
	case <-alarm:
		r.publishIfDue()
	case <-ctx.Done():
	}
	return false
}

func (r *runner) moving() bool { return !r.paused && r.shown.running() }

// advance takes one step of the branch on show.
func (r *runner) advance() {
	b := r.shown
	began, from := time.Now(), b.Solver.Time()
	b.advance()
	pace := r.pace
	pace.SlowAtBounce = pace.SlowAtBounce && b.Initial.Problem == ""
	r.pacer.stepped(began, b.Solver.Time()-from, pace.RateAt(b.LastSample()))

	r.stale = true
	if r.hear(b); r.moving() {
		r.publishIfDue()
	} else {
		r.publish()
	}
}

// hear passes on what has gone wrong in a branch. If it has lost its directory, so do all, and the run pauses.
func (r *runner) hear(b *branch) {
	for _, text := range b.troubles {
		r.warn(text)
	}
	lost := b.lost
	if b.troubles, b.lost = nil, nil; lost != nil {
		r.paused, r.unsaved = true, lost
		r.recall()
		r.detach()
		r.warn(lost.Error())
	}
}
