// Package published reads other codes' results from the folder of reference data, and scores our runs against them.
package published

import (
	"fmt"
	"math"
	"strings"
)

// Grade chooses a set of limits.
type Grade int

// The grades.
const (
	Live  Grade = iota // for the live and fine resolutions
	Paper              // tighter, for the paper's
)

// Source is a published run.
type Source struct {
	Name string
	Curves
}

// Target is a number that can be taken from any run, with its published value.
type Target struct {
	Label  string
	Of     func(Curves) float64
	From   string // where Value comes from
	Value  float64
	Limits [2]float64 // the largest relative difference that counts as agreement, by Grade
}

// Target takes a target's value from the source.
func (s Source) Target(label string, of func(Curves) float64, live, paper float64) Target {
	return Target{label, of, s.Name, of(s.Curves), [2]float64{live, paper}}
}

// Benchmark is a star that others have run, and what a run of ours should agree with.
type Benchmark struct {
	Sources []Source
	Targets []Target
}

// Figure is a run's value of a target. It is NaN if the run did not get that far.
type Figure struct {
	Label, From            string
	Ours, Published, Limit float64
}

// Off returns the relative difference.
func (f Figure) Off() float64 { return f.Ours/f.Published - 1 }

// Holds reports whether the figure is within its limit. NaN is not.
func (f Figure) Holds() bool { return math.Abs(f.Off()) <= f.Limit }

// Score is a figure for each target of a benchmark.
type Score []Figure

// Score holds a run, as OfRun gives it, against the targets.
func (b Benchmark) Score(run Curves, grade Grade) (s Score) {
	for _, t := range b.Targets {
		s = append(s, Figure{t.Label, t.From, t.Of(run), t.Value, t.Limits[grade]})
	}
	return s
}

// Misses returns the labels of the figures that don't hold.
func (s Score) Misses() (labels []string) {
	for _, f := range s {
		if !f.Holds() {
			labels = append(labels, f.Label)
		}
	}
	return labels
}

// String sums the score up in a line, with its first misses.
func (s Score) String() string {
	const named = 4
	misses := s.Misses()
	line := fmt.Sprintf("%d of %d hold", len(s)-len(misses), len(s))
	return strings.Join(append([]string{line}, misses[:min(len(misses), named)]...), "; missed ")
}
