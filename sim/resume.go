package sim

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"corebounce/sim/config"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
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
	saved, cfg, warning, err := readCheckpoint(o.Dir)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(a.apply(&cfg, saved), inputs.CheckUnchanged(cfg, saved.Inputs)); err != nil {
		return nil, err
	}
	in, err := inputs.Read(cfg)
	if err != nil {
		return nil, err
	}
	in.Files = saved.Inputs
	for _, note := range saved.Notes {
		in.Note(note.Source, note.Text)
	}
	in.Note("directory", dir.Warning())
	r := newRunner(cfg, in, o, assemble)
	r.recorder = &recorder{dir: dir, exported: saved.Now.Time}
	r.resumed = saved
	if warning != "" {
		r.warn(warning)
		err = dir.DropCheckpoint()
	}
	return r.sim, err
}

func readCheckpoint(dir string) (saved *rundir.Checkpoint, cfg config.Config, warning string, err error) {
	if saved, warning, err = rundir.LoadCheckpoint(dir); err != nil {
		return nil, cfg, "", err
	}
	layer, err := config.Parse(filepath.Join(dir, "checkpoint's settings"), saved.Config)
	if cfg, layer.Dir = config.Default(), dir; err == nil {
		err = cfg.Apply(layer)
	}
	if err == nil && len(saved.Made) > len(cfg.Changes) {
		err = fmt.Errorf("%s: the checkpoint is damaged: it has made more changes than it lists", dir)
	}
	return saved, cfg, warning, err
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

// load takes over the changes and samples of a checkpoint.
func (c *course) load(saved *rundir.Checkpoint) {
	for i, made := range saved.Made {
		c.note(madeChange{c.pending[i], made})
	}
	c.pending = c.pending[len(saved.Made):]
	c.samples, c.closing = slices.Clip(saved.Samples), saved.Closing
}

// restoreCheckpoint puts a new solver where the checkpoint left off, and removes what was written after it.
func (r *runner) restoreCheckpoint() error {
	saved := r.resumed
	if len(saved.State) == 0 { // it was stopped before its first step
		r.sample()
		r.keepRow()
		r.resumed = nil
		return nil
	}
	if r.options.Interactive {
		r.keepBookmark(0, 0)
	}
	r.load(saved)
	r.reopen()
	if err := r.restore(saved.State); err != nil {
		return &InputError{fmt.Errorf("the checkpoint in %s does not fit this version's solver (%w); "+
			"`corebounce run --config %s` repeats the run", r.options.Dir, err, r.recorder.dir.Join(rundir.Config))}
	}
	r.resumed, r.wall = nil, wallTimes{saved.Wall, saved.WallToBounce}
	r.retriesTold = count(saved.Repairs, state.RetriedStep)
	r.record(func() error { return r.recorder.dir.Truncate(len(r.samples)) })
	if r.options.Interactive {
		r.keepBookmark(len(r.samples)-1, len(r.made))
		for _, err := range shelveStored(&r.history.frames, r.options.Dir, r.samples) {
			r.warn(err.Error())
		}
	}
	return nil
}
