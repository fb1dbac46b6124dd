package engine

import (
	"math"

	"corebounce/physics/cooling"
	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/sim/state"
)

// Sample returns the star in single numbers.
func (s *Sequel) Sample() state.Sample {
	if s.star == nil {
		return s.Engine.Sample()
	}
	return s.coolingSample(s.coolingZones())
}

func (s *Sequel) coolingZones() []cooling.Zone {
	zones := make([]cooling.Zone, s.star.Len())
	for i := range zones {
		zones[i] = s.star.Zone(i)
	}
	return zones
}

func (s *Sequel) coolingSample(zones []cooling.Zone) state.Sample {
	nan, centre, own, h := math.NaN(), &zones[0], s.star.Totals(), &s.handed
	sample := state.Sample{
		Time: s.clock.time, Bounce: s.clock.bounce, Steps: int64(s.clock.steps), Step: own.LastStep,
		RhoC: centre.Rho, TempC: centre.Temp, YeC: centre.Ye, YlC: centre.Yl, EntropyC: centre.Entropy, LapseC: centre.Lapse,
		ShockRadius: nan, ShockMass: nan, GainRadius: nan, GainHeating: nan, AdvectionTime: nan, HeatingTime: nan,
		CoreRadius: own.Radius, CoreRestMass: own.RestMass, CoreGravitationalMass: own.GravitationalMass,
		ExplosionEnergy: h.explosionEnergy, Remnant: h.remnant, Leptons: h.leptons, Energy: h.energy,
	}
	leptons, energy := &sample.Leptons, &sample.Energy
	leptons.Matter, leptons.Neutrinos = own.MatterLeptons, own.NeutrinoLeptons
	energy.Matter, energy.Neutrinos, energy.Added = own.MatterEnergy, own.NeutrinoEnergy, energy.Added+own.SurfaceWork
	for species := range rates.Species(rates.NumSpecies) {
		leptons.Radiated += species.LeptonNumber() * own.RadiatedNumber[species]
		energy.Radiated += own.RadiatedEnergy[species]
		l, each := s.star.Light(species, s.setup.ObserverRadius), 1/species.Multiplicity()
		sample.Light[species] = state.Light{
			Lum: l.Lum, MeanEnergy: l.MeanEnergy, RMSEnergy: l.RMSEnergy, NumberLum: l.NumberLum, Doppler: l.Doppler,
			FluidLum: l.Lum, FluidMeanEnergy: l.MeanEnergy, FluidRMSEnergy: l.RMSEnergy, // no matter passes the observer
			RadiatedEnergy: each * (h.radiatedEnergy[species] + own.RadiatedEnergy[species]),
			RadiatedNumber: each * (h.radiatedNumber[species] + own.RadiatedNumber[species]),
		}
	}
	sample.Neutrinosphere = s.star.Neutrinospheres()
	sample.Health.OutsideTables = s.outsideTables(zones)
	for i := 1; i < len(zones); i++ {
		if in, out := &zones[i-1], &zones[i]; in.Rho > coreDensity && out.Rho <= coreDensity {
			share := math.Log(in.Rho/coreDensity) / math.Log(in.Rho/out.Rho)
			sample.CoreRadius = in.Radius + share*(out.Radius-in.Radius)
			sample.CoreRestMass = in.RestMass + share*(out.RestMass-in.RestMass)
			sample.CoreGravitationalMass = in.GravitationalMass + share*(out.GravitationalMass-in.GravitationalMass)
			break
		}
	}
	return sample
}

// outsideTables returns the rest mass for which the edge of a table stands in. Below the least Ye of the equation of state it
// does not: the cooling has its own law there.
func (s *Sequel) outsideTables(zones []cooling.Zone) (outside float64) {
	var inside float64 // the rest mass within a zone's inner face
	for i := range zones {
		z := &zones[i]
		mass := 2 * (z.RestMass - inside)
		if inside += mass; z.Rho >= activeDensity && (z.Clamped&^eos.YeLow != 0 || s.beyondRates(z.Rho, z.Temp, z.Ye)) {
			outside += mass
		}
	}
	return outside
}

// Frame returns the star zone by zone.
func (s *Sequel) Frame() *state.Frame {
	if s.star == nil {
		return s.Engine.Frame()
	}
	zones := s.coolingZones()
	frame := &state.Frame{
		Sample: s.coolingSample(zones), Edges: []float64{s.star.Edge(0)}, Radiation: emptyRadiation(s.groups, len(zones)),
		LimitingZone: s.star.Totals().LimitingZone, Repairs: s.Repairs(),
	}
	for i := range zones {
		own := &zones[i]
		z := zoneOf(&own.State)
		z.Radius, z.RestMass, z.GravitationalMass, z.Yl = own.Radius, own.RestMass, own.GravitationalMass, own.Yl
		z.Vel, z.SoundSpeed, z.TurbulentSpeed = own.Vel, own.SoundSpeed, own.ConvectiveSpeed
		z.Lapse, z.RadialMetric, z.Heating, z.YeRate, z.Step = own.Lapse, own.RadialMetric, own.Heating, own.YeRate, frame.Step
		frame.Zones, frame.Edges = append(frame.Zones, z), append(frame.Edges, s.star.Edge(i+1))
	}
	r, groups := &frame.Radiation, make([]cooling.Group, len(zones)*rates.NumSpecies*s.groups.Len())
	s.star.Groups(groups, 0)
	for k, g := range groups {
		r.Occupation[k], r.Equilibrium[k] = float32(g.Occupation), float32(g.Equilibrium)
		r.FluxFactor[k], r.Eddington[k] = float32(g.FluxFactor), float32(g.Eddington)
		r.Absorption[k], r.Scattering[k], r.Inelastic[k] = float32(g.Absorption), float32(g.Scattering), float32(g.Inelastic)
	}
	s.showRecoil(frame, rates.NumSpecies)
	return frame
}
