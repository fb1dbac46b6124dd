package transport

import (
	"math"

	"corebounce/physics/rates"
)

// Group is the radiation in one zone, species and group. Energy densities are in g/cm³, and for ν_x are the sum of four.
type Group struct {
	E, F                  float64 // for an observer at rest
	J                     float64 // in the fluid frame
	FluxFactor, Eddington float64 // H/J and K/J
	Occupation            float64 // averaged over angle

	Absorption, Elastic, Inelastic float64 // opacities, 1/cm
}

// Group returns the radiation of a species and group in zone i.
func (r *Field) Group(i int, species rates.Species, group int) Group {
	z, l := r.zones[i], r.spectrum.lane(species, group)
	return Group{
		E: z.E[l], F: z.F[l], J: z.J[l], FluxFactor: z.fluxFactor[l], Eddington: z.chi[l],
		Occupation: z.J[l] * r.spectrum.perFull[l],
		Absorption: z.absorption[l], Elastic: z.elastic[l], Inelastic: z.inelastic[l],
	}
}

// Leptons returns the electron lepton number in a unit of zone i's coordinate volume, times 1 MeV, in g/cm³.
func (r *Field) Leptons(i int) float64 {
	z := r.zones[i]
	var sum float64
	for l := firstLane; l < r.end; l++ {
		sum += z.number(l) * r.spectrum.leptonPerEnergy[l]
	}
	return sum
}

// Energy returns E in zone i, summed over species and groups.
func (r *Field) Energy(i int) float64 { return r.zones[i].scalars[totalEnergy] }

// Escaped returns the energy, and the number times 1 MeV, of a species that left the last zone in its last step, in g.
func (r *Field) Escaped(species rates.Species) (energy, number float64) {
	if int(species) >= r.species {
		return 0, 0
	}
	t, first := r.faces[len(r.zones)], r.spectrum.lane(species, 0)
	for l := first; l < first+r.spectrum.groups; l++ {
		energy += t.energy[l]
		number += t.number[l] * r.spectrum.perEnergy[l]
	}
	return energy, number
}

// Fill sets the radiation in zone i from its occupation number and flux factor in the frame of matter with velocity v.
// If weigh is set it becomes a source of the metric. Call SetFrame when the metric has been solved.
func (r *Field) Fill(i int, v float64, weigh bool, at func(rates.Species, int) (occupation, fluxFactor float64)) {
	z, s := r.zones[i], r.spectrum
	var energy, momentum, stress float64
	for species := range rates.Species(r.species) {
		for g := range s.groups {
			l := s.lane(species, g)
			occupation, f := at(species, g)
			J, chi := max(occupation*s.full[l], floor), r.method.Closure.Chi(f, occupation)
			E, F, P := labMoments(J, f, chi, v)
			z.E[l], z.F[l], z.FOverE[l], z.POverE[l] = E, F, F/E, P/E
			z.J[l], z.fluxFactor[l], z.chi[l], z.occupation[l] = J, f, chi, min(occupation, 1)
			energy, momentum, stress = energy+E, momentum+F, stress+P
		}
	}
	z.scalars[totalEnergy] = energy
	if nu := &r.metric.Neutrinos; weigh {
		nu.Energy[i], nu.Momentum[i], nu.Stress[i] = energy, momentum, stress
	}
}

// SetFrame tells zone i the velocity of its matter, before the first step.
func (r *Field) SetFrame(i int, v float64) {
	z := r.zones[i]
	z.scalars[frameVel], z.scalars[frameVolume] = v, r.metric.X[i]/math.Sqrt(1-v*v)
}

// emptyZone is the energy density below which a spectrum is only the floor and the numerical precursor of the light.
const emptyZone = 1e-12

// MeanOpacity returns a species' transport opacity in zone i in 1/cm, averaged over its energy spectrum there.
// It is zero until the species has arrived.
func (r *Field) MeanOpacity(i int, species rates.Species) float64 {
	z, first := r.zones[i], r.spectrum.lane(species, 0)
	var weighted, total float64
	for l := first; l < first+r.spectrum.groups; l++ {
		weighted, total = weighted+z.opacity[l]*z.J[l], total+z.J[l]
	}
	if total < emptyZone {
		return 0
	}
	return weighted / total
}
