//go:build !purego

package simd

import "testing"

func TestEnvironmentTurnsOffAVX512(t *testing.T) {
	t.Setenv("COREBOUNCE_SIMD", "avx2")
	if Wide() {
		t.Error("AVX-512 is still on")
	}
}
