package engine

import (
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// light returns one species' signal at the observer (O'Connor 2015, §4.2 and §5.3). The lab-frame luminosity is the
// flow of gravitational mass, 4πr² (α/X) F; the fluid frame's is 4πr² (W/X) H. Mean energies are over the neutrinos in
// a volume, and the lab frame's are W(1 + v) times the fluid frame's, as for a beam.
func (e *Engine) light(species rates.Species) state.Light {
	nan := math.NaN()
	l := state.Light{
		Lum: nan, MeanEnergy: nan, RMSEnergy: nan, FluidLum: nan, FluidMeanEnergy: nan, FluidRMSEnergy: nan, Doppler: 1,
	}
	if e.field == nil || float64(species) >= e.clock.species {
		return l
	}
	each := 1 / species.Multiplicity()
	l.RadiatedEnergy = e.totals.escapedEnergy[species] * each * units.C2
	l.RadiatedNumber = e.totals.escapedNumber[species] * each * perMeV
	l.Lum, l.FluidLum, l.Doppler, l.NumberLum = 0, 0, 0, make([]float64, e.groups.Len())

	var number, energy, energy2 float64
	inner, share := e.observer()
	for k, weight := range [2]float64{1 - share, share} {
		i := inner + k
		r, v, lapse, x := e.grid.Centre[i], e.fluid.Vel[i], e.metric.Lapse[i], e.metric.X[i]
		lorentz, sphere := 1/math.Sqrt(1-v*v), weight*each*4*math.Pi*r*r*units.C
		l.Doppler += weight * lorentz * (1 + v)
		for g, epsilon := range e.groups.Centres {
			group := e.field.Group(i, species, g)
			l.Lum += sphere * lapse / x * group.F * units.C2
			l.FluidLum += sphere * lorentz / x * group.J * group.FluxFactor * units.C2
			l.NumberLum[g] += sphere * lapse * lorentz * group.J * (group.FluxFactor + v) / epsilon * perMeV
			number += sphere * group.J / epsilon
			energy += sphere * group.J
			energy2 += sphere * group.J * epsilon
		}
	}
	// Until the first neutrinos arrive there is only the floor, which has no meaningful spectrum.
	const dimmest = 1e30 // erg/s
	if energy*units.C2 <= dimmest {
		l.Lum, l.FluidLum = 0, 0
		clear(l.NumberLum)
	} else {
		l.FluidMeanEnergy, l.FluidRMSEnergy = energy/number, math.Sqrt(energy2/number)
		l.MeanEnergy, l.RMSEnergy = l.Doppler*l.FluidMeanEnergy, l.Doppler*l.FluidRMSEnergy
	}
	return l
}

// neutrinosphere returns the radius at which the transport optical depth is 2/3, or NaN in a transparent star.
// The opacity is averaged over the spectrum of the radiation in each zone.
func (e *Engine) neutrinosphere(species rates.Species) float64 {
	if float64(species) >= e.clock.species {
		return math.NaN()
	}
	remaining := 2.0 / 3
	for i := e.fieldZones - 1; i >= 0; i-- {
		depth := e.field.MeanOpacity(i, species) * e.metric.X[i] * e.grid.Width[i]
		if depth >= remaining {
			return e.grid.Edge[i+1] - e.grid.Width[i]*remaining/depth
		}
		remaining -= depth
	}
	return math.NaN()
}
