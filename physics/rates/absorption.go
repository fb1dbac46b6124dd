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

// addNucleonAbsorption adds ν_e n → p e⁻ and ν̄_e p → n e⁺ (Bruenn 1985), for which σ = (1 + 3g_A²)/4 · C(ε ± Q).
func (b *BuiltIn) addNucleonAbsorption(dst *Opacities, m *targets, on Processes) {
	beta, q := 1/m.temp, massDifference
	if on.Has(MeanFields) {
		q += m.potentialDifference()
	}
	asymmetry := (m.muHat - q) * beta
	neutrons, protons := m.unblockedNucleons(asymmetry)
	// A table's abundances need not agree with its chemical potentials, least of all where it freezes the composition.
	// The inverse reaction has no more targets than there are baryons.
	ratio := exp2(limited(asymmetry))
	inverseProtons, inverseNeutrons := min(neutrons/ratio, m.baryons), min(protons*ratio, m.baryons)
	nue, anue := dst.Absorption[NuE], dst.Absorption[AntiNuE]
	shift := q - m.muE
	for i := range b.perGroup {
		g := &b.perGroup[i]
		sigma := g.capture
		if on.Has(MeanFields) {
			sigma = g.shiftedCapture(q, on)
		} else if on.Has(WeakMagnetism) {
			sigma[NuE], sigma[AntiNuE] = sigma[NuE]*g.magnetism.capture[NuE], sigma[AntiNuE]*g.magnetism.capture[AntiNuE]
		}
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
		share := unblocked(total/2, m.temp)
		return m.neutrons * share, m.protons * share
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

// Electron capture on nuclei goes through one Gamow–Teller resonance, an energy ΔE above the ground state.
const (
	bruennExcitation   = 3.0 // MeV
	langankeExcitation = 2.5
	// langankeStrength turns the fitted rate per nucleus, (4.6 ln 2/K) ∫ E²ε² f dε/m_e⁵ with K = 6146 s, into units of σ₀.
	langankeStrength = 4.6 * math.Ln2 / 6146 * phaseCell /
		(4 * math.Pi * units.C * sigma0 * units.ElectronMass * units.ElectronMass * units.ElectronMass)
)

// addNucleusAbsorption adds the inverse of electron capture on nuclei. Bruenn 1985 counts the 1f7/2 → 1f5/2 transition,
// which needs protons in the first shell (Z > 20) and holes in the second (N < 40). Heat and correlations open others,
// so the fit of Langanke et al. 2003 to the shell model has one strength for every nucleus.
func (b *BuiltIn) addNucleusAbsorption(dst []float64, m *targets, on Processes) {
	strength, excitation := m.nuclei*langankeStrength, langankeExcitation
	if !on.Has(LangankeCapture) {
		strength, excitation = m.nuclei*axial2/14*within(m.z-20, 0, 8)*within(40-(m.a-m.z), 0, 6), bruennExcitation
	}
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
