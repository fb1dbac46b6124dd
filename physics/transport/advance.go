package transport

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// Matter is a zone's matter at the end of its hydrodynamic step.
type Matter struct {
	Rho, Vel           float64
	InnerVel, OuterVel float64 // on the zone's faces
	// Thermo gives the equilibrium and how it answers to the neutrinos. If it is nil, the equilibrium stays as set.
	Thermo *eos.Thermo
	// Frozen matter doesn't answer to the neutrinos, and they don't weigh on its metric.
	Frozen bool
}

// Exchange is what a zone's matter gains from the neutrinos in one step, in the units of hydro's conserved variables.
type Exchange struct {
	Energy, Momentum, Electrons float64
	Heat                        float64 // the part of Energy that is heat: energy in the fluid frame
	// Floors and Clamps count the groups whose energy would have been negative, or whose flux faster than light, by
	// more than a millionth of the zone's neutrino energy.
	Floors, Clamps int
	// CollisionFloors and CollisionClamps count the same for the collisions, and an emission that would have been negative.
	CollisionFloors, CollisionClamps int
}

// zoneStep holds what the groups of a zone share in Advance.
type zoneStep struct {
	dt, perTime, perVolume  float64
	tau, v, W2              float64
	leastHOverU, mostHOverU float64 // at H = −J and H = J
	noticeable              float64 // the least repair that is counted

	oldVel, oldVolume, perNewVolume float64 // v and XW before the step, and 1/XW after it

	sourceTerms
	flow
	equilibriumShifts
}

// Advance ends a step of length dt in zone i, whose faces have been through Flux. It updates the neutrinos' part of
// the metric's sources and returns what the matter gains.
func (r *Field) Advance(w *Workspace, i int, matter *Matter, dt float64) Exchange {
	z, c := r.zones[i], &w.step
	volume := r.setStep(c, i, matter, dt)

	inner, outer := r.faces[i], r.faces[i+1]
	if r.summed[i] != nil && i != r.innerBorder {
		inner = r.summed[i]
	}
	if i+1 == r.innerBorder {
		outer = r.summed[i+1]
	}
	work, spareU, spareV, repairs := r.loops.advect(z, inner, outer, w, r.spectrum, firstLane, r.end)
	if inner != r.faces[i] {
		inner.clear(r.end)
	}
	if outer != r.faces[i+1] {
		outer.clear(r.end)
	}
	if r.scheme.regain != nil {
		r.scheme.regain(z, w, firstLane, r.end)
	}
	unplacedU, unplacedV := r.coupleGroups(z, w)

	c.setEquilibrium(z, matter)
	if r.method.ImplicitScattering {
		r.scatterImplicitly(w, i)
	}
	pairs := r.method.PairKernels && r.species == rates.NumSpecies
	if pairs {
		r.addPairs(w, i)
	}
	r.findEquilibrium(z, w, matter)
	takenU, takenV, leptons, E, F, P, lateRepairs := r.loops.collide(z, w, r.spectrum, firstLane, r.end)
	if pairs {
		r.removePairs(z, w)
	}
	r.closeZone(w, i)
	z.scalars[frameVel], z.scalars[frameVolume], z.scalars[totalEnergy] = c.v, volume, E
	if nu := &r.metric.Neutrinos; !matter.Frozen {
		nu.Energy[i], nu.Momentum[i], nu.Stress[i] = E, F, P
	}

	takenU, takenV = takenU-spareU-unplacedU, takenV-spareV-unplacedV
	takenE, takenF := c.fromUV(takenU, takenV)
	floors, clamps := fromTally(repairs)
	lateFloors, lateClamps := fromTally(lateRepairs)
	return Exchange{
		Energy: -takenE - work, Momentum: -takenF, Electrons: -volume * leptons * units.NeutronMass, Heat: -takenU,
		Floors: floors, Clamps: clamps, CollisionFloors: lateFloors, CollisionClamps: lateClamps,
	}
}

// closeZone finds χ and P/E in the middle of zone i.
func (r *Field) closeZone(w *Workspace, i int) {
	z, stress := r.zones[i], r.loops.findStress
	switch {
	case r.scheme.inlineClosure:
		stress = r.loops.minerboStress
	case r.rays != nil:
		r.closeByRays(i)
	default:
		r.close(&z.chi, &z.fluxFactor, &z.occupation)
	}
	stress(z, w, firstLane, r.end)
}

// setStep fills c for zone i and returns XW.
func (r *Field) setStep(c *zoneStep, i int, matter *Matter, dt float64) float64 {
	m, z, v := r.metric, r.zones[i], matter.Vel
	c.v, c.W2 = v, 1/(1-v*v)
	c.leastHOverU, c.mostHOverU = -c.W2*(1+v), c.W2*(1-v)
	W := math.Sqrt(c.W2)
	c.dt, c.perTime, c.perVolume, c.tau = dt, 1/dt, 1/m.Grid.Volume[i], m.Lapse[i]*dt/W
	c.oldVel, c.oldVolume, c.perNewVolume = z.scalars[frameVel], z.scalars[frameVolume], 1/(m.X[i]*W)
	c.noticeable = noticeableShare*z.scalars[totalEnergy] + 1e6*floor
	perX := W * c.perNewVolume
	r.setSources(c, i, perX)
	r.setFlow(c, i, matter, W, perX)
	return m.X[i] * W
}
