package workers

import (
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"

	"golang.org/x/sys/cpu"
)

// The states of a part. Whoever moves it out of posted runs it.
const (
	idle    uint32 = iota
	posted         // on offer
	claimed        // a worker is running it
	awaited        // likewise, and the caller is asleep until it has finished
)

const (
	// spinLimit is how long anyone spins before sleeping: longer than the usual gap between jobs.
	spinLimit = 300 * time.Microsecond
	// spinsPerCheck is the number of polls between looks at the clock, which makes a few microseconds.
	spinsPerCheck = 128
)

// part is the mailbox for one part of a job. It has its own cache line, the only one that a hand-off moves.
type part struct {
	_        cpu.CacheLinePad
	state    atomic.Uint32
	job      Job
	took     time.Duration // by the worker; zero if the caller ran it
	failure  *Panic
	finished chan struct{}
	_        cpu.CacheLinePad
}

func (p *part) post(job Job) {
	p.job, p.took = job, 0
	p.state.Store(posted)
}

func (p *part) take(next uint32) bool {
	return p.state.Load() == posted && p.state.CompareAndSwap(posted, next)
}

// withdraw takes the part back if no worker has begun it.
func (p *part) withdraw() bool { return p.take(idle) }

// run is the worker's side of a claimed part.
func (p *part) run(index int, clock clock) {
	returned := false
	defer func() {
		if !returned {
			p.failure = &Panic{Value: recover(), Stack: debug.Stack()}
		}
		if p.state.Swap(idle) == awaited {
			p.finished <- struct{}{}
			runtime.Gosched() // The caller is now queued behind this goroutine.
		}
	}()
	start := clock.now()
	p.job.Do(index)
	p.took, returned = clock.now()-start, true
}

// await returns when no worker is running the part, and reports whether that took long enough to be worth timing.
func (p *part) await() (slow bool) {
	if p.reaches(idle) {
		return false
	}
	for start := time.Now(); time.Since(start) < spinLimit; {
		if p.reaches(idle) {
			return true
		}
	}
	// The worker may have lost its core. Sleeping offers it this one.
	if p.state.CompareAndSwap(claimed, awaited) {
		<-p.finished
	}
	return true
}

// reaches spins briefly, and reports whether the part came to be in the given state.
func (p *part) reaches(state uint32) bool {
	for range spinsPerCheck {
		if p.state.Load() == state {
			return true
		}
		pause()
	}
	return false
}
