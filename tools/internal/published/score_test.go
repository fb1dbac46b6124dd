package published

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"corebounce/internal/reference"
)

func TestScoreNamesWhatMisses(t *testing.T) {
	run := func(y float64) Curves { return Curves{[]float64{0, 10}, map[string][]float64{"y": {y, y}}} }
	theirs := Source{"theirs", run(100)}
	b := Benchmark{Targets: []Target{theirs.at("y", "y", 5, 0.1, 0.05), theirs.at("y", "y", 9, 0.2, 0.1)}}
	for want, got := range map[string]Score{
		"2 of 2 hold":                                     b.Score(run(93), Live),
		"1 of 2 hold; missed y at 5 ms":                   b.Score(run(107), Paper),
		"0 of 2 hold; missed y at 5 ms; missed y at 9 ms": b.Score(run(100).Between(0, 4), Live), // it ends too soon
	} {
		if got.String() != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// A published run meets its own targets, and loses those of ν_x when they are made brighter.
func TestBenchmarksOnTheirOwnSources(t *testing.T) {
	dir := Folder(reference.Path(t, "."))
	for name, c := range map[string]struct {
		load          func() (Benchmark, error)
		own, brighter string
	}{
		"g15": {dir.G15, "25 of 27 hold; missed Central density (g/cm³) at 10 ms; missed Central density", "23 of 27"},
		"s40": {dir.S40, "23 of 23 hold", "19 of 23"},
		"s20": {dir.S20, "21 of 21 hold", "18 of 21"},
		"z96": {dir.Z96, "24 of 24 hold", "22 of 24"},
	} {
		b, err := c.load()
		if err != nil {
			t.Fatal(err)
		}
		run := Curves{b.Sources[0].X, maps.Clone(b.Sources[0].Y)}
		if got := b.Score(run, Paper).String(); !strings.HasPrefix(got, c.own) {
			t.Errorf("%s: %s, want %s", name, got, c.own)
		}
		for _, column := range []string{"lum_nux", "lum_fluid_nux"} {
			if y := slices.Clone(run.Y[column]); y != nil {
				run.Y[column] = floats.ScaleTo(y, 1.3, y)
			}
		}
		if got := b.Score(run, Live).String(); !strings.HasPrefix(got, c.brighter) {
			t.Errorf("%s with brighter ν_x: %s, want %s", name, got, c.brighter)
		}
	}
}
