package progenitor

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"corebounce/physics/units"
)

// record is a row's values.
type record struct {
	line
	index     float64 // the zone's number; zero if the file has none
	value     [quantities]float64
	fractions []float64 // as in layout.nuclides
}

func (l *layout) parseRows() ([]record, error) {
	if err := l.checkEnding(); err != nil {
		return nil, err
	}
	records := make([]record, len(l.rows))
	var marks decimalMarks
	for i, row := range l.rows {
		cells, err := l.cells(row)
		switch {
		case err != nil:
			return nil, err
		case i == 0 && len(cells) != l.width && l.header > 0:
			return nil, row.errorf("%d columns, but the header on line %d names %d", len(cells), l.header, l.width)
		case len(cells) < l.width:
			return nil, row.errorf("only %d of %d columns: the row is truncated or lacks a value", len(cells), l.width)
		case len(cells) > l.width:
			return nil, row.errorf("%d columns where there should be %d", len(cells), l.width)
		}
		records[i].line, records[i].index = row, l.indexOfRow(cells)
		for q := range quantities {
			if !l.has(q) {
				continue
			}
			if records[i].value[q], err = l.columns[q].value(q, cells, &marks); err != nil {
				return nil, row.errorf("%v", err)
			}
		}
		if records[i].fractions, err = l.parseFractions(cells); err != nil {
			if err := l.dropIsotopes(row, err); err != nil {
				return nil, err
			}
		}
	}
	return records, nil
}

// value returns the column's quantity, in the column's unit.
func (c column) value(q quantity, cells []string, marks *decimalMarks) (float64, error) {
	number := func(index int) (float64, error) {
		value, ok := parseNumber(cells[index])
		if !ok {
			return 0, fmt.Errorf("the %s in column %d, %.40q, is not a number", q, index+1, cells[index])
		}
		return value, marks.see(cells[index])
	}
	value, err := number(c.index)
	if err != nil || c.power == 0 {
		return c.plain(value), err
	}
	partner, err := number(c.partner)
	return value * math.Pow(partner, float64(c.power)), err
}

// decimalMarks remembers a number with each of the two marks.
type decimalMarks struct{ point, comma string }

func (m *decimalMarks) see(cell string) error {
	if strings.Contains(cell, ",") {
		m.comma = cell
	} else if strings.Contains(cell, ".") {
		m.point = cell
	}
	if m.comma != "" && m.point != "" {
		return fmt.Errorf("%.40q and %.40q are ambiguous together: use one decimal mark, and none between thousands",
			m.point, m.comma)
	}
	return nil
}

// checkEnding catches a file that was cut within its last number, which leaves another valid number. It shows in a
// column of fixed width: the last line has no ending, and its number lacks some of the exponent that the others have.
func (l *layout) checkEnding() error {
	const compared = 20
	n := len(l.rows)
	if n < minZones || l.rows[n-1].raw == "" || strings.HasSuffix(l.rows[n-1].raw, "\n") {
		return nil
	}
	lastCell := func(row line) string {
		if cells, _ := l.cells(row); len(cells) == l.width {
			return cells[l.width-1]
		}
		return ""
	}
	last, above := lastCell(l.rows[n-1]), lastCell(l.rows[n-2])
	length, exponent := numberShape(above)
	if _, ok := parseNumber(above); !ok || last == "" || last == absent {
		return nil
	}
	for _, row := range l.rows[max(0, n-compared) : n-1] {
		if other, _ := numberShape(lastCell(row)); other != length {
			return nil
		}
	}
	if ownLength, ownExponent := numberShape(last); ownLength < length && ownExponent < exponent {
		return l.rows[n-1].errorf("the file is truncated: it ends in %.40q, where the row above has %.40q", last, above)
	}
	return nil
}

// convertUnits takes unstated units to be cgs and K, and a mass too small for grams to be in M☉.
func (l *layout) convertUnits(records []record) error {
	const (
		coolestCore = 1e5  // K: anything less is in MeV, in GK or a logarithm, and there is no telling which
		fewestGrams = 1e10 // as GR1D has it
	)
	if t, centre := l.columns[temperature], records[0]; t.scale == units.Kelvin &&
		centre.value[temperature] > 0 && centre.value[temperature] < coolestCore {
		return centre.errorf("the central temperature, %g, is too low to be in K: "+
			"use a table whose header gives the unit, as in \"temp[MeV]\"", centre.value[temperature])
	}
	if m := &l.columns[enclosedMass]; m.unit == "" && records[len(records)-1].value[enclosedMass] < fewestGrams {
		m.unit, m.scale = "M☉, assumed", units.SolarMass
	}
	for i := range records {
		for q := range quantities {
			records[i].value[q] *= l.columns[q].scale
		}
		if l.massPerZone && i > 0 {
			records[i].value[enclosedMass] += records[i-1].value[enclosedMass]
		}
	}
	l.describeColumns()
	return nil
}

func (l *layout) describeColumns() {
	var read, assumed []string
	for q := range quantities {
		if !l.has(q) {
			continue
		}
		c := l.columns[q]
		entry := fmt.Sprintf("%s from column %d", q, c.index+1)
		if c.power != 0 {
			entry = fmt.Sprintf("%s from columns %d and %d", q, c.index+1, c.partner+1)
		}
		entry = map[float64]string{10: "log ", math.E: "ln "}[c.base] + entry
		if unit := cmp.Or(c.unit, measures[q].usual); unit != "" {
			entry += " (" + unit + ")"
			if c.unit == "" && (l.format == Table || l.format == Journal) && q != enclosedMass {
				assumed = append(assumed, fmt.Sprintf("%s in %s", q, unit))
			}
		}
		read = append(read, entry)
	}
	l.notes = slices.Insert(l.notes, 0, "Read "+strings.Join(read, ", ")+".")
	if assumed != nil {
		l.guessf("For want of units in the header, took %s.", strings.Join(assumed, ", "))
	}
}
