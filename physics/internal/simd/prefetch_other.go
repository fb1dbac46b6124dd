//go:build !amd64 || purego

package simd

// Prefetch does nothing on this platform.
func Prefetch([]float64) {}

// PrefetchToWrite does nothing on this platform.
func PrefetchToWrite([]float64) {}
