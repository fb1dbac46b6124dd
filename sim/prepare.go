package sim

import (
	"context"
	"errors"

	"corebounce/sim/internal/course"
)

// prepare builds the tables and the solver, and takes the first sample or restores a checkpoint. If it fails or is
// interrupted it leaves no solver.
func (r *runner) prepare(ctx context.Context) {
	b := r.shown
	r.progress(Progress{Task: "Preparing"})
	err := r.build(ctx)
	if err == nil && r.resumed != nil {
		err = r.restoreCheckpoint()
	} else if err == nil {
		b.Sample()
		b.keepRow()
	}
	if r.setup = (Progress{}); err != nil {
		r.abandon(ctx, err)
		return
	}
	ahead := b.Current
	ahead.Changes = b.Pending
	for _, warning := range r.inputs.Overruled(ahead) {
		r.inputs.Note("rates", warning)
		r.warn(warning)
	}
	// A new run has nothing to lose yet: the checkpoint with which its directory began leads here again.
	if b.finishIfOver(); b.running() && r.resumed != nil {
		b.record(b.save)
	}
	r.publish()
}

func (r *runner) build(ctx context.Context) error {
	reports, done := make(chan Progress, 1), make(chan error)
	var w world
	var solver course.Solver
	in := *r.inputs // the snapshots meanwhile read the original
	go func() {
		var err error
		w, err = r.assemble(ctx, &in, r.shown.Initial, r.options.Threads, func(task string, fraction float64) {
			select {
			case reports <- Progress{task, fraction}:
			default:
			}
		})
		if err == nil {
			solver, err = w.newSolver(r.options.Threads)
		}
		done <- err
	}()
	for {
		select {
		case p := <-reports:
			r.progress(p)
		case err := <-done:
			if r.inputs = &in; err == nil {
				r.world, r.shown.Solver = w, solver
			}
			if err == nil && w.rates != nil {
				r.shown.Groups = w.rates.Groups()
			}
			return err
		}
	}
}

// abandon gives up a run that could not be prepared. A directory that held progress is left as it was.
func (r *runner) abandon(ctx context.Context, cause error) {
	b := r.shown
	if b.Solver != nil {
		b.Solver.Close()
		b.Solver = nil
	}
	end := failure(cause)
	if ctx.Err() != nil {
		end = ending{outcome: Interrupted, message: "the run was interrupted while it was being prepared"}
	}
	if _, bad := errors.AsType[*InputError](end.err); bad && r.resumed == nil {
		b.record(func() error { return b.recorder.Dir().Clear() }) // so that the mended command can use the folder
		r.detach()
	} else if r.resumed != nil {
		r.detach()
	}
	b.finish(end)
}
