package star

import (
	"math"

	"corebounce/physics/units"
)

// Zone is one zone of a stellar model, staggered as stellar evolution codes keep it.
type Zone struct {
	Radius float64 // of the outer edge, cm
	Vel    float64 // at the outer edge, cm/s
	Rho    float64 // mean density, g/cm³
	Temp   float64 // MeV
	Ye     float64
	Press  float64 // erg/cm³ by the model's own equation of state; zero if unknown
}

// Profile is a star on its own zones, from the centre outwards. It has at least two zones, its radii increase, and
// its densities and temperatures are positive.
type Profile struct {
	Zones       []Zone
	Composition Composition
}

// Radius returns the radius of the outermost edge in cm.
func (p Profile) Radius() float64 { return p.Zones[len(p.Zones)-1].Radius }

// Mass returns the mass of the whole profile in g.
func (p Profile) Mass() float64 { return p.MassWithin(p.Radius()) }

// MassWithin returns ∫ρ dV in g out to a radius in cm.
func (p Profile) MassWithin(radius float64) float64 {
	mass := 0.0
	for i, z := range p.Zones {
		if p.inner(i) >= radius {
			break
		}
		mass += z.Rho * shellVolume(p.inner(i), min(z.Radius, radius))
	}
	return mass
}

// RadiusAtDensity returns the radius in cm at which the density first falls below rho, to the nearest edge, or the
// profile's radius if it never does.
func (p Profile) RadiusAtDensity(rho float64) float64 {
	for i := 1; i < len(p.Zones); i++ {
		if p.Zones[i].Rho < rho {
			return p.inner(i)
		}
	}
	return p.Radius()
}

// Compactness returns ξ_M = (M/M☉)/(R(M)/1000 km) for M in solar masses. It reports false if the profile holds less.
func (p Profile) Compactness(solarMasses float64) (xi float64, ok bool) {
	radius, ok := p.radiusOfMass(solarMasses * units.SolarMass)
	if !ok {
		return 0, false
	}
	return solarMasses * 1000 * units.Kilometre / radius, true
}

// radiusOfMass is the inverse of MassWithin. It reports false if the profile holds less.
func (p Profile) radiusOfMass(mass float64) (float64, bool) {
	for i, z := range p.Zones {
		own := p.zoneMass(i)
		if own >= mass {
			return radiusAfter(p.inner(i), mass/z.Rho), true
		}
		mass -= own
	}
	return 0, false
}

// inner returns the radius of a zone's inner edge.
func (p Profile) inner(zone int) float64 {
	if zone == 0 {
		return 0
	}
	return p.Zones[zone-1].Radius
}

func (p Profile) zoneMass(zone int) float64 {
	return p.Zones[zone].Rho * shellVolume(p.inner(zone), p.Zones[zone].Radius)
}

func shellVolume(inner, outer float64) float64 {
	return 4 * math.Pi / 3 * (outer - inner) * (outer*outer + outer*inner + inner*inner)
}

// radiusAfter returns the outer radius of the shell with the given inner radius and volume.
func radiusAfter(inner, volume float64) float64 {
	return math.Cbrt(inner*inner*inner + volume*3/(4*math.Pi))
}
