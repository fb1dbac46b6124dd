package sim

import (
	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim/internal/course"
	"corebounce/sim/state"
)

// CountEvents returns what a detector sees of the light in a sample. The total goes on by the trapezoidal rule from
// the events of an earlier moment, in s from the start.
func CountEvents(
	o detector.Observation, groups rates.Groups, s *state.Sample, earlier state.Events, then float64,
) state.Events {
	return course.CountEvents(o, groups, s, earlier, then)
}
