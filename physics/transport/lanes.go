package transport

import (
	"math"

	"corebounce/physics/internal/simd"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// MaxGroups is the largest number of energy groups.
const MaxGroups = 40

const _ = uint(simd.MaxOrder - MaxGroups) // their scattering matrices fit

// A lane is one group of one species. The lanes of a zone lie side by side, padded to whole vectors:
//
//	guard | ν_e groups | ν̄_e groups | ν_x groups | padding … guard
//
// The guards let a loop read the neighbours of the first and the last group.
const (
	firstLane = 8
	laneCount = firstLane + rates.NumSpecies*MaxGroups + firstLane
)

type lanes [laneCount]float64

// floor is the least energy density of a group in g/cm³: far below anything that matters, and far above denormals.
const floor = 1e-30

// tiny keeps denominators above zero.
const tiny = 1e-150

// phaseSpace is 4π/(hc)³ in 1/(MeV³ cm³): the number of states is this times ε² dε.
const phaseSpace = 4 * math.Pi / (hc * hc * hc)

const hc = 2 * math.Pi * units.HbarC * units.Fermi // MeV cm

// spectrum holds what is fixed about each lane.
type spectrum struct {
	energy, perEnergy  lanes // ε and 1/ε
	full, perFull      lanes // J when every state is occupied, and its inverse
	states             lanes // ε² Δε, MeV³
	lepton             lanes // +1, −1 or 0
	hasAbove, hasBelow lanes // 1 where there is a next group, else 0
	perAbove, perBelow lanes // 1/(difference in ε to that group), else 0
	toAbove            lanes // that difference itself
	leptonPerEnergy    lanes
	groups             int
	matrix             simd.Shape // of the scattering between them
}

func newSpectrum(groups rates.Groups) *spectrum {
	n := groups.Len()
	s := &spectrum{groups: n, matrix: simd.ShapeOf(n)}
	for l := range laneCount {
		s.energy[l], s.perEnergy[l], s.full[l], s.perFull[l] = 1, 1, 1, 1
	}
	for species := range rates.Species(rates.NumSpecies) {
		for g, energy := range groups.Centres {
			l := s.lane(species, g)
			s.energy[l], s.perEnergy[l] = energy, 1/energy
			s.states[l] = energy * energy * groups.Width(g)
			s.full[l] = species.Multiplicity() * phaseSpace * s.states[l] * energy * units.Gram
			s.perFull[l] = 1 / s.full[l]
			s.lepton[l], s.leptonPerEnergy[l] = species.LeptonNumber(), species.LeptonNumber()/energy
			if g+1 < n {
				s.toAbove[l] = groups.Centres[g+1] - energy
				s.hasAbove[l], s.perAbove[l] = 1, 1/s.toAbove[l]
			}
			if g > 0 {
				s.hasBelow[l], s.perBelow[l] = 1, 1/(energy-groups.Centres[g-1])
			}
		}
	}
	return s
}

// lane returns the place of a species and group.
func (s *spectrum) lane(species rates.Species, group int) int {
	return firstLane + int(species)*s.groups + group
}

func wholeVectors(n int) int { return (n + simd.Width - 1) &^ (simd.Width - 1) }

func clamp(x, low, high float64) float64 { return simd.Min(simd.Max(x, low), high) }
