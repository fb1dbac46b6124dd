package cooling

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// Time returns the star's time in s.
func (s *Star) Time() float64 { return s.clock.time }

// Len returns the number of zones.
func (s *Star) Len() int { return len(s.zones) }

// Edge returns the radius of zone i's inner face in cm, and for i = Len that of the surface.
func (s *Star) Edge(i int) float64 { return s.value(&s.now, i-1, lnRadius) }

// Zone is the matter in one zone.
type Zone struct {
	eos.State
	Radius                           float64 // of the middle, cm
	RestMass, GravitationalMass      float64 // inside that radius, g
	Yl                               float64 // lepton fraction, with the neutrinos
	Vel, SoundSpeed, ConvectiveSpeed float64 // cm/s
	Lapse, RadialMetric              float64
	Heating                          float64   // by neutrinos, erg/(g s)
	YeRate                           float64   // by neutrinos, 1/s
	Clamped                          eos.Clamp // the limits of the equation of state that the zone has passed
}

// middle returns r̄ and X of zone i.
func (s *Star) middle(l *level, i int) (radius, X float64) {
	return middleOf(s.value(l, i-1, lnRadius), s.value(l, i, lnRadius), s.value(l, i-1, lnMass), s.value(l, i, lnMass))
}

func (s *Star) thermo(i int) (t eos.Thermo) {
	s.setup.EOS.AtTemp(&t, s.value(&s.now, i, lnRho), s.value(&s.now, i, lnTemp), s.value(&s.now, i, lnYe))
	return t
}

func (s *Star) clamped(i int) eos.Clamp { return s.thermo(i).Clamped }

// neutrinoLeptons returns the lepton number of zone i's neutrinos.
func (s *Star) neutrinoLeptons(i int) (sum float64) {
	for l, n := range s.occupations(&s.now, i) {
		sum += s.lanes[l].leptons * n
	}
	return sum * s.volume(&s.now, i)
}

// Zone returns zone i.
func (s *Star) Zone(i int) Zone {
	t := s.thermo(i)
	z := Zone{State: s.stateOf(&s.now, i), Lapse: s.lapse[i], Heating: s.heating[i], YeRate: s.yeRate[i], Clamped: t.Clamped}
	z.Radius, z.RadialMetric = s.middle(&s.now, i)
	for _, mass := range s.restMass[:i] {
		z.RestMass += mass
	}
	z.RestMass += s.restMass[i] / 2
	z.GravitationalMass = (s.value(&s.now, i-1, lnMass) + s.value(&s.now, i, lnMass)) / 2
	z.Yl = z.Ye + s.neutrinoLeptons(i)*units.BaryonMass/s.restMass[i]
	z.SoundSpeed = math.Sqrt(t.Sound2 / (1 + (z.Eps+z.Press/z.Rho)/units.C2))
	z.ConvectiveSpeed = (s.eddySpeed[max(i-1, 0)] + s.eddySpeed[i]) / 2
	if s.clock.lastStep > 0 {
		was, _ := s.middle(&s.before, i)
		z.Vel = (z.Radius - was) * z.RadialMetric / (z.Lapse * s.clock.lastStep)
	}
	return z
}

// Group is one group of one physical species in one zone.
type Group struct {
	Occupation, Equilibrium           float64
	FluxFactor, Eddington             float64
	Absorption, Scattering, Inelastic float64 // 1/cm
}

// Groups fills dst with the groups of each species in turn: in the first zone, and in as many after it as dst holds.
func (s *Star) Groups(dst []Group, first int) {
	s.each(len(dst)/len(s.lanes), func(h *hand, k int) { h.findGroups(dst[k*len(s.lanes):], first+k) })
}

func (s *hand) findGroups(dst []Group, i int) {
	state, occupations, z := s.stateOf(&s.now, i), s.occupations(&s.now, i), &s.zones[i]
	s.findOpacities(&state)
	s.findKernels(z.scattering, z.pairs, z.inelastic, &state, occupations)
	radius, _ := s.middle(&s.now, i)
	for l, own := range s.lanes {
		var inner float64
		if i > 0 {
			inner = s.ofZone(s.flow, i-1)[l]
		}
		dst[l] = Group{
			Occupation:  max(occupations[l], 0),
			Equilibrium: fermiDirac(own.energy, own.species.LeptonNumber()*state.MuNu(), state.Temp),
			FluxFactor:  s.fluxFactor(i, l, inner, s.ofZone(s.flow, i)[l], radius), Eddington: s.ofZone(s.chi, i)[l],
			Absorption: s.opacities.Absorption[own.species][own.group], Scattering: s.opacities.Scattering[own.species][own.group],
			Inelastic: z.inelastic[l],
		}
	}
}

