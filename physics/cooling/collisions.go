package cooling

import (
	"math"

	"corebounce/physics/cooling/internal/blocks"
	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// Per unit length, with b the occupation number in equilibrium, w a group's states, and another group primed,
//
//	C = κ_a (b − n)                                                    absorption and emission
//	  ± Σ w′ R [n₊ (1 − n₋) − e^(−(ε₊ − ε₋)/T) n₋ (1 − n₊)]            scattering from the higher group, +, to the lower, −
//	  + Σ w′ R [e^(−(ε + ε′)/T) (1 − n)(1 − n′) − n n′]                pairs with the antiparticle
//
// R = Φ₀/2c is the kernel of scattering down, or of annihilation. It is held through a step, while the reverse rates follow
// from T at the step's end, so that equilibrium is exact. Between groups, the kernels' first moments Φ₁ are left out.
//
// Pairs of ν_e and ν̄_e always go by their kernels, so that they carry off no leptons. They are what those two species shine
// by once degeneracy has shut the charged currents.

var antiparticle = [rates.NumSpecies]rates.Species{rates.AntiNuE, rates.NuE, rates.NuX}

// pairedLanes returns the lanes whose pairs go by their kernels.
func (s *Star) pairedLanes() []lane {
	if s.controls.PairKernels {
		return s.lanes
	}
	return s.lanes[:int(rates.NuX)*s.groups]
}

// firstPartner returns the first lane of a lane's antiparticle.
func (s *Star) firstPartner(own *lane) int { return int(antiparticle[own.species]) * s.groups }

// largestExponent keeps Boltzmann factors, and their products, clear of denormals.
const largestExponent = 90

func boltzmannFactor(exponent float64) float64 {
	return math.Exp(min(max(exponent, -largestExponent), largestExponent))
}

func fermiDirac(energy, mu, temp float64) float64 { return 1 / (1 + boltzmannFactor((energy-mu)/temp)) }

// findOpacities fills s.opacities with the processes that have no kernels.
func (s *hand) findOpacities(state *eos.State) {
	on := s.controls.Processes
	if s.controls.PairKernels {
		on &^= on.Annihilating()
	}
	s.setup.Rates.Opacities(s.opacities, *state, on)
}

// holdKernels sets zone i's R, and the opacity with which the kernels damp the flux.
func (s *hand) holdKernels(i int) {
	z := &s.zones[i]
	s.findKernels(z.scattering, z.pairs, z.inelastic, &z.State, s.occupations(&s.next, i))
}

// findKernels fills in R of each species, at higher group × groups + lower group, w′R of the pairs, and their opacity.
func (s *hand) findKernels(scattering, pairs, opacity []float64, state *eos.State, occupations []float64) {
	const toRate = 0.5 / units.C
	count, on, k := s.groups, s.controls.Processes, s.kernels
	clear(opacity)
	if on.Inelastic() {
		rates.Scatter(k, s.setup.Rates, *state, on&^rates.NucleonEnergyExchange)
		for l := range s.lanes {
			own := &s.lanes[l]
			g, phi0 := own.group, k.Phi0[own.species]
			opacity[l] = toRate * own.states * max(phi0[g*count+g]-k.Phi1[own.species][g*count+g], 0)
			for other := range count {
				if n := bounded(occupations[l-g+other]); other != g {
					opacity[l] += toRate * s.lanes[other].states * (phi0[other*count+g]*n + phi0[g*count+other]*(1-n))
					scattering[l*count+other] = toRate * phi0[g*count+other]
				}
			}
		}
	}
	if rates.Recoils(s.recoils, s.setup.Rates, *state, on) { // the elastic opacity has these collisions already
		for l, own := range s.lanes {
			if below := own.group - 1; below >= 0 {
				scattering[l*count+below] += toRate * s.recoils[below].Down
			}
		}
	}
	rates.Annihilate(k, s.setup.Rates, *state, on)
	factors := s.findPairFactors(state.Temp)
	for l, own := range s.pairedLanes() {
		g := own.group
		for other, partner := range occupations[s.firstPartner(&own):][:count] {
			n := bounded(partner)
			pairs[l*count+other] = toRate * k.Phi0[own.species][g*count+other] * s.lanes[other].states
			opacity[l] += pairs[l*count+other] * (n + factors[g]*factors[other]*(1-n))
		}
	}
}

// findPairFactors returns e^(−ε/T) of each group.
func (s *hand) findPairFactors(temp float64) []float64 {
	factors := s.byLane[:s.groups]
	for g := range factors {
		factors[g] = boltzmannFactor(-s.lanes[g].energy / temp)
	}
	return factors
}

// findBalances returns e^(−(ε₊ − ε₋)/T), at higher group × groups + lower group.
func (s *hand) findBalances(temp float64) []float64 {
	const negligible = 1e-60
	balances, count := s.balances, s.groups
	for high := 1; high < count; high++ {
		next := boltzmannFactor((s.lanes[high-1].energy - s.lanes[high].energy) / temp)
		balances[high*count+high-1] = next
		for low := range high - 1 {
			balances[high*count+low] = max(next*balances[(high-1)*count+low], negligible)
		}
	}
	return balances
}

// collide fills in zone i's opacities and collisions, after findMatter.
func (s *hand) collide(i int) {
	z, occupations := &s.zones[i], s.occupations(&s.next, i)
	s.findOpacities(&z.State)
	mu := z.MuNu()
	for l, n := range occupations {
		own := &s.lanes[l]
		z.absorption[l] = s.opacities.Absorption[own.species][own.group]
		z.opacity[l] = z.absorption[l] + s.opacities.Scattering[own.species][own.group] + z.inelastic[l]
		z.equilibrium[l] = fermiDirac(own.energy, own.species.LeptonNumber()*mu, z.Temp)
		z.collisions[l] = z.absorption[l] * (z.equilibrium[l] - n)
	}
	if s.controls.Processes.Inelastic() {
		s.scatter(z, occupations)
	}
	s.makePairs(z, occupations)
	z.heat, z.leptons = 0, 0
	for l, gain := range z.collisions {
		z.heat += s.lanes[l].heat * gain
		z.leptons += s.lanes[l].leptons * gain
	}
}

func (s *hand) scatter(z *zone, occupations []float64) {
	count, balances := s.groups, s.findBalances(z.Temp)
	for high, n := range occupations {
		g, states := s.lanes[high].group, s.lanes[high].states
		first, balance := high-g, balances[g*count:][:g]
		lower, gains := occupations[first:][:g], z.collisions[first:][:g]
		var lost float64
		for low, kernel := range z.scattering[high*count:][:g] {
			down := kernel * (n*(1-lower[low]) - balance[low]*lower[low]*(1-n))
			gains[low] += states * down
			lost += s.lanes[low].states * down
		}
		z.collisions[high] -= lost
	}
}

func (s *hand) makePairs(z *zone, occupations []float64) {
	count, factors := s.groups, s.findPairFactors(z.Temp)
	for l, own := range s.pairedLanes() {
		n, factor, kernels := occupations[l], factors[own.group], z.pairs[l*count:][:count]
		var made float64
		for other, partner := range occupations[s.firstPartner(&own):][:count] {
			made += kernels[other] * (factor*factors[other]*(1-n)*(1-partner) - n*partner)
		}
		z.collisions[l] += made
	}
}

// linearizeCollisions enters how zone i's collisions depend on n, in the equations of its lanes and of its matter.
func (s *hand) linearizeCollisions(i int) {
	z, occupations, count := &s.zones[i], s.occupations(&s.next, i), s.groups
	slopes := s.slopes   // ∂C/∂n, at the lane of n × groups + the group of C
	crossed := s.crossed // likewise, for the antiparticle's C
	clear(slopes)
	for l := range occupations {
		slopes[l*count+s.lanes[l].group] = -z.absorption[l]
	}
	if s.controls.Processes.Inelastic() {
		balances := s.findBalances(z.Temp)
		for high, n := range occupations {
			g, states := s.lanes[high].group, s.lanes[high].states
			for k, kernel := range z.scattering[high*count:][:g] {
				low, balance := high-g+k, balances[g*count+k]
				byHigh, byLow := kernel*(1-occupations[low]*(1-balance)), -kernel*(n+balance*(1-n))
				slopes[high*count+k] += states * byHigh
				slopes[low*count+k] += states * byLow
				slopes[high*count+g] -= s.lanes[k].states * byHigh
				slopes[low*count+g] -= s.lanes[k].states * byLow
			}
		}
	}
	clear(crossed)
	factors := s.findPairFactors(z.Temp)
	for l, own := range s.pairedLanes() {
		n, g, first := occupations[l], own.group, s.firstPartner(&own)
		for other, partner := range occupations[first:][:count] {
			rate, factor := z.pairs[l*count+other], factors[g]*factors[other]
			slopes[l*count+g] -= rate * (factor*(1-partner) + partner)
			crossed[(first+other)*count+g] = -rate * (factor*(1-n) + n)
		}
	}
	exposure := s.exposure(i)
	for l := range occupations {
		var heat, leptons float64
		enter := func(firstRow int, slopes []float64) {
			for g, slope := range slopes[l*count:][:count] {
				row := firstRow + g
				s.system.Add(i, blocks.Own, row, l, -exposure*slope)
				heat += s.lanes[row].heat * slope
				leptons += s.lanes[row].leptons * slope
			}
		}
		enter(l-s.lanes[l].group, slopes)
		enter(s.firstPartner(&s.lanes[l]), crossed)
		if !s.step.settling {
			s.system.Add(i, blocks.Own, len(s.lanes)+lnTemp, l, exposure*heat)
			s.system.Add(i, blocks.Own, len(s.lanes)+lnYe, l, exposure*leptons)
		}
	}
}
