package formula

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"corebounce/internal/suggest"
)

// mostParts bounds the work that a formula can ask for, since each definition may double the one before.
const mostParts = 400

// Definitions are the names that a lesson gives to formulas of its own.
type Definitions map[string]*Formula

var plainName = regexp.MustCompile(`^[a-z_][a-z0-9_]*$`)

// Define names a formula, which may use the names defined before it.
func (d Definitions) Define(name, source string) error {
	_, isFunction := findFunction(name)
	switch {
	case !plainName.MatchString(name):
		return fmt.Errorf("%.40q cannot be a name: use letters, digits and _", name)
	case builtIn()[name] != nil || isFunction || slices.Contains(keywords, name):
		return fmt.Errorf("%s already has a meaning: choose another name", name)
	}
	f, err := d.parse(source)
	if err == nil {
		d[name] = f
	}
	return err
}

// Moment reads a time, such as 100ms, or a condition on the time series.
func (d Definitions) Moment(source string) (*Formula, error) {
	f, err := d.parse(source)
	switch {
	case err != nil:
		return nil, err
	case f.kind != condition:
		return nil, fmt.Errorf("%.40q is no moment: write a time with its unit, such as 100ms, or a condition, such as "+
			"rho_c > 1e12", source)
	case f.needs != 0:
		return nil, errors.New("a moment is found from the time series alone, without profiles, peak, baseline or change")
	}
	return f, nil
}

// Condition reads something that is true or false.
func (d Definitions) Condition(source string) (*Formula, error) {
	f, err := d.placed(source)
	if err == nil && f.kind != condition {
		return nil, fmt.Errorf("%.40q is neither true nor false: compare it, as in 100 < shock_km < 200", source)
	}
	return f, err
}

var errNowhere = errors.New("a profile has a value in every zone: say where, as in vel at (radius > 100), or max(vel)")

func (d Definitions) placed(source string) (*Formula, error) {
	f, err := d.parse(source)
	if err == nil && f.needs&needsZone != 0 {
		return nil, errNowhere
	}
	return f, err
}

const numeral = `(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`

var (
	// A token is a time, a number, a name, or else one sign.
	token = regexp.MustCompile(`(?:t ?= ?)?` + numeral + ` ?m?s\b|` + numeral + `(?: ?%)?|[a-z_][a-z0-9_.]*|[<>=]=|\S`)
	// The parts of a time or a number: t=, the numeral and the unit.
	literal  = regexp.MustCompile(`^(t ?= ?)?(` + numeral + `) ?(ms|s|%)?$`)
	keywords = []string{"or", "and", "not", "at"}
	// typeset gives the signs that word processors put in.
	typeset = strings.NewReplacer("−", "-", "–", "-", "×", "*", "≤", "<=", "≥", ">=", "**", "^")
)

// parser descends through this grammar. After an error it has no tokens left, and its results mean nothing.
//
//	either  = both {"or" both}
//	both    = negated {"and" negated}
//	negated = "not" negated | sum {comparison sum}
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed}
//	signed  = "-" signed | located ["^" signed]
//	located = atom {"at" atom}
//	atom    = number | time | name | function "(" either {"," either} ")" | "(" either ")"
type parser struct {
	names  Definitions
	tokens []string
	err    error
}

var errTooLong = errors.New("the formula is too long")

func (d Definitions) parse(source string) (*Formula, error) {
	p := parser{names: d, tokens: token.FindAllString(typeset.Replace(strings.ToLower(source)), -1)}
	if len(p.tokens) > mostParts {
		return nil, errTooLong
	}
	f := p.either()
	if len(p.tokens) > 0 {
		p.unexpected("an operator")
	}
	if p.err == nil && f.size > mostParts {
		return nil, errTooLong
	}
	return f, p.err
}

func (p *parser) fail(err error) *Formula {
	if p.tokens = nil; p.err == nil {
		p.err = err
	}
	return constant(0)
}

func (p *parser) unexpected(wanted string) *Formula {
	switch {
	case len(p.tokens) == 0:
		return p.fail(fmt.Errorf("the formula ends where it needs %s", wanted))
	case p.tokens[0] == ",":
		return p.fail(fmt.Errorf("found a comma in place of %s: write decimals with a point", wanted))
	}
	return p.fail(fmt.Errorf("found %.40q in place of %s", p.tokens[0], wanted))
}

// take returns the next token if it is one of some, and otherwise nothing.
func (p *parser) take(wanted ...string) (taken string) {
	if len(p.tokens) > 0 && slices.Contains(wanted, p.tokens[0]) {
		taken, p.tokens = p.tokens[0], p.tokens[1:]
	}
	return taken
}

