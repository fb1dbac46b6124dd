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
}

// zoneFrame holds what the groups of a zone share in Advance.
type zoneFrame struct {
	dt, perTime, perVolume float64
	proper                 float64 // proper time of the step, α dt/W
	v, w2                  float64
	noticeable             float64 // the least repair that is counted

	oldVel, oldVolume, perNewVolume float64 // the frames before and after: v, XW, 1/XW
	spread, pull, focusing, stretch float64 // see advect
	matterMomentum, matterEnthalpy  float64
	// The fluid's proper acceleration a, and its expansion: sideways, θ_t, and radially less that, θ_r − θ_t.
	acceleration, sideways, shear float64

	beta                  float64 // 1/T
	betaShift, etaShift   float64 // 1/T and μ_ν/T less their reference values
	betaChange, etaChange float64 // and their changes in this step
}

// Advance ends a step of length dt in zone i, whose faces have been through Flux. It updates the neutrinos' part of
// the metric's sources and returns what the matter gains.
func (r *Field) Advance(w *Workspace, i int, matter *Matter, dt float64) Exchange {
	z, k, c := &r.zones[i], &r.kernels, &w.frame
	volume := r.setFrame(c, i, matter, dt)

	inner := &r.faces[i]
	if r.summed[i] != nil {
		inner = r.summed[i]
	}
	work, spareU, spareV, floors, clamps := k.advect(z, inner, &r.faces[i+1], w, r.spectrum, firstLane, r.end)
	if r.summed[i] != nil {
		inner.clear(r.end)
	}
	if r.method.Paper {
		k.paperShift(z, w, firstLane, r.end)
	}
	unplacedU, unplacedV := r.coupleGroups(z, w)

	r.setEquilibrium(c, z, matter)
	if r.method.ImplicitScattering {
		r.scatterImplicitly(w, i)
	}
	pairs := r.method.PairKernels && r.species == rates.NumSpecies
	if pairs {
		r.addPairs(z, w)
	}
	r.findEquilibrium(z, w, matter)
	gainU, gainV, leptons, energy, momentum, stress := k.collide(z, w, r.spectrum, firstLane, r.end)
	if pairs {
		r.removePairs(z, w)
	}
	r.close(&z.chi, &z.fluxFactor, &z.occupation)
	z.scalars[frameVel], z.scalars[frameVolume] = c.v, volume
	if nu := &r.metric.Neutrinos; !matter.Frozen {
		nu.Energy[i], nu.Momentum[i], nu.Stress[i] = energy, momentum, stress
	}
	z.scalars[totalEnergy] = energy

	gainU, gainV = gainU-spareU-unplacedU, gainV-spareV-unplacedV
	return Exchange{
		Energy: -c.w2*(gainU+c.v*gainV) - work, Momentum: -c.w2 * (gainV + c.v*gainU),
		Electrons: -volume * leptons * units.NeutronMass, Heat: -gainU,
		Floors: int(floors), Clamps: int(clamps),
	}
}

// noticeableShare is the share of a zone's neutrino energy above which a repair is counted.
const noticeableShare = 1e-6

// setFrame fills c for zone i and returns XW.
func (r *Field) setFrame(c *zoneFrame, i int, matter *Matter, dt float64) float64 {
	m, z, v := r.metric, &r.zones[i], matter.Vel
	lapse, x, radius := m.Lapse[i], m.X[i], m.Grid.Centre[i]
	c.v, c.w2 = v, 1/(1-v*v)
	lorentz := math.Sqrt(c.w2)
	c.dt, c.perTime, c.perVolume, c.proper = dt, 1/dt, 1/m.Grid.Volume[i], lapse*dt/lorentz
	c.oldVel, c.oldVolume, c.perNewVolume = z.scalars[frameVel], z.scalars[frameVolume], 1/(x*lorentz)
	c.noticeable = noticeableShare*z.scalars[totalEnergy] + 1e6*floor

	perX := lorentz * c.perNewVolume
	inner, outer := r.faceWeights(i)
	c.spread, c.pull, c.focusing, c.stretch = outer-inner, lapse*perX*m.Pull[i], lapse*perX*m.Focusing(i), m.Stretch[i]
	gravity := 4 * math.Pi * m.G * radius * lapse * x
	c.matterMomentum = gravity * m.Matter.Momentum[i]
	c.matterEnthalpy = gravity * (m.Matter.Energy[i] + m.Matter.Stress[i])

	// The paper's R and O terms (§2.4) depend on the flow and the metric only through
	//
	//	p = φ'/X + W² v̇/α        q = W² v'/X + Ẋ/(αX)
	//	a = W(p + vq)            θ_r = W(q + vp)            θ_t = Wv/(Xr)
	perLapse := 1 / lapse
	p := m.Pull[i]*perX + c.w2*(v-c.oldVel)*c.perTime*perLapse
	q := c.w2*(matter.OuterVel-matter.InnerVel)*perX/m.Grid.Width[i] + c.stretch*perLapse
	c.acceleration = lorentz * (p + v*q)
	c.sideways = lorentz * v * perX * 0.5 * (m.Grid.Area[i+1] - m.Grid.Area[i]) * c.perVolume
	c.shear = lorentz*(q+v*p) - c.sideways
	return x * lorentz
}
