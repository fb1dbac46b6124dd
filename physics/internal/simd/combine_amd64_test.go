//go:build !purego

package simd

import "testing"

func TestCombineVector(t *testing.T) {
	if !Available() {
		t.Skip("no AVX2")
	}
	for _, wide = range []bool{false, Wide()} {
		checkCombine(t, true, 0)
	}
}

func TestEnvironmentTurnsOffAVX512(t *testing.T) {
	t.Setenv("COREBOUNCE_SIMD", "avx2")
	if Wide() {
		t.Error("AVX-512 is still on")
	}
}
