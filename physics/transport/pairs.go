package transport

import (
	"math"

	"corebounce/physics/rates"
)

// Pairs of ν_x are made from electrons and positrons, and annihilate into them (O'Connor 2015, §5.2). In the notation of
// inelastic.go, with the partner's group primed and R^p = R^a exp(−(ε + ε′)/T) by detailed balance,
//
//	made = Σ w′ R₀^p (1 − n′)        lost = made + Σ w′ R₀^a n′        b^p = Σ w′ R₁^p h′        b^a = Σ w′ R₁^a h′
//
//	dn/dτ = made − lost·n + (b^p − b^a) h
//	dh/dτ = −lost·h − b^p (1/3 − k) − b^a k
//
// lost is an absorption opacity, so the step is implicit in each group's own occupation and explicit in its partners'.

// pairMatrices holds the annihilation kernels of one zone, scaled like scatteringMatrices and times the partner's states.
type pairMatrices struct {
	zeroth, first []float64
	boltzmann     []float64 // exp(−ε/T)
}

// SetPairKernels gives zone i the kernels of ν_x pair annihilation at a temperature in MeV.
func (r *Field) SetPairKernels(i int, k *rates.Kernels, temp float64) {
	s, n := r.spectrum, r.spectrum.groups
	if r.pairs[i] == nil {
		r.pairs[i] = &pairMatrices{make([]float64, n*n), make([]float64, n*n), make([]float64, n)}
	}
	for g := range n {
		r.pairs[i].boltzmann[g] = math.Exp(max(-s.energy[firstLane+g]/temp, -largestExponent))
		for partner := range n {
			scale := kernelToOpacity * s.states[firstLane+partner]
			r.pairs[i].zeroth[g*n+partner] = 0.5 * scale * k.Phi0[rates.NuX][g*n+partner]
			r.pairs[i].first[g*n+partner] = 1.5 * scale * k.Phi1[rates.NuX][g*n+partner]
		}
	}
}

// addPairs adds the pairs to the opacities and sources of ν_x for one step. The collision step takes every absorption
// to emit at the equilibrium rate, so the source holds the difference from that.
func (r *Field) addPairs(w *Workspace, i int) {
	z, s, m, n := r.zones[i], r.spectrum, r.pairs[i], r.spectrum.groups
	first, kept := s.lane(rates.NuX, 0), &w.withoutPairs
	occupation, factor := z.occupation[first:first+n], z.fluxFactor[first:first+n]
	for g, own := range occupation {
		var made, met, firstMade, firstMet float64
		for partner, other := range occupation {
			r0, r1 := m.zeroth[g*n+partner], m.first[g*n+partner]*other*factor[partner]
			made, met = made+r0*m.boltzmann[partner]*(1-other), met+r0*other
			firstMade, firstMet = firstMade+r1*m.boltzmann[partner], firstMet+r1
		}
		made, firstMade = made*m.boltzmann[g], firstMade*m.boltzmann[g]

		l, lost := first+g, made+met
		kept.absorption[g], kept.opacity[g] = z.absorption[l], z.opacity[l]
		kept.scatterJ[g], kept.scatterH[g] = z.scatterJ[l], z.scatterH[l]
		boltzmann := z.boltzmann[l] * nearExp(-s.energy[l]*w.step.betaShift)
		h, k := own*factor[g], own*z.chi[l]
		z.absorption[l] += lost
		z.opacity[l] += lost
		z.scatterJ[l] += s.full[l] * (made - lost*boltzmann/(1+boltzmann) + (firstMade-firstMet)*h)
		z.scatterH[l] -= s.full[l] * (firstMade*(1.0/3-k) + firstMet*k)
	}
}

// removePairs undoes addPairs.
func (r *Field) removePairs(z *zone, w *Workspace) {
	first, n, kept := r.spectrum.lane(rates.NuX, 0), r.spectrum.groups, &w.withoutPairs
	copy(z.absorption[first:], kept.absorption[:n])
	copy(z.opacity[first:], kept.opacity[:n])
	copy(z.scatterJ[first:], kept.scatterJ[:n])
	copy(z.scatterH[first:], kept.scatterH[:n])
}
