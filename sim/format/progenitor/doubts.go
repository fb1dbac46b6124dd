package progenitor

import (
	"corebounce/physics/star"
	"corebounce/physics/units"
)

// Densities in g/cm³.
const (
	coreDensity    = 1e5  // the iron core and the shells on it are denser, and hold no hydrogen
	ironDensity    = 1e7  // only the iron core is denser
	nuclearDensity = 1e13 // from here on nuclear forces add to the pressure, and bounce is a millisecond away
)

// review says what speaks against starting a collapse from a star that has been read.
func (l *layout) review(p star.Profile, records []record) {
	l.reviewPressure(p, records)

	// Stellar models are taken to collapse once they fall at 1,000 km/s. One at a quarter of that has seconds to go.
	const falling = 250 * units.Kilometre
	const ownDeficit = "If it collapses here, that is late and through this code's own lack of pressure"
	switch infall := fastestInfall(p); {
	case p.Zones[0].Rho > nuclearDensity:
		l.doubtf("At %.3g g/cm³ the core is at or past bounce, and the file lacks the neutrinos trapped in it.",
			p.Zones[0].Rho)
	case !l.has(velocity):
		l.doubtf("There is no velocity column: the star starts at rest, so its core is not yet falling and bounces " +
			"late. If a column does hold the velocity, name it \"v\".")
	case infall < falling:
		l.doubtf("The core is not yet falling: its fastest infall is %.3g km/s, where collapse begins at about 1,000. "+
			"%s. Use a later model, or check the velocity's unit and sign.", infall/units.Kilometre, ownDeficit)
	}

	if last := len(p.Zones) - 1; p.Zones[last].Rho > ironDensity {
		l.doubtf("The star ends on line %d at %.3g g/cm³, within its core: is the file whole?", records[last].number,
			p.Zones[last].Rho)
	}
	const heaviestCentre = 0.1 * units.SolarMass
	if mass := p.MassWithin(p.Zones[0].Radius); mass > heaviestCentre {
		l.doubtf("The innermost zone, on line %d, holds %.3g M☉: is the centre missing from the file?",
			records[0].number, mass/units.SolarMass)
	}
}

// fastestInfall returns the greatest inward speed in the core, in cm/s.
func fastestInfall(p star.Profile) (speed float64) {
	for _, z := range p.Zones {
		if z.Rho > coreDensity && -z.Vel > speed {
			speed = -z.Vel
		}
	}
	return speed
}

// reviewPressure sets the pressure aside if, in most of the core, no equation of state could have given it. Keeping
// it would make star.mapping bend the temperature to fit.
func (l *layout) reviewPressure(p star.Profile, records []record) {
	const (
		slack = 1.25 // beyond the bounds, for Coulomb forces and rough equations of state
		most  = 0.5  // of the mass
	)
	if !l.has(pressure) {
		return
	}
	var mass, strayMass, inner float64
	first := -1
	for i, z := range p.Zones {
		if z.Rho > coreDensity && z.Rho < nuclearDensity {
			own := z.Rho * shellVolume(inner, z.Radius)
			mass += own
			if low, high := z.PressureBounds(); z.Press < low/slack || z.Press > high*slack {
				if strayMass += own; first < 0 {
					first = i
				}
			}
		}
		inner = z.Radius
	}
	if first < 0 || strayMass < most*mass {
		return
	}
	low, high := p.Zones[first].PressureBounds()
	c := l.columns[pressure]
	l.doubtf("The pressure in column %d, %q, is doubtful and is not used: line %d has %.3g dyn/cm², where ρ, T and Ye "+
		"imply %.3g to %.3g. Check the units of all four.", c.index+1, c.name, records[first].number,
		p.Zones[first].Press, low, high)
	for i := range p.Zones {
		p.Zones[i].Press = 0
	}
}
