package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// stampEnding names the file beside each output that says what made it.
const stampEnding = ".stamp"

// build identifies this program, which has the solver, its defaults and the presets compiled in. Go builds the same
// source to the same bytes.
var build = sync.OnceValues(func() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	program, err := os.ReadFile(path)
	return fmt.Sprintf("%x", sha256.Sum256(program)), err
})

// discardStale removes the file or folder at path if it was made by another build or from other arguments, and notes
// that what is there next comes from these.
func (l *lab) discardStale(path string, args []string) error {
	id, err := build()
	if err != nil {
		return fmt.Errorf("identifying the solver: %w", err)
	}
	stamp := fmt.Sprintf("%s\n%q\n", id, args)
	old, stampErr := os.ReadFile(path + stampEnding)
	switch _, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
	case string(old) == stamp:
		return nil
	case l.reuse:
		fmt.Fprintf(os.Stderr, "%s comes from another build or other settings, and is reused\n", path)
		return nil
	case stampErr != nil:
		return fmt.Errorf("nothing says which solver made %s: remove it, or keep it with -reuse", path)
	default:
		fmt.Fprintf(os.Stderr, "%s comes from another build or other settings, and is made again\n", path)
		if err := os.RemoveAll(path); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path+stampEnding, []byte(stamp), 0o666)
}
