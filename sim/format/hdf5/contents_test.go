package hdf5

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDescribe(t *testing.T) {
	path := writeSample(t)
	const want = "an HDF5 file that holds nothing [0], star/, zones [1]"
	if got, ok := Describe(path); !ok || got != want {
		t.Errorf("got %q, %v", got, ok)
	}
	whole, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for padding, isHDF5 := range map[int]bool{512: true, 2048: true, 100: false} {
		if err := os.WriteFile(path, append(make([]byte, padding), whole...), 0o600); err != nil {
			t.Fatal(err)
		}
		if got, ok := Describe(path); ok != isHDF5 || ok && got != want {
			t.Errorf("after %d bytes: %q, %v", padding, got, ok)
		}
	}
	if Recognise(filepath.Dir(path)) {
		t.Error("a folder is taken for a file")
	}
}

func TestALongListIsCutAndControlCodesAreEscaped(t *testing.T) {
	path := writeSample(t)
	if err := Write(path, func(w *Writer) error {
		w.Group("\x1b[2J")
		for i := range 40 {
			w.Group(fmt.Sprint("step", i))
		}
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	if got, _ := Describe(path); !strings.Contains(got, `holds \x1b[2J/, step0/`) || !strings.HasSuffix(got, "and 11 more") {
		t.Errorf("got %q", got)
	}
}
