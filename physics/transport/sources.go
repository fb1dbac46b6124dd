package transport

import "math"

// The geometric and gravitational sources (O'Connor 2015, §2.6.1). They come from ∇·T = 0, which in this metric is
//
//	∂(XE)/∂t  + r⁻² (r² αF)′  = −PẊ − αFφ′
//	∂(X²F)/∂t + r⁻² (r² αXP)′ = αX (−Eφ′ + PX′/X + 2P⊥/r)
//
// Divide by X and by X², bring the left sides to those of the package's equations, and write ψ = ln(αX):
//
//	source of E:  −(E + P) Ẋ/X − (α/X) F ψ′
//	source of F:  P⊥ r⁻² (r² α/X)′ − (α/X) [4P⊥ φ′ + (P − P⊥) ψ′] − 2F Ẋ/X

// setSources fills in the coefficients of the sources in zone i, of which perX is 1/X.
func (r *Field) setSources(c *zoneStep, i int, perX float64) {
	m := r.metric
	lapse := m.Lapse[i]
	inner, outer := r.faceWeights(i)
	c.spread, c.pull, c.focusing, c.stretch = outer-inner, lapse*perX*m.Pull[i], lapse*perX*m.Focusing(i), m.Stretch[i]
	gravity := 4 * math.Pi * m.G * m.Grid.Centre[i] * lapse * m.X[i]
	c.matterMomentum = gravity * m.Matter.Momentum[i]
	c.matterEnthalpy = gravity * (m.Matter.Energy[i] + m.Matter.Stress[i])
}

// sourceTerms are a zone's coefficients of the sources, in 1/cm.
type sourceTerms struct {
	spread                         float64 // r⁻² (r² α/X)′, from the same face areas as the fluxes
	pull, focusing, stretch        float64 // (α/X) φ′, (α/X) ψ′ and Ẋ/X
	matterMomentum, matterEnthalpy float64 // the matter's shares of −Ẋ/X and of (α/X) ψ′
}

// geometricPush is the first term of F's source, over a step: a neutrino that moves across the radius turns outward. In
// this form it cancels the flux exactly for uniform isotropic radiation. across is 2P⊥.
func (c *zoneStep) geometricPush(across float64) float64 { return c.dt * c.spread * 0.5 * across }

// gravitationalPull is what the rest of F's source takes from it over a step. In this form a beam's E and F change alike.
func (c *zoneStep) gravitationalPull(F, P, across float64) float64 {
	return c.dt*(2*c.pull-0.5*c.focusing)*across + c.dt*c.focusing*P + 2*c.dt*c.stretch*F
}

// gravitationalWork is E's source, over a step. By Einstein's equations, −Ẋ/X and (α/X)ψ′ are 4πGrαX times the total
// momentum density and the total E + P. The neutrinos' own shares cancel in the sum over groups, which leaves work
// done by the matter.
func (c *zoneStep) gravitationalWork(E, F, P float64) float64 {
	return c.dt*c.matterMomentum*(E+P) - c.dt*c.matterEnthalpy*F
}
