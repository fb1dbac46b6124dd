package rates

import (
	"math"

	"corebounce/physics/internal/simd"
	"corebounce/physics/units"
)

// Scattering on a nucleon has a vector part, which probes the density, and an axial part, which probes the spin. Dense
// matter responds less to either than free nucleons would (Horowitz et al. 2017). With u = σ₀(ε/m_e)²,
//
//	neutrons   κ = n_n u [b_n + 5(g_A + g_s)² min(S_A, b_n)]/24
//	protons    κ = n_p u [(1 − 4s²)² b_p + 5(g_A − g_s)² min(S_A, b_p)]/24
//
// b is Pauli blocking, S_A the axial response, and g_s the strange quarks' share of the spin. S_A holds blocking
// already, so the lesser of the two is taken, not their product.

// nucleonScatterers returns κ/ε² of scattering on neutrons and on protons, without weak magnetism, in 1/(cm MeV²).
func (m *targets) nucleonScatterers(on Processes) (neutrons, protons float64) {
	strange, response, freeNeutrons, freeProtons := 0.0, 1.0, 1.0, 1.0
	if on.Has(StrangeQuarks) {
		strange = strangeCoupling
	}
	if on.Has(ManyBody) {
		response, freeNeutrons, freeProtons = m.axialResponse(), unblocked(m.neutrons, m.temp), unblocked(m.protons, m.temp)
	}
	const protonVector = (1 - 4*weinberg) * (1 - 4*weinberg)
	neutron, proton := axialCoupling+strange, axialCoupling-strange
	return m.neutrons * (sigmaPerMeV2 / 24) * (freeNeutrons + 5*neutron*neutron*simd.Min(response, freeNeutrons)),
		m.protons * (sigmaPerMeV2 / 24) * (protonVector*freeProtons + 5*proton*proton*simd.Min(response, freeProtons))
}

// fermiEnergy returns E_F in MeV for nucleons of one kind at a density in 1/cm³.
func fermiEnergy(density float64) float64 {
	momentum := fermiMomentum(density)
	return momentum * momentum / (2 * units.NeutronMass)
}

// unblocked returns b ≈ T ∂ln n/∂μ, the share of nucleons that find their final state empty. It joins the limits of a
// classical gas, 1, and of a degenerate one, 3T/(2E_F).
func unblocked(density, temp float64) float64 {
	x := fermiEnergy(density) / (1.5 * temp)
	return 1 / math.Sqrt(1+x*x)
}

// axialResponse returns the fit of Horowitz et al. 2017 to S_A, in which n is in 1/fm³ and T in MeV.
func (m *targets) axialResponse() float64 {
	n, mixing := m.baryons*units.Fermi*units.Fermi*units.Fermi, m.ye*(1-m.ye)
	root, cold := math.Sqrt(m.temp), n*n/(m.temp*m.temp*m.temp)
	a := 920 * n * (1 - mixing) * exp2(-1.22*math.Log2E*m.logTemp)
	b := 3.05 / (root * math.Sqrt(root))
	c := 6140*n*mixing/root + 1.5e13*cold*cold
	return 1 / (1 + a*(1+b*exp2(limited(-c))))
}
