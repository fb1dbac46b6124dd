package workers

import (
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sys/cpu"
)

// yieldAfter is how long an idle worker keeps other goroutines waiting. It is longer than the usual gap between jobs.
const yieldAfter = 30 * time.Microsecond

// worker serves parts first, first+stride, and so on.
type worker struct {
	_             cpu.CacheLinePad
	parts         []part
	first, stride int
	clock         clock
	parked        atomic.Bool
	alarm         chan struct{} // closed to stop the worker
	_             cpu.CacheLinePad
}

func (w *worker) serve() {
	for w.spin() || w.park() {
		for i := w.first; i < len(w.parts); i += w.stride {
			if w.parts[i].take(claimed) {
				w.parts[i].run(i, w.clock)
			}
		}
	}
}

// spin reports whether work came within spinLimit.
func (w *worker) spin() bool {
	mailbox := &w.parts[w.first]
	if mailbox.reaches(posted) {
		return true
	}
	for start := time.Now(); !mailbox.reaches(posted); {
		waited := time.Since(start)
		if waited > spinLimit {
			return false
		}
		if waited > yieldAfter {
			runtime.Gosched()
		}
	}
	return true
}

// park sleeps until there may be work, and reports false if the pool has closed instead.
func (w *worker) park() bool {
	w.parked.Store(true)
	// A job posted just before the flag was set sent no alarm.
	if w.parts[w.first].state.Load() == posted && w.parked.CompareAndSwap(true, false) {
		return true
	}
	_, open := <-w.alarm
	return open
}

// wake rouses the worker if it is parked, and reports whether it was.
func (w *worker) wake() bool {
	if w.parked.Load() && w.parked.CompareAndSwap(true, false) {
		w.alarm <- struct{}{}
		return true
	}
	return false
}
