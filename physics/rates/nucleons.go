package rates

import (
	"math"

	"corebounce/physics/units"
)

// nucleonCrossSections holds the cross-sections of free nucleons at one energy in cm², without blocking.
type nucleonCrossSections struct {
	capture         [2]float64          // ν_e on neutrons, ν̄_e on protons
	neutron, proton [NumSpecies]float64 // transport cross-sections of elastic scattering
}

func (g *groupConstants) crossSections(on Processes) *nucleonCrossSections {
	if on.Has(WeakMagnetism) {
		return &g.corrected
	}
	return &g.plain
}

// leptonPhaseSpace returns C(E) = σ₀(E/m_e)² √(1 − m_e²/E²) in cm² for a charged lepton of energy E; zero below m_e.
func leptonPhaseSpace(energy float64) float64 {
	if energy <= units.ElectronMass {
		return 0
	}
	return sigmaPerMeV2 * energy * math.Sqrt(energy*energy-units.ElectronMass*units.ElectronMass)
}

// plainCrossSections follows Bruenn 1985. With u = σ₀(ε/m_e)²:
//
//	capture  (1+3g_A²)/4 · C(ε ± Q)      neutrons  u (1+5g_A²)/24      protons  u ((1−4s²)² + 5g_A²)/24
func plainCrossSections(energy float64) nucleonCrossSections {
	const capture = (1 + 3*axial2) / 4
	u := sigmaPerMeV2 * energy * energy
	neutron := u * (1 + 5*axial2) / 24
	proton := u * ((1-4*weinberg)*(1-4*weinberg) + 5*axial2) / 24
	return nucleonCrossSections{
		capture: [2]float64{
			capture * leptonPhaseSpace(energy+massDifference),
			capture * leptonPhaseSpace(energy-massDifference),
		},
		neutron: [NumSpecies]float64{neutron, neutron, neutron},
		proton:  [NumSpecies]float64{proton, proton, proton},
	}
}

// withWeakMagnetism applies the corrections of Horowitz 2002. ν_x takes the mean of neutrino and antineutrino.
func (c nucleonCrossSections) withWeakMagnetism(energy float64, angles *rule) nucleonCrossSections {
	e := energy / units.NeutronMass
	neutron := neutralCurrent{vector: -0.5, axial: -axialCoupling / 2, magnetic: -0.963}
	proton := neutralCurrent{vector: 0.5 - 2*weinberg, axial: axialCoupling / 2, magnetic: 1.019}
	for s, sign := range [...]float64{NuE: 1, AntiNuE: -1, NuX: 0} {
		if s < len(c.capture) {
			c.capture[s] *= captureCorrection(e, sign)
		}
		c.neutron[s] *= neutron.transport(e, sign, angles) / neutron.transport(0, sign, angles)
		c.proton[s] *= proton.transport(e, sign, angles) / proton.transport(0, sign, angles)
	}
	return c
}

// captureCorrection returns the factor on absorption at e = ε/m; sign is +1 for neutrinos and −1 for antineutrinos.
func captureCorrection(e, sign float64) float64 {
	const f = 3.706 // the anomalous isovector magnetic moment
	recoil := 1 + 4*e/3
	sum := 1 + 4*e + 16*e*e/3 + 3*axial2*recoil*recoil + sign*4*(1+f)*axialCoupling*e*recoil +
		8*f*e*e/3 + 5*e*e*(1+2*e/5)*f*f/3
	return sum / ((1 + 3*axial2) * (1 + 2*e) * (1 + 2*e) * (1 + 2*e))
}

// neutralCurrent holds a nucleon's couplings c_v, c_a and F.
type neutralCurrent struct{ vector, axial, magnetic float64 }

// recoilOrder is the order of the Gauss rule over angle in transport, whose integrand is smooth.
const recoilOrder = 16

// transport returns the transport cross-section at e = ε/m, but for a factor ε² and a constant. In it t = 1 − cos θ,
// and h is the ratio of the outgoing to the incoming energy.
func (n neutralCurrent) transport(e, sign float64, angles *rule) (sum float64) {
	cv, ca, f := n.vector, n.axial, n.magnetic
	angles.over([]float64{0, 2}, func(t, weight float64) {
		h := 1 / (1 + e*t)
		sum += weight * t * h * h * (cv*cv*(1+h*h-h*t) + ca*ca*(1+h*h+h*t) + sign*2*ca*(cv+f)*(1-h*h) +
			h*h*e*e*t*(f*f*(2+t)+4*cv*f*t)/2)
	})
	return sum
}

func (b *BuiltIn) addNucleonScattering(dst *Opacities, m *targets, on Processes) {
	nue, anue, nux := dst.Scattering[NuE], dst.Scattering[AntiNuE], dst.Scattering[NuX]
	for i := range b.perGroup {
		sigma := b.perGroup[i].crossSections(on)
		nue[i] += m.neutrons*sigma.neutron[NuE] + m.protons*sigma.proton[NuE]
		anue[i] += m.neutrons*sigma.neutron[AntiNuE] + m.protons*sigma.proton[AntiNuE]
		nux[i] += m.neutrons*sigma.neutron[NuX] + m.protons*sigma.proton[NuX]
	}
}
