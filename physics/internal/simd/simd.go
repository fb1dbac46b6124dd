// Package simd holds what the vector kernels share: the test for processor support, scalar functions that match the
// vector instructions bit for bit, and matrix-vector products. See docs/vector-kernels.md.
package simd

// Width is the number of float64 lanes in a block. A vector kernel's loop must span a multiple of it.
const Width = 4

// Max returns a if a > b and otherwise b, like the VMAXPD instruction: b wins ties and whenever either is NaN.
func Max(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// Min returns a if a < b and otherwise b, like the VMINPD instruction: b wins ties and whenever either is NaN.
func Min(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}
