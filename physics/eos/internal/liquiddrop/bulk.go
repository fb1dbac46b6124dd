package liquiddrop

import (
	"math"

	"corebounce/physics/units"
)

// quantumDensity returns n_Q = (mT/2πħ²)^(3/2).
func quantumDensity(temp float64) float64 {
	x := temp * (units.NeutronMass / (2 * math.Pi * units.HbarC * units.HbarC))
	return x * math.Sqrt(x)
}

// fluid is a uniform region. Its densities are per unit of its own volume.
type fluid struct {
	neutrons, protons, alphas float64
	muN, muP                  float64
	press, energy, entropy    float64
}

// bulk returns nucleons with degeneracies η = (μ − potential)/T:
//
//	f_bulk = two Fermi gases + a n² + 4b n_n n_p + c n^(1+δ) − n_p Δ
func (m *Model) bulk(etaN, etaP, temp float64) fluid {
	states := 2 * quantumDensity(temp)
	halfN, threeHalvesN := m.integrals.At(etaN)
	halfP, threeHalvesP := m.integrals.At(etaP)
	nn, np := states*halfN, states*halfP
	n, kinetic := nn+np, states*(threeHalvesN+threeHalvesP) // P/T of the gases
	twoBody := m.a*n*n + 4*m.b*nn*np
	manyBody := m.c * math.Exp(m.delta*math.Log(n)) // per nucleon
	shared := 2*m.a*n + (1+m.delta)*manyBody
	return fluid{
		neutrons: nn,
		protons:  np,
		muN:      etaN*temp + shared + 4*m.b*np,
		muP:      etaP*temp + shared + 4*m.b*nn - massDifference,
		press:    kinetic*temp + twoBody + m.delta*manyBody*n,
		energy:   1.5*kinetic*temp + twoBody + manyBody*n - np*massDifference,
		entropy:  2.5*kinetic - etaN*nn - etaP*np,
	}
}

// vapour returns nucleons with the alphas in equilibrium with them, from whose volume they are excluded:
//
//	n_α = 8 n_Q exp[(2μ_n + 2μ_p + B_α − v_α P)/T]
func (m *Model) vapour(etaN, etaP, temp float64) fluid {
	f := m.bulk(etaN, etaP, temp)
	etaAlpha := (2*(f.muN+f.muP) + m.alphaBinding - alphaVolume*f.press) / temp
	f.alphas = 8 * quantumDensity(temp) * math.Exp(etaAlpha)
	open := 1 - f.alphas*alphaVolume
	f.neutrons *= open
	f.protons *= open
	f.press += f.alphas * temp
	f.energy = open*f.energy + f.alphas*(1.5*temp-m.alphaBinding)
	f.entropy = open*f.entropy + f.alphas*(2.5-etaAlpha)
	return f
}
