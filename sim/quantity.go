package sim

import (
	"math"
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

// SampleQuantities returns the columns of timeseries.csv, in order.
func SampleQuantities() []Quantity[state.Sample] { return slices.Clone(sampleQuantities) }

// ZoneQuantities returns the columns of a profile, in order.
func ZoneQuantities() []Quantity[state.Zone] { return slices.Clone(zoneQuantities) }

// SampleQuantity finds a column of timeseries.csv by name.
func SampleQuantity(name string) (Quantity[state.Sample], bool) { return find(sampleQuantities, name) }

// ZoneQuantity finds a column of a profile by name.
func ZoneQuantity(name string) (Quantity[state.Zone], bool) { return find(zoneQuantities, name) }

func find[T state.Sample | state.Zone](list []Quantity[T], name string) (Quantity[T], bool) {
	i := slices.IndexFunc(list, func(q Quantity[T]) bool { return q.Name == name })
	if i < 0 {
		return Quantity[T]{}, false
	}
	return list[i], true
}

// ledgerError is the miss of a ledger over the amount radiated, or NaN while nothing has been.
func ledgerError(l state.Ledger) float64 {
	if l.Radiated == 0 {
		return math.NaN()
	}
	return math.Abs(l.Miss() / l.Radiated)
}
