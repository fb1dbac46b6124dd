package progenitor

import (
	"slices"
	"strings"
)

// adaptToKepler reads KEPLER's presupernova files, which are in cgs and K. Their layouts differ in the columns before
// the enclosed mass and after Ye, and in whether rows for the centre and the wind frame the zones.
func (l *layout) adaptToKepler(head line, names, unitRow []string) error {
	l.format = Kepler
	if first := l.rows[0].cells(); len(first) > 0 && strings.TrimSuffix(first[0], ":") == "0" {
		l.rows = l.rows[1:]
	}
	if wind := slices.IndexFunc(l.rows, func(row line) bool {
		return strings.HasPrefix(strings.ToLower(row.text), "wind")
	}); wind >= 0 {
		l.rows = l.rows[:wind]
	}

	// Isotopes follow Ye, and p, t and others among them are not what they are in other tables.
	last := slices.IndexFunc(names, func(name string) bool { return squeeze(name) == "cellye" })
	if last >= 0 {
		names = names[:last+1]
	}
	if len(l.rows) > 0 { // the text columns are often cut from the rows but not from the header
		l.width = max(len(names), len(l.rows[0].cells()))
	}
	// Ye has no entry in the row of units, so those after it are out of step.
	if last < 0 || len(unitRow) < last {
		return l.name(head, names, nil)
	}
	return l.name(head, names, append(unitRow[:last:last], ""))
}
