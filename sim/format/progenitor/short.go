package progenitor

import (
	"slices"

	"corebounce/internal/lazy"
	"corebounce/physics/units"
)

// shortWidth is the number of columns that GR1D's and Agile's files share: index, enclosed mass, radius, temperature
// in K, density, velocity and Ye. Further ones are ignored.
const shortWidth = 7

// shortLayout recognises GR1D's format: the number of zones alone on a line, then the rows.
func shortLayout(lines []line) (*layout, error) {
	at := slices.IndexFunc(preamble(lines), func(l line) bool {
		_, counts := zoneCount(l)
		return counts || l.isRow()
	})
	if at < 0 {
		return nil, nil
	}
	head, rows := lines[at], withoutComments(lines[at+1:])
	count, ok := zoneCount(head)
	if !ok {
		return nil, nil
	}
	if _, _, named := findHeader(rows); named {
		return nil, nil // a table that starts with its length, and whose columns may be in any order
	}
	if count > maxZones {
		return nil, head.errorf("%s zones are more than the limit of %d", head.cells()[0], maxZones)
	}
	if count > 0 && len(rows) > count && len(rows)%count == 0 && len(rows[0].cells()) < shortWidth {
		rows = joinRows(rows, len(rows)/count)
	}
	if err := checkCount(head, count, rows); err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, head.errorf("declares no zones")
	}
	l := shortColumns(Short, rows)
	if named, err := namedLayout(slices.Delete(slices.Clone(lines), at, at+1)); named != nil && err == nil &&
		named.width == len(rows[0].cells()) && named.contradicts(l) {
		return named, nil // a header in a comment, or above the count, says that the columns are others
	}
	return l, nil
}

func (l *layout) contradicts(other *layout) bool {
	for q := range pressure {
		a, b := l.columns[q], other.columns[q]
		if l.has(q) && (a.index != b.index || a.scale != b.scale || a.base != b.base || a.placement != b.placement) {
			return true
		}
	}
	return false
}

var zonesWord = lazy.Regexp(`(?i)^(zones|cells|shells|points|rows)$`)

// zoneCount reads a line that holds only a whole number, or says "681 zones".
func zoneCount(l line) (int, bool) {
	cells := l.cells()
	if l.comment || len(cells) != 1 && (len(cells) != 2 || !zonesWord().MatchString(cells[1])) {
		return 0, false
	}
	return parseCount(cells[0])
}

// agileLayout recognises the same rows without a count, by an index that rises, though it may skip. As nothing names
// the columns, the mass column must bear them out.
func agileLayout(lines []line) (*layout, error) {
	first := slices.IndexFunc(preamble(lines), line.isRow)
	if first < 0 {
		return nil, nil
	}
	rows, previous := withoutComments(lines[first:]), -1
	for i, row := range rows[:min(len(rows), minZones)] {
		cells := row.cells()
		if i > 0 && i == len(rows)-1 {
			break // perhaps cut short, which parseRows will say
		}
		if len(cells) < shortWidth {
			return nil, nil
		}
		index, ok := parseCount(cells[0])
		if !ok || index <= previous || index > maxZones {
			return nil, nil
		}
		previous = index
	}
	l := shortColumns(Agile, rows)
	l.guessf("Nothing names the columns: took them as Agile's, which are index, mass, radius, T, ρ, velocity and Ye.")
	return l, nil
}

func shortColumns(format Format, rows []line) *layout {
	return &layout{format: format, rows: rows, width: max(shortWidth, len(rows[0].cells())), columns: [quantities]column{
		enclosedMass:     {index: 1, name: "2", scale: 1},
		radius:           {index: 2, name: "3", unit: "cm", scale: 1},
		temperature:      {index: 3, name: "4", unit: "K", scale: units.Kelvin},
		density:          {index: 4, name: "5", unit: "g/cm³", scale: 1},
		velocity:         {index: 5, name: "6", unit: "cm/s", scale: 1},
		electronFraction: {index: 6, name: "7", scale: 1},
	}}
}

// checkStatedCount is checkCount for a number that is still text, under its name.
func checkStatedCount(head line, name, stated string, rows []line) error {
	count, ok := parseCount(stated)
	if !ok {
		return head.errorf("%s, %.40q, is not a whole number", name, stated)
	}
	return checkCount(head, count, rows)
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
