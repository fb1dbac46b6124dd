package workers

import (
	"sync/atomic"
	"time"

	"golang.org/x/sys/cpu"
)

// Course is work that goes lap after lap over a row of legs. A leg's lap may begin once the leg before it has run the
// same lap, and the leg after it the previous one:
//
//	lap 2   5   6   7   8
//	lap 1   3   4   5   6       the earliest turn of each; equal ones may run at the same time
//	lap 0   1   2   3   4
//	        legs →
//
// So threads wait only for their neighbours, and have a lap's time in hand to hear from them.
type Course interface {
	// Run takes a leg through one lap, on the thread of the given part.
	Run(part, leg, lap int)
}

// longestSpin is how long a thread waits for a leg that is running before it offers its core to whoever has lost theirs.
// The shortest sleep lasts about as long.
const longestSpin = time.Millisecond

// relay is the Job that runs a Course.
type relay struct {
	clock   clock
	course  Course
	firsts  []int
	laps    int
	legs    []leg
	absent  atomic.Int32  // shares whose thread has not come
	aborted atomic.Bool   // by a panic
	stalled time.Duration // for which the caller found nothing to run
}

// leg counts twice the laps that it has run, and one more while it is running.
type leg struct {
	_        cpu.CacheLinePad
	progress atomic.Int32
	took     time.Duration // by those laps
	_        cpu.CacheLinePad
}

// Relay takes a course through a number of laps. Share k has the legs from firsts[k] to firsts[k+1]−1, and there may be
// up to Threads() shares. Each thread keeps to one share, whose data so stay in its cache, unless another stalls. The
// caller has the last, which ends last. It allocates only when there are more legs than ever before.
func (p *Pool) Relay(course Course, firsts []int, laps int) {
	legs := firsts[len(firsts)-1]
	if len(firsts) == 2 || p.alone() {
		for lap := range laps {
			for leg := range legs {
				course.Run(0, leg, lap)
			}
		}
		return
	}
	r := &p.relay
	if cap(r.legs) < legs {
		r.legs = make([]leg, 2*legs)
	}
	r.clock, r.course, r.firsts, r.laps, r.legs = p.clock, course, firsts, laps, r.legs[:legs]
	for k := range r.legs {
		r.legs[k].progress.Store(0)
		r.legs[k].took = 0
	}
	r.absent.Store(int32(len(firsts) - 1))
	r.aborted.Store(false)
	p.share(r)
	if len(p.portions) == len(firsts)-1 {
		p.portions.adjust(r.took)
	}
}

// took returns the time that a share's legs have run for.
func (r *relay) took(share int) (sum time.Duration) {
	for k := r.firsts[share]; k < r.firsts[share+1]; k++ {
		sum += r.legs[k].took
	}
	return sum
}

// Do implements Job.
func (r *relay) Do(part int) {
	share := len(r.firsts) - 2 - part
	if share < 0 {
		return
	}
	r.absent.Add(-1)
	finished := false
	defer func() {
		if !finished {
			r.aborted.Store(true)
		}
	}()
	first, end := r.firsts[share], r.firsts[share+1]
	for r.lapsRun(end-1) < r.laps && !r.aborted.Load() {
		if !r.runOne(part, first, end) {
			r.await(part, first, end)
		}
	}
	finished = true
}

func (r *relay) lapsRun(leg int) int { return int(r.legs[leg].progress.Load() / 2) }

// runOne runs a lap of a leg that is ready, from first to end−1, and reports whether there was one. It prefers the legs
// for which another thread waits: the last of a share, but the first of the last share.
func (r *relay) runOne(part, first, end int) bool {
	for turn := range end - first {
		k := end - 1 - turn
		if end == len(r.legs) {
			k = first + turn
		}
		progress := &r.legs[k].progress
		seen := progress.Load()
		lap := int(seen / 2)
		ready := seen%2 == 0 && lap < r.laps && (k+1 == len(r.legs) || r.lapsRun(k+1) >= lap) && (k == 0 || r.lapsRun(k-1) > lap)
		if ready && progress.CompareAndSwap(seen, seen+1) {
			start := r.clock.now()
			r.course.Run(part, k, lap)
			r.legs[k].took += r.clock.now() - start
			progress.Store(seen + 2)
			return true
		}
	}
	return false
}

// await returns once it has run one of the legs from first to end−1, or they are done. It takes the others' legs too
// while one of them has not come, and after spinLimit, when one may have lost its core.
func (r *relay) await(part, first, end int) {
	start, waited, helping := time.Now(), time.Duration(0), false
	for spins := 1; r.lapsRun(end-1) < r.laps && !r.aborted.Load() && !r.runOne(part, first, end); spins++ {
		if pause(); !helping && spins%spinsPerCheck != 0 {
			continue
		}
		waited = time.Since(start)
		if helping = waited > spinLimit || r.absent.Load() > 0; helping && !r.runOne(part, 0, len(r.legs)) && waited > longestSpin {
			time.Sleep(spinLimit)
		}
	}
	if part == 0 && waited > spinLimit {
		r.stalled += waited
	}
}
