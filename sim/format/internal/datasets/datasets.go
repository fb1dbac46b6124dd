// Package datasets holds what the readers and writers of HDF5 tables share.
package datasets

import (
	"fmt"
	"slices"

	"corebounce/sim/format/hdf5"
)

// Source is a set of named arrays, with the methods of *hdf5.File.
type Source interface {
	Has(name string) bool
	Contents() string
	Shape(name string) ([]int, error)
	Floats(name string, shape ...int) ([]float64, error)
}

// ReadFile opens a file and decodes it. Every error names the file.
func ReadFile[T any](path string, decode func(Source) (*T, error)) (*T, error) {
	file, err := hdf5.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	table, err := decode(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return table, nil
}

// Kind is a kind of table.
type Kind int

// The kinds.
const (
	Unknown Kind = iota
	EOS
	Rates
)

// KindOf tells a table by any one of its chief datasets, so that a table that lacks another is still known, and the
// error can name what it lacks.
func KindOf(src Source) Kind {
	switch {
	case slices.ContainsFunc([]string{"absorption_opacity", "scattering_opacity", "neutrino_energies"}, src.Has):
		return Rates
	case slices.ContainsFunc([]string{"logpress", "logenergy", "pointsrho"}, src.Has):
		return EOS
	}
	return Unknown
}

// Finite reads a dataset of the given shape, and fails on a value that is not finite.
func Finite(src Source, name string, shape ...int) ([]float64, error) {
	values, err := src.Floats(name, shape...)
	if err != nil {
		return nil, err
	}
	for i, v := range values {
		if !finite(v) {
			return nil, BadValue(name, shape, i, v, "finite")
		}
	}
	return values, nil
}

// BadValue returns the error for a value, at an offset in its dataset, that is not as wanted.
func BadValue(name string, shape []int, offset int, value float64, want string) error {
	return fmt.Errorf("dataset %q: element %v is %g, and should be %s", name, indexOf(shape, offset), value, want)
}

func indexOf(shape []int, offset int) []int {
	index := make([]int, len(shape))
	for i := len(shape) - 1; i >= 0; i-- {
		index[i], offset = offset%shape[i], offset/shape[i]
	}
	return index
}

// Scalar reads one finite number, stored as a scalar or as an array of one.
func Scalar(src Source, name string) (float64, error) {
	shape, err := src.Shape(name)
	if err != nil {
		return 0, err
	}
	if len(shape) > 0 {
		shape = []int{1}
	}
	values, err := Finite(src, name, shape...)
	if err != nil {
		return 0, err
	}
	return values[0], nil
}

// Axis reads between least and most increasing points, whose number the dataset countName repeats.
func Axis(src Source, name, countName string, least, most int) ([]float64, error) {
	shape, err := src.Shape(name)
	if err != nil {
		return nil, err
	}
	if len(shape) != 1 || shape[0] < least || shape[0] > most {
		return nil, fmt.Errorf("dataset %q: its shape is %v, and should be a list of %d to %d points",
			name, shape, least, most)
	}
	count, err := Scalar(src, countName)
	if err != nil {
		return nil, err
	}
	if count != float64(shape[0]) {
		return nil, fmt.Errorf("dataset %q has %d points, but %q says %g", name, shape[0], countName, count)
	}
	points, err := Finite(src, name, shape...)
	if err != nil {
		return nil, err
	}
	for i := 1; i < len(points); i++ {
		if points[i] <= points[i-1] {
			return nil, BadValue(name, shape, i, points[i], fmt.Sprintf("above the one before, %g", points[i-1]))
		}
	}
	return points, nil
}

// CheckSize fails if an array of the given shape has more than most elements.
func CheckSize(shape []int, most int) error {
	size := 1.0
	for _, dim := range shape {
		size *= float64(dim)
	}
	if size > float64(most) {
		return fmt.Errorf("a table of shape %v has %.0f values in each dataset: the most is %d", shape, size, most)
	}
	return nil
}

// WriteAxis adds the datasets that Axis reads.
func WriteAxis(w *hdf5.Writer, name, countName string, points []float64) {
	w.Floats(name, points)
	w.Ints(countName, []int32{int32(len(points))})
}

// Sign records the version of the conventions that our tables follow, as an attribute that other codes ignore.
func Sign(w *hdf5.Writer) { w.Attribute("/", "corebounce_format", "1") }
