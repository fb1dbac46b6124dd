// Package rundir keeps a run directory whole, whenever the program is stopped.
//
// The checkpoint is the record of the run: it holds the settings, the time series and the solver's state. Every file
// is written under a temporary name and then renamed, except the time series, which is appended to and is rewritten
// from the checkpoint on resuming.
package rundir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/gofrs/flock"
)

// The names in a run directory.
const (
	Config   = "config.toml"
	Series   = "timeseries.csv"
	Summary  = "summary.json"
	Star     = "initial_star"
	Profiles = "profiles"
	Spectra  = "spectra"
	HDF5     = "run.h5"
	SNEWPY   = "snewpy.dat"
	GR1D     = "gr1d"

	frames     = "frames"
	branches   = "branches"
	checkpoint = "checkpoint"
	previous   = "checkpoint.previous"
	lockFile   = ".lock"
	partial    = ".partial" // the file being written
)

// Dir is a run directory that this process alone may write.
type Dir struct {
	Path string
	lock *flock.Flock

	lockless error // why the directory could not be locked, if it could not
}

// Fresh makes and returns a new folder under runs/, named after the run and numbered.
func Fresh(name string) (string, error) {
	name = regexp.MustCompile(`[^\w-]+`).ReplaceAllString(name, "-")
	if err := os.MkdirAll("runs", 0o777); err != nil {
		return "", err
	}
	for n := 1; ; n++ {
		path := filepath.Join("runs", fmt.Sprintf("%s-%03d", name, n))
		if err := os.Mkdir(path, 0o777); !errors.Is(err, fs.ErrExist) {
			return path, err
		}
	}
}

// Create claims a directory for a new run. It replaces a run that is already there only if forced, and then removes
// only the files that a run writes.
func Create(path string, force bool) (*Dir, error) {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the run directory: %w", err)
	}
	d, err := Claim(path)
	if err != nil {
		return nil, err
	}
	held := false
	for _, name := range []string{checkpoint, previous, Series, Summary, Config} {
		_, err := os.Lstat(d.Join(name))
		if held = held || err == nil; held && !force {
			d.Close()
			return nil, fmt.Errorf("%s already holds a run (%s): go on with `corebounce resume %[1]s`, "+
				"choose another folder, or replace it with --force", path, name)
		}
	}
	if held {
		if err := d.Clear(); err != nil {
			d.Close()
			return nil, err
		}
	}
	return d, nil
}

// Join returns the path of a file in the directory.
func (d *Dir) Join(names ...string) string {
	return filepath.Join(append([]string{d.Path}, names...)...)
}

// Clear removes the run. The checkpoints go first, so that what a kill leaves is never taken for it.
func (d *Dir) Clear() error {
	var errs []error
	for _, name := range []string{previous, checkpoint, Series, Summary, Config, Star} {
		errs = append(errs, remove(d.Join(name)))
	}
	return errors.Join(append(errs, d.Truncate(0), d.DropExports(), d.clearBranches())...)
}

// Files that belong to one row of the time series begin with its number, from zero.
var (
	rowName  = regexp.MustCompile(`^(\d{6})(\.frame|_[\w.+-]+\.csv)$`)
	endName  = regexp.MustCompile(`^(\d{6})_end\.csv$`)
	gr1dName = regexp.MustCompile(`^()\w+\.(xg|dat)$`)
)

// RowName returns the name of a file that belongs to a row of the time series.
func RowName(row int, suffix string) string { return fmt.Sprintf("%06d%s", row, suffix) }

// DropExports removes the exported files, which go out of date when the run moves on.
func (d *Dir) DropExports() error {
	return errors.Join(remove(d.Join(HDF5)), remove(d.Join(SNEWPY)), removeMatching(d.Join(GR1D), gr1dName, 0))
}

// Truncate removes what belongs to the given row and later ones, and to the end of the run.
func (d *Dir) Truncate(rows int) error {
	var errs []error
	for _, folder := range []string{frames, Profiles, Spectra} {
		errs = append(errs, removeMatching(d.Join(folder), rowName, rows), removeMatching(d.Join(folder), endName, 0))
	}
	return errors.Join(errs...)
}

// removeMatching removes the files whose names match with a number that is at least from.
func removeMatching(folder string, name *regexp.Regexp, from int) error {
	entries, _ := os.ReadDir(folder) // a missing folder holds nothing
	for _, entry := range entries {
		if m := name.FindStringSubmatch(entry.Name()); m != nil {
			if n, _ := strconv.Atoi(m[1]); n >= from {
				if err := remove(filepath.Join(folder, entry.Name())); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func remove(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
