package transport

import (
	"math"

	"corebounce/physics/closure"
	"corebounce/physics/internal/simd"
	"corebounce/physics/rates"
)

const (
	// negligibleGroup is the share of its species' J below which a group's waves are not waited for. Such a group lies in
	// the far tail of the spectrum, and the repairs keep it causal.
	negligibleGroup = 1e-6
	// emptySpecies is the J in g/cm³ below which a species has not yet reached a zone.
	emptySpecies = 1e3 * floor
	// blendSpeed is how fast flux evens out two zones where it turns from waves to diffusion: the greatest value of
	// (1/√3 + Pe⁴ · 2/(3 Pe))/(1 + Pe⁴), which it takes at Pe = 0.77. Some group is always near that.
	blendSpeed = 0.6524
	// unrealSpeed stands in where χ < f², which no real radiation has. Only the repairs then keep the flux causal, and at
	// steps much over half a light-crossing time they make the luminosity flicker.
	unrealSpeed = 1.8
	// dampingDepth is the optical depth of a zone from which collisions damp the waves that converge on the centre. It
	// comes from the eigenvalues of the linearised step; see docs/methods.md.
	dampingDepth = 0.5
)

// MostShift returns the greatest relative change of the neutrinos' energy that the shift between groups can realise in
// one step. What it cannot is lost, unless the matter is opaque.
func (r *Field) MostShift() float64 {
	s, closest := r.spectrum, 1.0
	for l := firstLane; l < firstLane+s.groups-1; l++ {
		closest = min(closest, s.toAbove[l]*s.perEnergy[l])
	}
	return mostDrawn * closest
}

// FastestWave returns the greatest speed at which a signal in the neutrinos crosses zone i's matter, as a share of c. It
// runs from blendSpeed where they are trapped to 1 where they stream, or where a front could enter an empty zone. It
// counts the grid's Crowding, and so can pass 1 at the centre.
func (r *Field) FastestWave(i int) float64 {
	z, s := r.zones[i], r.spectrum
	f, clearest := 0.0, math.Inf(1)
	for species := range rates.Species(r.species) {
		first := s.lane(species, 0)
		J, fluxFactor := z.J[first:first+s.groups], z.fluxFactor[first:first+s.groups]
		var total float64
		for _, j := range J {
			total += j
		}
		if total < emptySpecies {
			return 1
		}
		for g, j := range J {
			if i == 0 { // too long a step empties the first zone into the second, which must not hide the group
				j = max(j, r.zones[min(1, len(r.zones)-1)].J[first+g])
			}
			if j > negligibleGroup*total {
				f, clearest = simd.Max(f, math.Abs(fluxFactor[g])), simd.Min(clearest, z.opacity[first+g])
			}
		}
	}
	if r.method.Closure == closure.Eddington && f*f > 1.0/3 {
		return unrealSpeed
	}
	// The flux is as viscous as if its waves had the speed of waves(), which for some closures is the greater.
	assumed, _ := waves(f, 0)
	speed := min(max(r.method.Closure.WaveSpeed(f), assumed), 1)
	if r.rays != nil {
		speed = r.fastestByRays(i)
	}
	undamped := max(1-clearest*r.metric.X[i]*r.metric.Grid.Width[i]/dampingDepth, 0)
	return max(speed*(1+undamped*(r.metric.Grid.Crowding(i)-1)), blendSpeed)
}
