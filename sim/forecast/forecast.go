package forecast

import (
	"math"

	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim/state"
)

// Forecast is what an observation expects of a run. Times are in s from the start of the run.
type Forecast struct {
	detector.Observation

	tally      *Tally
	star       []state.Events // one for each sample, summed by the trapezoidal rule as the run's own are
	energies   []energies     // likewise
	night      *Night         // the last one drawn
	background detector.Signal
	noise      float64 // its rate, 1/s
}

// energies are those that the detector measures of the star's events, in MeV.
type energies struct {
	mean, deviation float64 // at one moment; NaN in the dark
	power, sum      float64 // of the events in a second, and of all so far
}

func (f *Forecast) catchUp() {
	for i := len(f.star); i < len(f.tally.folds); i++ {
		moment := func(order int) float64 { return f.Rate(f.tally.folds[i].antiNuE[order], f.tally.folds[i].nuX[order]) }
		now, e := state.Events{Rate: moment(0)}, energies{power: moment(1)}
		e.mean = e.power / now.Rate
		e.deviation = math.Sqrt(max(moment(2)/now.Rate-e.mean*e.mean, 0))
		if i > 0 {
			half := (f.tally.samples[i].Time - f.tally.samples[i-1].Time) / 2
			now.Total = f.star[i-1].Total + half*(f.star[i-1].Rate+now.Rate)
			e.sum = f.energies[i-1].sum + half*(f.energies[i-1].power+e.power)
		}
		f.star, f.energies = append(f.star, now), append(f.energies, e)
	}
}

// Samples returns those of the run, by whose index the methods ask.
func (f *Forecast) Samples() []state.Sample { return f.tally.samples }

// Star returns the star's events at each sample, without the background.
func (f *Forecast) Star() []state.Events { return f.star }

// Background returns the background events expected from bounce to sample i.
func (f *Forecast) Background(i int) float64 {
	if since := f.tally.samples[i].Time - f.tally.samples[i].Bounce; since > 0 {
		return f.noise * since
	}
	return 0
}

// Expected returns the events expected up to sample i, of the star and the background together.
func (f *Forecast) Expected(i int) float64 { return f.star[i].Total + f.Background(i) }

// Quantile returns the count up to sample i that a night stays at or under as often as a normal variable stays under z
// standard deviations.
func (f *Forecast) Quantile(i int, z float64) float64 { return quantile(f.Expected(i), z) }

// Energy returns the mean and the standard deviation of the measured energies of the star's events at sample i, in MeV.
// They are NaN in the dark.
func (f *Forecast) Energy(i int) (mean, deviation float64) {
	return f.energies[i].mean, f.energies[i].deviation
}

// MeanEnergy returns the mean measured energy of the star's events up to sample i in MeV, or NaN if there are none.
func (f *Forecast) MeanEnergy(i int) float64 { return f.energies[i].sum / f.star[i].Total }

func (f *Forecast) signal(i int) detector.Signal {
	return f.Signal(f.tally.spectrum(i, rates.AntiNuE), f.tally.spectrum(i, rates.NuX))
}
