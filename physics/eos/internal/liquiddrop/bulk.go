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
	by                        [2]fluidSlope // derivatives by η_n and η_p
}

type fluidSlope struct{ neutrons, protons, alphas, muN, muP, press float64 }

// bulk sets f to nucleons with degeneracies η = (μ − potential)/T:
//
//	f_bulk = two Fermi gases + a n² + 4b n_n n_p + c n^(1+δ) − n_p Δ
func (m *Model) bulk(f *fluid, etaN, etaP, temp float64) {
	states := 2 * quantumDensity(temp)
	halfN, slopeN, threeHalvesN := m.integrals.At(etaN)
	halfP, slopeP, threeHalvesP := m.integrals.At(etaP)
	nn, np := states*halfN, states*halfP
	n, kinetic := nn+np, states*(threeHalvesN+threeHalvesP) // P/T of the gases
	twoBody := m.a*n*n + 4*m.b*nn*np
	var manyBody, manyBodyByN float64 // per nucleon
	if n > leastInteracting {
		manyBody = m.c * math.Exp(m.delta*math.Log(n))
		manyBodyByN = m.delta * manyBody / n
	}
	shared := 2*m.a*n + (1+m.delta)*manyBody
	f.neutrons, f.protons = nn, np
	f.muN = etaN*temp + shared + 4*m.b*np
	f.muP = etaP*temp + shared + 4*m.b*nn - massDifference
	f.press = kinetic*temp + twoBody + m.delta*manyBody*n
	f.energy = 1.5*kinetic*temp + twoBody + manyBody*n - np*massDifference
	f.entropy = 2.5*kinetic - etaN*nn - etaP*np

	like := 2*m.a + (1+m.delta)*manyBodyByN // ∂(potential)/∂(density), of the same nucleon
	unlike := like + 4*m.b
	byN, byP := &f.by[0], &f.by[1]
	byN.neutrons, byN.protons, byP.neutrons, byP.protons = states*slopeN, 0, 0, states*slopeP
	byN.muN, byN.muP = temp+like*byN.neutrons, unlike*byN.neutrons
	byP.muN, byP.muP = unlike*byP.protons, temp+like*byP.protons
	byN.press, byP.press = nn*byN.muN+np*byN.muP, nn*byP.muN+np*byP.muP // Gibbs–Duhem
}

// leastInteracting is the density in fm⁻³ below which the many-body term is under 10⁻¹³ MeV, and lost in rounding.
const leastInteracting = 1e-14

// vapour sets f to nucleons with the alphas in equilibrium with them, from whose volume they are excluded:
//
//	n_α = 8 n_Q exp[(2μ_n + 2μ_p + B_α − v_α P)/T]
func (m *Model) vapour(f *fluid, etaN, etaP, temp float64) {
	m.bulk(f, etaN, etaP, temp)
	perTemp := 1 / temp
	etaAlpha := (2*(f.muN+f.muP) + m.alphaBinding - alphaVolume*f.press) * perTemp
	f.alphas = 8 * quantumDensity(temp) * math.Exp(etaAlpha)
	open := 1 - f.alphas*alphaVolume
	for k := range f.by {
		d := &f.by[k]
		d.alphas = f.alphas * (2*(d.muN+d.muP) - alphaVolume*d.press) * perTemp
		d.neutrons = open*d.neutrons - f.neutrons*alphaVolume*d.alphas
		d.protons = open*d.protons - f.protons*alphaVolume*d.alphas
		d.press += d.alphas * temp
	}
	f.neutrons *= open
	f.protons *= open
	f.press += f.alphas * temp
	f.energy = open*f.energy + f.alphas*(1.5*temp-m.alphaBinding)
	f.entropy = open*f.entropy + f.alphas*(2.5-etaAlpha)
}
