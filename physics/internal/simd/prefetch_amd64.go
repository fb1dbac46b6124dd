//go:build !purego

package simd

// Prefetch starts to bring a into this core's cache, and doesn't wait for it.
//
//go:noescape
func Prefetch(a []float64)

// PrefetchToWrite is Prefetch for memory that is about to be written. Call it only if Available.
//
//go:noescape
func PrefetchToWrite(a []float64)
