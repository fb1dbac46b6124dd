// Package other has types and constants for kernels to import.
package other

// Scale is an untyped constant with no exact float64.
const Scale = 1.0 / 7

// Lanes is a named array.
type Lanes [48]float64

// Frame is embedded by a struct of the samples.
type Frame struct {
	Flag   bool
	V, W   float64
	Weight Lanes
}
