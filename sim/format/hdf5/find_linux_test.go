package hdf5

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"corebounce/internal/nolocks"
)

// compile makes a shared library from C.
func compile(t *testing.T, path, source string, flags ...string) {
	t.Helper()
	cmd := exec.Command("cc", append([]string{"-shared", "-fPIC", "-o", path, "-xc", "-"}, flags...)...)
	cmd.Stdin = strings.NewReader(source)
	if output, err := cmd.CombinedOutput(); errors.Is(err, exec.ErrNotFound) {
		t.Skip("needs a C compiler")
	} else if err != nil {
		t.Fatalf("%v: %s", err, output)
	}
}

func TestAnUnusableLibraryIsNotCalledMissing(t *testing.T) {
	dir := t.TempDir()
	old, needy := filepath.Join(dir, "old.so"), filepath.Join(dir, "needy.so")
	compile(t, old, "int H5get_libversion(unsigned *a, unsigned *b, unsigned *c) { *a=1; *b=8; *c=12; return 0; }")
	compile(t, filepath.Join(dir, "libsqueeze.so"), "int squeeze(void) { return 0; }")
	compile(t, needy, "int squeeze(void); int H5open(void) { return squeeze(); }", "-L"+dir, "-lsqueeze")
	missing := []string{"libhdf5_absent.so", filepath.Join(dir, "absent.so")}

	_, err := loadFirst(append(missing, old, needy))
	wantError(t, err, "old.so was found, but cannot be used: version 1.8.12 is older than 1.10")
	wantError(t, err, "needy.so was found")
	wantError(t, err, "libsqueeze.so")
	if !errors.Is(err, ErrUnavailable) || strings.Contains(err.Error(), "absent") {
		t.Error(err)
	}
	_, err = loadFirst(missing)
	wantError(t, err, "not available: install HDF5")
}

func TestCondaAndMPIBuildsAreTried(t *testing.T) {
	t.Setenv("CONDA_PREFIX", "/opt/env")
	last := -1
	for _, name := range []string{
		"libhdf5_serial.so.103", "/opt/env/lib/libhdf5.so", "libhdf5_openmpi.so.310", "libhdf5_mpich.so.103",
		"libhdf5.so.8",
	} {
		i := slices.Index(libraryNames(), name)
		if i <= last {
			t.Errorf("%s is not tried, or too soon", name)
		}
		last = i
	}
}

// The library reads its environment once, so each case is a process of its own.
func TestFilesOpenWithoutLocks(t *testing.T) {
	const child = "COREBOUNCE_TEST_SAMPLE"
	if path := os.Getenv(child); path != "" {
		_, err := Open(path)
		fmt.Println("read:", err)
		fmt.Println("written:", Write(path+".new", func(*Writer) error { return nil }))
		return
	}
	path := writeSample(t)
	for _, errno := range nolocks.Errors {
		t.Run(errno.Error(), func(t *testing.T) {
			nolocks.Fail(t, errno)
			for setting, want := range map[string]string{
				"":     "read: <nil>\nwritten: <nil>",
				"TRUE": "with HDF5_USE_FILE_LOCKING=FALSE it is read without a lock",
			} {
				cmd := exec.Command(os.Args[0], "-test.run=^TestFilesOpenWithoutLocks$")
				cmd.Env = append(os.Environ(), child+"="+path, lockingVariable+"="+setting)
				if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), want) {
					t.Errorf("%s=%s: %v: %s", lockingVariable, setting, err, output)
				}
			}
		})
	}
}
