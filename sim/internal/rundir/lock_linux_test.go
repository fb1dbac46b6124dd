package rundir

import (
	"strings"
	"syscall"
	"testing"

	"corebounce/internal/nolocks"
)

func TestWithoutLocksARunIsWrittenWithAWarning(t *testing.T) {
	for _, errno := range nolocks.Errors {
		t.Run(errno.Error(), func(t *testing.T) {
			nolocks.Fail(t, errno)
			d, err := Create(t.TempDir(), false)
			if err != nil {
				t.Fatal(err)
			}
			defer d.Close()
			if err := d.Write(Config, nil); err != nil || !strings.Contains(d.Warning(), errno.Error()) {
				t.Errorf("wrote with error %v and warning %q", err, d.Warning())
			}
			if Busy(d.Path) || !Lockless(d.Path) {
				t.Error("the directory is taken to have a lock")
			}
		})
	}
}

func TestOtherFailuresToLockAreErrors(t *testing.T) {
	nolocks.Fail(t, syscall.EACCES)
	if _, err := Claim(t.TempDir()); err == nil {
		t.Error("claimed a directory whose lock was refused")
	}
}

func TestALockedDirectoryHasNoWarning(t *testing.T) {
	d, err := Claim(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	if d.Warning() != "" || !Busy(d.Path) || Lockless(d.Path) {
		t.Errorf("warning %q, busy %v", d.Warning(), Busy(d.Path))
	}
}
