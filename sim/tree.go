package sim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"corebounce/sim/config"
	"corebounce/sim/internal/course"
	"corebounce/sim/internal/rundir"
)

// The functions here make, show and discard branches. They are called while no branch is lent.

const (
	// mostBranches bounds those in memory. Beyond it, the one that was left longest ago is put away.
	mostBranches = 16

	defaultHistoryBytes = 48 << 20
	// otherHistories is the memory that all branches but the baseline share, in units of the baseline's.
	otherHistories = 2
)

// historyBytes returns the memory for the history of one among so many branches, given that for a lone one.
func historyBytes(lone, id, branches int) int {
	if lone <= 0 {
		lone = defaultHistoryBytes
	}
	if id == 0 || branches <= otherHistories+1 {
		return lone
	}
	return lone / (branches - 1) * otherHistories
}

// branches returns every branch, the one on show first.
func (r *runner) branches() []*branch {
	all := []*branch{r.shown}
	for _, a := range r.others {
		all = append(all, a.branch)
	}
	return all
}

func (r *runner) shareMemory() {
	for _, b := range r.branches() {
		b.History.SetBudget(historyBytes(r.options.HistoryBytes, b.lineage.ID, len(r.others)+1))
	}
}

// refresh renews the views of the branches that are not on show, and parks those that need no solver.
func (r *runner) refresh() {
	r.shareMemory()
	for _, a := range r.others {
		r.hear(a.branch)
		a.view = a.snapshot(a.Solver.Frame())
	}
	for _, a := range r.others {
		if !r.keepsUp(a) && !a.Parked() {
			a.record(a.save)
			a.rest()
		}
	}
}

func (r *runner) find(id BranchID) (*aside, error) {
	for _, a := range r.others {
		if a.lineage.ID == int(id) {
			return a, nil
		}
	}
	return nil, fmt.Errorf("there is no branch %d", id)
}

// fork returns a twin of a parked branch, without a directory.
func (b *branch) fork() *branch { return &branch{Course: b.Fork(), common: b.common, wall: b.wall} }

// adopt makes a twin a branch of its own, which leaves the one on show where the twin now stands.
func (r *runner) adopt(twin *branch, fan int) {
	r.lastID++
	parent, now := r.shown.lineage, twin.Solver.Time()
	twin.lineage = rundir.Lineage{ID: r.lastID, Parent: parent.ID, Fan: fan, From: now, Parted: now}
	if parent.ID != 0 {
		twin.lineage.Parted = min(now, parent.Parted)
	}
	if math.IsNaN(twin.Bounce()) {
		twin.wall.toBounce = 0
	}
}

// twinAt parks the branch on show, and returns a twin that has its solver, at a time or else at the present.
func (r *runner) twinAt(ctx context.Context, target float64) (*branch, error) {
	b, waiting := r.shown, r.snapshot()
	if len(b.History.Bookmarks.Items) == 0 || math.IsNaN(target) {
		return nil, errors.New("this run keeps no history to go back to")
	}
	solver, err := b.Park()
	if err != nil {
		return nil, err
	}
	twin := b.fork()
	if twin.Solver = solver; target >= solver.Time() {
		return twin, nil
	}
	r.published = time.Now()
	err = twin.Rewind(target, func(fraction float64) bool {
		if time.Since(r.published) >= publishInterval {
			s := *waiting
			s.Setup, r.published = Progress{"Going back", fraction}, time.Now()
			r.sim.offer(&s)
		}
		return ctx.Err() == nil
	})
	if err = errors.Join(err, ctx.Err()); err != nil {
		return nil, errors.Join(fmt.Errorf("could not go back: %w", err), b.Wake(solver))
	}
	return twin, nil
}

// goBack shows a new branch that starts at an earlier time.
func (r *runner) goBack(ctx context.Context, target float64) error {
	left := r.shown
	if len(left.History.Bookmarks.Items) > 0 && target >= left.Solver.Time() {
		return nil
	}
	twin, err := r.twinAt(ctx, target)
	if err != nil {
		return err
	}
	left.record(left.save)
	left.record(func() error { return left.recorder.Dir().KeepBranch() })
	view := left.snapshot(nil)
	r.adopt(twin, 0)
	r.show(twin, true)
	r.ghost = &Ghost{Parted: twin.Solver.Time(), Samples: view.Samples, Changes: view.Changes}
	return nil
}

// show puts a branch that has the main solver in the place of the one on show, which is parked. That one is kept if
// so asked, unless it is only a part of its parent.
func (r *runner) show(next *branch, keep bool) {
	left := r.shown
	keep = keep && !left.isStub()
	r.others = slices.DeleteFunc(r.others, func(a *aside) bool { return a.branch == next })
	r.shown, r.frame, r.pacer, r.speed = next, nil, pacer{}, speedometer{}
	r.retriesTold, r.warningsTold = retriesIn(next.Solver.Repairs()), len(next.Warnings())
	if keep {
		r.others = append(r.others, &aside{branch: left})
	} else {
		r.reparent(left)
	}
	r.handOver(left, next, keep)
	r.makeRoom()
}

