package sim

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"time"

	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// checkpointInterval is the most wall time that a kill can cost.
const checkpointInterval = 3 * time.Second

// recorder is a runner's hold on its run directory.
type recorder struct {
	dir      *rundir.Dir
	rows     int       // in timeseries.csv; zero: it must be written anew
	config   string    // the text in config.toml
	saved    time.Time // the last checkpoint
	exported float64   // the simulated time up to which any exported files go, s
}

// attach gives the run a directory, fresh if the path is empty, and writes into it all that is known.
func (r *runner) attach(path string, force bool) (err error) {
	if path == "" {
		if path, err = rundir.Fresh(cmp.Or(r.initial.Preset, "run")); err != nil {
			return fmt.Errorf("cannot make a run directory: %w", err)
		}
	}
	dir, err := rundir.Create(path, force)
	if err != nil {
		return err
	}
	r.recorder = &recorder{dir: dir}
	r.inputs.Note("directory", dir.Warning())
	if r.inputs.StarFile != nil {
		err = dir.Write(rundir.Star, r.inputs.StarFile)
	}
	for i, frame := range r.history.frames.items {
		row := r.history.frames.places[i].row
		label, _ := r.rowOutput(row)
		if r.end.outcome != Running && row == len(r.samples)-1 {
			label = "end"
		}
		if err == nil {
			err = r.recorder.writeRow(row, frame, label)
		}
	}
	if err == nil {
		err = r.save()
	}
	if err != nil {
		_ = dir.Clear()
		r.detach()
		return err
	}
	r.unsaved = nil
	return nil
}

func (r *runner) detach() {
	if r.recorder != nil {
		r.recorder.dir.Close()
		r.recorder = nil
	}
}

// record writes to the run directory, if there is one. If that fails nothing more is written there. A run that is
// being watched then pauses, so that it can be saved elsewhere; any other ends.
func (r *runner) record(write func() error) {
	if r.recorder == nil {
		return
	}
	err := write()
	if err == nil {
		return
	}
	err = fmt.Errorf("%w; the last checkpoint is whole: make room, then `corebounce resume %s`", err,
		r.recorder.dir.Path)
	if r.options.Interactive {
		r.paused, r.unsaved, r.published = true, err, time.Time{}
		r.warn(err.Error())
	} else {
		r.end = failure(errors.Join(r.end.err, err))
		_ = r.saveSummary(r.snapshot(nil)) // there may be room for this much
	}
	r.detach()
}

// save takes a checkpoint, and brings the files that follow from it up to date.
func (r *runner) save() error {
	rec, s := r.recorder, r.snapshot(nil)
	c := &rundir.Checkpoint{
		Config: r.configText(), Inputs: r.inputs.Files, Notes: r.inputs.Notes,
		Samples: r.samples, Closing: r.closing, Now: s.Now, Repairs: s.repairs,
		Wall: r.wall.total, WallToBounce: r.wall.toBounce, Outcome: string(s.Outcome), Message: s.Message,
	}
	for _, m := range r.made {
		c.Made = append(c.Made, m.Made)
	}
	var err error
	if r.solver != nil {
		c.State, err = r.solver.MarshalBinary()
	}
	if err == nil && s.Now.Time != rec.exported {
		err, rec.exported = rec.dir.DropExports(), s.Now.Time
	}
	if err == nil {
		err = rec.dir.SaveCheckpoint(c)
	}
	if err == nil {
		err = r.saveConfig()
	}
	if err == nil {
		err = rec.writeSeries(r.samples)
	}
	if err == nil {
		err = r.saveSummary(s)
	}
	rec.saved = time.Now()
	return err
}

// rewrite is save for a run that has gone back in time.
func (r *runner) rewrite() error {
	r.recorder.rows = 0
	if err := r.save(); err != nil {
		return err
	}
	return r.recorder.dir.Truncate(len(r.samples))
}

// configText returns config.toml. It names the directory's own copy of the star, and tables by their full paths.
func (r *runner) configText() string {
	cfg, times := r.recipe()
	for _, file := range r.inputs.Files {
		path := file.Path
		if file.Key == inputs.ProgenitorKey {
			path = rundir.Star
		}
		_ = cfg.Set(file.Key, path) // inputs.Read has checked the path
	}
	return cfg.TOML(times...)
}

func (r *runner) saveConfig() error {
	text := r.configText()
	if text == r.recorder.config {
		return nil
	}
	r.recorder.config = text
	return r.recorder.dir.Write(rundir.Config, []byte(text))
}

func (r *runner) saveSummary(s *Snapshot) error {
	data, err := json.MarshalIndent(s.Summary(), "", "  ")
	if err != nil {
		return err
	}
	return r.recorder.dir.Write(rundir.Summary, append(data, '\n'))
}

func (rec *recorder) writeSeries(samples []state.Sample) (err error) {
	if rec.rows == 0 {
		err = rec.dir.Write(rundir.Series, appendSeries(seriesHeader(), samples))
	} else {
		err = rec.dir.Append(rundir.Series, appendSeries(nil, samples[rec.rows:]))
	}
	rec.rows = len(samples)
	return err
}

// rowOutput says whether a row's frame is stored, and gives the label of its profile and spectrum if it has them.
func (c *course) rowOutput(row int) (label string, stored bool) {
	if row == 0 {
		return "start", true
	}
	before, s, out := &c.samples[row-1], &c.samples[row], c.initial.Output
	multiple := func(t float64) float64 { return milliseconds(out.ProfileInterval * math.Floor(t/out.ProfileInterval)) }
	switch {
	case !crossed(before, s.Time, s.Bounce, out.ProfileInterval):
		return "", row%out.FrameEvery == 0
	case math.IsNaN(s.Bounce):
		return fmt.Sprintf("t%.6gms", multiple(s.Time)), true
	case math.IsNaN(before.Bounce):
		return "bounce", true
	}
	return fmt.Sprintf("%.6gms", multiple(s.Time-s.Bounce)), true
}

// writeRow stores a frame and, if it has a label, its profile and spectrum.
func (rec *recorder) writeRow(row int, f *state.Frame, label string) error {
	if err := rec.dir.SaveFrame(row, f); err != nil || label == "" {
		return err
	}
	name := rundir.RowName(row, "_"+label+".csv")
	if err := rec.dir.Write(filepath.Join(rundir.Profiles, name), profileCSV(f)); err != nil || f.Radiation.Zones == 0 {
		return err
	}
	return rec.dir.Write(filepath.Join(rundir.Spectra, name), spectrumCSV(f))
}
