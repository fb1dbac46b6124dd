package sim

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"corebounce/sim/internal/course"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/record"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// branch is a course with its ending and its files. It belongs to the runner, but for the spells in which that lends
// it to another goroutine (company.go), so its methods touch nothing of the runner's.
type branch struct {
	course.Course
	*common
	lineage  rundir.Lineage
	recorder *record.Recorder // nil without a run directory
	wall     wallTimes
	end      ending
	revisits []*state.Frame // beside those of its history

	troubles []string // for the runner to tell
	lost     error    // why it has just lost its directory
}

// common is what all branches of a run share. It changes only while none is lent.
type common struct {
	options Options
	inputs  *inputs.Inputs
	world   world
	dir     string // the run directory, if there is one
}

// advance takes one step, and does all that follows from it.
func (b *branch) advance() {
	began, made := time.Now(), len(b.Made)
	sampled, err := b.Step()
	for _, change := range b.Made[made:] { // those that never have an effect were told at the start
		if why := whyIgnored(b.Current, b.LastSample(), change.Key); why != "" && b.LastSample().QuasiStatic() {
			b.troubles = append(b.troubles, change.Key+" has no effect: "+why)
		}
	}
	if err == nil && sampled {
		b.keepRow()
		b.mindCooling()
	}
	if err == nil && b.recorder != nil && b.recorder.Due() {
		b.record(b.save)
	}
	b.wall.total += time.Since(began).Seconds()
	if b.wall.toBounce == 0 && !math.IsNaN(b.Bounce()) {
		b.wall.toBounce = b.wall.total
	}
	if err != nil {
		b.finish(b.breakdown(fmt.Errorf("the solver failed: %w", err)))
	} else {
		b.finishIfOver()
	}
}

// mindCooling warns, once, that a run which is to cool still takes the short steps of a collapse.
func (b *branch) mindCooling() {
	late := func(s *state.Sample) bool { return s.Time-s.Bounce >= overdue }
	if last := b.LastSample(); b.Initial.Cooling && !last.QuasiStatic() && late(last) && !late(&b.Samples[len(b.Samples)-2]) {
		b.troubles = append(b.troubles, fmt.Sprintf("%g s after bounce %s, so the run stays slow; mixing_length or "+
			"heating_factor can end accretion", overdue, whyNotCooling(last)))
	}
}

func (b *branch) running() bool { return b.end.outcome == Running }

func (b *branch) finishIfOver() {
	if end := b.ending(); end.outcome != Running && b.running() {
		b.finish(end)
	}
}

// finish ends the branch and completes its directory.
func (b *branch) finish(end ending) {
	b.end = end
	if b.Solver != nil && !b.Parked() && end.outcome != Interrupted {
		b.Close()
		row, frame := len(b.Samples)-1, b.Solver.Frame()
		b.keepFrame(row, frame)
		b.record(func() error { return b.recorder.SaveRow(row, frame, "end") })
	}
	b.record(b.save)
}

// reopen undoes finish.
func (b *branch) reopen() {
	b.Reopen()
	b.end = ending{}
	b.History.Frames.Truncate(len(b.Samples))
	b.record(func() error { return b.recorder.Truncate(len(b.Samples)) })
}

// keepRow stores what belongs to the sample just taken.
func (b *branch) keepRow() {
	row := len(b.Samples) - 1
	var frame *state.Frame
	if label, due := b.RowOutput(row); due {
		frame = b.Solver.Frame()
		b.record(func() error { return b.recorder.SaveRow(row, frame, label) })
	}
	if !b.options.Interactive {
		return
	}
	if frame == nil && row%course.FrameStride == 0 {
		frame = b.Solver.Frame()
	}
	if frame != nil {
		b.keepFrame(row, frame)
	}
	if row%course.BookmarkStride == 0 {
		b.keepBookmark(row)
	}
}

func (b *branch) keepFrame(row int, frame *state.Frame) {
	if b.options.Interactive {
		label, _ := b.RowOutput(row) // a later Save needs these frames for its profiles
		b.History.AddFrame(row, frame, label != "")
	}
}

func (b *branch) keepBookmark(row int) {
	if err := b.KeepBookmark(row); err != nil {
		b.troubles = append(b.troubles, "this moment could not be kept: "+err.Error())
	}
}

