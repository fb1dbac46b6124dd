package progenitor

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"corebounce/physics/units"
)

// layout is what a format's reader finds out about a file.
type layout struct {
	format  Format
	rows    []line
	width   int // cells in each row
	columns [quantities]column
	notes   []string
}

// record is a row's values.
type record struct {
	line
	value [quantities]float64
}

func (l *layout) notef(format string, args ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, args...))
}

func (l *layout) has(q quantity) bool { return l.columns[q].name != "" }

// read converts the rows to a star.
func (l *layout) read() (File, error) {
	if len(l.rows) > maxZones {
		return File{}, l.rows[maxZones].errorf("more rows than the limit of %d zones", maxZones)
	}
	records, err := l.parseRows()
	if err != nil {
		return File{}, err
	}
	if len(records) < minZones {
		return File{}, fmt.Errorf("has %d zones, and a star needs at least %d", len(records), minZones)
	}
	if records[0].value[radius] > records[len(records)-1].value[radius] {
		slices.Reverse(records)
		l.notef("The rows run from the surface inwards.")
	}
	if err := l.convertUnits(records); err != nil {
		return File{}, err
	}
	if records, err = l.checked(records); err != nil {
		return File{}, err
	}
	profile, err := l.profile(records)
	if err != nil {
		return File{}, err
	}
	return File{Profile: profile, Format: l.format, Notes: l.notes}, nil
}

func (l *layout) parseRows() ([]record, error) {
	records := make([]record, len(l.rows))
	var withPoint, withComma string
	for i, row := range l.rows {
		cells := row.cells()
		if len(cells) < l.width {
			return nil, row.errorf("only %d of %d columns: the row is truncated or lacks a value", len(cells), l.width)
		} else if len(cells) > l.width {
			return nil, row.errorf("%d columns where there should be %d", len(cells), l.width)
		}
		records[i].line = row
		for q := range quantities {
			if !l.has(q) {
				continue
			}
			c := l.columns[q]
			cell := cells[c.index]
			value, ok := parseNumber(cell)
			if !ok {
				return nil, row.errorf("the %s in column %d, %.40q, is not a number", q, c.index+1, cell)
			}
			if strings.Contains(cell, ",") {
				withComma = cell
			} else if strings.Contains(cell, ".") {
				withPoint = cell
			}
			if withComma != "" && withPoint != "" {
				return nil, row.errorf("%.40q and %.40q are ambiguous together: use one decimal mark, "+
					"and none between thousands", withPoint, withComma)
			}
			if c.logarithm {
				value = math.Pow(10, value)
			}
			records[i].value[q] = value
		}
	}
	return records, nil
}

// convertUnits takes unstated units to be cgs and K, and a mass too small for grams to be in M☉.
func (l *layout) convertUnits(records []record) error {
	const coolestCore = 1e5 // K: anything less is in MeV, in GK or a logarithm, and there is no telling which
	if t := &l.columns[temperature]; t.unit == "" {
		t.scale = units.Kelvin
	}
	if t, centre := l.columns[temperature], records[0]; t.scale == units.Kelvin &&
		centre.value[temperature] > 0 && centre.value[temperature] < coolestCore {
		return centre.errorf("the central temperature, %g, is too low to be in K: "+
			"use a table whose header gives the unit, as in \"temp[MeV]\"", centre.value[temperature])
	}
	if m := &l.columns[enclosedMass]; m.unit == "" && records[len(records)-1].value[enclosedMass] < heaviestStar {
		m.unit, m.scale = "M☉, assumed", units.SolarMass
	}

	var read []string
	for q := range quantities {
		if !l.has(q) {
			continue
		}
		c := l.columns[q]
		for i := range records {
			records[i].value[q] *= c.scale
		}
		unit := c.unit
		if unit == "" && q != electronFraction {
			unit = [quantities]string{"cm", "g/cm³", "K", "", "cm/s", "dyn/cm²", "g"}[q]
			if l.format == Table {
				unit += ", assumed"
			}
		}
		entry := fmt.Sprintf("%s from column %d", q, c.index+1)
		if c.logarithm {
			entry = "log " + entry
		}
		if unit != "" {
			entry += " (" + unit + ")"
		}
		read = append(read, entry)
	}
	l.notes = slices.Insert(l.notes, 0, "Read "+strings.Join(read, ", ")+".")
	if !l.has(velocity) {
		l.notef("There is no velocity column: the star starts at rest.")
	}
	return nil
}
