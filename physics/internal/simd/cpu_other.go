//go:build !amd64 || purego

package simd

// Available reports whether the vector kernels can run. This build has no assembly.
func Available() bool { return false }

// Wide reports whether the kernels should use AVX-512.
func Wide() bool { return false }
