// Package record writes a run into its directory as it goes.
package record

import (
	"encoding/json"
	"path/filepath"
	"sync"
	"time"

	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// checkpointInterval is the most wall time that a kill can cost.
const checkpointInterval = 3 * time.Second

// Recorder is one branch's hold on a run directory.
type Recorder struct {
	dir     *rundir.Dir
	writing sync.WaitGroup // a row, beside the solver
	failure error          // of that

	rows     int       // in timeseries.csv; zero: it must be written anew
	config   string    // the text in config.toml
	saved    time.Time // the last checkpoint
	exported float64   // the simulated time up to which any exported files go, s
}

// New returns a recorder for a directory whose exported files, if it has any, go up to a time in s from the start.
func New(dir *rundir.Dir, exported float64) *Recorder { return &Recorder{dir: dir, exported: exported} }

// Dir returns the directory, once the last row has been written.
func (r *Recorder) Dir() *rundir.Dir {
	r.writing.Wait()
	return r.dir
}

// Path returns the directory's path.
func (r *Recorder) Path() string { return r.dir.Path }

// Due reports whether it is time for another checkpoint.
func (r *Recorder) Due() bool { return time.Since(r.saved) > checkpointInterval }

// Save stores a checkpoint, and brings the settings and the time series up to date with it.
func (r *Recorder) Save(c *rundir.Checkpoint) (err error) {
	if r.writing.Wait(); r.failure != nil {
		return r.failure
	}
	if c.Now.Time != r.exported {
		err, r.exported = r.Dir().DropExports(), c.Now.Time
	}
	if err == nil {
		err = r.Dir().SaveCheckpoint(c)
	}
	if err == nil {
		err = r.SaveConfig(c.Config)
	}
	if err == nil {
		err = r.saveSeries(c.Samples)
	}
	r.saved = time.Now()
	return err
}

// SaveConfig writes config.toml, if it has changed.
func (r *Recorder) SaveConfig(text string) error {
	if text == r.config {
		return nil
	}
	r.config = text
	return r.Dir().Write(rundir.Config, []byte(text))
}

// SaveSummary writes a value as summary.json.
func (r *Recorder) SaveSummary(summary any) error {
	data, err := json.MarshalIndent(summary, "", "  ")
	if err != nil {
		return err
	}
	return r.Dir().Write(rundir.Summary, append(data, '\n'))
}

func (r *Recorder) saveSeries(samples []state.Sample) (err error) {
	if r.rows == 0 {
		err = r.Dir().Write(rundir.Series, AppendSeries(SeriesHeader(), samples))
	} else {
		err = r.Dir().Append(rundir.Series, AppendSeries(nil, samples[r.rows:]))
	}
	r.rows = len(samples)
	return err
}

// SaveRow stores a frame and, if it has a label, its profile and spectrum. It does so on another core, so an error comes
// with the next SaveRow or Save: no checkpoint is taken past a row that is missing.
func (r *Recorder) SaveRow(row int, f *state.Frame, label string) error {
	if r.writing.Wait(); r.failure != nil {
		return r.failure
	}
	r.writing.Go(func() { r.failure = writeRow(r.dir, row, f, label) })
	return nil
}

func writeRow(dir *rundir.Dir, row int, f *state.Frame, label string) error {
	if err := dir.SaveFrame(row, f); err != nil || label == "" {
		return err
	}
	name := rundir.RowName(row, "_"+label+".csv")
	if err := dir.Write(filepath.Join(rundir.Profiles, name), profileCSV(f)); err != nil || f.Radiation.Zones == 0 {
		return err
	}
	return dir.Write(filepath.Join(rundir.Spectra, name), spectrumCSV(f))
}

// Truncate removes the files of the given row and later ones, and those of the run's end. The next Save writes the
// time series anew.
func (r *Recorder) Truncate(rows int) error {
	r.rows = 0
	return r.Dir().Truncate(rows)
}
