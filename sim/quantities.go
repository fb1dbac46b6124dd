package sim

import (
	"corebounce/sim/quantity"
	"corebounce/sim/state"
)

// Scale is the kind of axis on which a quantity is best seen.
type Scale = quantity.Scale

// The scales.
const (
	Linear = quantity.Linear
	Log    = quantity.Log
)

// Quantity is something that can be read from a state.Sample or a state.Zone. Package quantity defines them all.
type Quantity[T state.Sample | state.Zone] = quantity.Quantity[T]

// SampleQuantities returns the columns of timeseries.csv, in order.
func SampleQuantities() []Quantity[state.Sample] { return quantity.OfSamples() }

// ZoneQuantities returns the columns of a profile, in order.
func ZoneQuantities() []Quantity[state.Zone] { return quantity.OfZones() }

// SampleQuantity finds a column of timeseries.csv by name.
func SampleQuantity(name string) (Quantity[state.Sample], bool) { return quantity.OfSample(name) }

// ZoneQuantity finds a column of a profile by name.
func ZoneQuantity(name string) (Quantity[state.Zone], bool) { return quantity.OfZone(name) }
