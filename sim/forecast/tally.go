// Package forecast follows a run into a detector on Earth: the events that are expected, those of one random night, and
// those that were seen from SN 1987A.
package forecast

import (
	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim/state"
)

// Tally is a run's light folded with one detector. That is the costly part of a forecast, and does not depend on the
// distance or the ordering. A run that grows costs only its new samples.
type Tally struct {
	detector  detector.Detector
	groups    rates.Groups
	samples   []state.Sample
	folds     []struct{ antiNuE, nuX fold } // one for each sample
	forecasts map[detector.Observation]*Forecast
}

// fold is ∫ dE σ ε Ṅ for one species, weighted by the measured energy to the powers 0, 1 and 2.
type fold [3]float64

// NewTally returns the tally of a run that has no samples yet.
func NewTally(d detector.Detector) *Tally {
	return &Tally{detector: d, forecasts: map[detector.Observation]*Forecast{}}
}

// Follow brings the tally up to date with a run's samples. It starts afresh if they do not continue the last ones.
func (t *Tally) Follow(groups rates.Groups, samples []state.Sample) {
	if !t.leadsTo(samples) {
		t.folds = nil
		clear(t.forecasts)
	}
	t.groups, t.samples = groups, samples
	for i := len(t.folds); i < len(samples); i++ {
		t.folds = append(t.folds, struct{ antiNuE, nuX fold }{t.fold(i, rates.AntiNuE), t.fold(i, rates.NuX)})
	}
}

func (t *Tally) leadsTo(samples []state.Sample) bool {
	last := len(t.samples) - 1
	return last >= 0 && last < len(samples) && samples[last].Time == t.samples[last].Time &&
		samples[last].Energy.Radiated == t.samples[last].Energy.Radiated
}

func (t *Tally) spectrum(i int, species rates.Species) detector.Spectrum {
	light := &t.samples[i].Light[species]
	return detector.Spectrum{Groups: t.groups, NumberLum: light.NumberLum, Doppler: light.Doppler}
}

func (t *Tally) fold(i int, species rates.Species) fold {
	unmixed := detector.Observation{Detector: t.detector, DistanceKpc: 1}
	signal := unmixed.Signal(t.spectrum(i, species), detector.Spectrum{})
	whole := signal.Rate() / unmixed.Rate(1, 0)
	if whole == 0 {
		return fold{}
	}
	mean, deviation := signal.MeasuredEnergy()
	return fold{whole, whole * mean, whole * (mean*mean + deviation*deviation)}
}

// Forecast returns what the detector expects at a distance. It holds until the tally next follows the run.
func (t *Tally) Forecast(distanceKpc float64, ordering detector.Ordering) *Forecast {
	const mostKept = 6 // two distances
	o := detector.Observation{Detector: t.detector, DistanceKpc: distanceKpc, Ordering: ordering}
	f := t.forecasts[o]
	if f == nil {
		if len(t.forecasts) >= mostKept {
			clear(t.forecasts)
		}
		background := o.Background()
		f = &Forecast{Observation: o, tally: t, background: background, noise: background.Rate()}
		t.forecasts[o] = f
	}
	f.catchUp()
	return f
}
