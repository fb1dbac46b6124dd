package engine

import (
	"math"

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
// A face steps with the zone inside it. The zone outside receives the sum of what has crossed, so nothing is lost at
// the borders. Levels never fall outward, so what is inside a zone is always up to date when its step ends.

const (
	// maxLevel is the highest level of a block.
	maxLevel = transport.MaxBorders
	// blockAlignment is the multiple of zones on which blocks and threads' shares begin: a whole vector.
	blockAlignment = 4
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
	step    float64           // the shortest, cm
	top     int               // the cycle is 2^top of them
	blocks  [maxLevel + 2]int // level ℓ spans zones blocks[ℓ] to blocks[ℓ+1]−1
	threads int               // in use
	work    float64           // in steps of a zone without neutrinos
	lands   bool              // the cycle ends on the time that was asked for

	scatteringInterval int // steps between evaluations
}

// span is a thread's share of a block.
type span struct{ lo, hi int }

// plan makes the schedule of a cycle that lasts at most the given time, in cm, with blocks up to the given level.
func (e *Engine) plan(remaining, courant float64, limit StepLimit, levels int) {
	e.findLimits(limit)
	s, n := &e.schedule, e.grid.Len()
	shortest := math.Inf(1)
	for i, t := range e.limits {
		if t < shortest {
			shortest, e.clock.limitingZone = t, float64(i)
		}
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

	first := n
	s.blocks[s.top+1] = n
	for level := s.top; level > 0; level-- {
		for first > 0 && e.limits[first-1] >= math.Ldexp(shortest, level) {
			first--
		}
		s.blocks[level] = min(roundUp(first, pace.alignment), n)
	}
	clear(e.clock.borders[:])
	for level, zone := range s.blocks[1 : s.top+1] {
		e.clock.borders[level] = float64(zone)
	}
	e.share()
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// share gives each thread an equal part of the work of each block, and tells the field where the borders are.
// Every other block is dealt in reverse, so that the zones on both sides of a border belong to one thread.
func (e *Engine) share() {
	s, count := &e.schedule, e.tuner.Threads()
	s.threads, s.work = count, 0
	for _, t := range e.threads[count:] {
		clear(t.spans[:])
	}
	work := func(zones int) int { return zones + (radiationCost-1)*min(zones, e.fieldZones) }
	for level := range s.top + 1 {
		start, end := s.blocks[level], s.blocks[level+1]
		s.work += math.Ldexp(float64(work(end)-work(start)), s.top-level)
		lo := start
		for k := range count {
			hi, target := lo, work(start)+(work(end)-work(start))*(k+1)/count
			for hi < end && (k == count-1 || work(hi+blockAlignment/2) <= target) {
				hi = min(hi+blockAlignment, end)
			}
			owner := k
			if level%2 == 1 {
				owner = count - 1 - k
			}
			e.threads[owner].spans[level], lo = span{lo, hi}, hi
		}
	}
	if e.field != nil {
		e.field.SetBorders(s.blocks[1 : s.top+1])
	}
}

// levelOf returns the level of zone i in the last cycle.
func (c *clock) levelOf(i int) int {
	level := 0
	for level < maxLevel && c.borders[level] > 0 && float64(i) >= c.borders[level] {
		level++
	}
	return level
}
