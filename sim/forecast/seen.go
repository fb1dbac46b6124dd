package forecast

import (
	"math"

	"corebounce/physics/detector"
)

// FirstEvent is the time after bounce, in s, at which each detector's first event of 1987 is put. No clock saw the
// bounce, and theirs were not synchronised, so this is a convention: the truth may differ by a few tenths of a second.
const FirstEvent = 0.2

// Seen returns the detector's events of 1987 on the run's clock. There are none until the run has bounced.
func (f *Forecast) Seen() []detector.Event {
	samples := f.Samples()
	if len(samples) == 0 || math.IsNaN(samples[len(samples)-1].Bounce) {
		return nil
	}
	seen, _ := f.SN1987A()
	for i := range seen {
		seen[i].Time += samples[len(samples)-1].Bounce + FirstEvent
	}
	return seen
}

// Between returns the number of the events in a span of time, and their mean energy, which is NaN for none.
func Between(list []detector.Event, from, to float64) (count int, meanEnergy float64) {
	sum := 0.0
	for _, e := range list {
		if e.Time > from && e.Time <= to {
			count, sum = count+1, sum+e.Energy
		}
	}
	return count, sum / float64(count)
}
