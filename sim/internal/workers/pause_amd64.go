//go:build !purego

package workers

// pause tells the processor that this is a spin loop, which frees the core for its other hardware thread.
func pause()
