package engine

import (
	"math"

	"corebounce/physics/units"
	"corebounce/sim/state"
)

// shockHalfWidth is the number of zones on each side of a shock's steepest face that hold the whole of its jump.
const shockHalfWidth = 2

// findShock places the shock and measures the region behind it.
func (e *Engine) findShock(s *state.Sample) {
	zone, radius := e.shock()
	if zone < 0 {
		return
	}
	s.ShockRadius, s.ExplosionEnergy = radius, e.unboundEnergy(zone)+e.totals.ejectedUnbound*units.C2
	if !math.IsNaN(radius) {
		s.ShockMass, _ = e.within(radius)
	}
	e.findGainRegion(s, zone)
}

// shock returns the radius of the middle of the shock's jump in velocity, and the last zone whose middle lies inside
// it. The zone is −1 if the flow converges nowhere. Once the shock has left the grid, its radius is NaN.
func (e *Engine) shock() (zone int, radius float64) {
	if e.clock.outlet == shockGone {
		return e.grid.Len() - 1, math.NaN()
	}
	v, r := e.fluid.Vel, e.grid.Centre
	steepest := e.steepestZone()
	if steepest == 0 {
		return -1, 0
	}
	behind, ahead := max(steepest-shockHalfWidth, 0), min(steepest+shockHalfWidth, len(v)-1)
	high, low := math.Inf(-1), math.Inf(1)
	for i := behind; i <= ahead; i++ {
		if i < steepest {
			high = max(high, v[i])
		} else {
			low = min(low, v[i])
		}
	}
	middle := (high + low) / 2
	for i := behind; i < ahead; i++ {
		if v[i] >= middle && middle > v[i+1] {
			return i, r[i] + (r[i+1]-r[i])*(v[i]-middle)/(v[i]-v[i+1])
		}
	}
	return -1, 0
}

// steepestZone returns the zone across which the velocity falls most within the outermost strong shock, or zero.
// An explosion has a reverse shock and an accretion shock further in, whose jumps can be larger. A front in matter that
// goes on to fall faster than sound is no such shock: a shell that ignites in the infall makes one.
func (e *Engine) steepestZone() int {
	const (
		leastShare = 0.1 // of the largest jump
		leastMach  = 0.5 // the jump over the sound speed ahead of it
		leastRatio = 2   // of the pressures behind and ahead
	)
	f := e.fluid
	jump := func(i int) float64 { return f.Vel[i-1] - f.Vel[i+1] } // a shock is shared among up to three faces
	steepest, largest, last := 0, 0.0, len(f.Vel)-2
	for i := 1; i <= last; i++ {
		if jump(i) > largest {
			steepest, largest = i, jump(i)
		}
	}
	for i := last; i > steepest && steepest > 0; i-- {
		if jump(i) > max(leastShare*largest, leastMach*f.Sound[i+1], jump(i-1)) && f.Press[i-1] > leastRatio*f.Press[i+1] &&
			(max(f.Vel[i-1], f.Vel[i-shockHalfWidth]) > 0 || !e.fallsFreely(steepest+shockHalfWidth, i-shockHalfWidth)) {
			return i
		}
	}
	return steepest
}

// fallsFreely reports whether any of the zones lo to hi−1 falls faster than sound.
func (e *Engine) fallsFreely(lo, hi int) bool {
	for i := lo; i < hi; i++ {
		if -e.fluid.Vel[i] > e.fluid.Sound[i] {
			return true
		}
	}
	return false
}

// findGainRegion measures the unbroken run of heated zones behind the shock that gains the most.
func (e *Engine) findGainRegion(s *state.Sample, shocked int) {
	var heating, running float64
	inner, outer, top := 0, 0, min(shocked, e.fieldZones-1)
	for i := top; i > 0 && e.fluid.Rho[i] < coreDensity; i-- {
		if e.notes[i][heatingRate] <= 0 || !inGainRegion(e.fluid.Rho[i], e.thermo(i).Entropy) {
			running, top = 0, i-1
			continue
		}
		if running += e.notes[i][heatingRate] * e.grid.Volume[i] * units.C * units.C2; running > heating {
			heating, inner, outer = running, i, top
		}
	}
	if heating == 0 {
		return
	}
	var mass, binding float64
	for i := inner; i <= outer; i++ {
		mass += e.fluid.D[i] * e.grid.Volume[i]
		binding += e.dissociationEnergy(i) - e.freeEnergy(i)
	}
	i := inner - 1
	s.GainRadius, s.GainHeating = e.grid.Edge[inner], heating
	if below, above := e.notes[i][heatingRate], e.notes[i+1][heatingRate]; below < 0 {
		s.GainRadius = e.grid.Centre[i] + (e.grid.Centre[i+1]-e.grid.Centre[i])*below/(below-above)
	}
	if s.AccretionRate > 0 {
		s.AdvectionTime = mass / s.AccretionRate
	}
	if binding > 0 {
		s.HeatingTime = binding / heating
	}
}

// freeEnergy returns the thermal, kinetic and gravitational energy of zone i in erg: positive if it is unbound.
// The thermal energy is counted from cold matter of the same density and Ye, so it includes what nucleons give up when
// they recombine into nuclei.
func (e *Engine) freeEnergy(i int) float64 {
	f := e.fluid
	v, potential := f.Vel[i], e.metric.G*(e.metric.Mass[i]+e.metric.Mass[i+1])/2/e.grid.Centre[i]
	return f.D[i] * e.grid.Volume[i] * ((f.Eps[i]+v*v/2-potential)*units.C2 - e.coldEnergy(i))
}

// coldEnergy returns the internal energy in erg/g that zone i would have without its heat.
func (e *Engine) coldEnergy(i int) float64 {
	f, cold := e.fluid, &e.threads[0].thermo
	f.EOS(i).AtTemp(cold, f.Rho[i], 0, f.Ye[i])
	return cold.Eps
}

// dissociationEnergy returns what zone i would give up, in erg, if its nucleons and light nuclei recombined into iron.
// That helps an explosion once it is under way, but not while the matter is still hot behind a stalled shock.
func (e *Engine) dissociationEnergy(i int) float64 {
	const ironBinding, alphaBinding, deuteronBinding = 8.79, 7.07, 1.11 // MeV per nucleon
	f := e.fluid
	m := f.EOS(i).State(f.Rho[i], f.Temp[i], f.Ye[i])
	// Behind the shock, the light clusters are mostly deuterons.
	perNucleon := (m.Xn+m.Xp)*ironBinding + m.Xa*(ironBinding-alphaBinding) + m.Xl*(ironBinding-deuteronBinding)
	return f.D[i] * e.grid.Volume[i] / units.BaryonMass * perNucleon * units.MeV
}

// unboundEnergy sums the energy of the zones up to the given one that move outward and are unbound, in erg.
func (e *Engine) unboundEnergy(shocked int) float64 {
	var sum float64
	for i := shocked; i > 0 && e.fluid.Rho[i] < coreDensity; i-- {
		if e.fluid.Vel[i] > 0 {
			sum += max(e.freeEnergy(i), 0)
		}
	}
	return sum
}
