package transport

import (
	"math"

	"corebounce/physics/internal/simd"
	"corebounce/physics/rates"
)

// largestExponent keeps Boltzmann factors, and their products with everything else, in range.
const largestExponent = 150

// SetOpacities gives zone i its opacities, and the temperature and chemical potential in MeV about which its
// equilibrium spectrum is expanded. Set them again before T moves by more than a few per cent.
func (r *Field) SetOpacities(i int, o *rates.Opacities, temp, muNu float64) {
	z, s := r.zones[i], r.spectrum
	beta := 1 / temp
	z.scalars[refBeta], z.scalars[refEta] = beta, muNu*beta
	fugacity := math.Exp(clamp(muNu*beta, -2*largestExponent, 2*largestExponent))
	fugacities := [rates.NumSpecies]float64{fugacity, 1 / fugacity, 1}
	for g := range s.groups {
		boltzmann := math.Exp(simd.Max(-s.energy[firstLane+g]*beta, -3*largestExponent))
		for species := range rates.Species(r.species) {
			l := s.lane(species, g)
			z.boltzmann[l] = clamp(boltzmann*fugacities[species], leastBoltzmann, 1/leastBoltzmann)
			z.setOpacity(l, o.Absorption[species][g], o.Scattering[species][g])
		}
	}
}

// leastBoltzmann is about exp(−largestExponent).
const leastBoltzmann = 1e-65

// SetMedium gives one group of electron neutrinos in zone i its opacities and its equilibrium occupation number.
func (r *Field) SetMedium(i, group int, absorption, scattering, equilibrium float64) {
	z, l := r.zones[i], firstLane+group
	z.boltzmann[l] = equilibrium / (1 - equilibrium)
	z.setOpacity(l, absorption, scattering)
}

// leastOpacity is an opacity in 1/cm that no grid can tell from zero. It keeps products of opacities from denormals.
const leastOpacity = 1e-40

func (z *zone) setOpacity(l int, absorption, scattering float64) {
	z.absorption[l], z.elastic[l] = simd.Max(absorption, leastOpacity), scattering
	z.opacity[l] = z.absorption[l] + scattering + z.inelastic[l]
}
