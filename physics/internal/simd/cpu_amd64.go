//go:build !purego

package simd

import (
	"os"

	"golang.org/x/sys/cpu"
)

// Available reports whether the vector kernels can run: the processor has AVX2 and FMA, and the build has assembly.
func Available() bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA }

// Wide reports whether the kernels should use AVX-512, which gives the same bits as AVX2. COREBOUNCE_SIMD=avx2 in the
// environment turns it off. Each package of kernels asks once, when the program starts.
func Wide() bool {
	return cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL && os.Getenv("COREBOUNCE_SIMD") != "avx2"
}
