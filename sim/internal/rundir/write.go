package rundir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteError is a failure to write to a run directory, such as a full disk. The files are as they were before it.
type WriteError struct {
	Path string
	Err  error
}

func (e *WriteError) Error() string { return fmt.Sprintf("cannot write %s: %v", e.Path, e.Err) }

// Unwrap returns the system's error.
func (e *WriteError) Unwrap() error { return e.Err }

func (d *Dir) failure(name string, err error) error {
	if err == nil {
		return nil
	}
	if withPath := (*fs.PathError)(nil); errors.As(err, &withPath) {
		err = withPath.Err
	}
	return &WriteError{d.Join(name), err}
}

// Write replaces a file in one go, making its folder if need be.
func (d *Dir) Write(name string, data []byte) error {
	err := os.MkdirAll(filepath.Dir(d.Join(name)), 0o777)
	if err == nil {
		err = d.stage(data)
	}
	if err == nil {
		err = os.Rename(d.Join(partial), d.Join(name))
	}
	return d.failure(name, err)
}

// stage puts the data on the disk under a temporary name, or leaves nothing.
func (d *Dir) stage(data []byte) error {
	f, err := os.Create(d.Join(partial))
	if err != nil {
		return err
	}
	if _, err = f.Write(data); err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Remove(f.Name())
	}
	return err
}

// Append adds to a file that exists. If not all of the data fit, none is added.
func (d *Dir) Append(name string, data []byte) error {
	before, err := os.Stat(d.Join(name))
	if err != nil {
		return d.failure(name, err)
	}
	f, err := os.OpenFile(d.Join(name), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return d.failure(name, err)
	}
	_, err = f.Write(data)
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Truncate(f.Name(), before.Size())
	}
	return d.failure(name, err)
}