// isStub reports whether a branch has neither taken a step nor kept a change since it left its parent.
func (b *branch) isStub() bool {
	if b.lineage.ID == 0 || b.Solver.Time() > b.lineage.From {
		return false
	}
	before := b.Course
	before.Made = slices.DeleteFunc(slices.Clone(b.Made), func(m course.Change) bool { return m.Time >= b.lineage.From })
	return before.Experiment() == b.Experiment()
}

// reparent gives the children of a branch that is going to its parent.
func (r *runner) reparent(gone *branch) {
	for _, b := range r.branches() {
		if b.lineage.Parent == gone.lineage.ID && b.lineage.ID != 0 {
			b.lineage.Parent = gone.lineage.Parent
		}
	}
}

// makeRoom keeps within mostBranches. A branch that is put away stays in the run directory, if there is one.
func (r *runner) makeRoom() {
	for len(r.others) >= mostBranches {
		i := slices.IndexFunc(r.others, func(a *aside) bool { return a.lineage.ID != 0 })
		b := r.others[i].branch
		text := fmt.Sprintf("%d branches are the most, so %q was ", mostBranches, b.snapshot(nil).Branch.Name)
		if b.record(b.save); b.recorder != nil {
			r.notify(text+"put away in "+b.recorder.Dir().Path, false)
		} else {
			r.warn(text + "discarded; a run that has been saved keeps them all")
		}
		b.detach()
		r.forget(b)
	}
}

func (r *runner) forget(b *branch) {
	r.others = slices.DeleteFunc(r.others, func(a *aside) bool { return a.branch == b })
	r.reparent(b)
	b.Solver.Close()
}

// switchTo shows a branch that exists.
func (r *runner) switchTo(id BranchID, keep bool) error {
	if int(id) == r.shown.lineage.ID {
		return nil
	}
	next, err := r.find(id)
	if err != nil {
		return err
	}
	next.rest()
	solver, err := r.shown.Park()
	if err != nil {
		return err
	}
	if err := next.Wake(solver); err != nil {
		return errors.Join(fmt.Errorf("that branch cannot be restored: %w", err), r.shown.Wake(solver))
	}
	r.ghost = nil
	r.show(next.branch, keep)
	return nil
}

var errOnlyBranch = errors.New("this is the only branch")

// discard removes the branches that meet a condition, from memory and from the run directory.
func (r *runner) discard(doomed func(rundir.Lineage) bool) error {
	for _, b := range r.branches()[1:] {
		if doomed(b.lineage) {
			b.removeFolder()
			r.hear(b)
			r.forget(b)
		}
	}
	if !doomed(r.shown.lineage) {
		return nil
	}
	if len(r.others) == 0 {
		return errOnlyBranch
	}
	parent, err := r.find(BranchID(r.shown.lineage.Parent))
	if err != nil {
		parent = r.others[len(r.others)-1]
	}
	return r.switchTo(BranchID(parent.lineage.ID), false)
}

func (r *runner) discardOne(id BranchID) error {
	if id == BaselineID {
		return errors.New("the baseline is pinned, and cannot be discarded")
	}
	all := r.snapshot().Branches
	i := slices.IndexFunc(all, func(s *Snapshot) bool { return s.Branch.ID == id })
	if all == nil {
		return errOnlyBranch
	} else if i < 0 {
		return fmt.Errorf("there is no branch %d to discard", id)
	}
	err := r.discard(func(l rundir.Lineage) bool { return l.ID == int(id) })
	if err == nil {
		r.notify(fmt.Sprintf("discarded the branch %q", all[i].Branch.Name), false)
	}
	return err
}

func (r *runner) undo() error {
	newest := slices.MaxFunc(r.branches(), func(a, b *branch) int { return a.lineage.ID - b.lineage.ID }).lineage
	switch {
	case newest.ID == 0:
		return errors.New("there is no branch to undo")
	case newest.Fan == 0:
		return r.discardOne(BranchID(newest.ID))
	}
	err := r.discard(func(l rundir.Lineage) bool { return l.Fan == newest.Fan })
	if err == nil {
		r.notify("discarded the branches of the fan", false)
	}
	return err
}

// fanOut makes a branch for each other choice of a setting.
func (r *runner) fanOut(ctx context.Context, c FanOut) error {
	setting, err := config.Lookup(c.Key)
	switch {
	case err != nil:
		return err
	case !setting.Live || len(setting.Choices) < 2:
		return fmt.Errorf("%s has no list of choices that can be tried in the middle of a run", setting.Key)
	case !r.shown.running() && c.Time >= r.shown.Solver.Time():
		return errEnded
	}
	root, err := r.twinAt(ctx, c.Time)
	if err != nil {
		return err
	}
	solver, err := root.Park()
	for fan, i := r.lastID+1, 0; err == nil && i < len(setting.Choices); i++ {
		// Each takes its change in a live solver, as it will when it is repeated from its config.toml.
		twin := root.fork()
		if err = twin.Wake(solver); err != nil {
			break
		}
		if change, alters, refusal := twin.Prepare(setting.Key, setting.Choices[i]); refusal != nil {
			r.warn(refusal.Error())
		} else if alters {
			twin.MakeByHand(change)
			if _, err = twin.Park(); err == nil {
				r.adopt(twin, fan)
				r.others = append(r.others, &aside{branch: twin})
				r.giveFolder(twin, r.shown)
			}
		}
	}
	r.makeRoom()
	return errors.Join(err, r.shown.Wake(solver))
}
