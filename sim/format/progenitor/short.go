package progenitor

import (
	"slices"

	"corebounce/physics/units"
)

// shortLayout recognises GR1D's format: the number of zones alone on a line, then rows of index, enclosed mass, outer
// radius, temperature in K, density, outer velocity and Ye. Further columns are ignored.
func shortLayout(lines []line) (*layout, error) {
	const width = 7
	lines = withoutComments(lines)
	first := slices.IndexFunc(lines[:min(len(lines), maxPreamble)], line.isRow)
	if first < 0 {
		return nil, nil
	}
	head, rows := lines[first], lines[first+1:]
	count, ok := parseCount(head.cells()[0])
	if !ok || len(head.cells()) != 1 {
		return nil, nil
	}
	if _, _, named := findHeader(rows); named {
		return nil, nil // a table that starts with its length, and whose columns may be in any order
	}
	if count > maxZones {
		return nil, head.errorf("%s zones are more than the limit of %d", head.text, maxZones)
	}
	if err := checkCount(head, count, rows); err != nil {
		return nil, err
	}
	l := &layout{format: Short, rows: rows, width: width}
	if len(rows) > 0 {
		l.width = max(width, len(rows[0].cells()))
	}
	l.columns = [quantities]column{
		enclosedMass:     {index: 1, name: "2", unit: "g", scale: 1},
		radius:           {index: 2, name: "3", unit: "cm", scale: 1, placement: outerEdge},
		temperature:      {index: 3, name: "4", unit: "K", scale: units.Kelvin},
		density:          {index: 4, name: "5", unit: "g/cm³", scale: 1},
		velocity:         {index: 5, name: "6", unit: "cm/s", scale: 1},
		electronFraction: {index: 6, name: "7", scale: 1},
	}
	return l, nil
}

// checkCount compares the number of zones that a file declares on the line head with the rows that it has.
func checkCount(head line, count int, rows []line) error {
	switch {
	case len(rows) < count:
		last := head
		if len(rows) > 0 {
			last = rows[len(rows)-1]
		}
		return last.errorf("the file is truncated: it ends after %d of the %d zones that line %d declares",
			len(rows), count, head.number)
	case len(rows) > count:
		return rows[count].errorf("more rows than the %d zones that line %d declares", count, head.number)
	}
	return nil
}
