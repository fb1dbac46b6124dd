package detector

import (
	"math"
	"math/rand/v2"
)

// Signal is the events that a detector expects at one moment, resolved in energy.
type Signal struct {
	detector Detector
	bins     []bin
}

// bin is a narrow range of the positron's true energy, in MeV.
type bin struct {
	from, energy, to float64
	rate             float64 // counted events a second
}

// Signal returns the events expected from the star's ν̄_e and one of its heavy species.
func (o Observation) Signal(antiNuE, nuX Spectrum) Signal {
	s := Signal{detector: o.Detector}
	add := func(spectrum Spectrum, scale float64) {
		if scale == 0 {
			return
		}
		spectrum.eachNode(o.countedCrossSection, o.lowestNeutrino(), func(n node) {
			if rate := scale * n.term; rate > 0 {
				s.bins = append(s.bins, bin{o.positronEnergy(n.from), o.positronEnergy(n.energy), o.positronEnergy(n.to), rate})
			}
		})
	}
	add(antiNuE, o.Rate(1, 0))
	add(nuX, o.Rate(0, 1))
	return s
}

// Rate returns the events a second.
func (s Signal) Rate() (sum float64) {
	for _, b := range s.bins {
		sum += b.rate
	}
	return sum
}

// TrueEnergy returns the mean total energy of the counted positrons in MeV, or NaN if there are none.
func (s Signal) TrueEnergy() float64 {
	sum := 0.0
	for _, b := range s.bins {
		sum += b.rate * b.energy
	}
	return sum / s.Rate()
}

// MeasuredEnergy returns the mean and the standard deviation of the energies that the detector reports, in MeV, or NaN
// if there are no events.
func (s Signal) MeasuredEnergy() (mean, deviation float64) {
	rate, square := s.Rate(), 0.0
	if rate == 0 {
		return math.NaN(), math.NaN()
	}
	for _, b := range s.bins {
		first, second := s.detector.reading(b.energy).moments()
		mean += b.rate / rate * first
		square += b.rate / rate * second
	}
	return mean, math.Sqrt(max(square-mean*mean, 0))
}

// Draw returns the measured energy of one random event, or NaN if there are no events.
func (s Signal) Draw(random *rand.Rand) float64 {
	left := random.Float64() * s.Rate()
	for i, b := range s.bins {
		if left -= b.rate; left < 0 || i == len(s.bins)-1 {
			positron := b.from + random.Float64()*(b.to-b.from)
			return s.detector.reading(positron).exceeded(1 - random.Float64())
		}
	}
	return math.NaN()
}