// Neutrinospheres returns the radius at which each species' transport optical depth is 2/3, or NaN in a transparent star.
// The opacity is averaged over the spectrum in each zone, by energy.
func (s *Star) Neutrinospheres() (radii [rates.NumSpecies]float64) {
	var remaining [rates.NumSpecies]float64
	for species := range radii {
		radii[species], remaining[species] = math.NaN(), 2.0/3
	}
	const batch = 8 // zones whose opacities are found together
	found := make([]Group, batch*len(s.lanes))
	for i := len(s.zones) - 1; i >= 0 && floats.HasNaN(radii[:]); i-- {
		if i%batch == batch-1 || i == len(s.zones)-1 {
			s.Groups(found[:(i%batch+1)*len(s.lanes)], i-i%batch)
		}
		groups := found[i%batch*len(s.lanes):]
		_, X := s.middle(&s.now, i)
		width := s.Edge(i+1) - s.Edge(i)
		for species, left := range remaining {
			var sum, total float64
			for g, group := range groups[species*s.groups:][:s.groups] {
				weight := s.lanes[g].heat * bounded(group.Occupation)
				sum, total = sum+weight*(group.Absorption+group.Scattering+group.Inelastic), total+weight
			}
			depth := sum / total * X * width
			if depth >= left && math.IsNaN(radii[species]) {
				radii[species] = s.Edge(i+1) - width*left/depth
			}
			remaining[species] -= depth
		}
	}
	return radii
}

// Light is the signal of one physical species.
type Light struct {
	Lum                   float64   // the flow of gravitational mass, erg/s
	MeanEnergy, RMSEnergy float64   // at the observer, MeV; NaN if nothing shines
	NumberLum             []float64 // particles a second in each group
	Doppler               float64   // their energy at the observer over the group's
}

// Light returns what an observer at rest sees at a radius outside the star, in cm, which may be infinite.
func (s *Star) Light(species rates.Species, radius float64) Light {
	last := len(s.zones) - 1
	surface, horizon := s.Edge(last+1), 2*gravity*s.value(&s.now, last, lnMass)
	lapse := math.Sqrt(1 - horizon/surface)
	light := Light{NumberLum: make([]float64, s.groups), Doppler: lapse / math.Sqrt(1-horizon/max(radius, surface))}
	var number, energy, energy2 float64
	for g, flow := range s.ofZone(s.flow, last)[int(species)*s.groups:][:s.groups] {
		own := &s.lanes[g]
		rate := own.states * max(flow, 0)
		light.NumberLum[g], number, energy, energy2 = rate, number+rate, energy+rate*own.energy, energy2+rate*own.energy*own.energy
	}
	light.Lum = lapse * energy * units.MeV
	light.MeanEnergy, light.RMSEnergy = light.Doppler*energy/number, light.Doppler*math.Sqrt(energy2/number)
	return light
}

// Totals is the whole star. The energy and the lepton number that it holds, with what it has radiated and less the work on
// its surface, stay as they were at its making.
type Totals struct {
	RestMass, GravitationalMass float64 // g
	Radius                      float64 // cm

	MatterEnergy, NeutrinoEnergy   float64 // erg; together, the gravitational mass less the rest mass
	SurfaceWork                    float64 // done on the star by the outer pressure, erg
	MatterLeptons, NeutrinoLeptons float64

	RadiatedEnergy, RadiatedNumber [rates.NumSpecies]float64 // erg at infinity, and particles; ν_x is all four

	Steps, Retries int64
	LastStep       float64 // s
	LimitingZone   int     // the one that changed most in that step
}

// Totals returns the star's totals.
func (s *Star) Totals() Totals {
	last, c := len(s.zones)-1, &s.clock
	t := Totals{
		GravitationalMass: s.value(&s.now, last, lnMass), Radius: s.Edge(last + 1), SurfaceWork: s.now.tallies[surfaceWork],
		Steps: int64(c.steps), Retries: int64(c.retries), LastStep: c.lastStep, LimitingZone: int(c.limitingZone),
	}
	copy(t.RadiatedEnergy[:], s.now.tallies[radiatedEnergy:])
	copy(t.RadiatedNumber[:], s.now.tallies[radiatedNumber:])
	for i, mass := range s.restMass {
		J, _ := s.moments(&s.now, i)
		_, X := s.middle(&s.now, i)
		t.RestMass += mass
		t.NeutrinoEnergy += J * s.volume(&s.now, i) / X
		t.MatterLeptons += mass / units.BaryonMass * s.value(&s.now, i, lnYe)
		t.NeutrinoLeptons += s.neutrinoLeptons(i)
	}
	t.MatterEnergy = (t.GravitationalMass-t.RestMass)*units.C2 - t.NeutrinoEnergy
	return t
}
