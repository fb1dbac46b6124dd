package rates

import (
	"math"

	"corebounce/physics/units"
)

// In neutron-rich matter a neutron's potential energy U_n lies above a proton's. A neutron that turns into a proton
// hands the difference to the leptons, so Q* = Q + U_n − U_p takes the place of Q in absorption (Martínez-Pinedo et al.
// 2012; Roberts et al. 2012). The neutrinos' equilibrium, μ_ν = μ_e − μ̂, does not change.

// mostPotential bounds |U_n − U_p| over the nucleons' density, in MeV cm³. It is 2000 MeV fm³, several times what
// any nuclear force gives, and acts only where a table's abundances disagree with its chemical potentials.
const mostPotential = 2000 * units.Fermi * units.Fermi * units.Fermi

// potentialDifference returns U_n − U_p in MeV. An equation of state with effective masses supplies it. For any other it
// is what remains of μ̂ after the rest masses and the kinetic terms Tψ of two ideal Fermi gases.
func (m *targets) potentialDifference() float64 {
	if m.massShift != 0 {
		return within(m.deltaU, -mostPotential*m.baryons, mostPotential*m.baryons)
	}
	if m.neutrons == 0 || m.protons == 0 {
		return 0
	}
	thermal := units.NeutronMass * m.temp / (2 * math.Pi * hbarC * hbarC)
	quantum := 2 * thermal * math.Sqrt(thermal) // the density at which a gas turns degenerate, 1/cm³
	kinetic := m.temp * (degeneracy(m.neutrons/quantum) - degeneracy(m.protons/quantum))
	most := mostPotential * (m.neutrons + m.protons)
	return within(m.muHat-massDifference-kinetic, -most, most)
}

// degeneracy returns ψ within 4×10⁻⁶, given u = (2/√π) ∫ √x dx/(1 + e^(x−ψ)). Each branch is a limit, classical or
// degenerate, with a Chebyshev interpolant of the remainder.
func degeneracy(u float64) float64 {
	if u < 10 {
		return math.Log(u) + u*(0.353553391+u*(-4.95009045e-3+u*(1.48392869e-4+
			u*(-4.43457895e-6+u*(1.04857395e-7-u*1.39091583e-9)))))
	}
	root := cubeRoot(0.75 * math.SqrtPi * u)
	x := root * root // E_F/T
	z := 1 / (x * x)
	return x * (1 + z*(-0.822496271+z*(-1.1734547+z*(-17.7854112+z*(66.8854321+z*3454.17554)))))
}

// shiftedCapture returns a group's cross-sections for absorption on nucleons, in cm², when the reaction frees the
// energy q. Where the charged lepton's energy ε ± q is negative it stands for its antiparticle, which is absorbed along
// with the neutrino: ν̄_e e⁻ p → n, the inverse of neutron decay. Weak magnetism is not applied to that.
func (g *groupConstants) shiftedCapture(q float64, on Processes) (sigma [2]float64) {
	for s, lepton := range [...]float64{NuE: g.energy + q, AntiNuE: g.energy - q} {
		sigma[s] = captureStrength * leptonPhaseSpace(math.Abs(lepton))
		if lepton > 0 && on.Has(WeakMagnetism) {
			sigma[s] *= g.magnetism.capture[s]
		}
	}
	return sigma
}
