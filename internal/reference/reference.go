// Package reference lets tests find the published data that the project may not ship, and gates the long runs.
package reference

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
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

// Row is a line of a table, by the names of its columns.
type Row map[string]string

// Number returns a column's value, or NaN if there is none.
func (r Row) Number(column string) float64 {
	value, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

// Rows reads a CSV file that Path finds. The file must have a header and at least one row.
func Rows(t testing.TB, name string) []Row {
	t.Helper()
	text, err := os.ReadFile(Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%s: %d lines, error %v", name, len(records), err)
	}
	rows := make([]Row, len(records)-1)
	for i, record := range records[1:] {
		rows[i] = Row{}
		for k, column := range records[0] {
			rows[i][column] = record[k]
		}
	}
	return rows
}
