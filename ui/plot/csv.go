package plot

import (
	"cmp"
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"corebounce/ui/internal/canvas"
)

// WriteCSV writes all of a chart's data, one point to a row, under the header: series, x, y and, for a colour map, its
// value. The header carries the labels and units, in ASCII. An undefined value is empty.
func (c Chart) WriteCSV(w io.Writer) error {
	header := []string{"series", withUnit(c.X.Label, c.X.Unit), c.Y.Caption()}
	if c.Map != nil {
		header = append(header, c.Map.Z.Caption())
	}
	for i := range header {
		header[i] = canvas.ASCII(header[i])
	}
	rows := [][]string{header}
	add := func(name string, values ...float64) {
		row := make([]string, len(header))
		row[0] = canvas.ASCII(name)
		for i, v := range values {
			if !math.IsNaN(v) && !math.IsInf(v, 0) {
				row[i+1] = strconv.FormatFloat(v, 'g', -1, 64)
			}
		}
		rows = append(rows, row)
	}
	for i, s := range c.curves() {
		name := cmp.Or(s.Name, "curve "+strconv.Itoa(i+1))
		for j := range s.len() {
			add(name, s.X[j], s.Y[j])
		}
	}
	if c.Map != nil {
		for i, column := range c.Map.Columns {
			for j, z := range column.Z {
				add("map", c.Map.X[i], column.Y[j], z)
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
