package hdf5

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

func writeSample(t *testing.T) string {
	t.Helper()
	if err := Available(); err != nil {
		t.Skip(err)
	}
	path := filepath.Join(t.TempDir(), "sample.h5")
	if err := Write(path, func(w *Writer) error {
		w.Group("star")
		w.Floats("star/rho", []float64{1, 2, 3, 4, 5, 6.5}, 2, 3)
		w.Attribute("star/rho", "unit", "g/cm³")
		w.Attribute("/", "note", "")
		w.Ints("zones", []int32{-7})
		w.Floats("nothing", nil)
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantError(t *testing.T, err error, cause string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("got error %v, want one with %q", err, cause)
	}
}

func TestRoundTrip(t *testing.T) {
	path := writeSample(t)
	f, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			if got, err := f.Floats("star/rho", 2, 3); !slices.Equal(got, []float64{1, 2, 3, 4, 5, 6.5}) {
				t.Errorf("rho = %v, %v", got, err)
			}
			_, err := f.Floats("star")
			wantError(t, err, "not a dataset")
		})
	}
	wg.Wait()
	if got, err := f.Floats("zones", 1); !slices.Equal(got, []float64{-7}) {
		t.Errorf("zones = %v, %v", got, err)
	}
	if got, err := f.Shape("nothing"); !slices.Equal(got, []int{0}) {
		t.Errorf("the empty dataset has shape %v, %v", got, err)
	}
	if !f.Has("star/rho") || f.Has("planet/rho") {
		t.Error("Has is wrong")
	}
	_, err = f.Floats("star/rho", 3, 2)
	wantError(t, err, "shape is [2 3], and should be [3 2]")
	_, err = f.Shape("planet")
	wantError(t, err, `"planet": it is missing`)
	if data, _ := os.ReadFile(path); !bytes.Contains(data, []byte("g/cm³")) {
		t.Error("the attribute is not in the file")
	}
}

func TestOpenNamesTheFault(t *testing.T) {
	path := writeSample(t)
	whole, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for cause, data := range map[string][]byte{
		"is empty": nil, "signature not found": []byte("rho temp ye\n"), "truncated": whole[:len(whole)/2],
	} {
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := Open(path)
		wantError(t, err, cause)
		wantError(t, err, path)
	}
	_, err = Open(filepath.Dir(path))
	wantError(t, err, "not a regular file")
}

func TestADamagedSizeOfElementIsRefused(t *testing.T) {
	path := writeSample(t)
	whole, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	const float64Type = "\x11\x20\x3f\x00\x08\x00\x00" // class and bit fields, then the low bytes of its size
	if err := os.WriteFile(path, bytes.ReplaceAll(whole, []byte(float64Type+"\x00"), []byte(float64Type+"\x01")),
		0o600); err != nil {
		t.Fatal(err)
	}
	f, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	_, err = f.Floats("star/rho", 2, 3)
	wantError(t, err, "each element has 16777224 bytes")
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	path := writeSample(t)
	before, _ := os.ReadFile(path)
	for cause, fill := range map[string]func(*Writer) error{
		"do not fill":    func(w *Writer) error { w.Floats("a", []float64{1}, 2); return nil },
		"already exists": func(w *Writer) error { w.Group("a"); w.Group("a"); return w.Err() },
		"stopped":        func(*Writer) error { return errors.New("stopped") },
	} {
		wantError(t, Write(path, fill), cause)
	}
	after, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 || !bytes.Equal(before, after) {
		t.Errorf("the folder holds %v, or the file has changed", entries)
	}
	wantError(t, Write(filepath.Join(path+".absent", "a.h5"), nil), "No such file")
}

func TestMissingLibraryIsExplained(t *testing.T) {
	_, err := loadFrom(filepath.Join(t.TempDir(), "libhdf5.so"))
	if !errors.Is(err, ErrUnavailable) {
		t.Errorf("got %v, want ErrUnavailable", err)
	}
	wantError(t, err, libraryVariable)
}
