package formula

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Text is sentences that quote formulas, each in braces with an optional format: {shock_km:.0f}.
type Text []piece

// piece is some words, and the quotation that follows them, if any.
type piece struct {
	words  string
	quoted *Formula
	format format
}

// format is written as in Python: an optional +, a point, the precision, and f, e, g or %.
type format struct {
	signed    bool
	precision int
	style     string
}

var (
	braces        = regexp.MustCompile(`\{\{|\}\}|\{[^{}]*\}|[{}]`)
	formatPattern = regexp.MustCompile(`^(\+?)(?:\.(\d)([feg%]))?$`)
)

// Text reads sentences. A brace that is meant as itself is doubled.
func (d Definitions) Text(source string) (text Text, err error) {
	done := 0
	for _, span := range braces.FindAllStringIndex(source, -1) {
		p, found := piece{words: source[done:span[0]]}, source[span[0]:span[1]]
		switch done = span[1]; found {
		case "{{", "}}":
			p.words += found[:1]
		case "{", "}":
			return nil, fmt.Errorf("a %s has no partner, in %.30q; write it twice to print it", found, source[span[0]:])
		default:
			if p.quoted, p.format, err = d.quotation(found[1 : len(found)-1]); err != nil {
				return nil, fmt.Errorf("in %.60q: %w", found, err)
			}
		}
		text = append(text, p)
	}
	return append(text, piece{words: source[done:]}), nil
}

func (d Definitions) quotation(source string) (*Formula, format, error) {
	source, spec, _ := strings.Cut(source, ":")
	f, err := d.placed(source)
	parts := formatPattern.FindStringSubmatch(strings.TrimSpace(spec))
	switch {
	case err != nil:
		return nil, format{}, err
	case f.kind == condition:
		return nil, format{}, errors.New("a moment or a condition cannot be quoted: try after_bounce_ms at it")
	case parts == nil:
		return nil, format{}, errors.New("the format after the colon is like .1f, +.0%, .2e or .3g")
	}
	precision, _ := strconv.Atoi(cmp.Or(parts[2], "3"))
	return f, format{parts[1] != "", precision, cmp.Or(parts[3], "g")}, nil
}

// Compares reports whether the text needs a baseline.
func (t Text) Compares() bool {
	for _, p := range t {
		if p.quoted != nil && p.quoted.Compares() {
			return true
		}
	}
	return false
}

// Write returns a text with the values at the end of the stretch, and whether all are defined. A dash stands for one
// that is not.
func (s *Stretch) Write(t Text) (text string, defined bool) {
	var b strings.Builder
	defined = true
	for _, p := range t {
		b.WriteString(p.words)
		if p.quoted == nil {
			continue
		}
		if p.quoted.kind == word {
			b.WriteString(p.quoted.word(s.end()))
		} else if x := p.quoted.value(s.end()); math.Abs(x) < math.MaxFloat64/100 {
			b.WriteString(p.format.write(x))
		} else {
			b.WriteString("–")
			defined = false
		}
	}
	return b.String(), defined
}

var raised = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸",
	"9", "⁹", "-", "⁻")

func (f format) write(x float64) string {
	size, suffix := math.Abs(x), ""
	var digits string
	switch f.style {
	case "%":
		digits, suffix = strconv.FormatFloat(100*size, 'f', f.precision, 64), "\u00a0%"
	case "g":
		digits = strconv.FormatFloat(size, 'g', f.precision, 64)
		if rounded, _ := strconv.ParseFloat(digits, 64); rounded >= 1 && rounded < 1e6 {
			digits = strconv.FormatFloat(rounded, 'f', -1, 64)
		}
	default:
		digits = strconv.FormatFloat(size, f.style[0], f.precision, 64)
	}
	if mantissa, exponent, ok := strings.Cut(digits, "e"); ok {
		power, _ := strconv.Atoi(exponent)
		digits, suffix = mantissa, "×10"+raised.Replace(strconv.Itoa(power))
	}
	switch {
	case strings.Trim(digits, "0.") == "": // zero has no sign
	case x < 0:
		digits = "-" + digits
	case f.signed:
		digits = "+" + digits
	}
	return digits + suffix
}
