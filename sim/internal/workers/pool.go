// Package workers runs the parts of a job in parallel, for jobs that last only microseconds.
//
// Waking a sleeping thread takes longer than such a job, so the workers spin between jobs. Three things keep that
// safe on a busy machine: the caller takes any part that its worker has not begun; nobody spins for long; and when
// the workers cost more time than they save, the caller does without them for a while.
package workers

import (
	"fmt"
	"runtime"
	"sync"
	"time"
)

// Job is work divided into parts that may run at the same time.
type Job = interface{ Do(part int) }

// Panic is what Run panics with when a part panicked on a worker.
type Panic struct {
	Value any    // what the part panicked with
	Stack []byte // the worker's stack at the time
}

func (p *Panic) Error() string { return fmt.Sprintf("%v\n\nin a worker:\n%s", p.Value, p.Stack) }

// Pool is a set of long-lived workers. Its methods must be called from one goroutine at a time, and not from a job.
type Pool struct {
	parts   []part
	workers []*worker
	running sync.WaitGroup
	clock   clock
	budget  budget
	relay   relay

	portions portions
}

// New returns a pool that divides jobs into the given number of parts, at least one. It starts no more workers than
// GOMAXPROCS leaves room for beside the caller, and deals the parts out in turn, beginning with the caller.
func New(threads int) *Pool {
	p := &Pool{parts: make([]part, max(threads, 1)), clock: clock{time.Now()}, budget: newBudget()}
	for i := range p.parts {
		p.parts[i].finished = make(chan struct{}, 1)
	}
	hands := min(len(p.parts), runtime.GOMAXPROCS(0))
	for first := 1; first < hands; first++ {
		w := &worker{parts: p.parts, first: first, stride: hands, clock: p.clock, alarm: make(chan struct{}, 1)}
		p.workers = append(p.workers, w)
		p.running.Go(w.serve)
	}
	return p
}

// Threads returns the number of parts in a job.
func (p *Pool) Threads() int { return len(p.parts) }

// Close stops the workers and waits for them. Later jobs run on the caller alone.
func (p *Pool) Close() {
	for _, w := range p.workers {
		close(w.alarm)
	}
	p.running.Wait()
	p.workers = nil
}

// Run calls job.Do once for each part from 0 to Threads()-1, and returns when all have finished. It allocates nothing.
// Parts may run one after another, so they must not wait for each other. If one panics, others may be skipped, and
// Run panics once none is running.
func (p *Pool) Run(job Job) {
	if p.alone() {
		for i := range p.parts {
			job.Do(i)
		}
		return
	}
	p.share(job)
}

// alone reports whether the caller has to do without workers.
func (p *Pool) alone() bool {
	return len(p.workers) == 0 || p.budget.resting() && !p.budget.resume(p.clock.now())
}

// clock reads only the monotonic clock, which is half the cost of time.Now.
type clock struct{ epoch time.Time }

func (c clock) now() time.Duration { return time.Since(c.epoch) }

func (p *Pool) share(job Job) {
	hands := len(p.workers) + 1
	var spent outcome
	for _, w := range p.workers {
		for i := w.first; i < len(p.parts); i += hands {
			p.parts[i].post(job)
		}
		if w.wake() {
			spent.wakeUps++
		}
	}
	completed := false
	defer func() {
		if !completed {
			p.abandon()
		}
	}()

	start := p.clock.now()
	for i := 0; i < len(p.parts); i += hands {
		job.Do(i)
	}
	p.takeUnclaimed(job)
	free := p.clock.now()
	spent.worked = free - start
	end := free
	for i := 1; i < len(p.parts); i++ {
		if p.parts[i].await() {
			end = p.clock.now()
		}
		spent.delegated += p.parts[i].took
		if failure := p.parts[i].failure; failure != nil {
			panic(failure)
		}
	}
	spent.worked, spent.waited, p.relay.stalled = spent.worked-p.relay.stalled, end-free+p.relay.stalled, 0
	p.budget.record(spent, end)
	completed = true
}

// takeUnclaimed runs the parts that no worker has begun, from the end that workers reach last.
func (p *Pool) takeUnclaimed(job Job) {
	for i := len(p.parts) - 1; i > 0; i-- {
		if p.parts[i].withdraw() {
			job.Do(i)
		}
	}
}

// abandon leaves the pool idle and usable after a panic.
func (p *Pool) abandon() {
	for i := range p.parts {
		p.parts[i].withdraw()
		p.parts[i].await()
		p.parts[i].failure = nil
	}
}
