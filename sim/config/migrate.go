package config

import "slices"

// formats are the versions of the config file that can be read. The last is the one that is written.
var formats = []string{"1", "2"}

// migrate states what a file of an earlier format took for granted. A file that names no format has the latest.
func (r *reader) migrate() {
	if r.format != "1" {
		return
	}
	// Format 1 had one limit on the step, zones that stayed where they were, and other defaults.
	for _, implied := range []Assignment{
		{Key: "courant", Value: "0.5"}, {Key: stepLimitKey, Value: "light"}, {Key: "solver.rate_tolerance", Value: "0.005"},
		{Key: followSurfaceKey, Value: "false"},
	} {
		if _, given := r.seen[implied.Key]; !given {
			implied.Origin = r.seen[formatKey]
			r.layer.Assignments = slices.Insert(r.layer.Assignments, 0, implied)
		}
	}
}
