package workers

import (
	"math"
	"slices"
	"testing"
	"time"
)

// settled returns the portions after many relays on cores of the given speeds.
func settled(speeds ...float64) portions {
	p := portions(slices.Repeat([]float64{1}, len(speeds)))
	for range 100 {
		given := slices.Clone(p)
		p.adjust(func(share int) time.Duration { return time.Duration(1e6 * given[share] / speeds[share]) })
	}
	return p
}

func TestPortionsFollowTheCoresSpeeds(t *testing.T) {
	speeds := []float64{0.7, 1, 1.2, 1.1}
	for k, portion := range settled(speeds...) {
		if math.Abs(portion-speeds[k]) > 0.01 {
			t.Errorf("a core of speed %g has the portion %g", speeds[k], portion)
		}
	}
}

func TestAStalledCoreKeepsAPortion(t *testing.T) {
	if p := settled(1, 1e-4); p[0] != mostPortion || p[1] != leastPortion {
		t.Errorf("the portions are %v", p)
	}
}

func TestRelayTakesWorkFromASlowShare(t *testing.T) {
	p, firsts := newPool(t, 2, 2), evenShares(2)
	portions := p.Portions(2)
	for range 20 {
		p.budget = newBudget()
		p.Relay(courseFunc(func(_, leg, _ int) {
			if leg == 0 {
				time.Sleep(time.Millisecond)
			}
		}), firsts, 2)
	}
	if portions[0] >= portions[1] {
		t.Errorf("the portions are %v, and the first share is the slow one", portions)
	}
}