// snapshot returns the part of a snapshot that is the branch's own.
func (b *branch) snapshot(frame *state.Frame) *Snapshot {
	s := snapshotOf(&b.Course, b.lineage)
	s.Frame, s.History, s.Notes = frame, b.frames(), b.inputs.Notes
	s.Outcome, s.Message, s.Err = b.end.outcome, b.end.message, b.end.err
	s.wall, s.inputs, s.rates, s.exact = b.wall, b.inputs.Files, b.world.rates, b.world.exact
	if b.recorder != nil {
		s.Dir = b.recorder.Path()
	}
	if b.Solver != nil && len(b.Samples) > 0 {
		s.Now, s.repairs = b.Observe(), slices.Clone(b.Solver.Repairs())
		s.Phase = s.PhaseAt(&s.Now)
	}
	return s
}

// snapshotOf returns the part of a snapshot that a live branch and a stored one have alike.
func snapshotOf(c *course.Course, l rundir.Lineage) *Snapshot {
	s := &Snapshot{
		Config: c.Current, Samples: slices.Clip(c.Samples), History: slices.Clip(c.History.Frames.Items),
		Changes: make([]Change, len(c.Made)), Warnings: c.Warnings(),
		Branch: BranchInfo{
			ID: BranchID(l.ID), Parent: BranchID(l.Parent), Fan: BranchID(l.Fan), Name: "baseline", Parted: l.Parted,
		},
		from: l.From,
	}
	for i, m := range c.Made {
		s.Changes[i] = Change{m.Time, m.Key, m.Value}
	}
	if s.Branch.ID != BaselineID {
		if s.Branch.Name = c.Experiment(); s.Branch.Name == "" {
			s.Branch.Name = "unchanged"
		}
	}
	return s
}

func (b *branch) describeNow() string {
	if b.Solver == nil {
		return "before it began"
	}
	return describeTime(b.Solver.Time(), b.Bounce())
}

// record writes to the branch's directory, if it has one. If that fails nothing more is written there. A run that is
// being watched then pauses, so that it can be saved elsewhere; any other ends.
func (b *branch) record(write func() error) {
	if b.recorder == nil {
		return
	}
	err := write()
	if err == nil {
		return
	}
	err = fmt.Errorf("%w; the last checkpoint is whole: make room, then `corebounce resume %s`", err, b.dir)
	if b.options.Interactive {
		b.lost = err
	} else {
		b.end = failure(errors.Join(b.end.err, err))
		_ = b.recorder.SaveSummary(b.snapshot(nil).Summary()) // there may be room for this much
	}
	b.detach()
}

func (b *branch) detach() {
	if b.recorder != nil {
		b.recorder.Dir().Close()
		b.recorder = nil
	}
}

// save takes a checkpoint, and brings the files that follow from it up to date.
func (b *branch) save() (err error) {
	s := b.snapshot(nil)
	c := &rundir.Checkpoint{
		Config: b.configText(), Inputs: b.inputs.Files, Notes: b.inputs.Notes, Branch: b.lineage,
		Samples: b.Samples, Closing: b.Closing, Now: s.Now, Repairs: s.repairs,
		Wall: b.wall.total, WallToBounce: b.wall.toBounce, Outcome: string(s.Outcome), Message: s.Message,
	}
	for _, m := range b.Made {
		c.Made = append(c.Made, m.Made)
	}
	if b.Solver != nil {
		c.State, err = b.Solver.MarshalBinary()
	}
	if err == nil {
		err = b.recorder.Save(c)
	}
	if err == nil {
		err = b.recorder.SaveSummary(s.Summary())
	}
	return err
}

// saveAll is save for an empty directory. It writes the frames that are still in memory.
func (b *branch) saveAll() (err error) {
	if b.inputs.StarFile != nil {
		err = b.recorder.Dir().Write(rundir.Star, b.inputs.StarFile)
	}
	for i, frame := range b.History.Frames.Items {
		row := b.History.Frames.Row(i)
		label, _ := b.RowOutput(row)
		if !b.running() && row == len(b.Samples)-1 {
			label = "end"
		}
		if err == nil {
			err = b.recorder.SaveRow(row, frame, label)
		}
	}
	if err != nil {
		return err
	}
	return b.save()
}

// configText returns config.toml. It names the directory's own copy of the star, and tables by their full paths.
func (b *branch) configText() string {
	cfg, times := b.Recipe()
	for _, file := range b.inputs.Files {
		path := file.Path
		if file.Key == inputs.ProgenitorKey {
			path = rundir.Star
		}
		_ = cfg.Set(file.Key, path) // inputs.Read has checked the path
	}
	return cfg.TOML(times...)
}
