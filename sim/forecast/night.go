package forecast

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"corebounce/physics/detector"
)

// Night is one random outcome of a forecast, background included.
type Night struct {
	Number int
	Totals []float64        // the count up to each sample
	Events []detector.Event // in order of time: a random one in every OneIn
	OneIn  float64          // a power of two
}

// mostDrawn is about the most events that get a time and an energy. More would only blacken a chart.
const mostDrawn = 200

// Night returns the night of a number, which is its seed.
//
// Each interval between samples has a Poisson count from a random stream of its own, so the past stays as it is while
// a run grows. Each of its events has a uniform mark, and is drawn if that is under 1/OneIn. The marks are made in
// rising order, so the work does not grow with the count, and a larger OneIn only takes events away.
func (f *Forecast) Night(number int) *Night {
	if n := f.night; n != nil && n.Number == number && len(n.Totals) == len(f.tally.samples) {
		return n
	}
	n := &Night{Number: number, Totals: make([]float64, len(f.tally.samples)), OneIn: 1}
	if last := len(f.tally.samples) - 1; last > 0 && f.Expected(last) > mostDrawn {
		n.OneIn = math.Exp2(math.Ceil(math.Log2(f.Expected(last) / mostDrawn)))
	}
	source := new(rand.PCG)
	random := rand.New(source)
	for i := 1; i < len(f.tally.samples); i++ {
		source.Seed(f.seed(number), scramble(uint64(i)))
		count := 0.0
		if expected := f.Expected(i) - f.Expected(i-1); expected > 0 {
			count = distuv.Poisson{Lambda: expected, Src: source}.Rand()
		}
		n.Totals[i] = n.Totals[i-1] + count
		for depth := 0.0; count > 0; count-- { // depth = −ln(1 − mark), for the least of the marks that are left
			if depth += random.ExpFloat64() / count; -math.Expm1(-depth) > 1/n.OneIn {
				break
			}
			n.Events = append(n.Events, f.draw(i, random))
		}
	}
	slices.SortFunc(n.Events, func(a, b detector.Event) int { return cmp.Compare(a.Time, b.Time) })
	f.night = n
	return n
}

// seed differs between detectors, whose luck on one night is independent.
func (f *Forecast) seed(number int) uint64 {
	seed := scramble(uint64(number))
	for _, letter := range f.Name {
		seed = scramble(seed + uint64(letter))
	}
	return seed
}

// scramble takes neighbouring numbers far apart, as a generator's first outputs from neighbouring seeds are related.
func scramble(n uint64) uint64 { return rand.NewPCG(n, n).Uint64() }

// draw returns an event of the interval that ends at sample i. The star's take the spectrum of either end, as often as
// the trapezoidal rule weighs it.
func (f *Forecast) draw(i int, random *rand.Rand) detector.Event {
	from, to := f.tally.samples[i-1].Time, f.tally.samples[i].Time
	e := detector.Event{Time: to - random.Float64()*(to-from)}
	switch {
	case random.Float64()*(f.Expected(i)-f.Expected(i-1)) < f.Background(i)-f.Background(i-1):
		e.Energy = f.background.Draw(random)
	case random.Float64()*(f.star[i-1].Rate+f.star[i].Rate) < f.star[i-1].Rate:
		e.Energy = f.signal(i - 1).Draw(random)
	default:
		e.Energy = f.signal(i).Draw(random)
	}
	return e
}
