package progenitor

import (
	"slices"
	"strings"

	"corebounce/internal/lazy"
)

var (
	variableCount = lazy.Regexp(`(?i)^[\s,;"]*num(?:ber|\.)?[\s,;]+of[\s,;]+var(?:iable)?s[\s,;]*[=:][\s,;]*([^\s,;"]*)`)
	pointCount    = lazy.Regexp(`(?i)^[\s,;"]*npts[\s,;]*=[\s,;]*([^\s,;"]*)`)
)

// flashLayout recognises the initial models of FLASH and Castro: "number of variables = N", N names, then rows that
// start with the radius of the zone's centre. Castro writes its header as comments, and begins it with "npts = N".
func flashLayout(lines []line) (*layout, error) {
	at := slices.IndexFunc(preamble(lines), func(l line) bool { return variableCount().MatchString(l.text) })
	if at < 0 {
		return nil, nil
	}
	head, rest := lines[at], lines[at+1:]
	stated := variableCount().FindStringSubmatch(head.text)[1]
	count, ok := parseCount(stated)
	if !ok {
		return nil, head.errorf("the number of variables, %.40q, is not a whole number", stated)
	}
	first := slices.IndexFunc(rest, line.isRow)
	if first < 0 {
		return nil, head.errorf("the file is truncated: it ends before the %s names and the rows", stated)
	}
	names := variableNames(rest[:first], count)
	if len(names) < count {
		return nil, rest[first].errorf("numbers where line %d promises the name of a variable", head.number)
	} else if len(names) > count {
		return nil, head.errorf("declares %d variables, but %d names follow", count, len(names))
	}

	l := &layout{format: Flash, rows: withoutComments(rest[first:])}
	if count == 0 || len(l.rows[0].cells()) != count || !namesRadius(names[0]) { // some list the radius too
		names = slices.Insert(names, 0, "centre radius")
	}
	l.width = len(names)
	l.unwrap()
	for _, above := range lines[:at] {
		if m := pointCount().FindStringSubmatch(above.text); m != nil {
			l.format = Castro
			if err := checkStatedCount(above, "npts", m[1], l.rows); err != nil {
				return nil, err
			}
		}
	}
	err := l.name(head, names, nil)
	if r := &l.columns[radius]; r.placement == Unstated {
		r.placement = ZoneCentres
	}
	return l, err
}

func namesRadius(name string) bool {
	q, _, ok := parseColumn(name)
	return ok && q == radius
}

// variableNames takes a name from each line or, if that gives too few, from each word.
func variableNames(lines []line, count int) (names []string) {
	if plain := withoutComments(lines); len(plain) > 0 {
		lines = plain
	} else {
		lines = lines[:min(len(lines), count)] // the names are comments, and other comments may follow
	}
	for _, l := range lines {
		if len(lines) < count {
			names = append(names, l.cells()...)
		} else {
			name, _, _ := strings.Cut(l.text, " #")
			name, _, _ = strings.Cut(name, " !")
			names = append(names, strings.Trim(name, ",; \t\""))
		}
	}
	return names
}

// unwrap joins the lines of rows that take several each.
func (l *layout) unwrap() {
	cells := 0
	for n, row := range l.rows {
		if cells += len(row.cells()); cells >= l.width {
			if cells == l.width && n > 0 {
				l.rows = joinRows(l.rows, n+1)
			}
			return
		}
	}
}
