package transport

import (
	"math"

	"corebounce/physics/internal/simd"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// Absorption, emission and elastic scattering (O'Connor 2015, §2.6.2) are simplest for U and V. Over a proper time h,
// with B the equilibrium spectrum and the sources of inelastic.go,
//
//	J + vH  = U + h [κ_a (B − J) + scatterJ]
//	H + vχJ = V + h [−κ H + scatterH]
//
// which is backward Euler in J and H. B is taken at the end of the step too, to first order in the changes of T and Ye:
// estimate finds those, and collide applies them.

// largestExponent keeps Boltzmann factors, and their products with everything else, in range.
const largestExponent = 150

// SetOpacities gives zone i its opacities, and the temperature and chemical potential in MeV about which its
// equilibrium spectrum is expanded. Set them again before T moves by more than a few per cent.
func (r *Field) SetOpacities(i int, o *rates.Opacities, temp, muNu float64) {
	z, s := &r.zones[i], r.spectrum
	beta := 1 / temp
	z.scalars[refBeta], z.scalars[refEta] = beta, muNu*beta
	fugacity := math.Exp(clamp(muNu*beta, -2*largestExponent, 2*largestExponent))
	fugacities := [rates.NumSpecies]float64{fugacity, 1 / fugacity, 1}
	for g := range s.groups {
		boltzmann := math.Exp(simd.Max(-s.energy[firstLane+g]*beta, -3*largestExponent))
		for species := range rates.Species(r.species) {
			l := s.lane(species, g)
			z.boltzmann[l] = clamp(boltzmann*fugacities[species], leastBoltzmann, 1/leastBoltzmann)
			z.setOpacity(l, o.Absorption[species][g], o.Scattering[species][g])
		}
	}
}

// leastBoltzmann is about exp(−largestExponent).
const leastBoltzmann = 1e-65

// SetMedium gives one group of electron neutrinos in zone i its opacities and its equilibrium occupation number.
func (r *Field) SetMedium(i, group int, absorption, scattering, equilibrium float64) {
	z, l := &r.zones[i], firstLane+group
	z.boltzmann[l] = equilibrium / (1 - equilibrium)
	z.setOpacity(l, absorption, scattering)
}

// leastOpacity is an opacity in 1/cm that no grid can tell from zero. It keeps products of opacities from denormals.
const leastOpacity = 1e-40

func (z *zone) setOpacity(l int, absorption, scattering float64) {
	z.absorption[l], z.elastic[l] = simd.Max(absorption, leastOpacity), scattering
	z.opacity[l] = z.absorption[l] + scattering + z.inelastic[l]
}

// setEquilibrium finds how far the matter is from the state at which the zone's Boltzmann factors were set.
func (r *Field) setEquilibrium(c *zoneFrame, z *zone, matter *Matter) {
	c.betaShift, c.etaShift, c.betaChange, c.etaChange = 0, 0, 0, 0
	if t := matter.Thermo; t != nil {
		c.beta = 1 / t.Temp
		c.betaShift, c.etaShift = c.beta-z.scalars[refBeta], t.MuNu*c.beta-z.scalars[refEta]
	}
}

// findEquilibrium runs estimate and solves for the changes of β = 1/T and η = μ_ν/T over the step.
func (r *Field) findEquilibrium(z *zone, w *Workspace, matter *Matter) {
	c, t := &w.frame, matter.Thermo
	energy, leptons, energyByBeta, energyByEta, leptonsByEta := r.kernels.estimate(z, w, r.spectrum, firstLane, r.end)
	if t == nil || matter.Frozen || r.method.Paper {
		return
	}
	beta, eta := c.beta, t.MuNu*c.beta

	// Neutrinos that gain an energy x and a lepton number y take Δε = −x c²/ρ and ΔYe = −y m/ρ from the matter.
	toEps, toYe := -units.C2/matter.Rho, -units.NeutronMass/matter.Rho
	betaByX, betaByY := -beta*beta*t.TempByEps*toEps, -beta*beta*t.TempByYe*toYe
	etaByX := beta * (t.MuNuByEps - eta*t.TempByEps) * toEps
	etaByY := beta * (t.MuNuByYe - eta*t.TempByYe) * toYe
	// x = energy − energyByBeta Δβ + energyByEta Δη,  y = leptons − energyByEta Δβ + leptonsByEta Δη.
	xx, xy := 1+energyByBeta*betaByX-energyByEta*etaByX, energyByBeta*betaByY-energyByEta*etaByY
	yx, yy := energyByEta*betaByX-leptonsByEta*etaByX, 1+energyByEta*betaByY-leptonsByEta*etaByY
	// In stable matter the determinant is at least 1. A table's derivatives can say otherwise at a phase boundary.
	det := xx*yy - xy*yx
	if !(det > 0.5) {
		return
	}
	x, y := (yy*energy-xy*leptons)/det, (xx*leptons-yx*energy)/det
	c.betaChange, c.etaChange = betaByX*x+betaByY*y, etaByX*x+etaByY*y
}

// nearExp is e^x for small x, to second order, and is positive for every x.
func nearExp(x float64) float64 {
	root := 1 + x*(0.25+x*(1.0/32))
	root *= root
	return root * root
}

// estimate finds what the neutrinos would gain from matter that kept its temperature and Ye: energy, and lepton number
// times 1 MeV. It also returns how fast those fall with β and rise with η.
//
//vector:kernel
func estimate(z *zone, w *Workspace, s *spectrum, lo, hi int) (
	energy, leptons, energyByBeta, energyByEta, leptonsByEta float64,
) {
	v, h := w.frame.v, w.frame.proper
	for l := lo; l < hi; l++ {
		boltzmann := z.boltzmann[l] * nearExp(s.lepton[l]*w.frame.etaShift-s.energy[l]*w.frame.betaShift)
		vacancy := 1 / (1 + boltzmann)
		b := s.full[l] * boltzmann * vacancy

		depth := h * z.absorption[l]
		keepJ, keepH, drag := 1+depth, 1+h*z.opacity[l], v*v*z.chi[l]
		perDet := 1 / (keepJ*keepH - drag)
		w.equilibrium[l], w.response[l], w.keepJ[l], w.keepH[l], w.perDet[l] = b, b*vacancy, keepJ, keepH, perDet

		scattered := h * z.scatterJ[l]
		j := ((w.bigU[l]+depth*b+scattered)*keepH - v*(w.bigV[l]+h*z.scatterH[l])) * perDet
		gained := depth*(b-j) + scattered
		response := b * vacancy * depth * (keepH - drag) * perDet
		energy += gained
		leptons += gained * s.leptonPerEnergy[l]
		energyByBeta += response * s.energy[l]
		energyByEta += response * s.lepton[l]
		leptonsByEta += response * s.lepton[l] * s.leptonPerEnergy[l]
	}
	return energy, leptons, energyByBeta, energyByEta, leptonsByEta
}

// collide solves for J and H and ends the step. It returns what the neutrinos have gained in U, in V and in lepton
// number times 1 MeV, and their new E, F and P, each summed over lanes.
//
//vector:kernel
func collide(z *zone, w *Workspace, s *spectrum, lo, hi int) (
	gainU, gainV, leptons, energy, momentum, stress float64,
) {
	v, h := w.frame.v, w.frame.proper
	for l := lo; l < hi; l++ {
		change := s.lepton[l]*w.frame.etaChange - s.energy[l]*w.frame.betaChange
		b := simd.Max(w.equilibrium[l]+w.response[l]*change, 0)
		chi := z.chi[l]
		givenU := w.bigU[l] + h*(z.absorption[l]*b+z.scatterJ[l])
		givenV := w.bigV[l] + h*z.scatterH[l]
		j := (givenU*w.keepH[l] - v*givenV) * w.perDet[l]
		flux := (givenV*w.keepJ[l] - v*chi*givenU) * w.perDet[l]

		// Keep |H| ≤ J and |F| ≤ E without changing the number of neutrinos.
		bigU := simd.Max(j+v*flux, floor)
		factor := clamp(flux/simd.Max(j, floor), -1, 1)
		j = bigU / (1 + v*factor)
		bigV := clamp(j*(factor+v*chi), -bigU, bigU)
		e, f := w.frame.w2*(bigU+v*bigV), w.frame.w2*(bigV+v*bigU)
		p := e - j*(1-chi)

		z.sourceE[l], z.sourceF[l] = (e-z.e[l])*w.frame.perTime, (f-z.f[l])*w.frame.perTime
		perE := 1 / e
		z.e[l], z.f[l], z.fOverE[l], z.pOverE[l] = e, f, f*perE, p*perE
		z.j[l], z.fluxFactor[l], z.occupation[l] = j, factor, simd.Min(j*s.perFull[l], 1)

		gainU += bigU - w.bigU[l]
		gainV += bigV - w.bigV[l]
		leptons += (bigU - w.bigU[l]) * s.leptonPerEnergy[l]
		energy += e
		momentum += f
		stress += p
	}
	return gainU, gainV, leptons, energy, momentum, stress
}
