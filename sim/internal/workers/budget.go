package workers

import "time"

const (
	// openingBalance lets the workers wake and settle before they are judged.
	openingBalance = time.Millisecond
	// fullBalance outlasts an odd stall of one or two of the system's time slices.
	fullBalance = 20 * time.Millisecond
	// stallThreshold separates a worker that lost its core from one that had the larger part.
	stallThreshold = 200 * time.Microsecond
	// wakeUpCost is roughly what the system call costs the caller.
	wakeUpCost = 20 * time.Microsecond
	// One absenceShare-th of a job is charged if no worker took part, so that workers with no core are rested too.
	absenceShare = 8

	shortestRest = 2 * time.Millisecond
	longestRest  = 128 * time.Millisecond
)

// outcome is how one shared job went for the caller.
type outcome struct {
	worked, waited time.Duration
	delegated      time.Duration // the time that workers spent on parts
	wakeUps        int
}

// budget weighs the time that the workers save against the time that they lose. When the balance runs out they are
// rested, for twice as long each time, until they again prove their worth by filling it.
type budget struct {
	balance  time.Duration
	nextRest time.Duration
	restEnd  time.Duration // zero unless resting
}

func newBudget() budget { return budget{balance: openingBalance, nextRest: shortestRest} }

func (b *budget) resting() bool { return b.restEnd != 0 }

// resume ends the rest if it is over, and reports whether it was.
func (b *budget) resume(now time.Duration) bool {
	if now >= b.restEnd {
		b.restEnd = 0
	}
	return !b.resting()
}

func (b *budget) record(o outcome, now time.Duration) {
	switch {
	case o.delegated == 0:
		b.balance -= o.worked / absenceShare
	case o.waited > stallThreshold+2*o.worked:
		b.balance -= o.waited
	case o.worked > spinLimit+o.delegated && o.worked > 3*o.delegated:
		// No gain: the worker probably ran, and then spun, on the caller's own core.
	default:
		// Either time is inflated if its thread lost its core, so believe the shorter.
		b.balance += min(o.worked, o.delegated)
	}
	b.balance -= time.Duration(o.wakeUps) * wakeUpCost

	if b.balance >= fullBalance {
		b.balance, b.nextRest = fullBalance, shortestRest
	} else if b.balance < 0 {
		b.balance, b.restEnd = openingBalance, now+b.nextRest
		b.nextRest = min(2*b.nextRest, longestRest)
	}
}
