package rates

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// A neutrino that scatters on a nucleon of mass m loses about ε(ε − 6T)/m. That is far less than a group's width, so it
// is a diffusion in energy, of the Kompaneets form (Wang & Burrows 2020):
//
//	∂f/∂t = ε⁻² ∂/∂ε { (cκε⁴/m) [T ∂f/∂ε + f(1 − f)] }
//
// where κ is the transport opacity of free nucleons. On groups it becomes scattering between neighbours. Let
// V_i = ε_i²Δε_i, d_i = ε_(i+1) − ε_i and r_i = e^(−d_i/T), and let e_i be the edge between groups i and i+1. From the top down,
//
//	H_i = max{ V_(i+1) κ(ε_(i+1)) ε_(i+1) (ε_(i+1) − 6T) + r_(i+1) H_(i+1),   d_i κ(e_i) e_i⁴/(1 − r_i) }
//	Φ₀(i+1 → i) = (2πħc)³ c H_i/[2π (m + 4e_i) d_i V_i V_(i+1)],    Φ₀(i → i+1) = r_i Φ₀(i+1 → i)
//
// The first term of H gives group i+1 its right mean loss, allowing for what it gains by scattering up. The second is
// the scheme of Chang and Cooper, which takes over at low energies, where the first turns negative. The 4e_i stands
// for higher orders in ε/m; it was fitted to the exact kernel of a free gas.
//
// These are the same collisions that the elastic opacity counts, so they must not damp the flux a second time.

// Recoil is Φ₀ between a group and the next above it, which is alike for all species.
type Recoil struct{ Down, Up float64 }

// Recoils fills dst, which has a place for each group but the last, with a source's exchange of energy with nucleons. It
// reports whether there is any.
func Recoils(dst []Recoil, source Source, matter eos.State, on Processes) bool {
	b, builtIn := source.(*BuiltIn)
	if !builtIn || !on.Has(NucleonScattering|NucleonEnergyExchange) {
		return false
	}
	m := newTargets(&matter)
	b.visitRecoils(&m, on, func(i int, r Recoil) { dst[i] = r })
	return true
}

// addNucleonExchange adds those kernels to Φ₀ of every species.
func (b *BuiltIn) addNucleonExchange(dst *Kernels, m *targets, on Processes) {
	n := b.groups.Len()
	b.visitRecoils(m, on, func(i int, r Recoil) {
		for _, phi0 := range dst.Phi0 {
			phi0[(i+1)*n+i] += r.Down
			phi0[i*n+i+1] += r.Up
		}
	})
}

func (b *BuiltIn) visitRecoils(m *targets, on Processes, visit func(lower int, r Recoil)) {
	neutrons, protons := m.nucleonScatterers(on & StrangeQuarks)
	scale := (neutrons + protons) * phaseCell * units.C / (2 * math.Pi)
	energies, n := b.groups.Centres, b.groups.Len()
	var gain float64 // r H of the edge above, with κ = ε²
	for i := n - 2; i >= 0; i-- {
		low, high, edge := energies[i], energies[i+1], b.groups.Edges[i+1]
		lowStates, highStates, gap := low*low*b.groups.Width(i), high*high*b.groups.Width(i+1), high-low
		balance, cube := decay(gap/m.temp), edge*edge*edge
		h := max(highStates*high*high*high*(high-6*m.temp)+gain, gap*cube*cube/(1-balance))
		gain = balance * h
		down := flush(scale * h / ((units.NeutronMass + 4*edge) * gap * lowStates * highStates))
		visit(i, Recoil{down, down * balance})
	}
}
