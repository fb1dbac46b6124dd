package transport

import (
	"math"

	"corebounce/physics/internal/simd"
)

// The fluxes can leave a group with a negative E, a flux faster than light or too large a shift, and these are put right.
// In an opaque group, such as one that the shock runs into at bounce, the matter would have taken up the difference within
// the step, so it goes to the matter. Otherwise it is lost, which shows in the ledger, and the first two kinds are counted.

const (
	// noticeableShare is the share of a zone's neutrino energy above which a repair is counted.
	noticeableShare = 1e-6
	// causalSlack is the |F|/E above which a clamp is counted. A beam passes 1 by truncation error at every step.
	causalSlack = 1.01
	// largestShift bounds the relative change of a neutrino's energy in one step.
	largestShift = 0.5
	// oneClamp lets one sum tally both kinds of repair, which spares the kernels a register. A floor counts as 1.
	oneClamp = 256
)

// fromTally returns the number of repairs of each kind.
func fromTally(repairs float64) (floors, clamps int) {
	return int(repairs) % oneClamp, int(repairs) / oneClamp
}

// opaqueShare returns the share of a group that meets the matter within the step.
func (c *zoneStep) opaqueShare(opacity float64) float64 { return simd.Min(c.tau*opacity, 1) }

// countsAsFloor reports whether raising E to zero would make a noticeable amount of energy.
func (c *zoneStep) countsAsFloor(E, opaque float64) bool { return (1-opaque)*E < -c.noticeable }

// countsAsClamp reports whether lowering |F| to E would lose a noticeable amount of momentum.
func (c *zoneStep) countsAsClamp(E, F, opaque float64) bool {
	return (1-opaque)*(math.Abs(F)-causalSlack*E) > c.noticeable
}
