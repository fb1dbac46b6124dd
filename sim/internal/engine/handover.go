package engine

import (
	"math"
	"sort"

	"corebounce/physics/cooling"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

const (
	// keptDensity, in g/cm³, is that above which matter belongs to the cooling star. The rest is the envelope.
	keptDensity = 1e9
	// departedRadius is a radius from which a revived shock does not come back, in cm.
	departedRadius = 1000 * units.Kilometre
	// envelopeShare is the share of the neutrinos' luminosity below which the envelope no longer matters to it.
	envelopeShare = 0.01
)

// keptZones returns the number of zones that the cooling star would take over.
func (e *Engine) keptZones() (n int) {
	for n < e.fieldZones-1 && e.fluid.Rho[n] > keptDensity {
		n++
	}
	return n
}

// accretionHasEnded reports whether the core is left to itself: unbound matter is leaving, and the
// envelope neither feeds the light nor takes from it. It reads only what a checkpoint holds.
func (e *Engine) accretionHasEnded() bool {
	if _, bounced := e.Bounce(); !bounced || e.frozen() {
		return false
	}
	// The shock itself is not looked for, as it may have left the grid.
	last := e.grid.Len() - 1
	far := min(sort.SearchFloat64s(e.grid.Centre, departedRadius), last)
	if e.fluid.Vel[far] <= 0 {
		return false
	}
	accretion, heating, light := e.envelopePower(far)
	return accretion+math.Abs(heating) < envelopeShare*light && e.unboundEnergy(last) > 0
}

// envelopePower returns, in erg/s, what the strongest infall in the envelope up to a zone would release on the core, the net
// heating of those zones by neutrinos, and the luminosity of all species beyond them.
func (e *Engine) envelopePower(last int) (accretion, heating, light float64) {
	first := e.keptZones()
	var infall float64
	for i := first; i <= last; i++ {
		infall = max(infall, -e.massFlow(i))
		if i < e.fieldZones {
			heating += e.notes[i][heatingRate] * e.grid.Volume[i] * units.C * units.C2
		}
	}
	last = min(last, e.fieldZones-1)
	core := int(e.placeOf(coreDensity)) + 1
	potential := e.metric.G * e.metric.Mass[core] / e.grid.Edge[core]
	r := e.grid.Centre[last]
	return infall * potential * units.C2, heating, 4 * math.Pi * r * r * e.metric.Neutrinos.Momentum[last] * units.C * units.C2
}

// profile returns the first n zones as the cooling star takes them.
func (e *Engine) profile(n int) cooling.Profile {
	f := e.fluid
	p := cooling.Profile{
		Time: e.clock.time, Rho: f.Rho[:n], Ye: f.Ye[:n],
		OuterPressure: math.Sqrt(f.Press[n-1]*f.Press[n]) * units.C2,
	}
	for i := range n {
		p.RestMass, p.Temp = append(p.RestMass, f.D[i]*e.grid.Volume[i]), append(p.Temp, e.thermo(i).Temp)
		for s := range rates.Species(rates.NumSpecies) {
			for g := range e.groups.Len() {
				p.Occupation = append(p.Occupation, e.field.Group(i, s, g).Occupation)
			}
		}
	}
	return p
}

// inFlight returns the energy in erg, and the number, of one species' neutrinos from a zone outward. ν_x are the sum of four.
func (e *Engine) inFlight(first int, s rates.Species) (energy, number float64) {
	for i := first; i < e.fieldZones; i++ {
		v, volume := e.fluid.Vel[i], e.grid.Volume[i]
		for g, epsilon := range e.groups.Centres {
			group := e.field.Group(i, s, g)
			energy += group.E * volume * units.C2
			number += (group.E - v*group.F) * e.metric.X[i] / math.Sqrt(1-v*v) * volume / epsilon * perMeV
		}
	}
	return energy, number
}
