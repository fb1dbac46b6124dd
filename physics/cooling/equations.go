package cooling

import (
	"math"

	"corebounce/physics/cooling/internal/blocks"
	"corebounce/physics/cooling/internal/matter"
	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// With d the change over a step, a dot a rate, and Δ the outer face's value less the inner's, a zone obeys
//
//	d(nV)/dt + Δ(flow) = shift + αcV C                           in each lane
//	M dε/dt + P dV/dt + Δ(eddies' heat)/α = −αcV Σ heat·C
//	(M/m_n) dYe/dt + Δ(eddies' leptons) = −αcV Σ leptons·C
//
// where M is its rest mass and C the collisions' gain of n per unit length.

// zone is one zone during a step.
type zone struct {
	local
	past  past
	shape shape

	// Held through the step.
	lapse             float64
	inelastic         []float64 // transport opacity of the kernels, 1/cm
	up, down          []float64 // see holdShift
	scattering, pairs []float64 // see holdKernels
}

// local is what follows from a zone's own unknowns.
type local struct {
	eos.State
	trapped      matter.Neutrinos
	electrons    float64 // Ye, even above a table
	volume       float64
	stress       float64 // the matter's pressure, with the viscosity's
	J, K         float64
	radius, mass float64 // on the outer face

	absorption, opacity, equilibrium []float64 // by lane
	collisions                       []float64 // C, 1/cm
	heat, leptons                    float64   // Σ heat·C and Σ leptons·C
}

// past is what the backward difference subtracts from each conserved quantity.
type past struct {
	volume, eps, ye float64
	content         []float64 // nV
	entropy         float64   // what the zone keeps while the star settles
}

// face is a boundary between zones during a step.
type face struct {
	// Held through the step.
	radius, lapse         float64
	below, above          float64   // proper distances to the middles of the two zones
	fromBelow             []float64 // see holdFace
	fromAbove             []float64
	stirring, carried     float64 // see holdEddies
	conductance, flow     []float64
	eddyHeat, eddyLeptons float64 // erg/s at infinity, and 1/s
}

func (s *Star) newLocal() local {
	return local{absorption: s.perLane(), opacity: s.perLane(), equilibrium: s.perLane(), collisions: s.perLane()}
}

func (s *Star) allocateScratch() {
	n, g := s.setup.Zones, s.groups
	s.zones, s.faces = make([]zone, n), make([]face, n+1)
	for i := range s.zones {
		s.zones[i] = zone{
			local: s.newLocal(), past: past{content: s.perLane()}, inelastic: s.perLane(), up: s.perLane(), down: s.perLane(),
			scattering: make([]float64, rates.NumSpecies*g*g), pairs: make([]float64, rates.NumSpecies*g*g),
		}
	}
	for j := range s.faces {
		s.faces[j] = face{fromBelow: s.perLane(), fromAbove: s.perLane(), conductance: s.perLane(), flow: s.perLane()}
	}
	s.system, s.crew = blocks.New(n, s.size), s.newCrew()
	s.solver, s.column = s.newSolverScratch(), newClosureScratch(n)
	s.layers = make([]layer, n-1)
}

func (s *Star) stateOf(l *level, i int) eos.State {
	return matter.At(s.setup.EOS, s.value(l, i, lnRho), s.value(l, i, lnTemp), s.value(l, i, lnYe))
}

// findMatter fills in all of zone i's local values but the collisions.
func (s *Star) findMatter(i int) {
	z := &s.zones[i]
	z.State, z.volume = s.stateOf(&s.next, i), s.volume(&s.next, i)
	z.electrons, z.trapped = s.value(&s.next, i, lnYe), matter.Trapped(&z.State)
	z.stress = z.Press * (1 + s.step.viscosity*(z.past.volume/z.volume-1))
	z.radius, z.mass = s.value(&s.next, i, lnRadius), s.value(&s.next, i, lnMass)
	z.J, z.K = s.moments(&s.next, i)
}

func (s *Star) moments(l *level, i int) (J, K float64) {
	chi := s.ofZone(s.chi, i)
	for k, n := range s.occupations(l, i) {
		J += s.lanes[k].heat * n
		K += s.lanes[k].heat * n * chi[k]
	}
	return J, K
}

// hold sets what stays fixed through a step, from the first guess of its end. If the matter of a zone is not finite, it
// returns that zone and false, before the metric spreads the fault to all the others.
func (s *Star) hold() (zone int, ok bool) {
	for i := range s.zones {
		if s.findMatter(i); !s.zones[i].finite() {
			return i, false
		}
	}
	s.holdMetric()
	s.eachZone(func(h *hand, i int) {
		h.holdKernels(i)
		h.holdShift(i)
		h.holdFace(i)
		h.holdEddies(i)
	})
	return 0, true
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func (z *local) finite() bool {
	return finite(z.stress + z.Eps + z.Entropy + z.MuNu() + z.J + z.radius + z.mass)
}

// findResiduals evaluates every equation at the present guess.
func (s *Star) findResiduals(dst []float64) {
	s.eachZone(func(h *hand, i int) {
		h.findMatter(i)
		h.collide(i)
	})
	s.sumExchanges(dst)
	s.sumStructure(dst)
}

// sumExchanges evaluates the equations of n, T and Ye from the zones' local values.
func (s *Star) sumExchanges(dst []float64) {
	s.eachZone(func(h *hand, i int) {
		h.findFlow(i)
		h.findEddyFlow(i)
	})
	s.eachZone(func(h *hand, i int) { h.sumExchangesOf(dst, i) })
}

func (s *Star) sumExchangesOf(dst []float64, i int) {
	z, inner, outer, dt := &s.zones[i], &s.faces[i], &s.faces[i+1], s.step.span
	rows, exposure := dst[i*s.size:][:s.size], s.exposure(i)
	for l, n := range s.occupations(&s.next, i) {
		rows[l] = n*z.volume - z.past.content[l] + dt*(outer.flow[l]-inner.flow[l]) - exposure*z.collisions[l]
	}
	s.subtractShift(rows, i)

	rows = rows[len(s.lanes):]
	if s.step.settling {
		rows[lnTemp], rows[lnYe] = z.Entropy-z.past.entropy, z.electrons-z.past.ye
		return
	}
	work := z.stress * (z.volume - z.past.volume)
	rows[lnTemp] = s.restMass[i]*(z.Eps-z.past.eps) + work + exposure*z.heat + dt*(outer.eddyHeat-inner.eddyHeat)/z.lapse
	electrons := s.restMass[i] / units.BaryonMass * (z.electrons - z.past.ye)
	rows[lnYe] = electrons + exposure*z.leptons + dt*(outer.eddyLeptons-inner.eddyLeptons)
}

// exposure returns αcV dt, which turns zone i's collisions into a change of nV.
func (s *Star) exposure(i int) float64 {
	z := &s.zones[i]
	return z.lapse * units.C * s.step.span * z.volume
}
