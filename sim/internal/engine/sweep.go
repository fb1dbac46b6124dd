package engine

import (
	"math/bits"
	"sync/atomic"

	"corebounce/sim/internal/workers"
)

// Within a cycle the lapse is held, and a zone hears only from its near neighbours. So the inner zones may be steps
// ahead of the outer ones, as long as each step ends a few zones short of the one before it:
//
//	step 2   ====|========|========|============
//	step 1   ========|========|========|========      bands, taken from left to right
//	step 0   ============|========|========|====
//	         zones →
//
// On a large grid a zone then takes several steps each time that it is fetched into the processor's cache. Threads share
// the grid in the same way: it is cut into legs, each a little behind the one inside it (workers.Course), and nobody
// waits for the end of a stage. Neither changes a bit of the result.

const (
	// reach is the number of zones on each side from which the matter is reconstructed.
	reach = 2
	// skew is how far a step ends short of the last. The predictor runs ahead of the update by the reach, since that
	// overwrites what it reads, and behind the last update by as much.
	skew = 2 * reach
)

// sweep takes a cycle's steps. All zones begin a step with the cycle, and end one with it, and the threads share those
// stages evenly, as a workers.Job. What lies between is a workers.Course.
type sweep struct {
	*Engine
	division
	withMatter bool // the matter goes through the stages too

	stage stage        // of the job
	steps atomic.Int32 // to be taken; fewer once a zone has failed
}

// takeSteps takes all the steps of the schedule. If a zone fails it returns the innermost that did so in the earliest
// step, and the number of steps to the end of that one. Otherwise the zone is −1.
func (e *Engine) takeSteps(withMatter bool) (zone, steps int) {
	e.sweep.withMatter = withMatter
	return e.sweep.take(e.pool.Relay)
}

func (w *sweep) take(relay func(course workers.Course, firsts []int, laps int)) (zone, steps int) {
	steps = 1 << w.schedule.top
	w.steps.Store(int32(steps))
	w.everywhere(predictStage)
	w.everywhere(fluxStage)
	if steps > 1 {
		relay(w, w.firsts, steps/w.lap)
	}
	if w.firstMishap().zone < 0 {
		w.everywhere(updateStage)
	}
	first := w.firstMishap()
	return first.zone, first.step + 1
}

func (w *sweep) everywhere(s stage) {
	if w.stage = s; len(w.shares) == 1 {
		w.Do(0)
	} else {
		w.pool.Run(w)
	}
}

// Do implements workers.Job.
func (w *sweep) Do(part int) {
	if part >= len(w.shares) {
		return
	}
	t, top := w.threads[part], w.schedule.top
	t.step = 1<<top - 1
	for _, s := range w.shares[len(w.shares)-1-part] { // the caller has the last, as in the relay
		if w.stage == predictStage && w.withMatter {
			w.runStage(t, matterPredictStage, top, s)
		}
		w.runStage(t, w.stage, top, s)
	}
}

// Run implements workers.Course.
func (w *sweep) Run(part, leg, lap int) {
	t, lo, end := w.threads[part], w.cuts[leg], w.cuts[leg+1]
	for hi := 0; lo < end; lo = hi {
		hi = min(max(lo, 0)+w.band, end)
		for k := range w.lap {
			if t.step = lap*w.lap + k; t.step < int(w.steps.Load()) {
				w.stepBand(t, span{lo, hi}.moved(-skew*k))
			}
		}
	}
}

// stepBand takes a band through the thread's step, but for the stages that all zones take at once.
func (w *sweep) stepBand(t *thread, band span) {
	if beginning := bits.TrailingZeros(uint(t.step)); t.step > 0 {
		if w.withMatter {
			w.runStage(t, matterPredictStage, beginning, band.moved(reach))
		}
		w.runStage(t, predictStage, beginning, band.moved(1))
		w.runStage(t, fluxStage, beginning, band)
	}
	if ending := bits.TrailingZeros(uint(t.step + 1)); ending < w.schedule.top {
		w.runStage(t, updateStage, ending, band)
	}
	for steps := w.steps.Load(); t.mishap.zone >= 0 && int(steps) > t.mishap.step+1; steps = w.steps.Load() {
		w.steps.CompareAndSwap(steps, int32(t.mishap.step+1))
	}
}
