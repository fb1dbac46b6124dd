package rates

import (
	"math"

	"corebounce/physics/internal/simd"
	"corebounce/physics/units"
)

// Annihilation ν_x(ε) ν̄_x(ε′) → e⁻(E) e⁺(ω − E), with ω = ε + ε′ and massless electrons, has the Legendre moments
//
//	Φ_l = G²(ħc)²c/(π (εε′)^(2+l)) ∫₀^ω dE [1 − f(E, μ_e)] [1 − f(ω−E, −μ_e)] g [H_l¹(E) + H_l²(E)]
//
// and production is that times e^(−ω/T). H is that of scattering with ε′ → −ε′. The sum H¹ + H² is symmetric about
// E = ω/2, so Φ is even in μ_e.

// scaledAnnihilation returns Φ₀ and Φ₁ in cm³/s for μ_e ≥ 0, times e^lift to keep them from underflow.
func scaledAnnihilation(r *rule, a, b, temp, muE, lift float64) (phi0, phi1 float64) {
	a, b = simd.Max(a, b), simd.Min(a, b)
	total := a + b
	surface := simd.Min(muE, total)
	p := newPanels(simd.Max(surface-fermiTail*temp, 0), total)
	p.resolveSurface(surface, temp)
	for _, x := range [...]float64{b, a, total - 13*temp, total - 4*temp} {
		p.split(x)
	}
	// The window is the two blocking factors times e^depth, which keeps it near 1 where all of it is blocked.
	depth := (muE - surface) / temp
	open := newWindow(surface, total+muE, temp, exp2(limited(-depth)))
	var sums powers // high powers of the lesser of E and ω − E where that is below b, and low powers of E between
	for i, end := range p.breaks()[1:] {
		switch {
		case end <= b:
			open.addHighPowers(&sums, r, p.at[i], end, 0)
		case end <= a:
			open.addLowPowers(&sums, r, p.at[i], end)
		default:
			open.addHighPowers(&sums, r, p.at[i], end, total)
		}
	}
	first0, first1 := lowWeights(-a, b, &sums)
	second0, second1 := lowWeights(-b, a, &sums)
	cube, product := 4.0/15*b*b*b, total*sums[1]-sums[2] // the integral of E(ω − E)
	h0 := first0 + second0 + cube*((10*a*a+15*a*b+7*b*b)*sums[0]-20*product)
	h1 := -first1 - second1 + cube*b*(2*(5*a+9*b)*product-(5*a*a*a+12*a*a*b+14*a*b*b+39.0/7*b*b*b)*sums[0])
	scale := kernelScale * heavyCoupling * exp2(limited(lift-depth)) / (a * a * b * b)
	return scale * h0, scale * h1 / (a * b)
}

// pairOpacityDirect returns η/B in 1/cm for μ_e ≥ 0, times e^max(0, (μ_e − ε)/T):
//
//	η/B = (e^(ε/T) + 1) 2π/(c (2πħc)³) ∫ ε′² dε′ Φ₀^production
func pairOpacityDirect(r *rule, energy, temp, muE float64) float64 {
	gap := max(muE-energy, 0)
	p := newPanels(0, gap+fermiTail*temp)
	p.resolveSurface(gap, temp)
	p.split(energy)
	p.split(gap / 2)
	sum := 0.0
	r.over(p.breaks(), func(partner, weight float64) {
		phi0, _ := scaledAnnihilation(r, energy, partner, temp, muE, (gap-partner)/temp)
		sum += weight * partner * partner * phi0
	})
	return (1 + decay(energy/temp)) * 2 * math.Pi / (units.C * phaseCell) * sum
}

func (b *BuiltIn) pairOpacityNode(temp, muE float64) []float64 {
	muE = math.Abs(muE)
	node := make([]float64, b.groups.Len())
	for i, energy := range b.groups.Centres {
		d := (muE - energy) / temp
		shape, _ := opacityShape(d, decay(math.Abs(d)))
		node[i] = math.Log2(max(pairOpacityDirect(b.panelRule, energy, temp, muE)/shape, negligible))
	}
	return node
}

// addPairs adds η/B for e⁻e⁺ → ν_x ν̄_x, with the emissivity η taken without blocking by neutrinos.
func (b *BuiltIn) addPairs(dst []float64, temp, logTemp, muE float64) {
	muE = math.Abs(muE)
	beta := 1 / temp
	corners, w := b.pairOpacity.triangle(logTemp, muE*beta)
	for i, energy := range b.groups.Centres {
		d := (muE - energy) * beta
		shape, suppression := opacityShape(d, exp2(limited(-math.Abs(d))))
		dst[i] += flush(shape * suppression * quickExp2(w[0]*corners[0][i]+w[1]*corners[1][i]+w[2]*corners[2][i]))
	}
}

func (b *BuiltIn) annihilationNode(temp, muE float64) []moments {
	muE = math.Abs(muE)
	energies := b.groups.Centres
	node := make([]moments, 0, len(energies)*(len(energies)+1)/2)
	for i, first := range energies {
		for _, second := range energies[:i+1] {
			phi0, phi1 := scaledAnnihilation(b.panelRule, first, second, temp, muE, max(muE-first-second, 0)/temp)
			shape, _ := annihilationShape(first, second, temp, muE)
			node = append(node, newMoments(phi0/shape, phi1/shape))
		}
	}
	return node
}

// PairKernels fills dst with the kernels of annihilation, ν ν̄ → e⁻e⁺, at a temperature and electron chemical potential
// in MeV. Element i·n + j belongs to a neutrino in group i and an antineutrino in group j; the kernel of production is
// that times e^(−(ε_i + ε_j)/T). Only ν_x is filled, and the other species are zero.
func (b *BuiltIn) PairKernels(dst *Kernels, temp, muE float64) {
	for _, s := range [...]Species{NuE, AntiNuE} {
		clear(dst.Phi0[s])
		clear(dst.Phi1[s])
	}
	temp, muE = within(temp, minTableTemp, maxEnergy), within(math.Abs(muE), 0, maxEnergy)
	corners, w := b.annihilation.triangle(math.Log(temp), muE/temp)
	energies := b.groups.Centres
	n, k := len(energies), 0
	for i, first := range energies {
		for j, second := range energies[:i+1] {
			var log2Phi0, anisotropy float64
			for c, corner := range corners {
				log2Phi0 += w[c] * float64(corner[k].log2Phi0)
				anisotropy += w[c] * float64(corner[k].anisotropy)
			}
			k++
			shape, suppression := annihilationShape(first, second, temp, muE)
			phi0 := flush(shape * suppression * quickExp2(log2Phi0))
			dst.Phi0[NuX][i*n+j], dst.Phi0[NuX][j*n+i] = phi0, phi0
			dst.Phi1[NuX][i*n+j], dst.Phi1[NuX][j*n+i] = phi0*anisotropy, phi0*anisotropy
		}
	}
}
