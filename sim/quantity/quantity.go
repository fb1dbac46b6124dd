// Package quantity defines what can be read from a run: the columns of its time series and of its profiles.
package quantity

import (
	"slices"

	"corebounce/sim/state"
)

// Scale is the kind of axis on which a quantity is best seen.
type Scale int

// The scales.
const (
	Linear Scale = iota
	Log
)

// Quantity is something that can be read from a state.Sample or a state.Zone. The plots, the output columns and the
// help all come from the two lists of them. All text is ASCII.
type Quantity[T state.Sample | state.Zone] struct {
	Name    string // of its column
	Label   string // for a title or an axis
	Unit    string // of what Value returns; empty for a pure number
	Scale   Scale
	Meaning string           // one line
	Value   func(*T) float64 // NaN where undefined
}

// OfSamples returns the columns of timeseries.csv, in order.
func OfSamples() []Quantity[state.Sample] { return slices.Clone(sampleQuantities) }

// OfZones returns the columns of a profile, in order.
func OfZones() []Quantity[state.Zone] { return slices.Clone(zoneQuantities) }

// OfSample finds a column of timeseries.csv by name.
func OfSample(name string) (Quantity[state.Sample], bool) { return find(sampleQuantities, name) }

// OfZone finds a column of a profile by name.
func OfZone(name string) (Quantity[state.Zone], bool) { return find(zoneQuantities, name) }

func find[T state.Sample | state.Zone](list []Quantity[T], name string) (Quantity[T], bool) {
	i := slices.IndexFunc(list, func(q Quantity[T]) bool { return q.Name == name })
	if i < 0 {
		return Quantity[T]{}, false
	}
	return list[i], true
}
