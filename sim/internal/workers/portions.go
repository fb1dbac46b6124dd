package workers

import "time"

const (
	// portionGain is the share of an imbalance that is corrected after one relay, so that an odd stall moves little.
	portionGain = 0.2
	// A portion stays between these multiples of an equal one.
	leastPortion, mostPortion = 0.6, 1.4
)

// portions weighs the shares of a relay so that their threads are busy for equally long. Equal work does not do that: the
// caller's estimate of it is rough, and a core may be slower than the others, by its make or by what else it runs.
type portions []float64

// Portions returns how much of a Course's work each of so many shares should get, judged by the last relays.
// An equal portion is 1. The slice is the pool's own.
func (p *Pool) Portions(shares int) []float64 {
	if len(p.portions) != shares {
		p.portions = p.portions[:0]
		for range shares {
			p.portions = append(p.portions, 1)
		}
	}
	return p.portions
}

// adjust moves work away from the shares that took longest.
func (p portions) adjust(took func(share int) time.Duration) {
	total, sum := time.Nanosecond, 0.0
	for k, portion := range p {
		total, sum = total+took(k), sum+portion
	}
	n := float64(len(p))
	for k := range p {
		excess := min(n*float64(took(k))/float64(total)-1, 1)
		p[k] = min(max(p[k]*n/sum*(1-portionGain*excess), leastPortion), mostPortion)
	}
}
