package published

import (
	"math"
	"testing"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s = %g, want %g", what, got, want)
	}
}

func TestCurves(t *testing.T) {
	c := Curves{[]float64{0, 1, 3}, map[string][]float64{"y": {2, 4, 0}}}
	near(t, "at a row", c.At("y", 0), 2, 0)
	near(t, "between rows", c.At("y", 2.5), 1, 1e-12)
	near(t, "mean", c.Mean("y", 1, 3), 2, 1e-12)
	near(t, "last within", c.Between(0, 1).Last("y"), 4, 0)
	near(t, "total", c.Total("y"), 7e-3, 1e-12)
	near(t, "smoothed", c.Smoothed("y", 3), 15.0/7, 1e-12)
	if x, y := c.Peak("y", 0, 3); x != 1 || y != 4 {
		t.Errorf("peak at (%g, %g), want (1, 4)", x, y)
	}
	for _, v := range []float64{c.At("y", -1), c.At("y", 4), c.At("none", 1), c.Mean("y", 2, 4)} {
		if !math.IsNaN(v) {
			t.Errorf("got %g where there is no data", v)
		}
	}
}

func FuzzParseTable(f *testing.F) {
	f.Add("Title\n  1- 11 E11.4 ms\n---\n0.1E+01 2 3\n2 3 4\n")
	f.Add("1 2 3\n1 2\n")
	f.Fuzz(func(t *testing.T, text string) {
		c, _, err := parseTable(text, column{0, 1}, map[string]column{"y": {2, 1}})
		if err == nil && (len(c.X) == 0 || len(c.Y["y"]) != len(c.X)) {
			t.Errorf("%d values of x and %d of y", len(c.X), len(c.Y["y"]))
		}
	})
}
