// Package reference lets tests find the published data that the project may not ship, and gates the long runs.
package reference

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the path of a file in the folder named by COREBOUNCE_REFERENCE. It skips the test where that is unset.
func Path(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("COREBOUNCE_REFERENCE")
	if dir == "" {
		t.Skip("set COREBOUNCE_REFERENCE to the folder of reference data to run this test")
	}
	return filepath.Join(dir, filepath.FromSlash(name))
}

// Long skips the test unless COREBOUNCE_LONG is set.
func Long(t testing.TB) {
	t.Helper()
	if os.Getenv("COREBOUNCE_LONG") == "" {
		t.Skip("set COREBOUNCE_LONG=1 to run the long physics tests")
	}
}
