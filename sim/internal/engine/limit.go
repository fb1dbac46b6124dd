package engine

import "math"

// StepLimit is the time of which a zone's step is the Courant factor's share.
type StepLimit int

// The limits.
const (
	// LightLimit is the time that light takes to cross the zone.
	LightLimit StepLimit = iota
	// SignalLimit is the time that the fastest wave takes, in the matter or the neutrinos: the limit of stability.
	SignalLimit
)

// String returns the name used in settings.
func (l StepLimit) String() string { return [...]string{"light", "signal"}[l] }

// The usual Courant factor under each limit.
const (
	LightCourant  = 0.5
	SignalCourant = 0.9
)

// pacing is the rest of what goes with a limit. That of LightLimit must never change: saved runs repeat their steps.
type pacing struct {
	alignment  int     // blocks begin on multiples of this many zones
	earlyCycle float64 // the longest cycle early in the collapse, cm: no longer than the usual time between rows
	quietCycle float64 // and after the burst
	coarsening int     // the central zones start 2^coarsening times as wide as the setup's
	refinement float64 // and are halved each time the density has grown by this factor
	// burstScattering divides the scattering's interval in the burst, when ν̄_e and ν_x get their energies from
	// scattering that is nearly as fast as the long steps.
	burstScattering int
}

func (e *Engine) pacing() pacing {
	if e.controls.StepLimit == LightLimit {
		return pacing{2 * blockAlignment, math.Inf(1), longestBurstCycle, mostCoarsening - 1, 8, 1}
	}
	alignment := blockAlignment
	if e.following() { // the blocks are then too short for whole vectors to repay the zones that they would add
		alignment = 1
	}
	return pacing{alignment, 10 * longestBurstCycle, 5 * longestBurstCycle, mostCoarsening, 4, 2}
}

// findLimits sets each zone's limit, in cm.
func (e *Engine) findLimits(limit StepLimit) {
	own, inside := 1.0, 1.0 // the speed in this zone, and the greatest further in
	if limit == SignalLimit {
		own, inside = e.signal(0), 0
	}
	for i := range e.limits {
		// A face hears from both sides, and a wave from further in can arrive within the cycle.
		next := 1.0
		if inside < 1 {
			next = e.signal(min(i+1, len(e.limits)-1))
		}
		speed := max(inside, own, next)
		e.limits[i] = e.grid.Width[i] * e.metric.X[i] / (e.metric.Lapse[i] * speed)
		if own = next; i > 0 { // the first zone's speed holds its crowding, which stays there
			inside = speed
		}
	}
	if limit == SignalLimit && e.following() && e.field != nil {
		e.limitShift()
	}
}

// limitShift shortens the limits where the velocity jumps. A shock that has sunk close to the core takes half the speed
// of light from the infall, and in a full step would shift the neutrinos by more than a group can hand to the next.
func (e *Engine) limitShift() {
	most := e.field.MostShift() / 2 // the fluxes draw on the same groups
	for i, v := range e.fluid.Vel[:e.fieldZones] {
		jump := math.Abs(e.fluid.FaceVel[i+1]-e.fluid.FaceVel[i]) / (1 - v*v)
		if crossing := e.grid.Width[i] * e.metric.X[i] / e.metric.Lapse[i]; jump*e.limits[i] > most*crossing {
			e.limits[i] = most * crossing / jump
		}
	}
}

// signal returns the greatest speed in zone i for an observer at rest, as a share of c.
func (e *Engine) signal(i int) float64 {
	var wave, fall float64
	if !e.frozen() {
		// Cold matter at rest has no signal yet, but gravity soon gives it up to the speed of free fall.
		wave, fall = e.fluid.Sound[i]*e.grid.Crowding(i), math.Sqrt(1-1/(e.metric.X[i]*e.metric.X[i]))
	}
	if i < e.fieldZones {
		wave = max(wave, e.field.FastestWave(i))
	}
	if wave == 0 {
		return 1
	}
	v := math.Abs(e.fluid.Vel[i])
	return max((v+wave)/(1+v*min(wave, 1)), fall)
}
