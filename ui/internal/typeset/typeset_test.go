package typeset

import (
	"slices"
	"testing"
)

func TestTypesetting(t *testing.T) {
	for line, want := range map[string][]piece{
		"ν̄e":     {{"ν", 0, true}, {"e", subscript, false}},
		"10⁻¹⁴ g": {{"10", 0, false}, {"−14", superscript, false}, {" g", 0, false}},
		"-2e14":   {{"−2×10", 0, false}, {"14", superscript, false}},
		"run_one": {{"run_one", 0, false}},
	} {
		got := slices.DeleteFunc(pieces(line), func(p piece) bool { return p.text == "" })
		if !slices.Equal(got, want) {
			t.Errorf("%s: %v, want %v", line, got, want)
		}
	}
}
