package sweep

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/gofrs/flock"

	"corebounce/sim/internal/rundir"
)

// abandonedAfter is how long a process must show no sign of life, where there are no locks, to be taken for dead. A
// running member takes a checkpoint every few seconds, and the sweep's own files are held for less than that.
const abandonedAfter = time.Minute

// locked does something while no other process writes the sweep's own files.
func (s *Sweep) locked(do func() error) error {
	lock := flock.New(s.join(lockFile), flock.SetPermissions(0o666))
	release, err := lock.Close, lock.Lock()
	if rundir.LacksLocks(err) {
		release, err = lockByFolder(s.join(lockFolder), abandonedAfter)
	}
	if err != nil {
		return fmt.Errorf("cannot write to the sweep's folder: %w", err)
	}
	defer func() { _ = release() }()
	return do()
}

// lockByFolder stands in for flock. Making a folder succeeds for only one process, on any file system. A holder that is
// killed leaves its folder, which is taken over once it has stayed the same for so long. That is timed on our own
// clock, as those of a cluster's nodes may differ.
func lockByFolder(path string, patience time.Duration) (release func() error, err error) {
	const pollInterval = 20 * time.Millisecond
	var made time.Time
	for firstSeen := time.Now(); ; time.Sleep(pollInterval) {
		if err := os.Mkdir(path, 0o777); !errors.Is(err, fs.ErrExist) {
			return func() error { return os.Remove(path) }, err
		}
		if info, err := os.Lstat(path); err == nil && !info.ModTime().Equal(made) {
			made, firstSeen = info.ModTime(), time.Now()
		} else if time.Since(firstSeen) > patience {
			if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return nil, err
			}
		}
	}
}

// lockWarning returns what the user should know if the sweep's file system has no locks, or else "".
func (s *Sweep) lockWarning() string {
	lock := flock.New(s.join(lockFile), flock.SetPermissions(0o666))
	defer func() { _ = lock.Close() }()
	if _, err := lock.TryRLock(); rundir.LacksLocks(err) {
		return fmt.Sprintf("%s is on a file system without locks (flock: %v), so a member counts as running for a "+
			"minute after its last checkpoint; do not run the same sweep twice at once", s.dir, err)
	}
	return ""
}

// seemsBusy stands in for a member's lock where there is none, given that its checkpoint says it was running.
func seemsBusy(dir string) bool {
	return rundir.Lockless(dir) && time.Since(rundir.CheckpointTime(dir)) < abandonedAfter
}
