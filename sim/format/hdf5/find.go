package hdf5

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
)

const (
	// libraryVariable is the environment variable that names the library, where the usual names do not find it.
	libraryVariable = "COREBOUNCE_HDF5"
	// lockingVariable is the library's own switch for flock, which fails on the file systems of many clusters.
	lockingVariable = "HDF5_USE_FILE_LOCKING"
)

var load = sync.OnceValues(func() (*library, error) {
	// No lock is needed: tables are only read, and a file is written under a name that nothing else knows.
	if os.Getenv(lockingVariable) == "" {
		_ = os.Setenv(lockingVariable, "FALSE") // if this fails, so may a lock, with its own error
	}
	return loadFrom(os.Getenv(libraryVariable))
})

// loadFrom loads the named library, or the system's if the name is empty.
func loadFrom(name string) (*library, error) {
	if name == "" {
		return loadFirst(libraryNames())
	}
	l, err := bind(name)
	if err != nil {
		return nil, fmt.Errorf("%w: %s=%s: %w", ErrUnavailable, libraryVariable, name, err)
	}
	return l, nil
}

// loadFirst loads the first of the libraries that works. If none does, the error gives the cause for each that exists.
func loadFirst(names []string) (*library, error) {
	var causes []string
	var faults strings.Builder
	for _, name := range names {
		l, err := bind(name)
		if err == nil {
			return l, nil
		}
		if cause := err.Error(); !absent(name, cause) && !slices.Contains(causes, cause) {
			causes = append(causes, cause) // one library goes by several names
			fmt.Fprintf(&faults, "%s was found, but cannot be used: %s; ", name, cause)
		}
	}
	remedy := "install"
	if causes != nil {
		remedy = "mend that, or install"
	}
	return nil, fmt.Errorf("%w: %s%s HDF5 1.10 or later (%s), or set %s to the library's path",
		ErrUnavailable, &faults, remedy, installAdvice(), libraryVariable)
}

// absent reports whether the loader's message says that the library itself is missing, rather than one that it needs.
func absent(name, message string) bool {
	if filepath.IsAbs(name) {
		_, err := os.Stat(name)
		return errors.Is(err, fs.ErrNotExist)
	}
	switch runtime.GOOS {
	case "windows": // whose message is the same for both
		return strings.Contains(message, "could not be found")
	case "darwin":
		return !strings.Contains(message, "Library not loaded") &&
			(strings.Contains(message, "no such file") || strings.Contains(message, "image not found"))
	}
	return strings.Contains(message, name+": cannot open shared object file: No such file") || // glibc
		strings.Contains(message, name+": No such file") // musl
}

// libraryNames lists the system's libraries, then that of an active conda environment, then builds for MPI.
func libraryNames() (names []string) {
	inConda := func(path ...string) []string {
		if prefix := os.Getenv("CONDA_PREFIX"); prefix != "" {
			return []string{filepath.Join(append([]string{prefix}, path...)...)}
		}
		return nil
	}
	switch runtime.GOOS {
	case "windows":
		return append([]string{"hdf5.dll", "libhdf5.dll"}, inConda("Library", "bin", "hdf5.dll")...)
	case "darwin":
		for _, dir := range []string{"/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/", ""} {
			names = append(names, dir+"libhdf5.dylib")
		}
		return append(names, inConda("lib", "libhdf5.dylib")...)
	}
	// Debian and Ubuntu name the build, as in libhdf5_serial.
	return slices.Concat(
		versioned(usableSuffixes, "libhdf5_serial", "libhdf5"),
		versioned(usableSuffixes, inConda("lib", "libhdf5")...),
		versioned(usableSuffixes, "libhdf5_openmpi", "libhdf5_mpich"),
		versioned(oldSuffixes, "libhdf5_serial", "libhdf5"),
	)
}

var (
	usableSuffixes = []string{".320", ".310", ".200", ".103", ".102", ".101", ".100", ""} // 2.0, 1.14, 1.12 and 1.10
	oldSuffixes    = []string{".10", ".9", ".8", ".7"}                                    // 1.8: sought only to say so
)

func versioned(suffixes []string, stems ...string) (names []string) {
	for _, suffix := range suffixes {
		for _, stem := range stems {
			names = append(names, stem+".so"+suffix)
		}
	}
	return names
}

func installAdvice() string {
	switch runtime.GOOS {
	case "windows":
		return "from hdfgroup.org, with hdf5.dll on the PATH"
	case "darwin":
		return "brew install hdf5"
	}
	return "Debian, Ubuntu: apt install libhdf5-103-1, or libhdf5-310 on newer releases; Fedora: dnf install hdf5"
}
