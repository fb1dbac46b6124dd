package sim

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"corebounce/sim/internal/inputs"
	"corebounce/sim/state"
)

// obey carries out a command, or says why not.
func (r *runner) obey(ctx context.Context, command Command) {
	var err error
	switch c := command.(type) {
	case Pause:
		r.pause()
	case Continue:
		r.paused = false
	case Step:
		if r.paused = true; r.end.outcome == Running {
			r.advance()
		}
	case Pace:
		r.pace, r.pacer, r.speed = c, pacer{}, speedometer{}
	case Set:
		err = r.change(c)
	case Branch:
		err = r.branch(ctx, c.Time)
	case Save:
		err = r.saveAs(c.Dir)
	}
	if err != nil {
		r.warn(err.Error())
	}
}

func (r *runner) change(c Set) error {
	if r.end.outcome != Running {
		return errors.New("the run has ended: go back in time to try other settings")
	}
	before := r.current
	if err := r.set(c.Key, c.Value); err != nil {
		return err
	}
	r.record(r.saveConfig)
	if r.inputs.Ignores(before, r.current) {
		return errors.New(c.Key + " has no effect: " + inputs.OnlySums)
	}
	return nil
}

// pause also brings the directory up to date, because no checkpoints are taken at rest.
func (r *runner) pause() {
	if !r.paused && r.end.outcome == Running {
		r.paused = true
		r.publish()
		r.record(r.save)
	}
	r.paused = true
}

// branch goes back to a time, by restoring the bookmark before it and repeating the steps from there.
func (r *runner) branch(ctx context.Context, target float64) error {
	if len(r.history.bookmarks.items) == 0 || math.IsNaN(target) {
		return errors.New("this run keeps no history to go back to")
	}
	if target >= r.solver.Time() {
		return nil
	}
	r.record(r.save)
	ghost := &Ghost{Samples: slices.Clip(r.samples), Changes: r.changes()}
	from := r.history.before(target)
	shown := *r.snapshot(r.frame)
	err := r.rewind(from, target, func(t float64) bool {
		if time.Since(r.published) >= publishInterval {
			waiting := shown
			waiting.Setup, r.published = Progress{"Going back", (t - from.time) / (target - from.time)}, time.Now()
			r.sim.offer(&waiting)
		}
		return ctx.Err() == nil
	})
	if err != nil || ctx.Err() != nil {
		r.detach() // the directory keeps the branch that was being left
	}
	ghost.Parted = r.solver.Time()
	r.ghost, r.end, r.pacer, r.speed, r.stale = ghost, ending{}, pacer{}, speedometer{}, true
	r.retriesTold = count(r.solver.Repairs(), state.RetriedStep)
	r.history.frames.truncate(len(r.samples))
	r.history.bookmarks.truncate(from.row + 1)
	if math.IsNaN(r.bounce()) {
		r.wall.toBounce = 0
	}
	if err != nil {
		r.finish(failure(err))
		return nil
	}
	r.record(func() error {
		if err := r.recorder.dir.KeepBranch(); err != nil {
			return err
		}
		return r.rewrite()
	})
	return nil
}

func (r *runner) saveAs(dir string) error {
	if r.recorder == nil {
		if err := r.attach(dir, false); err != nil {
			return err
		}
	} else {
		r.record(r.save)
	}
	if r.recorder != nil {
		r.notify("saved in "+r.recorder.dir.Path, false)
	}
	return nil
}
