package progenitor

import (
	"encoding/csv"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// line is a line that is not blank.
type line struct {
	number  int
	text    string // without its comment mark
	comment bool
}

func (l line) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %s", l.number, fmt.Sprintf(format, args...))
}

const commentMarks = "#!%"

// splitLines drops blank lines, the rows of bare separators that spreadsheets write for them, and Markdown's fences.
func splitLines(content string) ([]line, error) {
	var lines []line
	number := 0
	for raw := range strings.Lines(content) {
		number++
		l := line{number: number, text: strings.TrimSpace(strings.ReplaceAll(raw, "\u00a0", " "))}
		if len(raw) > maxLineLength {
			return nil, l.errorf("longer than the limit of %d bytes", maxLineLength)
		}
		if bare := strings.TrimLeft(l.text, commentMarks); bare != l.text {
			l.text, l.comment = strings.TrimSpace(bare), true
		}
		if strings.Trim(l.text, " \t,;\"") == "" || strings.HasPrefix(l.text, "```") {
			continue
		}
		if len(lines) == maxZones+maxPreamble {
			return nil, l.errorf("more rows than the limit of %d zones", maxZones)
		}
		lines = append(lines, l)
	}
	return lines, nil
}

// cells splits a row at semicolons or bars, else at commas, else at white space. It drops empty cells at the end.
func (l line) cells() []string {
	text, _, _ := strings.Cut(l.text, " #")
	switch {
	case strings.Contains(text, ";"):
		return splitAt(text, ';')
	case strings.Contains(text, "|"):
		return splitAt(strings.Trim(text, "|"), '|')
	case strings.Contains(text, ",") && (!decimalComma.MatchString(text) || !spacedNumbers.MatchString(text)):
		return splitAt(text, ',')
	}
	cells := strings.Fields(text)
	for i, cell := range cells {
		cells[i] = strings.Trim(cell, `"`)
	}
	return cells
}

// Together these show numbers with decimal commas, which only white space keeps apart.
var (
	decimalComma  = regexp.MustCompile(`\d,\d`)
	spacedNumbers = regexp.MustCompile(`\d"?\s+"?[-+]?\d`)
)

func splitAt(text string, separator rune) []string {
	cells := strings.Split(text, string(separator))
	if strings.Contains(text, `"`) {
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
		if quoted, err := reader.Read(); err == nil {
			cells = quoted
		}
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// isRow reports whether a line is data rather than a title, a header or a comment: most of it is numbers.
func (l line) isRow() bool {
	if l.comment {
		return false
	}
	cells, numbers := l.cells(), 0
	for _, cell := range cells {
		if _, ok := parseNumber(cell); ok || cell == "---" {
			numbers++
		}
	}
	return 2*numbers > len(cells)
}

// withoutComments returns the lines that are not comments.
func withoutComments(lines []line) []line {
	var kept []line
	for _, l := range lines {
		if !l.comment {
			kept = append(kept, l)
		}
	}
	return kept
}

// bareExponent matches Fortran's 1.0-100, in which a three-digit exponent has pushed out the E.
var bareExponent = regexp.MustCompile(`^([-+]?\d*\.\d*)([-+]\d{3})$`)

// parseNumber reads a finite decimal number, also as Fortran or a spreadsheet writes it.
func parseNumber(cell string) (float64, bool) {
	plain := strings.Map(func(r rune) rune {
		switch {
		case r == 'D' || r == 'd' || r == 'e':
			return 'E'
		case r == ',':
			return '.'
		case r == '−':
			return '-'
		case unicode.IsDigit(r) || strings.ContainsRune("E.+-", r):
			return r
		}
		return '?'
	}, cell)
	value, err := strconv.ParseFloat(plain, 64)
	if err != nil {
		value, err = strconv.ParseFloat(bareExponent.ReplaceAllString(plain, "${1}E$2"), 64)
	}
	return value, err == nil && !math.IsInf(value, 0)
}

// parseCount reads a whole number that is not negative.
func parseCount(cell string) (int, bool) {
	value, ok := parseNumber(cell)
	if !ok || value < 0 || value != math.Trunc(value) {
		return 0, false
	}
	return int(min(value, math.MaxInt32)), true
}
