package engine

import (
	"math"
	"slices"

	"corebounce/physics/transport"
	"corebounce/physics/units"
)

// The grid is cut into blocks. A block of level ℓ takes one step for every 2^ℓ shortest steps:
//
//	level 2   |-----------------------|   outer zones
//	level 1   |-----------|-----------|
//	level 0   |-----|-----|-----|-----|   inner zones
//	                                      time →
//
// A face takes the shorter of its two zones' steps. The other zone receives the sum of what has crossed, so nothing is
// lost at the borders. Levels rise outward from the narrowest zones. Once those are at the surface, the core inside them
// is one more block, with a level of its own.

const (
	// maxLevel is the highest level of a block.
	maxLevel = transport.MaxBorders
	// blockAlignment is the multiple of zones on which blocks and most legs begin: a whole vector.
	blockAlignment = 4
	// smallestCore is the fewest zones that make a core.
	smallestCore = 4
	// lapseChange bounds the relative change of the central lapse in one cycle, through which the lapse is held,
	// at the rate of the last cycle.
	lapseChange = 0.004
	// lapseChangeInStep bounds it in the shortest step, which so shrinks as a black hole forms.
	lapseChangeInStep = 0.001
	// longestBurstCycle bounds a cycle in cm once the core is dense, so that bounce and burst can be sampled finely.
	longestBurstCycle = 0.05 * units.Millisecond * units.C
	// burstEnds is the time after bounce, in s, from which the star changes slowly.
	burstEnds = 40 * units.Millisecond
	// radiationCost is the work of a zone with neutrinos over that of one without.
	radiationCost = 5
)

// schedule is the plan of one cycle.
type schedule struct {
	step   float64           // the shortest, cm
	top    int               // the cycle is 2^top of them
	blocks [maxLevel + 2]int // level ℓ spans zones blocks[ℓ] to blocks[ℓ+1]−1
	// The core spans the zones inside blocks[0]. If there are any, its level is above zero.
	coreLevel int
	lands     bool // the cycle ends on the time that was asked for

	scatteringInterval int // steps between evaluations
}

// span is zones lo to hi−1.
type span struct{ lo, hi int }

func (s span) moved(by int) span { return span{s.lo + by, s.hi + by} }

func (s span) within(other span) span { return span{max(s.lo, other.lo), min(s.hi, other.hi)} }

// plan makes the schedule of a cycle that lasts at most the given time, in cm, with blocks up to the given level.
func (e *Engine) plan(remaining, courant float64, limit StepLimit, levels int) {
	e.findLimits(limit)
	s := &e.schedule
	shortest := math.Inf(1)
	for i, t := range e.limits {
		if t < shortest {
			shortest, e.clock.limitingZone = t, float64(i)
		}
	}
	if e.following() && levels > 0 {
		shortest = e.cheapest(shortest, min(levels, maxLevel))
	}
	s.step = e.clock.caution * min(courant*shortest, lapseChangeInStep/e.clock.lapseRate)

	longest := min(remaining, lapseChange/e.clock.lapseRate)
	pace, sinceBounce := e.pacing(), e.clock.time-e.clock.bounce // NaN before it
	switch {
	case sinceBounce > burstEnds && e.controls.MixingLength == 0: // turbulence acts only once in a cycle
		longest = min(longest, pace.quietCycle)
	case e.setup.Collapse && e.fluid.Rho[0] > lateSpeciesDensity:
		longest = min(longest, longestBurstCycle)
	case e.setup.Collapse:
		longest = min(longest, pace.earlyCycle)
	}
	s.top = min(max(levels, 0), maxLevel)
	for s.top > 0 && math.Ldexp(s.step, s.top) > longest {
		s.top--
	}
	// Share what remains between the last two cycles, so that neither is very short.
	cycles := math.Ceil(remaining / math.Ldexp(s.step, s.top))
	if s.lands = cycles <= 1; cycles <= 2 {
		s.step = math.Ldexp(remaining/cycles, -s.top)
	}

	if s.scatteringInterval = e.controls.ScatteringInterval; sinceBounce <= burstEnds {
		s.scatteringInterval = max(s.scatteringInterval/pace.burstScattering, 1)
	}

	e.cut(s, shortest, pace.alignment)
	e.clock.core, e.clock.coreLevel = float64(s.blocks[0]), float64(s.coreLevel)
	clear(e.clock.borders[:])
	for level, zone := range s.blocks[1 : s.top+1] {
		e.clock.borders[level] = float64(zone)
	}
	e.setBorders()
	e.divide(e.tuner.Threads())
}

