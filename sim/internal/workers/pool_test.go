package workers

import (
	"fmt"
	"runtime"
	"sync/atomic"
	"testing"
	"time"
)

type jobFunc func(part int)

func (f jobFunc) Do(part int) { f(part) }

func newPool(t *testing.T, threads, procs int) *Pool {
	before := runtime.GOMAXPROCS(procs)
	p := New(threads)
	t.Cleanup(func() {
		p.Close()
		runtime.GOMAXPROCS(before)
	})
	return p
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			t.Error("never happened:", what)
			return
		}
	}
}

// onWorker runs a job of two parts, holding the caller back until the worker has begun the second.
func onWorker(t *testing.T, p *Pool, first, second func()) {
	var begun atomic.Bool
	p.budget = newBudget()
	p.Run(jobFunc(func(part int) {
		if part == 0 {
			eventually(t, "the worker begins", begun.Load)
			first()
		} else {
			begun.Store(true)
			second()
		}
	}))
}

func TestEachPartRunsOnce(t *testing.T) {
	for _, procs := range []int{1, 2, 8} {
		for _, threads := range []int{0, 1, 2, 3, 16} {
			t.Run(fmt.Sprintf("%d threads on %d", threads, procs), func(t *testing.T) {
				p := newPool(t, threads, procs)
				counts := make([]int, max(threads, 1)) // Plain ints, so that the race detector checks the ordering.
				job := jobFunc(func(part int) {
					spin(500)
					counts[part]++
				})
				for round := 1; round <= 3000; round++ {
					p.Run(job)
					for part, count := range counts {
						if count != round {
							t.Fatalf("part %d ran %d times in %d rounds", part, count, round)
						}
					}
					if round%300 == 0 {
						time.Sleep(2 * spinLimit)
					}
				}
			})
		}
	}
}

func TestWorkersParkAndWake(t *testing.T) {
	p := newPool(t, 2, 2)
	for range 3 {
		eventually(t, "the worker parks", p.workers[0].parked.Load)
		finished := false
		onWorker(t, p, func() {}, func() {
			eventually(t, "the caller sleeps", func() bool { return p.parts[1].state.Load() == awaited })
			finished = true
		})
		if !finished {
			t.Fatal("Run returned before its worker")
		}
	}
}

func recovered(f func()) (cause any) {
	defer func() { cause = recover() }()
	f()
	return nil
}

func TestPanics(t *testing.T) {
	p := newPool(t, 2, 2)
	cause := recovered(func() { onWorker(t, p, func() {}, func() { panic("worker") }) })
	if failure, ok := cause.(*Panic); !ok || failure.Value != "worker" || len(failure.Stack) == 0 {
		t.Errorf("a worker's panic arrived as %v", cause)
	}
	finished := false
	cause = recovered(func() {
		onWorker(t, p, func() { panic("caller") }, func() {
			time.Sleep(5 * time.Millisecond)
			finished = true
		})
	})
	if cause != "caller" || !finished {
		t.Errorf("the caller's panic arrived as %v; worker finished: %v", cause, finished)
	}
	onWorker(t, p, func() {}, func() {})
}

func TestRunAfterClose(t *testing.T) {
	p := newPool(t, 3, 3)
	p.Close()
	sum := 0
	p.Run(jobFunc(func(part int) { sum += 1 << part }))
	if sum != 0b111 {
		t.Errorf("ran parts %b", sum)
	}
}

func TestRunAllocatesNothing(t *testing.T) {
	p := newPool(t, 2, 2)
	job := jobFunc(func(int) {})
	if n := testing.AllocsPerRun(1000, func() { p.share(job) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestBudget(t *testing.T) {
	const us = time.Microsecond
	good := outcome{worked: 5 * us, delegated: 5 * us}
	stall := outcome{worked: 5 * us, waited: 4000 * us, delegated: 4005 * us}
	for _, c := range []struct {
		name       string
		usual, odd outcome
		period     int
		rests      bool
	}{
		{"rare stalls", good, stall, 5000, false},
		{"uneven parts", good, outcome{worked: us, waited: 50 * us, delegated: 51 * us}, 1, false},
		{"frequent stalls", good, stall, 300, true},
		{"absent workers", good, outcome{worked: 10 * us}, 1, true},
		{"a worker on the caller's core", outcome{worked: 40 * us},
			outcome{worked: spinLimit + 70*us, delegated: 25 * us, wakeUps: 1}, 2, true},
		{"a wake-up for each job", good, outcome{worked: 5 * us, delegated: 5 * us, wakeUps: 1}, 1, true},
	} {
		b := newBudget()
		var now, rested time.Duration
		for i := 1; i <= 100_000; i++ {
			o := c.usual
			if i%c.period == 0 {
				o = c.odd
			}
			now += o.worked + o.waited
			if b.record(o, now); b.resting() {
				end := b.restEnd
				if b.resume(end-1) || !b.resume(end) {
					t.Fatalf("%s: the rest did not end on time", c.name)
				}
				rested, now = rested+end-now, end
			}
		}
		if c.rests && rested < now*8/10 || !c.rests && rested > 0 {
			t.Errorf("%s: rested for %v of %v", c.name, rested, now)
		}
	}
}

// spin is a chain of dependent operations, a nanosecond or two each.
func spin(n int) {
	x := 1.0
	for range n {
		x = x*0.5 + 1
	}
	runtime.KeepAlive(x)
}

// BenchmarkRun times a fixed amount of work, divided among the threads.
func BenchmarkRun(b *testing.B) {
	for _, work := range []int{1600, 6400, 25600} {
		for _, threads := range []int{1, 2, 8} {
			b.Run(fmt.Sprintf("work=%d/threads=%d", work, threads), func(b *testing.B) {
				p := New(threads)
				defer p.Close()
				job := jobFunc(func(int) { spin(work / threads) })
				b.ReportAllocs()
				for b.Loop() {
					p.Run(job)
				}
			})
		}
	}
}
