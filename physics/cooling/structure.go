package cooling

import (
	"math"

	"corebounce/physics/units"
)

// A zone of proper volume V and energy E, rest mass and neutrinos included, adds E/Xc² to the gravitational mass. X is
// taken in its middle: at the mean m̄ of m on its faces, and the radius r̄ that halves its volume. That makes the star's
// mass a function of the faces' radii and the zones' energies, and the rest follows from its derivatives.
//
// Moving a face adiabatically must leave the mass as it is. With P = the matter's pressure + K, that is
//
//	(P − w)/(1 + a) in the zone below  =  (P + w)/(1 − a) in the zone above
//	a = G X (E + PV)/(2c⁴ r̄)        w = [2a m̄c² + (3K − J) V/X]/(8π r̄³)
//
// which is the equation of Tolman, Oppenheimer and Volkoff to second order. Heat that is put into a zone raises the mass by
// α times as much, where αX is 1 on the surface and falls inwards by (1 − a)/(1 + a) across each zone. So the energy that is
// radiated equals the fall in mass on any grid, up to the error of the steps in time.

const (
	gravity = units.G / units.C2 // cm/g

	// viscousTime stands in for the matter's inertia, in s: the pressure is raised by this times d ln ρ/dt. It is about the
	// time that sound takes to cross the star. It lets a zone pass through a phase transition, and the star through its
	// heaviest stable state, at a finite speed.
	viscousTime = 1e-4

	// The matter that was cut away presses on the surface. That pressure follows the last zone's density, to keep it from
	// falling below its first value: without it, the layers that neutrinos heat would swell without limit, as they do into a
	// wind. It fades once the zone's own weight is enough.
	outerTime  = 0.05 // s in which a density that is off by a factor e changes the pressure by as much
	leastOuter = 0.01 // of the last zone's own pressure
)

// shape is a zone's place in the star.
type shape struct {
	middle, X float64 // r̄ and X
	a, w      float64
}

func sphere(r float64) float64 { return 4 * math.Pi / 3 * r * r * r }

// middleOf returns r̄ and X of a zone, given r and m on its faces. X is NaN inside a horizon.
func middleOf(inner, outer, innerMass, outerMass float64) (radius, X float64) {
	radius = math.Cbrt((inner*inner*inner + outer*outer*outer) / 2)
	return radius, 1 / math.Sqrt(1-gravity*(innerMass+outerMass)/radius)
}

// findShape sets zone i's shape, and returns how far its faces are from enclosing its volume and its mass.
func (s *Star) findShape(i int) (volumeMiss, massMiss float64) {
	z := &s.zones[i]
	var inner, innerMass float64
	if i > 0 {
		inner, innerMass = s.zones[i-1].radius, s.zones[i-1].mass
	}
	middle, X := middleOf(inner, z.radius, innerMass, z.mass)
	energy := s.restMass[i]*(units.C2+z.Eps) + z.J*z.volume
	a := gravity * X * (energy + (z.stress+z.K)*z.volume) / (2 * units.C2 * middle)
	w := (a*(innerMass+z.mass)*units.C2 + (3*z.K-z.J)*z.volume/X) / (6 * sphere(middle))
	z.shape = shape{middle, X, a, w}
	return sphere(z.radius) - sphere(inner) - z.volume/X, z.mass - innerMass - energy/(X*units.C2)
}

// sumStructure evaluates the equations of r, m and ρ from the zones' local values.
func (s *Star) sumStructure(dst []float64) {
	last := len(s.zones) - 1
	var above float64
	for i := last; i >= 0; i-- {
		z, rows := &s.zones[i], dst[i*s.size+len(s.lanes):]
		rows[lnRadius], rows[lnMass] = s.findShape(i)
		below := (z.stress + z.K - z.shape.w) / (1 + z.shape.a)
		if i == last { // the neutrinos go on through the surface, with the pressure that spreading leaves them
			above = s.outerPress() + z.K - (3*z.K-z.J)*z.volume/(6*z.shape.X*sphere(z.shape.middle))
		}
		rows[lnRho] = below - above
		above = (z.stress + z.K + z.shape.w) / (1 - z.shape.a)
	}
}

// outerPress returns the pressure on the surface at the end of the step.
func (s *Star) outerPress() float64 {
	if s.step.settling {
		return s.clock.outerPress
	}
	return s.clock.outerPress * math.Pow(s.clock.outerRho/s.zones[len(s.zones)-1].Rho, s.step.length/outerTime)
}

// holdMetric sets the lapse and the distances from the zones' local values.
func (s *Star) holdMetric() {
	lapseTimesX := 1.0
	for i := len(s.zones) - 1; i >= 0; i-- {
		z, outer := &s.zones[i], &s.faces[i+1]
		s.findShape(i)
		outer.radius, outer.lapse = z.radius, lapseTimesX*math.Sqrt(1-2*gravity*z.mass/z.radius)
		z.lapse = lapseTimesX / ((1 + z.shape.a) * z.shape.X)
		lapseTimesX *= (1 - z.shape.a) / (1 + z.shape.a)
	}
	s.faces[0].lapse = lapseTimesX
	for i := range s.zones {
		// The halves of the zone have equal volumes. Differences of radii would lose a thin zone in the error of the guess.
		z, inner, outer := &s.zones[i], &s.faces[i], &s.faces[i+1]
		inner.above = z.volume / (2 * meanArea(inner.radius, z.shape.middle))
		outer.below = z.volume / (2 * meanArea(z.shape.middle, outer.radius))
	}
}

// meanArea returns a shell's volume over its thickness.
func meanArea(inner, outer float64) float64 {
	return 4 * math.Pi / 3 * (inner*inner + inner*outer + outer*outer)
}
