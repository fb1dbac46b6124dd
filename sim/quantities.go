package sim

import (
	"corebounce/sim/internal/quantity"
	"corebounce/sim/state"
)

// Scale is the kind of axis on which a quantity is best seen.
type Scale int

// The scales.
const (
	Linear = Scale(quantity.Linear)
	Log    = Scale(quantity.Log)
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
func SampleQuantities() []Quantity[state.Sample] { return exportAll(quantity.OfSamples) }

// ZoneQuantities returns the columns of a profile, in order.
func ZoneQuantities() []Quantity[state.Zone] { return exportAll(quantity.OfZones) }

// SampleQuantity finds a column of timeseries.csv by name.
func SampleQuantity(name string) (Quantity[state.Sample], bool) {
	return find(quantity.OfSamples, name)
}

// ZoneQuantity finds a column of a profile by name.
func ZoneQuantity(name string) (Quantity[state.Zone], bool) { return find(quantity.OfZones, name) }

func exported[T state.Sample | state.Zone](q quantity.Quantity[T]) Quantity[T] {
	return Quantity[T]{q.Name, q.Label, q.Unit, Scale(q.Scale), q.Meaning, q.Value}
}

func exportAll[T state.Sample | state.Zone](list []quantity.Quantity[T]) (all []Quantity[T]) {
	for _, q := range list {
		all = append(all, exported(q))
	}
	return all
}

func find[T state.Sample | state.Zone](list []quantity.Quantity[T], name string) (Quantity[T], bool) {
	for _, q := range list {
		if q.Name == name {
			return exported(q), true
		}
	}
	return Quantity[T]{}, false
}
