package rays

import (
	"math"

	"corebounce/physics/boltzmann"
	"corebounce/physics/closure"
)

// The closures agree where neutrinos diffuse or stream. They are judged between these flux factors of the rays.
const (
	LowestFlux  = 0.1
	HighestFlux = 0.9
)

// FluxMiss returns the root mean square of the solver's flux factor less the rays'.
//
// Like the other misses, it is a mean over ln r between LowestFlux and HighestFlux, and over the checks in proportion
// to their luminosities. It is NaN if no zone lies in that range.
func FluxMiss(checks ...*Check) float64 {
	return rms(checks, func(rays, m1 boltzmann.Moments) float64 { return m1.FluxFactor() - rays.FluxFactor() })
}

// EddingtonMiss returns the root mean square of the solver's Eddington factor less the rays'.
func EddingtonMiss(checks ...*Check) float64 {
	return rms(checks, func(rays, m1 boltzmann.Moments) float64 { return m1.Eddington() - rays.Eddington() })
}

// ClosureMiss returns the root mean square of a closure's Eddington factor, at the rays' flux factor, less the rays'.
// Both sides come from the rays, so it is the closure's own error, whichever closure the run used.
func ClosureMiss(c closure.Closure, checks ...*Check) float64 {
	return rms(checks, func(rays, _ boltzmann.Moments) float64 {
		return c.Chi(rays.FluxFactor(), rays.J) - rays.Eddington()
	})
}

func rms(checks []*Check, miss func(rays, m1 boltzmann.Moments) float64) float64 {
	var total, luminosity float64
	for _, c := range checks {
		var sum, span float64
		for zone, rays := range c.Moments {
			if f, m1 := rays.FluxFactor(), c.M1(zone); f >= LowestFlux && f <= HighestFlux && m1.J > 0 {
				width := (c.Frame.Edges[zone+1] - c.Frame.Edges[zone]) / c.Frame.Zones[zone].Radius
				sum, span = sum+width*math.Pow(miss(rays, m1), 2), span+width
			}
		}
		if span > 0 {
			total, luminosity = total+c.luminosity()*sum/span, luminosity+c.luminosity()
		}
	}
	return math.Sqrt(total / luminosity)
}

// luminosity is in proportion to the energy that the rays carry out of the last zone.
func (c *Check) luminosity() float64 {
	groups := c.Frame.Radiation.Groups
	energy, flux := groups.Centres[c.Group], c.Moments[len(c.Moments)-1].H
	return c.Species.Multiplicity() * flux * energy * energy * energy * groups.Width(c.Group)
}
