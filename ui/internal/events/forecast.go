// Package events follows a run into a detector on Earth: the events that are expected, those of one random night, and
// those that were seen from SN 1987A. It draws them for the dashboard and for print alike.
package events

import (
	"math"

	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/state"
)

// Forecast is what an observation expects of a run. It remembers its sums, so a run that grows costs only its new
// samples. Times are in s from the start of the run.
type Forecast struct {
	detector.Observation

	groups     rates.Groups
	samples    []state.Sample
	star       []state.Events // one for each sample
	energies   []energies     // likewise, but only once they are asked for
	night      *Night         // the last one drawn
	background detector.Signal
	noise      float64 // its rate, 1/s
}

// energies are those that the detector measures, in MeV.
type energies struct {
	mean, deviation float64 // at one moment; NaN in the dark
	sum             float64 // of all the star's events so far
}

// NewForecast returns the forecast of a run that has no samples yet.
func NewForecast(o detector.Observation) *Forecast {
	background := o.Background()
	return &Forecast{Observation: o, background: background, noise: background.Rate()}
}

// Follow brings the forecast up to date with a run's samples. It starts afresh if they do not continue the last ones.
func (f *Forecast) Follow(groups rates.Groups, samples []state.Sample) {
	if !f.leadsTo(samples) {
		f.star, f.energies, f.night = nil, nil, nil
	}
	f.groups, f.samples = groups, samples
	for i := len(f.star); i < len(samples); i++ {
		earlier, then := state.Events{}, samples[i].Time
		if i > 0 {
			earlier, then = f.star[i-1], samples[i-1].Time
		}
		f.star = append(f.star, sim.CountEvents(f.Observation, groups, &samples[i], earlier, then))
	}
}

func (f *Forecast) leadsTo(samples []state.Sample) bool {
	last := len(f.samples) - 1
	return last >= 0 && last < len(samples) && samples[last].Time == f.samples[last].Time &&
		samples[last].Energy.Radiated == f.samples[last].Energy.Radiated
}

// Star returns the star's events at each sample, without the background.
func (f *Forecast) Star() []state.Events { return f.star }

// Background returns the background events expected from bounce to sample i.
func (f *Forecast) Background(i int) float64 {
	if since := f.samples[i].Time - f.samples[i].Bounce; since > 0 {
		return f.noise * since
	}
	return 0
}

// Expected returns the events expected up to sample i, of the star and the background together.
func (f *Forecast) Expected(i int) float64 { return f.star[i].Total + f.Background(i) }

// MeanEnergy returns the mean measured energy of the star's events up to sample i in MeV, or NaN if there are none.
func (f *Forecast) MeanEnergy(i int) float64 { return f.measured()[i].sum / f.star[i].Total }

func (f *Forecast) signal(i int) detector.Signal {
	spectrum := func(species rates.Species) detector.Spectrum {
		light := &f.samples[i].Light[species]
		return detector.Spectrum{Groups: f.groups, NumberLum: light.NumberLum, Doppler: light.Doppler}
	}
	return f.Signal(spectrum(rates.AntiNuE), spectrum(rates.NuX))
}

func (f *Forecast) measured() []energies {
	power := func(i int) float64 {
		if math.IsNaN(f.energies[i].mean) {
			return 0
		}
		return f.star[i].Rate * f.energies[i].mean
	}
	for i := len(f.energies); i < len(f.samples); i++ {
		mean, deviation := f.signal(i).MeasuredEnergy()
		if f.energies = append(f.energies, energies{mean: mean, deviation: deviation}); i > 0 {
			f.energies[i].sum = f.energies[i-1].sum + (power(i-1)+power(i))/2*(f.samples[i].Time-f.samples[i-1].Time)
		}
	}
	return f.energies
}
