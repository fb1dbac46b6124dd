package sweep

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// KeepProgram copies a program into the sweep's folder, and returns the full path of the copy. Jobs start long after
// they are submitted, and by then the original may have been rebuilt, or deleted as `go run` does. The copy is named
// after its content, so a later version leaves the jobs of an earlier one alone.
func (s *Sweep) KeepProgram(original string) (path string, err error) {
	program, err := os.ReadFile(original)
	if err != nil {
		return "", fmt.Errorf("cannot copy the program for the jobs: %w", err)
	}
	hash := sha256.Sum256(program)
	name := fmt.Sprintf("corebounce-%x", hash[:4])
	if path, err = filepath.Abs(s.join(name)); err != nil {
		return "", err
	}
	return path, s.locked(func() error {
		if _, err := exec.LookPath(path); err == nil {
			return nil
		}
		if err := s.write(name, program); err != nil {
			return err
		}
		info, err := os.Stat(path)
		if err == nil {
			const readable = 0o444
			err = os.Chmod(path, info.Mode()|(info.Mode()&readable)>>2) // whoever may read it may run it
		}
		if err != nil {
			return err
		}
		if _, err := exec.LookPath(path); err != nil {
			_ = os.Remove(path)
			return ErrNoPrograms
		}
		return nil
	})
}

// ErrNoPrograms is KeepProgram's error for a file system that is mounted noexec.
var ErrNoPrograms = errors.New("programs cannot be run from the sweep's folder")
