package transport

import "corebounce/physics/units"

// The equilibrium spectrum B depends on the matter through β = 1/T and η = μ_ν/T. Dense matter comes to equilibrium
// within a step, so B has to be that of the step's end: otherwise T and Ye overshoot, further each time. We expand B to
// first order in the changes of β and η, and solve for those before the collisions are applied.

// equilibriumShifts places a zone's matter against the reference state at which its Boltzmann factors were set.
type equilibriumShifts struct {
	beta                  float64
	betaShift, etaShift   float64 // β and η less their reference values
	betaChange, etaChange float64 // and their changes in this step
}

// setEquilibrium finds how far the matter is from the state at which the zone's Boltzmann factors were set.
func (c *zoneStep) setEquilibrium(z *zone, matter *Matter) {
	c.betaShift, c.etaShift, c.betaChange, c.etaChange = 0, 0, 0, 0
	if t := matter.Thermo; t != nil {
		c.beta = 1 / t.Temp
		c.betaShift, c.etaShift = c.beta-z.scalars[refBeta], t.MuNu*c.beta-z.scalars[refEta]
	}
}

// findEquilibrium runs estimate and solves for the changes of β = 1/T and η = μ_ν/T over the step.
func (r *Field) findEquilibrium(z *zone, w *Workspace, matter *Matter) {
	c, t := &w.step, matter.Thermo
	energy, leptons, energyByBeta, energyByEta, leptonsByEta := r.loops.estimate(z, w, r.spectrum, firstLane, r.end)
	if t == nil || matter.Frozen || !r.scheme.matterAnswers {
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
// times 1 MeV. It also returns how fast those fall with β and rise with η. It leaves the solution of collide's equations in the
// workspace, as a linear function of the emission.
//
//vector:kernel fused
func estimate(z *zone, w *Workspace, s *spectrum, lo, hi int) (
	energy, leptons, energyByBeta, energyByEta, leptonsByEta float64,
) {
	c := &w.step
	for l := lo; l < hi; l++ {
		boltzmann := z.boltzmann[l] * nearExp(s.lepton[l]*c.etaShift-s.energy[l]*c.betaShift)
		absorbed := c.tau * z.absorption[l]
		dampJ, dampH, vChi := 1+absorbed, 1+c.tau*z.opacity[l], c.v*z.chi[l]
		det := dampJ*dampH - c.v*vChi
		perBoth := 1 / ((1 + boltzmann) * det) // one division for two
		vacancy, perDet := det*perBoth, (1+boltzmann)*perBoth
		emitted := absorbed * s.full[l] * boltzmann * vacancy
		response := emitted * vacancy

		scattered := c.tau * z.scatterJ[l]
		givenU, givenV := w.U[l]+scattered, w.V[l]+c.tau*z.scatterH[l]
		JByU, HByU := dampH*perDet, vChi*perDet
		darkJ := givenU*JByU - c.v*perDet*givenV
		w.emitted[l], w.response[l], w.JByU[l], w.HByU[l] = emitted, response, JByU, HByU
		w.darkJ[l], w.darkH[l] = darkJ, dampJ*perDet*givenV-givenU*HByU

		gained := emitted + scattered - absorbed*(darkJ+emitted*JByU)
		gainedByEta := response * (JByU - c.v*HByU)
		energy += gained
		leptons += gained * s.leptonPerEnergy[l]
		energyByBeta += gainedByEta * s.energy[l]
		energyByEta += gainedByEta * s.lepton[l]
		leptonsByEta += gainedByEta * s.lepton[l] * s.leptonPerEnergy[l]
	}
	return energy, leptons, energyByBeta, energyByEta, leptonsByEta
}
