// Package walk follows one neutrino from collision to collision through concentric shells.
//
// Flights are straight, their optical lengths are exponential, and each leaves in any direction in space with equal
// chance. A neutrino that is absorbed is emitted again on the spot, with the same energy. Every flight is turned about
// its radius into one plane, so the path can be drawn flat while its radii are those of a walk in three dimensions.
package walk

import (
	"math"
	"math/rand/v2"
	"sort"

	"corebounce/physics/units"
)

// Shell is one layer of the medium. The first begins at the centre, and outside the last is vacuum.
type Shell struct {
	Outer                  float64 // radius, cm
	Scattering, Absorption float64 // 1/cm
	Lapse                  float64 // the rate of its clocks
}

// Stop is a place on a path, and what has happened up to it.
type Stop struct {
	X, Y                float64 // cm
	Time                float64 // s since birth, on a distant clock
	Scattered, Absorbed int
}

// Path is a birth and the collisions after it. If the neutrino escaped, the last stop is where it left the medium.
type Path struct {
	Stops   []Stop
	Escaped bool
}

// From follows a neutrino from a place in the medium, for at most so many flights.
func From(shells []Shell, x, y float64, flights int, random *rand.Rand) Path {
	at := Stop{X: x, Y: y}
	path := Path{Stops: []Stop{at}}
	zone := sort.Search(len(shells), func(i int) bool { return shells[i].Outer > math.Hypot(x, y) })
	for range flights {
		r, outX, outY := math.Sqrt(at.X*at.X+at.Y*at.Y), 1.0, 0.0
		if r > 0 {
			outX, outY = at.X/r, at.Y/r
		}
		mu := 2*random.Float64() - 1
		across := math.Copysign(math.Sqrt(1-mu*mu), random.Float64()-0.5)
		var length, time float64
		zone, length, time = fly(shells, zone, r*mu, r*across, random.ExpFloat64())
		at.X, at.Y, at.Time = at.X+length*(mu*outX-across*outY), at.Y+length*(mu*outY+across*outX), at.Time+time
		if zone == len(shells) {
			return Path{append(path.Stops, at), true}
		}
		if s := &shells[zone]; random.Float64()*(s.Scattering+s.Absorption) < s.Absorption {
			at.Absorbed++
		} else {
			at.Scattered++
		}
		path.Stops = append(path.Stops, at)
	}
	return path
}

// fly crosses shells until an optical depth is used up, and returns the shell reached, the distance and the time. The
// line passes the centre at the distance impact, and start is measured along it from there.
func fly(shells []Shell, zone int, start, impact, depth float64) (reached int, length, time float64) {
	for place := start; zone < len(shells); {
		s, next := &shells[zone], zone+1
		exit := math.Sqrt(max(s.Outer*s.Outer-impact*impact, 0))
		if place < 0 && zone > 0 && math.Abs(impact) < shells[zone-1].Outer {
			inner := shells[zone-1].Outer
			exit, next = -math.Sqrt(inner*inner-impact*impact), zone-1
		}
		opacity, across := s.Scattering+s.Absorption, max(exit-place, 0)
		if opacity*across > depth {
			return zone, length + depth/opacity, time + depth/opacity/(s.Lapse*units.C)
		}
		length, time, depth = length+across, time+across/(s.Lapse*units.C), depth-opacity*across
		place, zone = exit, next
	}
	return zone, length, time
}
