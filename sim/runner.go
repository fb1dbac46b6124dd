package sim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"time"

	"corebounce/sim/config"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// runner drives a course against the wall clock, and shows and records it. It belongs to the goroutine in Run.
type runner struct {
	course
	sim      *Simulation
	options  Options
	inputs   *inputs.Inputs
	assemble assembler
	resumed  *rundir.Checkpoint // to be restored once the solver exists

	world    world
	history  history
	ghost    *Ghost
	recorder *recorder // nil without a run directory
	unsaved  error     // why an interactive run lost its directory, until it is saved again
	wall     wallTimes
	end      ending

	paused bool
	pace   Pace
	pacer  pacer
	publisher
}

func newRunner(cfg config.Config, in *inputs.Inputs, o Options, assemble assembler) *runner {
	r := &runner{
		course: newCourse(cfg), sim: newSimulation(), options: o, inputs: in, assemble: assemble,
		history: newHistory(o.HistoryBytes), paused: o.Paused, pace: o.Pace,
	}
	r.sim.run = r.run
	return r
}

func (r *runner) run(ctx context.Context) (err error) {
	defer func() {
		// A fault in the program must still let the dashboard give the terminal back. The last checkpoint stands.
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error: %v\n%s", p, debug.Stack())
			message := fmt.Sprint("internal error: ", p)
			r.sim.offer(&Snapshot{Config: r.current, Outcome: Failed, Message: message, Err: err})
		}
		r.detach()
		if r.solver != nil {
			r.solver.Close()
		}
	}()
	r.prepare(ctx)
	for r.solver != nil && ctx.Err() == nil && (r.end.outcome == Running || r.options.Interactive) {
		if r.await(ctx) {
			r.advance()
		}
	}
	if r.end.outcome == Running {
		r.finish(ending{outcome: Interrupted, message: "the run was interrupted " + r.describeNow()})
	}
	r.publish()
	return errors.Join(r.end.err, r.unsaved)
}

// await obeys commands and waits until the next step is due. It reports false if it was woken for another reason.
func (r *runner) await(ctx context.Context) bool {
	if len(r.sim.commands) > 0 {
		for range len(r.sim.commands) {
			r.obey(ctx, <-r.sim.commands)
		}
		r.publish()
	}
	var alarm <-chan time.Time // stays nil at rest
	if !r.paused && r.end.outcome == Running {
		wait := time.Until(r.pacer.due)
		if wait <= 0 {
			return true
		}
		if r.stale {
			wait = min(wait, publishInterval)
		}
		alarm = time.After(wait)
	}
	select {
	case c := <-r.sim.commands:
		r.obey(ctx, c)
		r.publish()
	case <-alarm:
		r.publishIfDue()
	case <-ctx.Done():
	}
	return false
}

// advance takes one step, and does all that follows from it.
func (r *runner) advance() {
	began, from := time.Now(), r.solver.Time()
	sampled, err := r.step()
	r.stale = true
	if err == nil && sampled {
		r.keepRow()
	}
	if err == nil && r.recorder != nil && time.Since(r.recorder.saved) > checkpointInterval {
		r.record(r.save)
	}
	r.publishIfDue()

	r.wall.total += time.Since(began).Seconds()
	if r.wall.toBounce == 0 && !math.IsNaN(r.bounce()) {
		r.wall.toBounce = r.wall.total
	}
	pace := r.pace
	pace.SlowAtBounce = pace.SlowAtBounce && r.initial.Problem == ""
	r.pacer.stepped(began, r.solver.Time()-from, pace.limit(r.lastSample()))

	if err != nil {
		r.finish(failure(fmt.Errorf("the solver failed: %w", err)))
	} else {
		r.finishIfOver()
	}
}

func (r *runner) finishIfOver() {
	if end := r.ending(); end.outcome != Running && r.end.outcome == Running {
		for _, doubt := range r.doubts() {
			r.warn(doubt)
		}
		r.finish(end)
	}
}

// finish ends the run and completes its directory.
func (r *runner) finish(end ending) {
	r.end = end
	if r.solver != nil && end.outcome != Interrupted {
		r.close()
		row, frame := len(r.samples)-1, r.solver.Frame()
		r.keepFrame(row, frame)
		r.record(func() error { return r.recorder.writeRow(row, frame, "end") })
	}
	r.record(r.save)
	r.publish()
}

// keepRow stores what belongs to the sample just taken.
func (r *runner) keepRow() {
	row := len(r.samples) - 1
	var frame *state.Frame
	if label, due := r.rowOutput(row); due {
		frame = r.solver.Frame()
		r.record(func() error { return r.recorder.writeRow(row, frame, label) })
	}
	if !r.options.Interactive {
		return
	}
	if frame == nil && row%frameStride == 0 {
		frame = r.solver.Frame()
	}
	if frame != nil {
		r.keepFrame(row, frame)
	}
	if row%bookmarkStride == 0 {
		r.keepBookmark(row, len(r.made))
	}
}

func (r *runner) keepFrame(row int, frame *state.Frame) {
	if r.options.Interactive {
		label, _ := r.rowOutput(row) // a later Save needs these frames for its profiles
		r.history.frames.add(frame, place{row, frameBytes(frame), label != ""})
	}
}

func (r *runner) keepBookmark(row, made int) {
	saved, err := r.solver.MarshalBinary()
	if err != nil {
		r.warn("this moment could not be kept: " + err.Error())
		return
	}
	r.history.bookmarks.add(&bookmark{row, r.solver.Time(), made, saved}, place{row: row, bytes: cap(saved)})
}