// want checks the kind of what an operator or a function is given.
func (p *parser) want(k kind, user string, f *Formula) *Formula {
	switch {
	case f.size > mostParts:
		return p.fail(errTooLong)
	case f.kind == k:
		return f
	case f.kind == word:
		return p.fail(fmt.Errorf("%q was given a setting that is a word, which can only be quoted", user))
	case k == number:
		return p.fail(fmt.Errorf("%q needs a number, not a moment or a condition; a column's unit is left out", user))
	}
	return p.fail(fmt.Errorf("%q needs a moment or a condition, such as 100ms or (rho_c > 1e12), not a number", user))
}

func (p *parser) join(sign string, a, b *Formula) *Formula {
	o := operators[sign]
	return o.join(p.want(o.takes, sign, a), p.want(o.takes, sign, b))
}

func (p *parser) chain(operand func() *Formula, signs ...string) *Formula {
	f := operand()
	for sign := p.take(signs...); sign != ""; sign = p.take(signs...) {
		f = p.join(sign, f, operand())
	}
	return f
}

func (p *parser) either() *Formula  { return p.chain(p.both, "or") }
func (p *parser) both() *Formula    { return p.chain(p.negated, "and") }
func (p *parser) sum() *Formula     { return p.chain(p.product, "+", "-") }
func (p *parser) product() *Formula { return p.chain(p.signed, "*", "/") }

// negated reads comparisons as in mathematics: a < b < c is a < b and b < c.
func (p *parser) negated() *Formula {
	if p.take("not") != "" {
		return mapped(p.want(condition, "not", p.negated()), func(x float64) float64 { return 1 - x })
	}
	left := p.sum()
	for f, first := left, true; ; first = false {
		sign := p.take("<", "<=", ">", ">=", "==")
		if sign == "" {
			return f
		}
		right := p.sum()
		if link := p.join(sign, left, right); first {
			f = link
		} else {
			f = p.join("and", f, link)
		}
		left = right
	}
}

func (p *parser) signed() *Formula {
	if !p.negativeTime() && p.take("-") != "" {
		return p.join("-", constant(0), p.signed())
	}
	p.take("+")
	f := p.located()
	if p.take("^") != "" {
		return p.join("^", f, p.signed())
	}
	return f
}

func (p *parser) negativeTime() bool {
	return len(p.tokens) > 1 && p.tokens[0] == "-" && strings.HasSuffix(p.tokens[1], "s") && literal.MatchString(p.tokens[1])
}

func (p *parser) located() *Formula {
	f := p.atom()
	for p.take("at") != "" {
		where := p.want(condition, "at", p.atom())
		switch {
		case f.kind == word:
			p.want(number, "at", f)
		case f.needs&needsZone != 0 && where.needs&needsZone == 0:
			p.fail(errors.New("give a profile its place before its moment, as in vel at centre at bounce"))
		}
		f = at(f, where)
	}
	return f
}

func (p *parser) atom() *Formula {
	const wanted = "a number or a name"
	sign := 1.0
	if p.negativeTime() {
		sign, p.tokens = -1, p.tokens[1:]
	}
	if p.take("(") != "" {
		return p.closed(p.either())
	}
	if len(p.tokens) == 0 {
		return p.unexpected(wanted)
	}
	next := p.tokens[0]
	if parts := literal.FindStringSubmatch(next); parts != nil {
		p.take(next)
		return p.literal(sign, parts[1] != "", parts[2], parts[3])
	}
	if !plainName.MatchString(next[:1]) || slices.Contains(keywords, next) {
		return p.unexpected(wanted)
	}
	if p.take(next); p.take("(") != "" {
		return p.call(next)
	}
	for _, names := range []Definitions{p.names, builtIn()} {
		if f := names[next]; f != nil {
			return f
		}
	}
	known := slices.Concat(slices.Sorted(maps.Keys(p.names)), slices.Sorted(maps.Keys(builtIn())))
	return p.fail(suggest.Unknown("name", next, known))
}

func (p *parser) closed(f *Formula) *Formula {
	if p.take(")") == "" {
		return p.unexpected(`")"`)
	}
	return f
}

func (p *parser) literal(sign float64, fromStart bool, digits, unit string) *Formula {
	x, err := strconv.ParseFloat(digits, 64)
	switch {
	case err != nil:
		return p.fail(fmt.Errorf("%.40s is too large", digits))
	case unit == "ms":
		return timeReached(sign*x/1e3, fromStart)
	case unit == "s":
		return timeReached(sign*x, fromStart)
	case unit == "%":
		return constant(x / 100)
	}
	return constant(x)
}

func (p *parser) call(name string) *Formula {
	f, ok := findFunction(name)
	if !ok {
		var known []string
		for _, f := range functions {
			known = append(known, f.name)
		}
		return p.fail(suggest.Unknown("function", name, known))
	}
	args := []*Formula{p.want(number, name, p.either())}
	for f.several && p.take(",") != "" {
		args = append(args, p.want(number, name, p.either()))
	}
	if f.placed && args[0].needs&needsZone != 0 {
		return p.fail(errNowhere)
	}
	return p.closed(f.apply(args...))
}
