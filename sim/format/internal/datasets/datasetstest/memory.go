// Package datasetstest holds datasets in memory, so that tests can damage a table without the HDF5 library.
package datasetstest

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"corebounce/sim/format/hdf5"
)

// NeedLibrary skips the test where libhdf5 is absent.
func NeedLibrary(t testing.TB) {
	t.Helper()
	if err := hdf5.Available(); err != nil {
		t.Skip(err)
	}
}

// Array is a dataset. Its values repeat as often as its shape needs.
type Array struct {
	Shape  []int
	Values []float64
}

// List returns a one-dimensional Array.
func List(values ...float64) Array { return Array{[]int{len(values)}, values} }

// Ramp returns the list of n values from first in equal steps.
func Ramp(first, step float64, n int) Array {
	values := make([]float64, n)
	for i := range values {
		values[i] = first + step*float64(i)
	}
	return List(values...)
}

// Memory implements datasets.Source.
type Memory map[string]Array

// Has reports whether the dataset exists.
func (m Memory) Has(name string) bool { _, ok := m[name]; return ok }

// Contents lists the datasets.
func (m Memory) Contents() string { return strings.Join(slices.Sorted(maps.Keys(m)), ", ") }

// Shape returns a dataset's dimensions.
func (m Memory) Shape(name string) ([]int, error) {
	if !m.Has(name) {
		return nil, fmt.Errorf("dataset %q: it is missing", name)
	}
	return m[name].Shape, nil
}

// Floats returns a dataset's values if it has the given shape.
func (m Memory) Floats(name string, shape ...int) ([]float64, error) {
	dims, err := m.Shape(name)
	if err != nil {
		return nil, err
	}
	if !slices.Equal(dims, shape) {
		return nil, fmt.Errorf("dataset %q: its shape is %v, and should be %v", name, dims, shape)
	}
	size, values := 1, m[name].Values
	for _, dim := range shape {
		size *= dim
	}
	return slices.Repeat(values, size/len(values)+1)[:size], nil
}

// Damage applies a fuzzer's edits, of eleven bytes each: a dataset, a kind of edit, a position and a number.
func (m Memory) Damage(edits []byte) {
	names := slices.Sorted(maps.Keys(m))
	for ; len(edits) >= 11; edits = edits[11:] {
		name, position := names[int(edits[0])%len(names)], int(edits[2])
		array, ok := m[name]
		if !ok {
			continue
		}
		bits := binary.BigEndian.Uint64(edits[3:])
		array = Array{slices.Clone(array.Shape), slices.Clone(array.Values)}
		switch edits[1] % 8 {
		case 0:
			delete(m, name)
			continue
		case 1:
			array.Shape = append(array.Shape, position)
		case 2:
			array.Shape[position%len(array.Shape)] = int(bits >> (1 + position%63))
		case 3:
			array.Values[position%len(array.Values)] = float64(int8(bits))
		default:
			array.Values[position%len(array.Values)] = math.Float64frombits(bits)
		}
		m[name] = array
	}
}
