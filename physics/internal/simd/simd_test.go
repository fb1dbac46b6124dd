package simd

import (
	"math"
	"testing"
)

func TestSecondArgumentWinsTiesAndNaN(t *testing.T) {
	for _, f := range []func(a, b float64) float64{Min, Max} {
		if f(math.NaN(), 1) != 1 || !math.IsNaN(f(1, math.NaN())) || !math.Signbit(f(0, math.Copysign(0, -1))) {
			t.Error("the result differs from the instruction's")
		}
	}
	if Min(1, 2) != 1 || Min(2, 1) != 1 || Max(1, 2) != 2 || Max(2, 1) != 2 {
		t.Error("wrong order")
	}
}
