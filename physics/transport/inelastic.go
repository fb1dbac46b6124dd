package transport

import (
	"corebounce/physics/internal/simd"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// Scattering on electrons moves neutrinos between groups (O'Connor 2015, §2.6.2). Let n be a group's occupation number,
// h = fn and k = χn its first and second angular moments, w = ε²Δε its states, and R₀ = Φ₀/2 and R₁ = 3Φ₁/2 the kernel into the
// group from another (in) or out of it (out). Summing over the other groups, which are primed,
//
//	a_in = Σ w′ R₀in n′       a_out = Σ w′ R₀out (1 − n′)       b_in = Σ w′ R₁in h′       b_out = Σ w′ R₁out h′
//
//	dn/dτ = a_in (1 − n) − a_out n − (b_in − b_out) h
//	dh/dτ = −(a_in + a_out) h + b_in (1/3 − k) + b_out k
//
// One matrix serves both directions, so the number of neutrinos is conserved exactly.

// scatteringMatrices holds the kernels of one zone, scaled so that the sums above are opacities in 1/cm.
// For each species in turn, a row holds the kernels from one group to each of the others.
type scatteringMatrices struct {
	zeroth, first []float32
	recoil        recoil
}

// of returns the two matrices of a species.
func (m *scatteringMatrices) of(species rates.Species, shape simd.Shape) (zeroth, first []float32) {
	start := int(species) * shape.Entries()
	return m.zeroth[start:], m.first[start:]
}

// scatterSums holds the sums over other groups.
type scatterSums struct {
	in, blocked, firstIn, firstOut lanes // a_in, outTotal − a_out, b_in, b_out
}

// kernelToOpacity turns w Φ, in MeV³ cm³/s, into an opacity in 1/cm.
const kernelToOpacity = phaseSpace / units.C

// leastKernel is the smallest matrix element kept: below it float32 is close to denormals.
const leastKernel = 1e-30

// mostScattered is the largest share of a group that explicit scattering may renew while its source is held.
// Above 1 it would be unstable; the rest is room for the step to grow before the kernels are next set.
const mostScattered = 0.6

// AllocateScattering makes room for the kernels of every zone.
func (r *Field) AllocateScattering() {
	size := rates.NumSpecies * r.spectrum.matrix.Entries()
	memory := make([]float32, 2*size*len(r.zones))
	r.scattering = make([]scatteringMatrices, len(r.zones))
	for i := range r.scattering {
		r.scattering[i] = scatteringMatrices{zeroth: memory[2*i*size:][:size], first: memory[(2*i+1)*size:][:size]}
	}
}

// SetKernels gives zone i its kernels, times a factor. If held is above zero, it is the longest proper time for which
// a source will be held: pairs of groups that would exchange too much in that time are slowed down. That keeps the
// equilibrium and the number of neutrinos, and acts only where equilibrium comes within a few steps anyway. The
// equilibrium occupation numbers are those at temp and muNu, in MeV.
func (r *Field) SetKernels(w *Workspace, i int, k *rates.Kernels, factor, held, temp, muNu float64) {
	z, s, m := r.zones[i], r.spectrum, &r.scattering[i]
	n, columns := s.groups, s.matrix.Columns
	states, slowing := s.states[firstLane:firstLane+n], w.weights[:n]
	factor *= kernelToOpacity
	for species := range rates.Species(r.species) {
		phi0, phi1 := k.Phi0[species], k.Phi1[species]
		r.findSlowing(w, phi0, 0.5*factor*held, temp, species.LeptonNumber()*muNu)
		zeroth, first := m.of(species, s.matrix)
		for from := range n {
			var total float64
			for to := range n {
				scale := factor * simd.Min(slowing[from], slowing[to])
				r0, r1 := float32(0.5*scale*phi0[from*n+to]), float32(1.5*scale*phi1[from*n+to])
				if to == from || r0 < leastKernel {
					r0, r1 = 0, 0
				}
				zeroth[from*columns+to], first[from*columns+to] = r0, r1
				total += states[to] * float64(r0)
			}
			l := s.lane(species, from)
			z.outTotal[l] = total
			z.within[l] = simd.Max(0.5*factor*states[from]*(phi0[from*n+from]-phi1[from*n+from]), 0)
		}
	}
}

// findSlowing leaves in w.weights the factor by which each group's scattering must be slowed, where scale·w·Φ₀ is the
// share of it that would go to another group while the source is held.
func (r *Field) findSlowing(w *Workspace, phi0 []float64, scale, temp, mu float64) {
	n := r.spectrum.groups
	states, energy, filled := r.spectrum.states[firstLane:], r.spectrum.energy[firstLane:], w.moments[:n]
	for g := range filled {
		filled[g] = states[g] * fermiBound((energy[g]-mu)/temp)
	}
	for g := range n {
		var renewed float64
		for other := range n {
			if other != g {
				renewed += states[other]*phi0[g*n+other] + filled[other]*phi0[other*n+g]
			}
		}
		w.weights[g] = mostScattered / simd.Max(scale*renewed, mostScattered)
	}
}

// fermiBound is a cheap upper bound on 1/(1 + e^x).
func fermiBound(x float64) float64 {
	if x < 0 {
		return 1
	}
	return 1 / (1 + nearExp(x))
}

// Scatter evaluates the scattering between groups in zone i. The source is held until the next call.
func (r *Field) Scatter(w *Workspace, i int) {
	z, s, sums := r.zones[i], r.spectrum, &w.sums
	m := &r.scattering[i]
	r.loops.scatterWeights(z, w, s, firstLane, r.end)
	for species := range rates.Species(r.species) { // in order, as each one's padding runs into the next one's lanes
		l := s.lane(species, 0)
		zeroth, first := m.of(species, s.matrix)
		s.matrix.Products(sums.in[l:], sums.blocked[l:], zeroth, w.weights[l:], r.method.Vector)
		s.matrix.Products(sums.firstIn[l:], sums.firstOut[l:], first, w.moments[l:], r.method.Vector)
	}
	r.loops.scatter(z, sums, s, firstLane, r.end)
	if m.recoil.held > 0 {
		r.addRecoil(w, z, &m.recoil)
	}
}

// StopScattering removes the scattering on electrons from zone i.
func (r *Field) StopScattering(i int) {
	z := r.zones[i]
	for l := firstLane; l < r.end; l++ {
		z.scatterJ[l], z.scatterH[l], z.inelastic[l] = 0, 0, 0
		z.opacity[l] = z.absorption[l] + z.elastic[l]
	}
}

//vector:kernel fused
func scatterWeights(z *zone, w *Workspace, s *spectrum, lo, hi int) {
	for l := lo; l < hi; l++ {
		w.weights[l] = s.states[l] * z.occupation[l]
		w.moments[l] = s.states[l] * z.occupation[l] * z.fluxFactor[l]
	}
}

// scatter turns the sums into sources of J and H. The part of H's source that is proportional to H becomes an opacity.
//
//vector:kernel fused
func scatter(z *zone, sums *scatterSums, s *spectrum, lo, hi int) {
	for l := lo; l < hi; l++ {
		n := z.occupation[l]
		h, k := n*z.fluxFactor[l], n*z.chi[l]
		in, out := sums.in[l], z.outTotal[l]-sums.blocked[l]
		z.scatterJ[l] = s.full[l] * (in*(1-n) - out*n - (sums.firstIn[l]-sums.firstOut[l])*h)
		z.scatterH[l] = s.full[l] * (sums.firstIn[l]*(1.0/3-k) + sums.firstOut[l]*k)
		z.inelastic[l] = simd.Max(in+out, 0) + z.within[l]
		z.opacity[l] = z.absorption[l] + z.elastic[l] + z.inelastic[l]
	}
}
