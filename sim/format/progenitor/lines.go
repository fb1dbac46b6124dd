package progenitor

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"corebounce/internal/lazy"
)

// line is a line that is not blank.
type line struct {
	number  int
	raw     string // with its indentation and its line ending, if it has one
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
		l := line{number: number, raw: raw, text: strings.TrimSpace(strings.ReplaceAll(raw, "\u00a0", " "))}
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
	text, _, _ = strings.Cut(text, " !")
	switch {
	case strings.Contains(text, ";"):
		return splitAt(text, ';')
	case strings.Contains(text, "|"):
		return splitAt(strings.Trim(text, "|"), '|')
	case strings.Contains(text, ",") && (!decimalComma().MatchString(text) || !spacedNumbers().MatchString(text)):
		return splitAt(text, ',')
	}
	words := strings.Fields(text)
	for i, word := range words {
		words[i] = strings.Trim(word, `"`)
	}
	if !slices.ContainsFunc(words, mayTouch) {
		return words
	}
	cells := make([]string, 0, len(words)+len(words)/8+1)
	for _, word := range words {
		cells = appendNumbers(cells, word)
	}
	return cells
}

// Together these show numbers with decimal commas, which only white space keeps apart.
var (
	decimalComma  = lazy.Regexp(`\d,\d`)
	spacedNumbers = lazy.Regexp(`\d"?\s+"?[-+]?\d`)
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

// preamble returns the lines in which a format must show itself.
func preamble(lines []line) []line { return lines[:min(len(lines), maxPreamble)] }

// beginsWith ignores the case.
func (l line) beginsWith(word string) bool {
	return strings.EqualFold(l.text[:min(len(l.text), len(word))], word)
}

// isRule reports whether the line is only drawn, as under a header.
func (l line) isRule() bool { return strings.Trim(l.text, "-=+|: \t") == "" }

// joinRows makes one row of every n lines, for rows that Fortran has wrapped.
func joinRows(lines []line, n int) (rows []line) {
	for parts := range slices.Chunk(lines, n) {
		texts := make([]string, len(parts))
		for i, part := range parts {
			texts[i] = part.text
		}
		rows = append(rows, line{number: parts[0].number, text: strings.Join(texts, " ")})
	}
	return rows
}
