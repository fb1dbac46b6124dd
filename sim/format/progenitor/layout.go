package progenitor

import (
	"fmt"
	"slices"
	"strings"

	"corebounce/physics/star"
)

// layout is what a format's reader finds out about a file.
type layout struct {
	format Format
	header int // the number of the line where the names begin, if there are any
	rows   []line
	width  int                          // cells in each row
	split  func(line) ([]string, error) // nil for line.cells

	columns     [quantities]column
	massPerZone bool // the mass column holds each zone's own
	nuclides    []star.Nuclide
	isotopes    []isotopeColumn

	question       error // about a column that may or may not be the velocity
	notes, guesses []string
	samples        [][]string
}

func (l *layout) notef(format string, args ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, args...))
}

// guessf notes a choice that changes the star.
func (l *layout) guessf(format string, args ...any) {
	l.notef(format, args...)
	l.guesses = append(l.guesses, l.notes[len(l.notes)-1])
}

// doubtf notes what speaks against the star. It goes before the guesses, where a crowded screen still shows it.
func (l *layout) doubtf(format string, args ...any) {
	l.notef(format, args...)
	l.guesses = slices.Insert(l.guesses, 0, l.notes[len(l.notes)-1])
}

func (l *layout) has(q quantity) bool { return l.columns[q].name != "" }

func (l *layout) cells(row line) ([]string, error) {
	if l.split != nil {
		return l.split(row)
	}
	cells := row.cells()
	if len(cells) < l.width { // a spreadsheet's row may end in empty cells
		if strings.Count(row.text, ";") >= l.width-1 || strings.HasSuffix(row.text, ",") &&
			strings.Count(row.text, ",") >= l.width-1 {
			cells = append(cells, make([]string, l.width-len(cells))...)
		}
	}
	return cells, nil
}

// anySample reports whether a column passes a test in any of a few rows spread through the star. That tells what a
// column is where its name does not.
func (l *layout) anySample(index int, test func(float64) bool) bool {
	const samples = 16
	for i := len(l.samples); i < samples && len(l.rows) > 0; i++ {
		cells, _ := l.cells(l.rows[i*(len(l.rows)-1)/(samples-1)]) // parseRows reports a bad row
		l.samples = append(l.samples, cells)
	}
	return slices.ContainsFunc(l.samples, func(cells []string) bool {
		if len(cells) != l.width || index >= len(cells) {
			return false
		}
		value, ok := parseNumber(cells[index])
		return ok && test(value)
	})
}

// read converts the rows to a star.
func (l *layout) read(o Options) (File, error) {
	if l.question != nil && !o.NoQuestions {
		return File{}, l.question
	}
	if len(l.rows) > maxZones {
		return File{}, l.rows[maxZones].errorf("more rows than the limit of %d zones", maxZones)
	}
	records, err := l.parseRows()
	if err != nil {
		return File{}, err
	}
	if err := l.checkEnough(len(records)); err != nil {
		return File{}, err
	}
	if records[0].value[radius] > records[len(records)-1].value[radius] {
		slices.Reverse(records)
		l.notef("The rows run from the surface inwards.")
	}
	if err := l.convertUnits(records); err != nil {
		return File{}, err
	}
	if err := l.settleComposition(records); err != nil {
		return File{}, err
	}
	if records, err = l.checked(records); err != nil {
		return File{}, err
	}
	l.bridgeGaps(records, o.Radii)
	profile := l.place(records, o.Radii)
	if err := l.checkMass(profile, records); err != nil {
		return File{}, err
	}
	profile.Composition = l.composition(records)
	l.review(profile, records)
	return File{Profile: profile, Format: l.format, Notes: l.notes, Guesses: l.guesses}, nil
}
