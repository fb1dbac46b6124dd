package workers

import "time"

// Tuner finds how many threads do a recurring piece of work fastest. More is not always faster: where cores are far
// apart, passing the borders of a small grid between their caches costs more than sharing it saves. That can't be known
// beforehand, so from time to time it tries twice or half as many.
type Tuner struct {
	most, best, inUse int
	tryMore           bool

	rounds   int           // since the number in use last changed
	took     time.Duration // by those of them that count
	work     float64
	interval time.Duration // of ordinary work before the next trial
	bestCost float64       // time per unit of work before the present trial
}

const (
	// settlingRounds are not counted after a change, while the data move between caches.
	settlingRounds = 2
	// A trial lasts at least trialLength, and comes after an interval of ordinary work that doubles while trials fail.
	trialLength      = 8 * time.Millisecond
	shortestInterval = 200 * time.Millisecond
	longestInterval  = 5 * time.Second
	// leastGain is the share of the time that a trial must save, so that noise seldom decides.
	leastGain = 0.05
)

// NewTuner returns a tuner that starts with the most threads it may use.
func NewTuner(most int) Tuner {
	return Tuner{most: most, best: most, inUse: most, interval: shortestInterval}
}

// Threads returns the number of threads for the next round.
func (t *Tuner) Threads() int { return t.inUse }

// Record notes that a round has done an amount of work, in any fixed unit.
func (t *Tuner) Record(work float64, took time.Duration) {
	if t.rounds++; t.most == 1 || t.rounds <= settlingRounds {
		return
	}
	t.took, t.work = t.took+took, t.work+work
	cost := float64(t.took) / t.work
	switch trying := t.inUse != t.best; {
	case trying && t.took >= trialLength:
		if cost < (1-leastGain)*t.bestCost {
			t.best, t.interval = t.inUse, shortestInterval
		} else {
			t.tryMore, t.interval = !t.tryMore, min(2*t.interval, longestInterval)
		}
		t.use(t.best)
	case !trying && t.took >= t.interval:
		t.bestCost = cost
		if t.tryMore = t.best == 1 || t.tryMore && t.best < t.most; t.tryMore {
			t.use(min(2*t.best, t.most))
		} else {
			t.use(t.best / 2)
		}
	}
}

func (t *Tuner) use(threads int) { t.inUse, t.rounds, t.took, t.work = threads, 0, 0, 0 }
