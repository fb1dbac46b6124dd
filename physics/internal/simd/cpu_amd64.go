//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// Available reports whether the vector kernels can run: the processor has AVX2 and FMA, and the build has assembly.
func Available() bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA }
