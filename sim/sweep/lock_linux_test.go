package sweep

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"corebounce/internal/nolocks"
	"corebounce/sim"
	"corebounce/sim/internal/rundir"
)

func TestAFolderKeepsOthersOut(t *testing.T) {
	path := filepath.Join(t.TempDir(), lockFolder)
	var holders atomic.Int32
	var all sync.WaitGroup
	for range 6 {
		all.Go(func() {
			release, err := lockByFolder(path, time.Hour)
			if err != nil {
				t.Error(err)
				return
			}
			holders.Add(1)
			time.Sleep(time.Millisecond)
			runtime.Gosched()
			if holders.Add(-1) != 0 || release() != nil {
				t.Error("two held the lock at once")
			}
		})
	}
	all.Wait()
	for range 2 { // the first is never released, as after a kill
		if _, err := lockByFolder(path, 0); err != nil {
			t.Error(err)
		}
	}
}

func TestWithoutLocksAFreshCheckpointMeansRunning(t *testing.T) {
	nolocks.Fail(t, syscall.ENOLCK)
	s, err := create(t.TempDir(), "1ms", "0.5")
	if err != nil {
		t.Fatal(err)
	}
	if w := s.Warnings(); len(w) != 1 || !strings.Contains(w[0], "without locks") {
		t.Errorf("the warnings are %q", w)
	}
	member, err := rundir.Create(s.join("001"), false)
	if err == nil {
		err = member.SaveCheckpoint(&rundir.Checkpoint{Outcome: string(sim.Running)})
	}
	if err != nil {
		t.Fatal(err)
	}
	if r, err := s.Collect(); err != nil || r[0].Outcome != Running {
		t.Errorf("just after a checkpoint: %+v, %v", r, err)
	}
	long := time.Now().Add(-2 * abandonedAfter)
	if err := os.Chtimes(member.Join("checkpoint"), long, long); err != nil {
		t.Fatal(err)
	}
	if r, err := s.Collect(); err != nil || r[0].Outcome != sim.Interrupted {
		t.Errorf("long after it: %+v, %v", r, err)
	}
}
