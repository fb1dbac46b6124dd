package workers

import (
	"testing"
	"time"
)

func TestTunerFollowsTheFastestNumberOfThreads(t *testing.T) {
	tuner := NewTuner(8)
	for _, fastest := range []int{2, 8, 1, 4} {
		rounds := map[int]int{}
		for range 200000 {
			threads := tuner.Threads()
			rounds[threads]++
			ratio := float64(threads) / float64(fastest)
			tuner.Record(1, time.Duration((ratio+1/ratio)*float64(time.Millisecond)/2))
		}
		if rounds[fastest] < 180000 {
			t.Errorf("%d threads are fastest, and the rounds by threads were %v", fastest, rounds)
		}
	}
}
