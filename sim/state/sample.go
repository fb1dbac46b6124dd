// Package state holds what a simulation reports about itself. Values are in cgs, MeV and k_B per baryon. An undefined
// value, such as the shock radius before bounce, is NaN. Nothing here is changed after it has been handed out.
package state

import (
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// Sample is the star at one moment, in single numbers: one row of the time series.
type Sample struct {
	Time   float64 // s from the start
	Bounce float64 // time of bounce, s; NaN until then
	Steps  int64   // steps of the finest zones so far
	Step   float64 // length of such a step, s

	RhoC, TempC, YeC, YlC, EntropyC, LapseC float64 // in the central zone

	ShockRadius    float64                   // middle of the velocity jump, cm
	ShockMass      float64                   // rest mass inside the shock, g
	GainRadius     float64                   // where net heating begins, cm
	Neutrinosphere [rates.NumSpecies]float64 // where the spectrum's mean optical depth is 2/3, cm
	AccretionRate  float64                   // inward through the observer's radius, g/s

	// The proto-neutron star, or remnant: all matter inside the radius where the density falls to 10¹¹ g/cm³.
	CoreRadius, CoreRestMass, CoreGravitationalMass float64

	GainHeating     float64 // net heating of the gain region, erg/s
	AdvectionTime   float64 // mass of the gain region over the accretion rate, s
	HeatingTime     float64 // binding energy of the gain region over its heating, s
	ExplosionEnergy float64 // energy of the unbound matter behind the shock, erg

	Remnant Remnant // zero until the hand-over to the cooling

	Light  [rates.NumSpecies]Light
	Events Events // counted along the time series, so not in a Frame

	Leptons Ledger // electron lepton number
	Energy  Ledger // erg

	Health Health
}

// Revived reports whether the shock is well beyond where it stalls, with unbound matter behind it.
func (s *Sample) Revived() bool {
	const beyondStall = 400 * units.Kilometre
	return s.ShockRadius > beyondStall && s.ExplosionEnergy > 0
}

// QuasiStatic reports whether the run has handed over to the cooling star. The envelope is then gone: the shock and the
// gain region are undefined, nothing accretes, and ExplosionEnergy keeps its last value.
func (s *Sample) QuasiStatic() bool { return s.Remnant.HandOver > 0 }

// RadiatedEnergy returns the energy that all six species have carried off so far, in erg.
func (s *Sample) RadiatedEnergy() (sum float64) {
	for species := range rates.Species(rates.NumSpecies) {
		if energy := s.Light[species].RadiatedEnergy; energy > 0 {
			sum += species.Multiplicity() * energy
		}
	}
	return sum
}

// Remnant is what is settled when an explosion leaves a neutron star to cool. Its present mass and radius are the core's.
type Remnant struct {
	HandOver    float64 // s from the start
	RestMass    float64 // that was kept, g
	DroppedMass float64 // the rest mass of the envelope, which was not, g
	LightStep   float64 // the largest relative change of a species' luminosity from the one solver to the other

	// The cold star of that rest mass, which the remnant tends to. All are NaN if there is none: it is too heavy.
	ColdMass, ColdRadius float64 // gravitational, g; cm
	BindingEnergy        float64 // from dispersed iron, erg
}

// Light is the signal of one physical species (so one of the four heavy ones) at the observer's radius.
type Light struct {
	Lum, MeanEnergy, RMSEnergy                float64 // lab frame: erg/s, MeV
	FluidLum, FluidMeanEnergy, FluidRMSEnergy float64 // fluid frame

	RadiatedEnergy, RadiatedNumber float64 // through the outer boundary so far: erg, particles

	// NumberLum is the number of particles a second in each group. Their lab-frame energy is Doppler times the group's.
	NumberLum []float64
	Doppler   float64
}

// Events are the inverse beta decays in a detector on Earth.
type Events struct {
	Rate  float64 // 1/s
	Total float64 // since the start
}

// Ledger accounts for a conserved quantity: Initial + Added = Matter + Neutrinos + Radiated + Dropped, up to Miss.
type Ledger struct {
	Initial   float64 // on the grid at the start; energies leave out the rest mass
	Matter    float64
	Neutrinos float64
	Radiated  float64 // net, through the outer boundary of the transport
	Added     float64 // put in from outside: by the heating factor, or by matter that is held fixed
	Dropped   float64 // with matter that has left the grid, or was left behind at the hand-over to the cooling
}

// Miss returns the amount that is not accounted for.
func (l Ledger) Miss() float64 {
	return l.Matter + l.Neutrinos + l.Radiated + l.Dropped - l.Initial - l.Added
}

// RelativeMiss returns the size of the miss over the amount radiated, or NaN while nothing has been.
func (l Ledger) RelativeMiss() float64 {
	if l.Radiated == 0 {
		return math.NaN()
	}
	return math.Abs(l.Miss() / l.Radiated)
}
