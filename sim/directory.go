package sim

import (
	"cmp"
	"fmt"
	"math"

	"corebounce/sim/internal/record"
	"corebounce/sim/internal/rundir"
)

// The branch on show is recorded in the run directory itself, and each other one in a folder of its own inside it.

// attach gives the run a directory, fresh if the path is empty, and writes into it all that is known.
func (r *runner) attach(path string, force bool) (err error) {
	if path == "" {
		if path, err = rundir.Fresh(cmp.Or(r.shown.Initial.Preset, "run")); err != nil {
			return fmt.Errorf("cannot make a run directory: %w", err)
		}
	}
	dir, err := rundir.Create(path, force)
	if err != nil {
		return err
	}
	r.dir, r.shown.recorder = path, record.New(dir, 0)
	r.inputs.Note("directory", dir.Warning())
	err = r.shown.saveAll()
	for i, a := range r.others {
		if err == nil {
			r.progress(Progress{"Saving the branches", float64(i+1) / float64(len(r.others)+1)})
			err = a.claimFolder()
		}
		if err == nil {
			err = a.saveAll()
		}
	}
	r.setup = Progress{}
	if err != nil {
		for _, a := range r.others {
			a.detach()
		}
		_ = dir.Clear()
		r.detach()
		return err
	}
	r.unsaved = nil
	return nil
}

// detach gives up the run directory.
func (r *runner) detach() {
	for _, b := range r.branches() {
		b.detach()
	}
}

func (r *runner) saveAs(dir string) error {
	if r.shown.recorder != nil {
		r.saveAll()
	} else if err := r.attach(dir, false); err != nil {
		return err
	}
	if r.shown.recorder != nil {
		r.notify("saved in "+r.dir, false)
	}
	return nil
}

// saveAll takes a checkpoint of every branch that may have moved since its last.
func (r *runner) saveAll() {
	for _, b := range r.branches() {
		if b == r.shown || !b.Parked() {
			b.record(b.save)
			r.hear(b)
		}
	}
}

// claimFolder gives a branch an empty folder of its own.
func (b *branch) claimFolder() error {
	dir, err := rundir.Create(rundir.BranchPath(b.dir, b.lineage.ID), true)
	if err == nil {
		b.recorder = record.New(dir, 0)
	}
	return err
}

func (b *branch) removeFolder() {
	b.record(func() error { return b.recorder.Dir().Remove() })
	b.detach()
}

// giveFolder starts the folder of a new branch with the past that it shares with its parent.
func (r *runner) giveFolder(b, parent *branch) {
	parent.record(func() error {
		err := b.claimFolder()
		if err == nil {
			err = b.recorder.Dir().Mirror(parent.recorder.Dir())
		}
		if err == nil {
			err = b.recorder.Truncate(len(b.Samples))
		}
		if err == nil {
			err = b.save()
		}
		return err
	})
}

// handOver gives the run directory to the branch that comes on show. The one that is left, if it is kept, is first
// whole in its own folder, so that a kill at any moment loses neither.
func (r *runner) handOver(left, next *branch, keep bool) {
	if left.recorder == nil {
		return
	}
	top, folder := left.recorder.Dir(), next.recorder
	left.recorder, next.recorder = nil, record.New(top, math.NaN()) // any exports are of the other branch
	next.record(func() (err error) {
		if keep {
			if err = left.claimFolder(); err == nil {
				err = left.recorder.Dir().Mirror(top)
			}
			if err == nil {
				err = left.save()
			}
		}
		if err == nil {
			err = next.save()
		}
		if err == nil {
			err = top.DropPrevious() // it too is of the other branch
		}
		switch {
		case err != nil:
			return err
		case folder == nil: // a new branch, whose past is already there
			return top.Truncate(len(next.Samples))
		}
		if err := top.Mirror(folder.Dir()); err != nil {
			return err
		}
		return folder.Dir().Remove()
	})
	if folder != nil {
		folder.Dir().Close()
	}
}
