package rates

import (
	"math"

	"corebounce/physics/units"
)

// The opacity with stimulated absorption is κ = n σ (1 − f_e)/(1 − f_ν), with f_e the occupation number of the charged
// lepton's state and f_ν the neutrino's in equilibrium. That ratio overflows in cold matter, so this file uses the
// identity
//
//	κ = σ [n (1 − f_e) + n′ f_e],    n′ = n e^(−ΔF/T),
//
// where ΔF is the free energy that the target gives up. The terms are absorption and its inverse, lepton capture.

// addNucleonAbsorption adds ν_e n → p e⁻ and ν̄_e p → n e⁺ (Bruenn 1985).
func (b *BuiltIn) addNucleonAbsorption(dst *Opacities, m *targets, on Processes) {
	beta := 1 / m.temp
	asymmetry := (m.muHat - massDifference) * beta
	neutrons, protons := m.unblockedNucleons(asymmetry)
	// A table's abundances need not agree with its chemical potentials, least of all where it freezes the composition.
	// The inverse reaction has no more targets than there are baryons.
	ratio := exp2(limited(asymmetry))
	inverseProtons, inverseNeutrons := min(neutrons/ratio, m.baryons), min(protons*ratio, m.baryons)
	nue, anue := dst.Absorption[NuE], dst.Absorption[AntiNuE]
	shift := massDifference - m.muE
	for i := range b.perGroup {
		g := &b.perGroup[i]
		sigma := &g.crossSections(on).capture
		nue[i] += flush(sigma[NuE] * mixed(neutrons, inverseProtons, exp2(limited((g.energy+shift)*beta))))
		anue[i] += flush(sigma[AntiNuE] * mixed(protons, inverseNeutrons, exp2(limited((g.energy-shift)*beta))))
	}
}

const (
	// blockingDensity is the density in g/cm³ below which nucleons are taken not to block one another.
	blockingDensity = 1e11
	// symmetricMatter is the asymmetry below which errors of interpolation swamp the ratio in unblockedNucleons.
	symmetricMatter = 0.02
)

// unblockedNucleons returns the densities of neutrons and protons that find their final state empty:
//
//	η_np = (n_n − n_p)/(1 − e^−y),    η_pn = η_np e^−y,    y = (μ̂ − Q)/T
func (m *targets) unblockedNucleons(y float64) (neutrons, protons float64) {
	if m.rho < blockingDensity {
		return m.neutrons, m.protons
	}
	excess, total := m.neutrons-m.protons, m.neutrons+m.protons
	if excess*y <= 0 || math.Abs(y) < symmetricMatter || math.Abs(excess) < symmetricMatter/2*total {
		// The ratio is 0/0. Its limit T ∂n/∂μ is n in a classical gas and 3nT/(2E_F) in a degenerate one.
		momentum := fermiMomentum(total / 2)
		unblocked := 1 / math.Hypot(1, momentum*momentum/(3*units.NeutronMass*m.temp))
		return m.neutrons * unblocked, m.protons * unblocked
	}
	ratio := decay(math.Abs(y))
	commoner := math.Abs(excess) / (1 - ratio)
	if y > 0 {
		commoner = min(commoner, m.neutrons)
		return commoner, commoner * ratio
	}
	commoner = min(commoner, m.protons)
	return commoner * ratio, commoner
}

// excitation is the energy in MeV of the Gamow–Teller resonance above the ground state.
const excitation = 3

// addNucleusAbsorption adds the inverse of electron capture on nuclei, by the 1f7/2 → 1f5/2 transition (Bruenn 1985).
// It needs protons in the first shell (Z > 20) and holes in the second (N < 40).
func (b *BuiltIn) addNucleusAbsorption(dst []float64, m *targets) {
	strength := m.nuclei * axial2 / 14 * within(m.z-20, 0, 8) * within(40-(m.a-m.z), 0, 6)
	if strength == 0 {
		return
	}
	beta := 1 / m.temp
	excited := decay(excitation * beta)
	for i, energy := range b.groups.Centres {
		electron := energy + m.muHat + excitation
		dst[i] += flush(strength * leptonPhaseSpace(electron) * mixed(excited, 1, exp2(limited((electron-m.muE)*beta))))
	}
}
