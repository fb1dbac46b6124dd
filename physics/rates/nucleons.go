package rates

import (
	"math"

	"corebounce/physics/units"
)

// weakMagnetism holds the factors of Horowitz 2002 on the cross-sections of free nucleons at one energy.
type weakMagnetism struct {
	capture         [2]float64          // ν_e on neutrons, ν̄_e on protons
	neutron, proton [NumSpecies]float64 // on the transport cross-sections of elastic scattering
}

// leptonPhaseSpace returns C(E) = σ₀(E/m_e)² √(1 − m_e²/E²) in cm² for a charged lepton of energy E; zero below m_e.
func leptonPhaseSpace(energy float64) float64 {
	if energy <= units.ElectronMass {
		return 0
	}
	return sigmaPerMeV2 * energy * math.Sqrt(energy*energy-units.ElectronMass*units.ElectronMass)
}

// newWeakMagnetism returns the factors at an energy in MeV. ν_x takes the mean of neutrino and antineutrino.
func newWeakMagnetism(energy float64, angles *rule) (c weakMagnetism) {
	e := energy / units.NeutronMass
	neutron := neutralCurrent{vector: -0.5, axial: -axialCoupling / 2, magnetic: -0.963}
	proton := neutralCurrent{vector: 0.5 - 2*weinberg, axial: axialCoupling / 2, magnetic: 1.019}
	for s, sign := range [...]float64{NuE: 1, AntiNuE: -1, NuX: 0} {
		if s < len(c.capture) {
			c.capture[s] = captureCorrection(e, sign)
		}
		c.neutron[s] = neutron.transport(e, sign, angles) / neutron.transport(0, sign, angles)
		c.proton[s] = proton.transport(e, sign, angles) / proton.transport(0, sign, angles)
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

// addNucleonScattering adds the transport opacity of elastic scattering on free nucleons; see nucleonScatterers.
func (b *BuiltIn) addNucleonScattering(dst *Opacities, m *targets, on Processes) {
	neutrons, protons := m.nucleonScatterers(on)
	nue, anue, nux := dst.Scattering[NuE], dst.Scattering[AntiNuE], dst.Scattering[NuX]
	for i := range b.perGroup {
		g := &b.perGroup[i]
		n, p := neutrons*g.energy*g.energy, protons*g.energy*g.energy
		if !on.Has(WeakMagnetism) {
			nue[i], anue[i], nux[i] = nue[i]+n+p, anue[i]+n+p, nux[i]+n+p
			continue
		}
		c := &g.magnetism
		nue[i] += n*c.neutron[NuE] + p*c.proton[NuE]
		anue[i] += n*c.neutron[AntiNuE] + p*c.proton[AntiNuE]
		nux[i] += n*c.neutron[NuX] + p*c.proton[NuX]
	}
}
