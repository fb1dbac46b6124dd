package course

import "corebounce/sim/state"

// thinningUnit is the time after bounce, in s, to which the output's intervals belong in a run with cooling.
const thinningUnit = 0.1

// thinnings are the factors by which the intervals grow. They keep the times of the profiles round.
var thinnings = [...]float64{2, 4, 10, 20, 40, 100}

// thinning returns the factor on the output's intervals after a sample. With cooling they grow with the time since bounce,
// so that each decade of it has about as many rows as the last.
func (c *Course) thinning(after *state.Sample) float64 {
	factor := 1.0
	for _, next := range thinnings {
		if c.Initial.Cooling && after.Time-after.Bounce >= next*thinningUnit {
			factor = next
		}
	}
	return factor
}
