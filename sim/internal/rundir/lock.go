package rundir

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

// lockPatience outlasts the moment for which Busy holds the lock.
const lockPatience = 200 * time.Millisecond

// LacksLocks reports whether an error from flock means that the file system has no locks, as on Cray DVS, Lustre
// mounted without them and some NFS servers.
func LacksLocks(err error) bool {
	const kernelUnsupported = syscall.Errno(524) // Linux's own ENOTSUPP, which some drivers let out
	return errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.ENOLCK) || errors.Is(err, kernelUnsupported)
}

// Claim locks an existing directory. The system lifts the lock when the process ends, however it ends. Where the file
// system has no locks Claim succeeds without one, and the Dir has a Warning.
func Claim(path string) (*Dir, error) {
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	lock := flock.New(filepath.Join(path, lockFile), flock.SetPermissions(0o666))
	_, err := lock.TryLockContext(ctx, lockPatience/10)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return nil, fmt.Errorf("%s is locked: another corebounce is writing to it; watch with `corebounce view %[1]s`",
			path)
	case err != nil && !LacksLocks(err):
		return nil, fmt.Errorf("cannot write to the run directory: %w", err)
	}
	return &Dir{Path: path, lock: lock, lockless: err}, nil
}

// Held returns a directory that another part of this process has claimed. It must not be closed.
func Held(path string) *Dir { return &Dir{Path: path} }

// Warning returns what the user should know if the directory could not be locked, or else "".
func (d *Dir) Warning() string {
	if d.lockless == nil {
		return ""
	}
	return fmt.Sprintf("%s is on a file system without locks (flock: %v), so nothing keeps a second run from "+
		"writing there", d.Path, d.lockless)
}

// Close gives the directory up.
func (d *Dir) Close() { _ = d.lock.Close() }

// Busy reports whether a process is known to have claimed the directory.
func Busy(path string) bool {
	free, err := probe(path)
	return err == nil && !free
}

// Lockless reports whether a directory that was once claimed is on a file system where Busy cannot tell.
func Lockless(path string) bool {
	_, err := probe(path)
	return LacksLocks(err)
}

func probe(path string) (free bool, err error) {
	lock := flock.New(filepath.Join(path, lockFile), flock.SetFlag(os.O_RDONLY))
	defer func() { _ = lock.Close() }()
	return lock.TryRLock()
}
