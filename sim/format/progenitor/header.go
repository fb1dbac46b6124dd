package progenitor

import (
	"regexp"
	"slices"
	"strings"
)

// namedLayout recognises the formats with a row of column names: KEPLER, MESA and plain tables.
func namedLayout(lines []line) (*layout, error) {
	at, names, ok := findHeader(lines)
	if !ok {
		return nil, nil
	}
	head, below := lines[at], lines[at+1:]
	var unitRow []string
	for len(below) > 0 && !below[0].isRow() {
		if cells := below[0].cells(); isUnitRow(cells) {
			unitRow = cells
		} else if !below[0].comment && strings.Trim(below[0].text, "-=+|: \t") != "" {
			break // not a rule under the header: let it be reported as a bad row
		}
		below = below[1:]
	}
	l := &layout{format: Table, rows: withoutComments(below)}
	if len(l.rows) == 0 {
		return nil, head.errorf("no rows follow the header")
	}
	for _, split := range headerSplits(head) {
		if len(split) == len(l.rows[0].cells()) && countQuantities(split) >= int(velocity) {
			names = split
			break
		}
	}
	l.width = len(names)
	if strings.Contains(squeeze(head.text), "cellouterradius") {
		return l, l.adaptToKepler(head, names, unitRow)
	}
	if unitRow != nil && len(unitRow) != len(names) {
		return nil, head.errorf("%d column names, but %d units below them: write - for a column without one",
			len(names), len(unitRow))
	}
	if isMESA(lines[:at], names) {
		return l, l.adaptToMESA(lines[:at], head, names)
	}
	return l, l.name(head, names, unitRow)
}

// findHeader returns the line that names the most quantities, at least two, and its names. Of equals it takes the one
// nearest to the rows.
func findHeader(lines []line) (at int, names []string, ok bool) {
	const rowsAboveHeader = 3 // MESA's: two of column numbers, one of global values
	best, rows := 2, 0
	for i, l := range lines[:min(len(lines), maxPreamble)] {
		if l.isRow() {
			if rows++; ok || rows > rowsAboveHeader+1 {
				break
			}
			continue
		}
		for _, candidate := range headerSplits(l) {
			if n := countQuantities(candidate); n > best || n == best && (i > at || !ok) {
				best, at, names, ok = n, i, candidate, true
			}
		}
	}
	return at, names, ok
}

var (
	wideGap     = regexp.MustCompile(`\s{2,}`)
	nameAndUnit = regexp.MustCompile(`[^\s\[(]+(?:\s*(?:\[[^\]]*\]|\([^)]*\)))*`)
	keplerName  = regexp.MustCompile(`(?i)cell(?:[\s,;]+(?:outer|total|specific|spec\.|int\.|angular))*` +
		`[\s,;]+[^\s,;]+|[^\s,;]+`)
)

// headerSplits returns the ways in which a line might be a list of names, which may hold spaces, likeliest first.
func headerSplits(l line) [][]string {
	if strings.Contains(squeeze(l.text), "cellouterradius") {
		return [][]string{keplerName.FindAllString(l.text, -1)}
	}
	if strings.ContainsAny(l.text, ",;|") {
		return [][]string{l.cells()}
	}
	return [][]string{splitAt(l.text, '\t'), wideGap.Split(l.text, -1), nameAndUnit.FindAllString(l.text, -1)}
}

func countQuantities(names []string) int {
	var seen [quantities]bool
	count := 0
	for _, name := range names {
		if q, _, ok := parseColumn(name); ok && !seen[q] {
			seen[q] = true
			count++
		}
	}
	return count
}

// isUnitRow reports whether the cells hold a unit of density, which no other text under a header would.
func isUnitRow(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return scales[density][squeeze(cell)] != 0 })
}

// name finds the quantities among the column names. units is nil, or has an entry for each name.
func (l *layout) name(head line, names, units []string) error {
	for i, name := range names {
		q, c, ok := parseColumn(name)
		if !ok {
			continue
		}
		if c.index = i; c.unit == "" && units != nil {
			c.unit = units[i]
		}
		if err := c.resolveUnit(q); err != nil {
			return head.errorf("%v", err)
		}
		switch old := l.columns[q]; {
		case old.name == "", old.placement == zoneCentre && c.placement != zoneCentre:
			l.columns[q] = c
		case l.format != MESA && old.logarithm == c.logarithm && old.unit == c.unit && old.placement == c.placement:
			return head.errorf("both %q and %q name the %s: rename one", old.name, c.name, q)
		}
	}
	for q := range velocity {
		if l.columns[q].name == "" {
			return head.errorf("no column holds the %s: name one %q", q, aliases[q][0])
		}
	}
	return nil
}
