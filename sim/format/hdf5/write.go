package hdf5

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"runtime"
	"unsafe"
)

// Writer adds objects to a new file. Names are paths from the root, such as "profiles/rho", and a group must be added
// before its members. After a failure its methods do nothing, and Write returns the error.
type Writer struct {
	lib  *library
	file id
	err  error
}

// Write creates or replaces a file with what fill adds to it. The file appears under its name only when it is whole;
// an error from fill abandons it.
func Write(path string, fill func(*Writer) error) error {
	if err := write(path, fill); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}

func write(path string, fill func(*Writer) error) error {
	l, err := load()
	if err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return errors.New("it exists and is not a regular file")
	}
	partial := path + "." + rand.Text()[:8] + ".partial"
	defer func() { _ = os.Remove(partial) }()
	w := &Writer{lib: l}
	if err := l.do(func() error {
		const exclusive = 4
		if w.file = l.createFile(partial, exclusive, defaults, defaults); w.file < 0 {
			return l.lastError()
		}
		return nil
	}); err != nil {
		return err
	}
	fillErr := fill(w)
	closeErr := l.do(func() error {
		if l.closeFile(w.file) < 0 {
			return l.lastError()
		}
		return nil
	})
	for _, err := range []error{w.err, fillErr, closeErr} {
		if err != nil {
			return err
		}
	}
	return os.Rename(partial, path)
}

// Err returns the first failure so far, so that a long computation can stop early.
func (w *Writer) Err() (err error) {
	return w.lib.do(func() error { return w.err })
}

// add runs calls that create the named object, and keeps the first failure.
func (w *Writer) add(name string, calls func(l *library) error) {
	_ = w.lib.do(func() error {
		if w.err == nil {
			if err := calls(w.lib); err != nil {
				w.err = fmt.Errorf("%q: %w", name, err)
			}
		}
		return nil
	})
}

// Group adds a group.
func (w *Writer) Group(name string) {
	w.add(name, func(l *library) error {
		group := l.createGroup(w.file, name, defaults, defaults, defaults)
		if group < 0 || l.release(group) < 0 {
			return l.lastError()
		}
		return nil
	})
}

// Floats adds a dataset of float64 with the given dimensions, slowest first. With none it is one-dimensional.
func (w *Writer) Floats(name string, values []float64, shape ...int) {
	w.dataset(name, w.lib.float64Type, unsafe.Pointer(unsafe.SliceData(values)), len(values), shape)
}

// Ints adds a dataset of int32, as Floats does.
func (w *Writer) Ints(name string, values []int32, shape ...int) {
	w.dataset(name, w.lib.int32Type, unsafe.Pointer(unsafe.SliceData(values)), len(values), shape)
}

func (w *Writer) dataset(name string, datatype id, src unsafe.Pointer, count int, shape []int) {
	if len(shape) == 0 {
		shape = []int{count}
	}
	w.add(name, func(l *library) error {
		if product(shape) != count {
			return fmt.Errorf("%d values do not fill the shape %v", count, shape)
		}
		dims := make([]uint64, len(shape))
		for i, dim := range shape {
			dims[i] = uint64(dim)
		}
		space := l.createSpace(int32(len(dims)), &dims[0], nil)
		if space < 0 {
			return l.lastError()
		}
		defer l.release(space)
		dataset := l.createDataset(w.file, name, datatype, space, defaults, defaults, defaults)
		if dataset < 0 {
			return l.lastError()
		}
		if count > 0 && l.writeDataset(dataset, datatype, defaults, defaults, defaults, src) < 0 {
			defer l.release(dataset)
			return l.lastError()
		}
		if l.release(dataset) < 0 { // small datasets reach the disk only now
			return l.lastError()
		}
		return nil
	})
}

// Attribute attaches a UTF-8 string to a dataset or group; the root group is "/".
func (w *Writer) Attribute(object, name, value string) {
	const (
		variableLength = ^uintptr(0)
		utf8           = 1
	)
	w.add(object+"@"+name, func(l *library) error {
		datatype := l.copyType(l.stringType)
		if datatype < 0 {
			return l.lastError()
		}
		defer l.release(datatype)
		if l.setTypeSize(datatype, variableLength) < 0 || l.setTypeCharset(datatype, utf8) < 0 {
			return l.lastError()
		}
		scalar := l.createSpace(0, nil, nil)
		if scalar < 0 {
			return l.lastError()
		}
		defer l.release(scalar)
		attribute := l.createAttribute(w.file, object, name, datatype, scalar, defaults, defaults, defaults)
		if attribute < 0 {
			return l.lastError()
		}
		defer l.release(attribute)
		text := &append([]byte(value), 0)[0]
		var pinner runtime.Pinner
		pinner.Pin(text)
		defer pinner.Unpin()
		if l.writeAttribute(attribute, datatype, unsafe.Pointer(&text)) < 0 {
			return l.lastError()
		}
		return nil
	})
}
