package datasets

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// field fills a 10 × 10 × 10 dataset.
func field(at func(i, j, k float64) float64) (values []float64, shape []int) {
	for n := range 1000 {
		values = append(values, at(float64(n/100), float64(n/10%10), float64(n%10)))
	}
	return values, []int{10, 10, 10}
}

func TestMendingIsExactForPowerLaws(t *testing.T) {
	for scale, at := range map[Scale]func(i, j, k float64) float64{
		Linear:      func(i, j, k float64) float64 { return 3*i - 2*j + 7*k },
		Logarithmic: func(i, j, k float64) float64 { return math.Exp(3*i - 2*j + 7*k) },
	} {
		want, shape := field(at)
		got := slices.Clone(want)
		got[444], got[445], got[446] = math.Inf(1), math.NaN(), math.Inf(-1) // each other's neighbours
		var m Mender
		if err := m.Mend("x", got, shape, 3, scale); err != nil || m.Count() != 3 ||
			!strings.Contains(m.Notes()[0], "3 values of x") || !strings.Contains(m.Notes()[0], "[4 4 4], was +Inf") {
			t.Fatalf("%v: %q", err, m.Notes())
		}
		for i := range want {
			if !(math.Abs(got[i]-want[i]) <= 1e-12*math.Abs(want[i])) {
				t.Errorf("scale %d: element %d is %g, want %g", scale, i, got[i], want[i])
			}
		}
	}
}

func TestACornerFollowsItsFlattestAxis(t *testing.T) {
	values, shape := field(func(i, j, k float64) float64 { return 100*i + 0.01*j + 10*k })
	values[999] = math.NaN()
	if err := new(Mender).Mend("x", values, shape, 3, Linear); err != nil || math.Abs(values[999]-990.08) > 1e-9 {
		t.Errorf("got %g, %v", values[999], err)
	}
}

func TestOnlyTheLastAxesAreUsed(t *testing.T) {
	values, shape := field(func(_, j, k float64) float64 { return j*j + 10*k*k })
	values[555] = math.NaN() // the first axis would give 275
	if err := new(Mender).Mend("x", values, shape, 2, Linear); err != nil || values[555] != 276 {
		t.Errorf("got %g, %v", values[555], err)
	}
}

func TestWhatCannotBeMendedIsRefused(t *testing.T) {
	for cause, bad := range map[string][]int{
		"11 of its 1000 values are not, and at most 10":                   {0, 2, 4, 6, 8, 20, 22, 24, 26, 28, 40},
		"[0 0 0] is NaN, and should be finite; it has no sound neighbour": {0, 1, 10, 100},
	} {
		values, shape := field(func(_, _, _ float64) float64 { return 1 })
		for _, i := range bad {
			values[i] = math.NaN()
		}
		if err := new(Mender).Mend("x", values, shape, 3, Linear); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
