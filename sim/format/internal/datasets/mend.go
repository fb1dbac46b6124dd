package datasets

import (
	"fmt"
	"math"
	"slices"
)

// Scale says in what a dataset is smooth.
type Scale int

// The scales.
const (
	Linear      Scale = iota
	Logarithmic       // for a positive quantity that spans decades
)

// Mender replaces the few values of a table that are not finite, as published tables have where their own solver
// failed, and keeps a record. Its zero value is ready to use.
type Mender struct {
	count int
	notes []string
}

// Count returns the number of values that were replaced.
func (m *Mender) Count() int { return m.count }

// Notes has a line for each dataset that was mended.
func (m *Mender) Notes() []string { return slices.Clone(m.notes) }

// mostMended is the number of bad values in a dataset that still counts as a few: one in a hundred, up to 1000.
func mostMended(size int) int { return min(max(size/100, 1), 1000) }

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// Mend replaces each value that is not finite from its neighbours along the last axes of the shape. It fails if there
// are more than a few, or if one has no sound neighbour. A mended value is never the source of another.
func (m *Mender) Mend(name string, values []float64, shape []int, axes int, scale Scale) error {
	var bad []int
	count, most := 0, mostMended(len(values))
	for i, v := range values {
		if !finite(v) {
			if count++; count <= most {
				bad = append(bad, i)
			}
		}
	}
	if count == 0 {
		return nil
	}
	first := values[bad[0]]
	if count > most {
		return fmt.Errorf("%w; %d of its %d values are not, and at most %d are mended",
			BadValue(name, shape, bad[0], first, "finite"), count, len(values), most)
	}
	mended := make([]float64, len(bad))
	for k, i := range bad {
		if mended[k] = estimate(values, shape[len(shape)-axes:], i, scale); !finite(mended[k]) {
			return fmt.Errorf("%w; it has no sound neighbour to be mended from",
				BadValue(name, shape, i, values[i], "finite"))
		}
	}
	for k, i := range bad {
		values[i] = mended[k]
	}
	note := fmt.Sprintf("mended %d values of %s that are not finite from their neighbours; the first, element %v, was %g",
		count, name, indexOf(shape, bad[0]), first)
	if count == 1 {
		note = fmt.Sprintf("mended 1 value of %s from its neighbours: element %v was %g",
			name, indexOf(shape, bad[0]), first)
	}
	m.count, m.notes = m.count+count, append(m.notes, note)
	return nil
}

// estimate returns a value for element i from the axis along which the dataset changes least there, or NaN. That is the
// mean of the neighbours on both sides, or the one neighbour at an edge. A mean over all axes would be worse: the
// pressure of cold matter changes by tens of per cent from one density to the next, and hardly at all with T.
func estimate(values []float64, lengths []int, i int, scale Scale) float64 {
	best, leastChange := math.NaN(), math.Inf(1)
	offer := func(value, change float64) {
		if math.IsNaN(change) {
			change = math.MaxFloat64 // unknown, so a last resort
		}
		if finite(value) && change < leastChange {
			best, leastChange = value, change
		}
	}
	stride := 1
	for _, length := range slices.Backward(lengths) {
		at := func(steps int) float64 {
			if place := i/stride%length + steps; place < 0 || place >= length {
				return math.NaN()
			}
			v := values[i+steps*stride]
			if scale == Logarithmic && v >= 0 {
				return math.Log(max(v, math.SmallestNonzeroFloat64))
			} else if scale == Logarithmic {
				return math.NaN()
			}
			return v
		}
		if below, above := at(-1), at(1); finite(below) && finite(above) {
			offer(below/2+above/2, math.Abs(above-below)/2)
		} else {
			offer(below, math.Abs(below-at(-2)))
			offer(above, math.Abs(above-at(2)))
		}
		stride *= length
	}
	if scale == Logarithmic {
		return math.Exp(best)
	}
	return best
}
