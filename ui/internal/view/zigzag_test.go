package view

import (
	"math"
	"slices"
	"testing"
)

func TestOnlyShortTeethAreAZigzag(t *testing.T) {
	for name, c := range map[string]struct{ values, want []float64 }{
		"a shock":    {[]float64{9, 9, 5, 1, 1}, make([]float64, 5)},
		"a peak":     {[]float64{0, 1, 9, 1, 0}, make([]float64, 5)},
		"a wave":     {[]float64{0, 3, 2, 1, 0, 3, 0}, make([]float64, 7)},
		"a tooth":    {[]float64{0, 0, 5, 2, 9, 1, 1}, []float64{0, 0, 3, 3, 3, 0, 0}},
		"overshoot":  {[]float64{9, 10, 0, 1}, make([]float64, 4)},
		"undefined":  {[]float64{0, math.Inf(1), math.NaN(), 1, 0}, make([]float64, 5)},
		"no profile": {nil, nil},
	} {
		if got := zigzag(c.values); !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}
