//go:build !amd64 || purego

package simd

// Available reports whether the vector kernels can run. This build has no assembly.
func Available() bool { return false }
