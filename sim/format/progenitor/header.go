package progenitor

import (
	"slices"
	"strconv"
	"strings"

	"corebounce/internal/lazy"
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
		} else if !below[0].comment && !below[0].isRule() {
			break // let it be reported as a bad row
		}
		below = below[1:]
	}
	l := &layout{format: Table, rows: withoutComments(below)}
	if len(l.rows) == 0 {
		return nil, head.errorf("no rows follow the header")
	}
	for _, split := range headerSplits(head) {
		if len(split) == len(l.rows[0].cells()) && countQuantities(split) >= min(countQuantities(names), int(velocity)) {
			names = split
			break
		}
	}
	if len(names) != len(l.rows[0].cells()) && countQuantities(names) < int(electronFraction) {
		return nil, nil // a title that happens to mention two quantities
	}
	if unitRow == nil && lacksIndexName(names, l.rows) {
		names = slices.Insert(names, 0, "")
	}
	l.width = len(names)
	if isKepler(head) {
		return l, l.adaptToKepler(head, names, unitRow)
	}
	if unitRow != nil && len(unitRow) != len(names) {
		return nil, head.errorf("%d column names, but %d units below them: write - for a column without one",
			len(names), len(unitRow))
	}
	if isMESA(lines[:at], names) {
		return l, l.adaptToMESA(lines[:at], head, names)
	}
	if at > 0 {
		if count, ok := zoneCount(lines[at-1]); ok && count != len(l.rows) {
			l.doubtf("Line %d seems to declare %d zones, but there are %d rows: is the file whole?",
				lines[at-1].number, count, len(l.rows))
		}
	}
	return l, l.name(head, names, unitRow)
}

// lacksIndexName reports whether the rows are numbered in a first column that has no name, as R and pandas print them.
func lacksIndexName(names []string, rows []line) bool {
	var numbers []string
	for _, row := range rows[:min(len(rows), minZones)] {
		cells := row.cells()
		if len(cells) != len(names)+1 {
			return false
		}
		numbers = append(numbers, cells[0])
	}
	return counts(numbers) && countQuantities(names[:1]) == 1
}

// findHeader returns the line that names the most quantities, at least two, and its names. Of equals it takes the one
// nearest to the rows.
func findHeader(lines []line) (at int, names []string, ok bool) {
	const rowsAboveHeader = 3 // MESA's: two of column numbers, one of global values
	best, rows := 2, 0
	for i, l := range preamble(lines) {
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
	introduction = lazy.Regexp(`(?i)^(columns?|cols|variables|fields)\s*[:=]\s*`)
	wideGap      = lazy.Regexp(`\s{2,}`)
	nameAndUnit  = lazy.Regexp(`"[^"]*"|[^\s\[(]+(?:\s*(?:\[[^\]]*\]|\([^)]*\))|/[^\s\[(]+)*`)
	numberBefore = lazy.Regexp(`(?:^|[\s,;|])"?(?:[\[(](\d+)[\])][:=]?|#?(\d+)[:=.)_-])`)
	numberAfter  = lazy.Regexp(`\s*(?:[\[(](\d+)[\])]|:(\d+))$`)
)

// headerSplits returns the ways in which a line might be a list of names, which may hold spaces, likeliest first.
func headerSplits(l line) [][]string {
	if isKepler(l) {
		return [][]string{keplerName().FindAllString(l.text, -1), splitAt(l.text, '\t'), wideGap().Split(l.text, -1)}
	}
	l.text = introduction().ReplaceAllString(l.text, "")
	if names := betweenNumbers(l.text); names != nil {
		return [][]string{names}
	}
	splits := [][]string{splitAt(l.text, '\t'), wideGap().Split(l.text, -1), nameAndUnit().FindAllString(l.text, -1)}
	if strings.ContainsAny(l.text, ",;|") {
		splits = [][]string{l.cells()}
	}
	for i, names := range splits {
		splits[i] = withoutNumbers(names)
	}
	return splits
}

// counts reports whether the numbers go up by one from 0 or 1.
func counts(numbers []string) bool {
	for i, number := range numbers {
		first, _ := strconv.Atoi(numbers[0])
		if n, err := strconv.Atoi(number); err != nil || first > 1 || n != first+i {
			return false
		}
	}
	return len(numbers) > 1
}

// betweenNumbers returns the names in a header such as "1:r 2:rho" or "[1] r [2] rho", or nil for any other.
func betweenNumbers(text string) []string {
	var numbers []string
	for _, m := range numberBefore().FindAllStringSubmatch(text, -1) {
		numbers = append(numbers, m[1]+m[2])
	}
	if !counts(numbers) {
		return nil
	}
	names := numberBefore().Split(text, -1)
	if squeeze(names[0]) != "" && strings.HasSuffix(text, "]") || strings.Trim(names[len(names)-1], `" `) == "" {
		return nil // the numbers follow their names
	}
	for i, name := range names {
		names[i] = strings.Trim(name, " \t,;|\"")
	}
	return names[1:]
}

// withoutNumbers takes the column numbers off names such as "r(1)" and "rho(2)".
func withoutNumbers(names []string) []string {
	bare, numbers := make([]string, len(names)), make([]string, len(names))
	for i, name := range names {
		m := numberAfter().FindStringSubmatch(name)
		if m == nil {
			return names
		}
		bare[i], numbers[i] = strings.TrimSuffix(name, m[0]), m[1]+m[2]
	}
	if !counts(numbers) {
		return names
	}
	return bare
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
	return slices.ContainsFunc(cells, func(cell string) bool {
		return strings.ContainsAny(cell, "gG") && scaleOf(density, cell) != 0
	})
}

var (
	listEntry = lazy.Regexp(`(?i)^(?:col(?:umn)?\.?\s*)?[\[(]?(\d+)[\])]?(?:\s*[-:.=]\s*|\s+)(\D.*)$`)
	lastUnit  = lazy.Regexp(`(?:[\[(]([^\[\]()]*)[\])]|(?:\bin|,) (\S+(?: \S+)?))\.?$`)
)

// listedLayout recognises a plain table whose columns are listed above it, one to a line, as in "# 1: radius (cm)".
func listedLayout(lines []line) (*layout, error) {
	first := slices.IndexFunc(preamble(lines), line.isRow)
	if first < 0 {
		return nil, nil
	}
	var head line
	var numbers, names []string
	for _, l := range lines[:first] {
		m := listEntry().FindStringSubmatch(l.text)
		if m == nil {
			continue
		}
		if names == nil {
			head = l
		}
		name := m[2]
		if _, _, ok := parseColumn(name); !ok {
			if described, _, ok := nameFor(name); ok {
				if name = described; lastUnit().MatchString(m[2]) {
					unit := lastUnit().FindStringSubmatch(m[2])
					name += " [" + unit[1] + unit[2] + "]"
				}
			}
		}
		numbers, names = append(numbers, m[1]), append(names, name)
	}
	if !counts(numbers) || countQuantities(names) < int(electronFraction) {
		return nil, nil
	}
	l := &layout{format: Table, rows: withoutComments(lines[first:]), width: len(names)}
	return l, l.name(head, names, nil)
}
