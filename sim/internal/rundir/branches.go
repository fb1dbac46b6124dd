package rundir

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
)

// The branch on show lives in the run directory itself. Each other one is a whole run directory under branches/.

// Lineage places a checkpoint among the branches of its run. The zero value is the baseline.
type Lineage struct {
	ID, Parent int
	Fan        int     // the ID of the first of the branches that one command made with it; zero if it came alone
	From       float64 // s from the start, where it left its parent
	Parted     float64 // likewise, the baseline
}

const baselineFolder = "baseline"

var (
	branchFolder = regexp.MustCompile(`^branch-([1-9]\d{0,8})$`)
	leftName     = regexp.MustCompile(`^(\d{3,})_(config\.toml|timeseries\.csv)$`)
)

// BranchPath returns the folder that a branch has while another is on show.
func BranchPath(dir string, id int) string {
	if id == 0 {
		return filepath.Join(dir, branches, baselineFolder)
	}
	return filepath.Join(dir, branches, fmt.Sprintf("branch-%d", id))
}

// BranchIDs lists the branches that have a folder, in order.
func BranchIDs(dir string) (ids []int) {
	entries, _ := os.ReadDir(filepath.Join(dir, branches)) // a missing folder holds nothing
	for _, entry := range entries {
		if m := branchFolder.FindStringSubmatch(entry.Name()); m != nil {
			id, _ := strconv.Atoi(m[1])
			ids = append(ids, id)
		} else if entry.Name() == baselineFolder {
			ids = append(ids, 0)
		}
	}
	slices.Sort(ids)
	return ids
}

// Remove is Clear for a branch's folder, which it also gives up, and removes unless the user has put files in it.
func (d *Dir) Remove() error {
	err := d.Clear()
	d.Close()
	for _, name := range []string{frames, Profiles, Spectra, GR1D, lockFile, ""} {
		_ = os.Remove(d.Join(name))
	}
	return err
}

func (d *Dir) clearBranches() error {
	errs := []error{removeMatching(d.Join(branches), leftName, 0)}
	for _, id := range BranchIDs(d.Path) {
		folder, err := Claim(BranchPath(d.Path, id))
		if err == nil {
			err = folder.Remove()
		}
		errs = append(errs, err)
	}
	return errors.Join(errs...)
}

// Mirror makes the directory's frames, profiles, spectra and star those of another. It links them where it can, which
// is safe because no such file is ever rewritten in place.
func (d *Dir) Mirror(from *Dir) error {
	names, stale := from.rowFiles(), d.rowFiles()
	for _, name := range stale {
		if _, found := slices.BinarySearch(names, name); !found {
			if err := remove(d.Join(name)); err != nil {
				return d.failure(name, err)
			}
		}
	}
	for _, name := range append(names, Star) {
		if err := d.borrow(from, name); err != nil {
			return err
		}
	}
	return nil
}

// rowFiles lists the files that belong to rows, in order.
func (d *Dir) rowFiles() (names []string) {
	for _, folder := range []string{frames, Profiles, Spectra} {
		entries, _ := os.ReadDir(d.Join(folder)) // a missing folder holds nothing
		for _, entry := range entries {
			if rowName.MatchString(entry.Name()) {
				names = append(names, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return names
}

// borrow links or copies a file from another directory, if it is there.
func (d *Dir) borrow(from *Dir, name string) error {
	source, err := os.Stat(from.Join(name))
	if err != nil {
		return nil
	}
	if own, err := os.Stat(d.Join(name)); err == nil && os.SameFile(source, own) {
		return nil
	}
	// The link takes the final name at once: left under the temporary one by a kill, the next write would go through it.
	_ = os.MkdirAll(filepath.Dir(d.Join(name)), 0o777)
	if remove(d.Join(name)) == nil && os.Link(from.Join(name), d.Join(name)) == nil {
		return nil
	}
	data, err := os.ReadFile(from.Join(name))
	if err != nil {
		return d.failure(name, err)
	}
	return d.Write(name, data)
}

// KeepBranch copies the settings and the time series aside, under the next number, before the run goes back in time.
func (d *Dir) KeepBranch() error {
	entries, _ := os.ReadDir(d.Join(branches))
	last := 0
	for _, entry := range entries {
		if m := leftName.FindStringSubmatch(entry.Name()); m != nil {
			n, _ := strconv.Atoi(m[1])
			last = max(last, n)
		}
	}
	for _, name := range []string{Config, Series} {
		data, err := os.ReadFile(d.Join(name))
		if err != nil {
			return err
		}
		if err := d.Write(filepath.Join(branches, fmt.Sprintf("%03d_%s", last+1, name)), data); err != nil {
			return err
		}
	}
	return nil
}
