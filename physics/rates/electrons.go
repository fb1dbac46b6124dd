package rates

import "math"

// Scattering ε → ε′ on massless electrons of energy E (Bruenn 1985) has the Legendre moments
//
//	Φ_l = G²(ħc)²c/(π (εε′)^(2+l)) ∫ dE f(E) [1 − f(E + ε − ε′)] [g₁ H_l¹(E) + g₂ H_l²(E)]
//
// H is the squared matrix element integrated over the angles. It is one polynomial for E < ε′, where the electron
// cannot supply every momentum transfer, and another above. The tests repeat that integral by quadrature.

// lowWeights integrates H₀¹ and H₁¹ over E < ε′, with a = ε and b = ε′. H² is the same with a = −ε′ and b = −ε.
// e[k] is the integral of E^k.
func lowWeights(a, b float64, e *powers) (h0, h1 float64) {
	h0 = 8.0/3*a*a*e[3] + 4.0/3*a*e[4] + 4.0/15*e[5]
	h1 = 8.0/3*a*a*a*b*e[3] - 4.0/3*a*a*(3*a-4*b)*e[4] - 4.0/15*a*(18*a-13*b)*e[5] - 4.0/5*(3*a-b)*e[6] - 16.0/35*e[7]
	return h0, h1
}

// highWeights integrates H₀ and H₁ over E > ε′ for the couplings g₁ and g₂, in the notation of lowWeights.
func highWeights(a, b float64, e *powers) (h0, h1 [2]float64) {
	scale := 4.0 / 15 * b * b * b
	h0[0] = scale * ((10*a*a-15*a*b+6*b*b)*e[0] + (20*a-15*b)*e[1] + 10*e[2])
	h0[1] = scale * (b*b*e[0] - 5*b*e[1] + 10*e[2])
	square := (5*a - 9*b) * e[2]
	h1[0] = -scale * b * (square + (10*a*a-21*a*b+12*b*b)*e[1] + (5*a*a*a-12*a*b*(a-b)-30.0/7*b*b*b)*e[0])
	h1[1] = -scale * b * (square - b*(7*a-6*b)*e[1] + b*b*(2*a-9.0/7*b)*e[0])
	return h0, h1
}

// downScattering returns Φ₀ and Φ₁ in cm³/s for in ≥ out, for unit couplings g₁ and g₂.
func downScattering(r *rule, in, out, temp, muE float64) (phi0, phi1 [2]float64) {
	surface, blocked := max(muE, 0), muE-(in-out)
	p := newPanels(max(blocked-fermiTail*temp, 0), surface+fermiTail*temp)
	p.resolveSurface(blocked, temp)
	p.resolveSurface(surface, temp)
	p.split(out)
	open := newWindow(blocked, muE, temp, 1)
	var sums powers // the high powers belong to E < ε′, and the low ones to E > ε′
	for i, end := range p.breaks()[1:] {
		if end <= out {
			open.addHighPowers(&sums, r, p.at[i], end, 0)
		} else {
			open.addLowPowers(&sums, r, p.at[i], end)
		}
	}
	phi0, phi1 = highWeights(in, out, &sums)
	first0, first1 := lowWeights(in, out, &sums)
	second0, second1 := lowWeights(-out, -in, &sums)
	phi0[0], phi0[1], phi1[0], phi1[1] = phi0[0]+first0, phi0[1]+second0, phi1[0]+first1, phi1[1]+second1
	product := in * out
	for g := range phi0 {
		phi0[g] *= kernelScale / (product * product)
		phi1[g] *= kernelScale / (product * product * product)
	}
	return phi0, phi1
}

// scatteringNode tabulates the pairs of groups i ≥ j in the order in which ElectronScattering reads them.
func (b *BuiltIn) scatteringNode(temp, muE float64) [][2]moments {
	energies := b.groups.Centres
	node := make([][2]moments, 0, len(energies)*(len(energies)+1)/2)
	for i, in := range energies {
		for j := i; j >= 0; j-- {
			phi0, phi1 := downScattering(b.panelRule, in, energies[j], temp, muE)
			node = append(node, [2]moments{newMoments(phi0[0], phi1[0]), newMoments(phi0[1], phi1[1])})
		}
	}
	return node
}

// ElectronScattering fills dst at a temperature and electron chemical potential in MeV. Scattering up in energy is
// scattering down times e^(−Δε/T), or zero where that factor is below 10⁻⁸⁷.
func (b *BuiltIn) ElectronScattering(dst *Kernels, temp, muE float64) {
	temp = within(temp, minTemp, maxEnergy)
	corners, w := b.scattering.triangle(math.Log(temp), muE/max(temp, minTableTemp))
	w0, w1, w2 := float32(w[0]), float32(w[1]), float32(w[2])
	energies := b.groups.Centres
	n := len(energies)
	var buffer [64]float64
	steps := buffer[:0] // e^(−Δε/T) from each group to the next
	for i := 1; i < n; i++ {
		steps = append(steps, decay((energies[i]-energies[i-1])/temp))
	}
	// Slices of one known length spare the loop most of its bounds checks.
	nue0, anue0, nux0 := dst.Phi0[NuE][:n*n], dst.Phi0[AntiNuE][:n*n], dst.Phi0[NuX][:n*n]
	nue1, anue1, nux1 := dst.Phi1[NuE][:n*n], dst.Phi1[AntiNuE][:n*n], dst.Phi1[NuX][:n*n]
	nodeP := corners[0]
	nodeQ, nodeR := corners[1][:len(nodeP)], corners[2][:len(nodeP)]
	i, j, balance := 0, 0, 1.0
	for k := range nodeP {
		p, q, r := &nodeP[k], &nodeQ[k], &nodeR[k]
		first := quickExp2(float64(w0*p[0].log2Phi0 + w1*q[0].log2Phi0 + w2*r[0].log2Phi0))
		second := quickExp2(float64(w0*p[1].log2Phi0 + w1*q[1].log2Phi0 + w2*r[1].log2Phi0))
		down, up := i*n+j, j*n+i
		nue, anue, nux := bySpeciesCouplings(first, second)
		nue0[down], anue0[down], nux0[down] = nue, anue, nux
		nue0[up], anue0[up], nux0[up] = nue*balance, anue*balance, nux*balance

		first *= float64(w0*p[0].anisotropy + w1*q[0].anisotropy + w2*r[0].anisotropy)
		second *= float64(w0*p[1].anisotropy + w1*q[1].anisotropy + w2*r[1].anisotropy)
		nue, anue, nux = bySpeciesCouplings(first, second)
		nue1[down], anue1[down], nux1[down] = nue, anue, nux
		nue1[up], anue1[up], nux1[up] = nue*balance, anue*balance, nux*balance

		if j--; j >= 0 {
			balance = flush(balance * steps[j])
		} else {
			i, j, balance = i+1, i+1, 1
		}
	}
}

// bySpeciesCouplings sums the parts of a kernel that go with g₁ and g₂.
func bySpeciesCouplings(first, second float64) (nue, anue, nux float64) {
	return strongCoupling*first + weakCoupling*second, weakCoupling*first + strongCoupling*second,
		heavyCoupling * (first + second)
}
