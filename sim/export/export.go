// Package export writes a stored run in the formats of other tools, beside its own files.
package export

import (
	"fmt"
	"strings"

	"corebounce/internal/suggest"
	"corebounce/sim"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/internal/rundir"
)

// Format is a kind of exported file.
type Format struct {
	name, path string
	write      func(*rundir.Dir, *sim.Snapshot) error
}

var formats = []Format{
	{"hdf5", rundir.HDF5, writeHDF5},
	{"snewpy", rundir.SNEWPY, writeSNEWPY},
	{"gr1d", rundir.GR1D, writeGR1D},
}

// Names returns the names of the formats.
func Names() (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// Find returns the format with a name. It fails for one that cannot be written on this machine, so that a long run
// need not find that out at its end.
func Find(name string) (Format, error) {
	for _, f := range formats {
		if !strings.EqualFold(f.name, strings.TrimSpace(name)) {
			continue
		}
		if f.path == rundir.HDF5 {
			return f, hdf5.Available()
		}
		return f, nil
	}
	return Format{}, suggest.Unknown("export format", name, Names())
}

// Notes says what a reader of the exported run could mistake.
func (f Format) Notes(run *sim.Snapshot) []string {
	if f.path == rundir.GR1D {
		return bounceNotes(run)
	}
	return nil
}

// Write exports a run from sim.Load into its directory, and returns the path of what it wrote.
func (f Format) Write(run *sim.Snapshot) (path string, err error) {
	d, err := rundir.Claim(run.Dir)
	if err != nil {
		return "", &sim.InputError{Err: err}
	}
	defer d.Close()
	return f.WriteLocked(run)
}

// WriteLocked is Write for a caller whose own simulation still holds the directory, by sim.Options.KeepLock.
func (f Format) WriteLocked(run *sim.Snapshot) (path string, err error) {
	if len(run.History) == 0 {
		return "", &sim.InputError{Err: fmt.Errorf("%s holds no frames to export", run.Dir)}
	}
	d := rundir.Held(run.Dir)
	return d.Join(f.path), f.write(d, run)
}

// LockWarning returns what the user should know if Write could not lock a run's directory, or else "".
func LockWarning(dir string) string {
	if !rundir.Lockless(dir) {
		return ""
	}
	return dir + " is on a file system without locks, so the export is out of date if the run is still going"
}
