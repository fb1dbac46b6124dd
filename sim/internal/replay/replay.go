// Package replay reads a run back from its directory.
package replay

import (
	"fmt"
	"path/filepath"
	"time"

	"corebounce/sim/config"
	"corebounce/sim/internal/course"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// Checkpoint returns the newest whole checkpoint in a directory, and its settings. If that is not the newest of all,
// the warning says why.
func Checkpoint(dir string) (saved *rundir.Checkpoint, cfg config.Config, warning string, err error) {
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

// Reader reads a run directory again and again, keeping the frames that it has.
type Reader struct {
	Dir    string
	Course course.Course      // as last read, without a solver
	Saved  *rundir.Checkpoint // likewise
	Busy   bool               // another process was writing

	seen time.Time
}

// Read reads the directory, keeping so many bytes of frames. It returns what is wrong with the parts that it had to do
// without. After an error the reader is as it was.
func (r *Reader) Read(frameBytes int) (damage []string, err error) {
	busy := rundir.Busy(r.Dir)
	r.seen = rundir.CheckpointTime(r.Dir)
	saved, cfg, warning, err := Checkpoint(r.Dir)
	if err != nil {
		return nil, err
	}
	if warning != "" && !busy { // a writer has no newest checkpoint for the moment between two renames
		damage = append(damage, warning)
	}
	c := course.New(cfg)
	c.Load(saved)

	// If the run has branched, only the frames from before the parting still hold.
	c.History = r.Course.History
	c.History.Frames.Truncate(SharedRows(r.Course.Samples, c.Samples))
	c.History.Frames.SetBudget(frameBytes)
	damage = append(damage, ShelveFrames(&c, r.Dir)...)
	r.Course, r.Saved, r.Busy = c, saved, busy
	return damage, nil
}

// Stale reports whether there is a new checkpoint, or the writer has gone.
func (r *Reader) Stale() bool {
	return !rundir.CheckpointTime(r.Dir).Equal(r.seen) || r.Busy && !rundir.Busy(r.Dir)
}

// SharedRows counts the rows with which two time series begin alike.
func SharedRows(a, b []state.Sample) (n int) {
	for n < min(len(a), len(b)) && sameRow(&a[n], &b[n]) {
		n++
	}
	return n
}

func sameRow(a, b *state.Sample) bool {
	return a.Time == b.Time && a.RhoC == b.RhoC && a.TempC == b.TempC
}

// ShelveFrames adds to a course's history the stored frames that are later than those in it and belong to its samples.
// It returns what is wrong with those that it cannot read.
func ShelveFrames(c *course.Course, dir string) (damage []string) {
	for _, row := range rundir.FrameRows(dir) {
		if row >= len(c.Samples) || c.History.Frames.Reaches(row) {
			continue
		}
		if frame, err := rundir.LoadFrame(dir, row); err != nil {
			damage = append(damage, err.Error())
		} else if sameRow(&frame.Sample, &c.Samples[row]) {
			label, _ := c.RowOutput(row)
			c.History.AddFrame(row, frame, label != "")
		}
	}
	return damage
}
