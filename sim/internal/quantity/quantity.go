// Package quantity defines what can be read from a run: the columns of its time series and of its profiles.
package quantity

import "corebounce/sim/state"

// Scale is the kind of axis on which a quantity is best seen.
type Scale int

// The scales.
const (
	Linear Scale = iota
	Log
)

// Quantity is one column. Users meet it as sim.Quantity. All text is ASCII.
type Quantity[T state.Sample | state.Zone] struct {
	Name    string // of its column
	Label   string // for a title or an axis
	Unit    string // of what Value returns; empty for a pure number
	Scale   Scale
	Meaning string           // one line
	Value   func(*T) float64 // NaN where undefined
}