// cut gives each zone the highest level that its limit allows, up to the schedule's top, if level 0 has the given limit.
func (e *Engine) cut(s *schedule, shortest float64, alignment int) {
	n := e.grid.Len()
	first := n
	s.blocks[s.top+1] = n
	for level := s.top; level > 0; level-- {
		for least := math.Ldexp(shortest, level); first > 0 && e.limits[first-1] >= least; {
			first--
		}
		s.blocks[level] = min(roundUp(first, alignment), n)
	}
	s.blocks[0], s.coreLevel = 0, 0
	if !e.following() {
		return
	}
	end, saved := s.blocks[1]-1, 0.0 // the core leaves level 0 a zone, and ends among the neutrinos
	if e.field != nil {
		end = min(end, e.fieldZones-1)
	}
	for level := 1; level <= s.top; level++ {
		zones := 0
		for least := math.Ldexp(shortest, level); zones < end && e.limits[zones] >= least; {
			zones++
		}
		if saving := float64(zones) * (1 - math.Ldexp(1, -level)); zones >= smallestCore && saving > saved {
			s.blocks[0], s.coreLevel, saved = zones, level, saving
		}
	}
}

// cheapest returns the limit for level 0 that makes the least work. It is the shortest of the zones' limits, or else so
// much shorter that the centre just reaches the next level.
func (e *Engine) cheapest(shortest float64, top int) float64 {
	work := func(limit float64) float64 {
		s := schedule{top: top}
		e.cut(&s, limit, 1)
		return e.workOf(&s) / limit
	}
	centre := slices.Min(e.limits[:smallestCore])
	for centre > shortest {
		centre /= 2
	}
	if work(centre) < work(shortest) {
		return centre
	}
	return shortest
}

// workOf returns the work of a cycle, in steps of a zone without neutrinos.
func (e *Engine) workOf(s *schedule) float64 { return float64(e.workWithin(s, e.grid.Len())) }

// workWithin returns the part of it that is in the first zones.
func (e *Engine) workWithin(s *schedule, zones int) int {
	first := span{0, zones}
	work := e.effort(span{0, s.blocks[0]}.within(first)) << (s.top - s.coreLevel)
	for level := range s.top + 1 {
		work += e.effort(span{s.blocks[level], s.blocks[level+1]}.within(first)) << (s.top - level)
	}
	return work
}

// effort returns the work of one step in a span.
func (e *Engine) effort(s span) int {
	return max(s.hi-s.lo, 0) + (radiationCost-1)*max(min(s.hi, e.fieldZones)-s.lo, 0)
}

// faces returns the zones whose outer faces step with a span: its own, but for the face that ends the core.
func (s *schedule) faces(of span) span {
	switch core := s.blocks[0]; {
	case of.lo == of.hi || core == 0:
	case of.lo == core:
		of.lo--
	case of.hi == core:
		of.hi--
	}
	return of
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// setBorders tells the matter and the field where the length of the step changes.
func (e *Engine) setBorders() {
	s := &e.schedule
	e.fluid.SetInnerBorder(s.blocks[0])
	if e.field != nil {
		e.field.SetBorders(s.blocks[1 : s.top+1])
		if s.blocks[0] > 0 {
			e.field.SetInnerBorder(s.blocks[0])
		}
	}
}

// levelOf returns the level of zone i in the last cycle.
func (c *clock) levelOf(i int) int {
	if float64(i) < c.core {
		return int(c.coreLevel)
	}
	level := 0
	for level < maxLevel && c.borders[level] > 0 && float64(i) >= c.borders[level] {
		level++
	}
	return level
}
