package hdf5

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"unsafe"
)

// File is an HDF5 file that is open for reading. Its errors name the dataset, and leave the file to the caller.
type File struct {
	lib  *library
	file id
}

// Open opens a file for reading.
func Open(path string) (*File, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s: not a regular file", path)
	case info.Size() == 0:
		return nil, fmt.Errorf("%s: the file is empty", path)
	}
	l, err := load()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	f := &File{lib: l}
	if err := l.do(func() error {
		const readOnly = 0
		if f.file = l.openFile(path, readOnly, defaults); f.file < 0 {
			return l.lastError()
		}
		return nil
	}); err != nil && strings.Contains(err.Error(), lockFailure) {
		return nil, fmt.Errorf("%s: %w; with %s=FALSE it is read without a lock", path, err, lockingVariable)
	} else if err != nil {
		return nil, fmt.Errorf("%s: not a readable HDF5 file: %w", path, err)
	}
	return f, nil
}

// Close releases the file.
func (f *File) Close() {
	_ = f.lib.do(func() error { f.lib.closeFile(f.file); return nil })
}

// Has reports whether the file holds an object of that name.
func (f *File) Has(name string) (found bool) {
	_ = f.lib.do(func() error { found = f.lib.linkExists(f.file, name, defaults) > 0; return nil })
	return found
}

// Shape returns the dimensions of a dataset, slowest first. A scalar has none.
func (f *File) Shape(name string) (shape []int, err error) {
	err = f.withDataset(name, func(_ id, dims []int) error { shape = dims; return nil })
	return shape, err
}

// Floats reads a numeric dataset, converting it to float64. It fails, before allocating, unless the dataset has the
// given shape, so the caller sets the bound on memory.
func (f *File) Floats(name string, shape ...int) (values []float64, err error) {
	err = f.withDataset(name, func(dataset id, dims []int) error {
		if !slices.Equal(dims, shape) {
			return fmt.Errorf("its shape is %v, and should be %v", dims, shape)
		}
		if err := f.lib.checkElement(dataset); err != nil {
			return err
		}
		values = make([]float64, product(shape))
		dst := unsafe.Pointer(unsafe.SliceData(values))
		if f.lib.readDataset(dataset, f.lib.float64Type, defaults, defaults, defaults, dst) < 0 {
			values = nil
			return fmt.Errorf("damaged or not numeric: %w", f.lib.lastError())
		}
		return nil
	})
	return values, err
}

// checkElement refuses elements too large to be numbers. The library would try to convert them, and with a damaged size
// that takes gigabytes and minutes.
func (l *library) checkElement(dataset id) error {
	const largestNumber = 16 // bytes
	datatype := l.datasetType(dataset)
	if datatype < 0 {
		return l.lastError()
	}
	defer l.release(datatype)
	if size := l.typeSize(datatype); size > largestNumber {
		return fmt.Errorf("damaged or not numeric: each element has %d bytes", size)
	}
	return nil
}

func (f *File) withDataset(name string, use func(dataset id, shape []int) error) error {
	l := f.lib
	err := l.do(func() error {
		if l.linkExists(f.file, name, defaults) == 0 {
			return errors.New("it is missing")
		}
		dataset := l.openDataset(f.file, name, defaults)
		if dataset < 0 {
			return l.lastError()
		}
		defer l.release(dataset)
		shape, err := l.shapeOf(dataset)
		if err != nil {
			return err
		}
		return use(dataset, shape)
	})
	if err != nil {
		return fmt.Errorf("dataset %q: %w", name, err)
	}
	return nil
}

func (l *library) shapeOf(dataset id) ([]int, error) {
	const maxRank = 32 // the format's own limit
	space := l.datasetSpace(dataset)
	if space < 0 {
		return nil, l.lastError()
	}
	defer l.release(space)
	var dims [maxRank]uint64
	rank := l.spaceDims(space, &dims[0], nil)
	if rank < 0 {
		return nil, l.lastError()
	}
	if rank == 0 && l.spacePoints(space) == 0 { // a null dataspace, and not a scalar
		return []int{0}, nil
	}
	shape := make([]int, rank)
	for i := range shape {
		shape[i] = int(min(dims[i], math.MaxInt))
	}
	return shape, nil
}

func product(shape []int) int {
	n := 1
	for _, dim := range shape {
		n *= dim
	}
	return n
}
