package progenitor

import (
	"slices"
	"strings"

	"corebounce/internal/lazy"
)

// keplerName matches one of KEPLER's column names, which hold spaces.
var keplerName = lazy.Regexp(`(?i)cell(?:[\s,;]+(?:outer|total|specific|spec\.|int\.|internal|angular|ang\.))*` +
	`[\s,;]+[^\s,;]+|[^\s,;]+`)

func isKepler(head line) bool { return strings.Contains(squeeze(head.text), "cellouterradius") }

// adaptToKepler reads KEPLER's presupernova files, which are in cgs and K. Their layouts differ in the columns before
// the enclosed mass and after Ye, and in whether rows for the centre and the wind frame the zones.
func (l *layout) adaptToKepler(head line, names, unitRow []string) error {
	l.format = Kepler
	if first := l.rows[0].cells(); len(first) > 0 && strings.TrimSuffix(first[0], ":") == "0" {
		l.rows = l.rows[1:]
	}
	if wind := slices.IndexFunc(l.rows, func(row line) bool { return row.beginsWith("wind") }); wind >= 0 {
		l.rows = l.rows[:wind]
	}
	if len(l.rows) == 0 {
		return head.errorf("no zones follow the header")
	}
	first := l.rows[0].cells()
	ye := indexOf(names, "cellye")
	if ye < 0 || ye >= len(first) {
		return l.name(head, names, nil)
	}
	l.width = len(first)
	names = append(names[:ye+1:ye+1], l.keplerIsotopes(names[ye+1:], first[ye+1:])...)

	// Ye has no entry in the row of units, so those after it are out of step.
	stated := make([]string, len(names))
	if len(unitRow) >= ye {
		copy(stated, unitRow[:ye])
	}
	if lump := indexOf(names, "fe"); lump >= 0 {
		names[lump] = "fe56"
		if l.anySample(lump, func(x float64) bool { return x > 0 }) {
			l.notef("KEPLER's 'Fe', the iron group that it does not follow one by one, is counted as Fe56.")
		}
	}
	return l.name(head, names, stated)
}

// keplerIsotopes pairs the names after Ye with a row's cells after it. The two text columns among them are often cut
// from the rows but not from the header, or the other way round.
func (l *layout) keplerIsotopes(names, cells []string) []string {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return squeeze(name) == "stability" || squeeze(name) == "network"
	})
	var numeric []int
	for i, cell := range cells {
		if _, ok := parseNumber(cell); ok || cell == absent {
			numeric = append(numeric, i)
		}
	}
	paired := make([]string, len(cells))
	if len(numeric) != len(names) {
		if len(numeric) > 0 {
			l.guessf("The isotopes are left out: after Ye the header has %d names, and line %d has %d numbers.",
				len(names), l.rows[0].number, len(numeric))
		}
		return paired
	}
	for k, i := range numeric {
		paired[i] = names[k]
	}
	return paired
}
