//go:build !linux

package main

import (
	"math"
	"os"
)

// peakMemoryMB is measured on Linux only.
func peakMemoryMB(*os.ProcessState) float64 { return math.NaN() }
