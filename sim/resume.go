package sim

import (
	"errors"
	"fmt"
	"slices"

	"corebounce/sim/config"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/record"
	"corebounce/sim/internal/replay"
	"corebounce/sim/internal/rundir"
)

// Amendment is what may be altered when a run is resumed.
type Amendment struct {
	Until   *config.Moment  // a new end; nil keeps the old
	Changes []config.Change // one whose moment has passed takes effect at once
}

// Resume is New for a run that goes on from the last checkpoint in Options.Dir.
func Resume(a Amendment, o Options) (*Simulation, error) {
	s, err := resume(a, o, assemble)
	if err != nil {
		return nil, blameInput(err)
	}
	return s, nil
}

func resume(a Amendment, o Options, assemble assembler) (s *Simulation, err error) {
	// Look before locking, so that a folder that holds no run is left untouched.
	if _, _, err := rundir.LoadCheckpoint(o.Dir); err != nil {
		return nil, err
	}
	dir, err := rundir.Claim(o.Dir)
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			dir.Close()
		}
	}()
	saved, cfg, warning, err := replay.Checkpoint(o.Dir)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(a.apply(&cfg, saved), inputs.CheckUnchanged(cfg, saved.Inputs)); err != nil {
		return nil, err
	}
	in, err := inputs.Reread(&cfg, saved.Config)
	if err != nil {
		return nil, err
	}
	in.Files = saved.Inputs
	for _, note := range saved.Notes {
		in.Note(note.Source, note.Text)
	}
	in.Note("directory", dir.Warning())
	r := newRunner(cfg, in, o, assemble)
	r.dir, r.resumed = o.Dir, saved
	r.shown.recorder, r.shown.lineage = record.New(dir, saved.Now.Time), saved.Branch
	if warning != "" {
		r.warn(warning)
		err = dir.DropCheckpoint()
	}
	return r.sim, err
}

func (a Amendment) apply(cfg *config.Config, saved *rundir.Checkpoint) error {
	now := &saved.Now
	passed := func(m config.Moment) bool { return len(saved.Samples) > 0 && m.Time(now.Bounce) < now.Time }
	if a.Until != nil && *a.Until != cfg.Until {
		if passed(*a.Until) {
			return fmt.Errorf("the run has already passed %s: it stands %s", a.Until,
				describeTime(now.Time, now.Bounce))
		}
		cfg.Until = *a.Until
	}
	for _, change := range a.Changes {
		if passed(change.At) {
			change.At = config.Moment{Seconds: now.Time, FromStart: true}
		}
		cfg.Schedule(change)
	}
	return nil
}

// restoreCheckpoint puts a new solver where the checkpoint left off, and removes what was written after it.
func (r *runner) restoreCheckpoint() error {
	b, saved := r.shown, r.resumed
	if len(saved.State) == 0 { // it was stopped before its first step
		b.Sample()
		b.keepRow()
		r.resumed = nil
		return nil
	}
	if r.options.Interactive {
		b.keepBookmark(0)
	}
	b.Load(saved)
	b.Reopen()
	if err := b.Restore(saved.State); err != nil {
		return &InputError{fmt.Errorf("the checkpoint in %s does not fit this version's solver (%w); "+
			"`corebounce run --config %s` repeats the run", r.dir, err, b.recorder.Dir().Join(rundir.Config))}
	}
	r.resumed, b.wall = nil, wallTimes{saved.Wall, saved.WallToBounce}
	r.retriesTold = retriesIn(saved.Repairs)
	b.record(func() error { return b.recorder.Truncate(len(b.Samples)) })
	if r.options.Interactive {
		b.keepBookmark(len(b.Samples) - 1)
		b.troubles = append(b.troubles, replay.ShelveFrames(&b.Course, r.dir)...)
		r.restoreBranches()
	}
	return nil
}

// storedBranches lists the folders of a run's other branches that there is room for: the baseline and the newest.
func storedBranches(dir string, shown int) []int {
	ids := slices.DeleteFunc(rundir.BranchIDs(dir), func(id int) bool { return id == shown })
	if extra := len(ids) + 1 - mostBranches; extra > 0 {
		ids = slices.Delete(ids, 1, 1+extra)
	}
	return ids
}

// restoreBranches takes up the other branches in the run directory. One that is damaged is left as it is.
func (r *runner) restoreBranches() {
	r.lastID = slices.Max(append(rundir.BranchIDs(r.dir), r.shown.lineage.ID))
	ids := storedBranches(r.dir, r.shown.lineage.ID)
	for _, id := range ids {
		if err := r.restoreBranch(id, historyBytes(r.options.HistoryBytes, id, len(ids)+1)); err != nil {
			r.warn("a branch was left out: " + err.Error())
		}
	}
	r.refresh()
}

func (r *runner) restoreBranch(id, memory int) (err error) {
	dir, err := rundir.Claim(rundir.BranchPath(r.dir, id))
	if err != nil {
		return err
	}
	stored := replay.Reader{Dir: dir.Path}
	damage, err := stored.Read(memory)
	if err == nil && (stored.Saved.Branch.ID != id || len(stored.Course.History.Frames.Items) == 0) {
		err = fmt.Errorf("%s holds another branch, or no frames", dir.Path)
	}
	if err != nil {
		dir.Close()
		return err
	}
	saved, shown := stored.Saved, r.shown
	b := &branch{
		Course: stored.Course, common: r.common, lineage: saved.Branch, recorder: record.New(dir, saved.Now.Time),
		wall: wallTimes{saved.Wall, saved.WallToBounce}, troubles: damage,
	}
	b.Groups = shown.Groups
	b.History.SetBudget(memory)
	b.StartAs(&shown.Course)
	b.ParkAt(saved, Outcome(saved.Outcome) == BlackHole)
	for _, c := range []*config.Config{&b.Initial, &b.Current} {
		c.Until, c.ExplosionKm = shown.Initial.Until, shown.Initial.ExplosionKm
	}
	if b.end = b.ending(); Outcome(saved.Outcome) == Failed {
		b.end = failure(errors.New(saved.Message))
	} else if b.running() {
		b.reopen()
	}
	b.keepBookmark(len(b.Samples) - 1)
	r.others = append(r.others, &aside{branch: b})
	return nil
}
