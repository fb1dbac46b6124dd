package sim

import (
	"context"
	"errors"
)

// prepare builds the tables and the solver, and takes the first sample or restores a checkpoint. If it fails or is
// interrupted it leaves no solver.
func (r *runner) prepare(ctx context.Context) {
	r.progress(Progress{Task: "Preparing"})
	err := r.build(ctx)
	r.setup = Progress{}
	if err == nil && r.resumed != nil {
		err = r.restoreCheckpoint()
	} else if err == nil {
		r.sample()
		r.keepRow()
	}
	if err != nil {
		r.abandon(ctx, err)
		return
	}
	ahead := r.current
	ahead.Changes = r.pending
	for _, warning := range r.inputs.Overruled(ahead) {
		r.warn(warning)
	}
	if r.finishIfOver(); r.end.outcome == Running {
		r.record(r.save)
	}
	r.publish()
}

func (r *runner) build(ctx context.Context) error {
	reports, done := make(chan Progress, 1), make(chan error)
	var w world
	var s solver
	in := *r.inputs // the snapshots meanwhile read the original
	go func() {
		var err error
		w, err = r.assemble(ctx, &in, r.initial, r.options.Threads, func(task string, fraction float64) {
			select {
			case reports <- Progress{task, fraction}:
			default:
			}
		})
		if err == nil {
			s, err = w.newSolver(r.options.Threads)
		}
		done <- err
	}()
	for {
		select {
		case p := <-reports:
			r.progress(p)
		case err := <-done:
			r.inputs = &in
			if err == nil {
				r.world, r.solver = w, s
			}
			if err == nil && w.rates != nil {
				r.groups = w.rates.Groups()
			}
			return err
		}
	}
}

// abandon gives up a run that could not be prepared. A directory that held progress is left as it was.
func (r *runner) abandon(ctx context.Context, cause error) {
	if r.solver != nil {
		r.solver.Close()
		r.solver = nil
	}
	end := failure(cause)
	if ctx.Err() != nil {
		end = ending{outcome: Interrupted, message: "the run was interrupted while it was being prepared"}
	}
	if _, bad := errors.AsType[*InputError](end.err); bad && r.resumed == nil {
		r.record(func() error { return r.recorder.dir.Clear() }) // so that the mended command can use the folder
		r.detach()
	} else if r.resumed != nil {
		r.detach()
	}
	r.finish(end)
}
