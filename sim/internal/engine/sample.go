package engine

import (
	"math"
	"sort"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// coreDensity marks the surface of the proto-neutron star, in g/cm³.
const coreDensity = 1e11

// Sample returns the star in single numbers.
func (e *Engine) Sample() state.Sample {
	nan, centre := math.NaN(), e.thermo(0)
	s := state.Sample{
		Time: e.clock.time, Bounce: e.clock.bounce, Steps: int64(e.clock.steps), Step: e.clock.step / units.C,
		RhoC: e.fluid.Rho[0], TempC: centre.Temp, YeC: e.fluid.Ye[0], YlC: e.leptonFraction(0),
		EntropyC: centre.Entropy, LapseC: e.metric.Lapse[0],
		ShockRadius: nan, ShockMass: nan, GainRadius: nan, GainHeating: nan,
		AdvectionTime: nan, HeatingTime: nan, ExplosionEnergy: nan,
		CoreRadius: nan, CoreRestMass: nan, CoreGravitationalMass: nan,
	}
	if s.Steps == 0 {
		s.Step = nan
	}
	s.Leptons, s.Energy = e.ledgers()
	i, share := e.observer()
	s.AccretionRate = -((1-share)*e.massFlow(i) + share*e.massFlow(i+1))
	for species := range rates.Species(rates.NumSpecies) {
		s.Light[species], s.Neutrinosphere[species] = e.light(species), e.neutrinosphere(species)
	}
	e.findCore(&s)
	if _, bounced := e.Bounce(); bounced {
		e.findShock(&s)
	}
	s.Health = e.health(s.ShockRadius)
	return s
}

// thermo returns the equation of state's answer for zone i.
func (e *Engine) thermo(i int) eos.Thermo {
	t := &e.threads[0].thermo
	t.Temp = e.fluid.Temp[i]
	e.fluid.EOS(i).AtEnergy(t, e.fluid.Rho[i], (e.fluid.Eps[i]-e.fluid.Turbulence[i])*units.C2, e.fluid.Ye[i])
	return *t
}

// leptonFraction returns Ye plus the net neutrinos per baryon, which is undefined beyond the transport.
func (e *Engine) leptonFraction(i int) float64 {
	switch {
	case e.field == nil:
		return e.fluid.Ye[i]
	case i >= e.fieldZones:
		return math.NaN()
	}
	return e.fluid.Ye[i] + e.field.Leptons(i)*units.NeutronMass/e.fluid.D[i]
}

// massFlow returns the rest mass that moves outward through the middle of zone i, in g/s.
func (e *Engine) massFlow(i int) float64 {
	r := e.grid.Centre[i]
	return 4 * math.Pi * r * r * e.metric.Lapse[i] / e.metric.X[i] * e.fluid.D[i] * e.fluid.Vel[i] * units.C
}

// observer places the observer a share of the way from the middle of zone i to that of the next.
func (e *Engine) observer() (i int, share float64) {
	centres := e.grid.Centre
	if e.fieldZones > 0 {
		centres = centres[:e.fieldZones]
	}
	radius := e.setup.ObserverRadius
	if radius <= 0 {
		radius = math.Inf(1)
	}
	i = min(max(sort.SearchFloat64s(centres, radius)-1, 0), len(centres)-2)
	return i, min(max((radius-centres[i])/(centres[i+1]-centres[i]), 0), 1)
}

// within returns the rest mass and the gravitational mass inside a radius, in g.
func (e *Engine) within(radius float64) (rest, gravitational float64) {
	for i := 0; i < e.grid.Len() && e.grid.Edge[i] < radius; i++ {
		volume := e.grid.VolumeBetween(e.grid.Edge[i], min(e.grid.Edge[i+1], radius))
		rest += e.fluid.D[i] * volume
		gravitational += (e.metric.Matter.Energy[i] + e.metric.Neutrinos.Energy[i]) * volume
	}
	return rest, gravitational
}

func (e *Engine) findCore(s *state.Sample) {
	rho, r := e.fluid.Rho, e.grid.Centre
	if rho[0] <= coreDensity {
		return
	}
	for i := 1; i < len(rho); i++ {
		if rho[i] <= coreDensity {
			s.CoreRadius = r[i-1] + (r[i]-r[i-1])*math.Log(rho[i-1]/coreDensity)/math.Log(rho[i-1]/rho[i])
			s.CoreRestMass, s.CoreGravitationalMass = e.within(s.CoreRadius)
			return
		}
	}
}
