package star

import (
	"math"
	"sort"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
)

// Map lays a profile on a spherical grid, keeping its mass, temperature and Ye.
//
// Values vary smoothly within the profile's zones, with zero gradient at the centre and v ∝ r there, but interfaces
// between layers stay sharp. Ye and temperature are limited to the domain of the equation of state. Beyond the
// profile's end the last zone continues, with ρ ∝ r⁻³.
func Map(p Profile, g *grid.Grid, e eos.EOS) []Shell {
	logRho := newLogField(p, func(z Zone) float64 { return z.Rho })
	logTemp := newLogField(p, func(z Zone) float64 { return z.Temp })
	ye := newField(p, func(z Zone) float64 { return z.Ye })

	// The pieces of each of the profile's zones are scaled to add up to its mass exactly.
	piece := func(zone int, from, to float64) float64 {
		return average(from, to, logRho[zone].exp) * shellVolume(from, to)
	}
	pieces := make([]float64, len(p.Zones))
	for i, inner := range g.Edge {
		outer := math.Inf(1)
		if i < g.Len() {
			outer = g.Edge[i+1]
		}
		p.overlaps(inner, outer, func(j int, from, to float64) { pieces[j] += piece(j, from, to) })
	}

	shells := make([]Shell, g.Len())
	for i := range shells {
		var mass, massTemp, massYe float64
		inner, outer := g.Edge[i], g.Edge[i+1]
		p.overlaps(inner, outer, func(j int, from, to float64) {
			part := p.zoneMass(j) * piece(j, from, to) / pieces[j]
			mass += part
			massTemp += part * average(from, to, logTemp[j].exp)
			massYe += part * average(from, to, ye[j].at)
		})
		if last := p.Zones[len(p.Zones)-1]; outer > last.Radius {
			part := 3 * last.Rho * shellVolume(0, last.Radius) * math.Log(outer/max(inner, last.Radius))
			mass += part
			massTemp += part * last.Temp
			massYe += part * last.Ye
		}
		shells[i] = withinDomain(e, Shell{
			Rho: mass / g.Volume[i], Temp: massTemp / mass, Ye: massYe / mass, Vel: p.velocityAt(g.Centre[i]),
		})
	}
	return shells
}

// overlaps visits each of the profile's zones that a shell overlaps, with the radii of the part that they share.
func (p Profile) overlaps(inner, outer float64, visit func(zone int, from, to float64)) {
	for j := p.zoneAt(inner); j < len(p.Zones) && p.inner(j) < outer; j++ {
		visit(j, max(inner, p.inner(j)), min(outer, p.Zones[j].Radius))
	}
}

// zoneAt returns the zone that holds a radius, or the number of zones if none does.
func (p Profile) zoneAt(r float64) int {
	return sort.Search(len(p.Zones), func(i int) bool { return p.Zones[i].Radius > r })
}

// velocityAt interpolates linearly between the edges. The centre is at rest.
func (p Profile) velocityAt(r float64) float64 {
	i := p.zoneAt(r)
	if i == len(p.Zones) {
		return p.Zones[i-1].Vel
	}
	below := 0.0
	if i > 0 {
		below = p.Zones[i-1].Vel
	}
	return below + (p.Zones[i].Vel-below)*(r-p.inner(i))/(p.Zones[i].Radius-p.inner(i))
}

// withinDomain moves a shell's Ye and temperature to the nearest values that the equation of state covers.
func withinDomain(e eos.EOS, s Shell) Shell {
	const coveredYe = 0.4 // lies within every nuclear equation of state
	var t eos.Thermo
	covers := func(ye float64) bool {
		e.AtTemp(&t, s.Rho, s.Temp, ye)
		return t.Clamped&(eos.YeLow|eos.YeHigh) == 0
	}
	if !covers(s.Ye) {
		inside, outside := coveredYe, s.Ye
		for range 30 {
			if mid := (inside + outside) / 2; covers(mid) {
				inside = mid
			} else {
				outside = mid
			}
		}
		s.Ye = inside
	}
	if t.Clamped&(eos.TempLow|eos.TempHigh) != 0 {
		s.Temp = t.Temp
	}
	return s
}
