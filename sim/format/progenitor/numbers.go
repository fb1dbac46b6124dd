package progenitor

import (
	"math"
	"strconv"
	"strings"

	"corebounce/internal/lazy"
)

// parseNumber reads a finite decimal number, also as Fortran or a spreadsheet writes it.
func parseNumber(cell string) (float64, bool) {
	plain := strings.Map(func(r rune) rune {
		switch {
		case r >= '0' && r <= '9', r == '.', r == '+', r == '-', r == 'E', r == 'e':
			return r
		case r == 'D' || r == 'd':
			return 'E'
		case r == ',':
			return '.'
		case r == '−':
			return '-'
		}
		return '?'
	}, cell)
	// In Fortran's 1.0-100, a three-digit exponent has pushed out the E.
	if sign := len(plain) - 4; sign > 0 && (plain[sign] == '-' || plain[sign] == '+') &&
		!strings.ContainsAny(plain, "Ee") && strings.Contains(plain, ".") {
		plain = plain[:sign] + "E" + plain[sign:]
	}
	value, err := strconv.ParseFloat(plain, 64)
	return value, err == nil
}

// parseCount reads a whole number that is not negative.
func parseCount(cell string) (int, bool) {
	value, ok := parseNumber(cell)
	if !ok || value < 0 || value != math.Trunc(value) {
		return 0, false
	}
	return int(min(value, math.MaxInt32)), true
}

// Where one number of fixed width runs into the next: at a sign that is no exponent's, or after an exponent.
var (
	touchAtSign        = lazy.Regexp(`(\d)([-+]\d*\.)`)
	touchAfterExponent = lazy.Regexp(`([EeDd][-+]\d{2,3}?)(\d?\.)`)
)

// mayTouch is a quick test for a word with two points, or with a sign after a whole number.
func mayTouch(word string) bool {
	digits := 0
	for digits < len(word) && word[digits] >= '0' && word[digits] <= '9' {
		digits++
	}
	return strings.Count(word, ".") > 1 || digits > 0 && strings.HasPrefix(word[digits:], "-")
}

// appendNumbers appends a word or, if it is several numbers that touch, as in 1.2E+10-3.4E+07, each of those.
func appendNumbers(cells []string, word string) []string {
	if !mayTouch(word) {
		return append(cells, word)
	}
	parts := strings.Fields(touchAfterExponent().ReplaceAllString(touchAtSign().ReplaceAllString(word, "$1 $2"), "$1 $2"))
	for _, part := range parts {
		if _, ok := parseNumber(part); !ok {
			return append(cells, word)
		}
	}
	return append(cells, parts...)
}

// numberShape counts a number's characters without its sign, and those of its exponent.
func numberShape(cell string) (length, exponent int) {
	cell = strings.TrimLeft(cell, "+-")
	if at := strings.IndexAny(cell, "EeDd+-"); at >= 0 {
		exponent = len(cell) - at
	}
	return len(cell), exponent
}
