package progenitor

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"corebounce/internal/lazy"
	"corebounce/physics/units"
)

// name finds the quantities and the isotopes among the column names. unitRow is nil, or has an entry for each name.
func (l *layout) name(head line, names, unitRow []string) error {
	l.header, names = head.number, l.findIsotopes(names)
	if unitRow == nil {
		unitRow = make([]string, len(names))
	}
	for i, name := range names {
		q, c, ok := parseColumn(name)
		if !ok {
			continue
		}
		c.index, c.unit = i, cmp.Or(c.unit, unitRow[i])
		old := l.columns[q]
		if old.name != "" && c.rank(q) < old.rank(q) {
			continue
		}
		if err := c.resolveUnit(q); err != nil && (q != temperature || name != "t") {
			return head.errorf("%v", err)
		} else if err != nil {
			continue // the time
		}
		switch {
		case old.name == "", c.rank(q) > old.rank(q):
			l.columns[q] = c
		case l.format != MESA && old.base == c.base && old.unit == c.unit && old.placement == c.placement:
			return head.errorf("both %q and %q name the %s: rename one", old.name, c.name, q)
		}
	}
	if !l.has(velocity) {
		l.considerU(head, names, unitRow)
	}
	if !l.has(electronFraction) {
		l.deriveYe(names)
	}
	for q := range electronFraction {
		if !l.has(q) {
			return head.errorf("no column holds the %s: name one %q", q, aliases[q][0])
		}
	}
	if !l.has(electronFraction) && l.nuclides == nil {
		return head.errorf("%v", errNoYe)
	}
	return nil
}

// rank orders columns for the same quantity: best is the one where a zone keeps it, and worst a t, which is often time.
func (c column) rank(q quantity) int {
	onEdge := q == radius || q == velocity || q == enclosedMass
	bare, _ := splitName(c.name)
	switch {
	case bare == "t":
		return 0
	case onEdge && c.placement == ZoneCentres, !onEdge && c.placement == OuterEdges:
		return 1
	}
	return 2
}

// indexOf returns the place of a name, as squeeze leaves it, or -1.
func indexOf(names []string, want string) int {
	return slices.IndexFunc(names, func(name string) bool { return squeeze(name) == want })
}

// considerU deals with a column named u, which is the velocity in some codes and the internal energy in others. Its
// unit settles that, or values that no velocity can have.
func (l *layout) considerU(head line, names, unitRow []string) {
	for i, name := range names {
		bare, c := splitName(name)
		c.index, c.unit = i, cmp.Or(c.unit, unitRow[i])
		if m := suffixedUnit().FindStringSubmatch(bare); m != nil && c.unit == "" {
			bare, c.unit = m[1], m[2]
		}
		if squeeze(bare) != "u" || c.base != 0 || c.resolveUnit(velocity) != nil {
			continue
		}
		if c.unit != "" {
			l.columns[velocity], l.question = c, nil
			return
		}
		if !l.anySample(i, func(u float64) bool { return math.Abs(u) > units.C }) {
			l.question = head.errorf("is column %q the velocity? If so, name it \"v\" or \"u[cm/s]\"; "+
				"if not, name it otherwise, such as \"eint\"", name)
		}
	}
}

func (l *layout) deriveYe(names []string) {
	abar, zbar := indexOf(names, "abar"), indexOf(names, "zbar")
	if ratio := indexOf(names, "zbardivabar"); ratio >= 0 {
		l.columns[electronFraction] = column{index: ratio, name: names[ratio], scale: 1}
	} else if abar >= 0 && zbar >= 0 {
		l.columns[electronFraction] = column{index: zbar, name: names[zbar], scale: 1, power: -1, partner: abar}
	} else {
		return
	}
	l.notef("There is no Ye column: Ye is zbar/abar.")
}

// descriptions match the way that a sentence about each quantity begins, after words such as "log of the".
var (
	descriptions = [quantities]func() *regexp.Regexp{
		radius:           lazy.Regexp(`^(radius|radial (coordinate|position|distance))\b`),
		density:          lazy.Regexp(`^((rest|baryon|baryonic|mass|matter|gas)[- ])*density\b`),
		temperature:      lazy.Regexp(`^((matter|gas) )?temperature\b`),
		electronFraction: lazy.Regexp(`^(electron (number )?fraction|electrons per (baryon|nucleon)|y_?e)\b`),
		velocity:         lazy.Regexp(`^((radial|fluid|matter|gas) )?velocity\b`),
		pressure:         lazy.Regexp(`^(total )?pressure($|[,;(]| [(\[]| (in|at|of) )`),
		enclosedMass: lazy.Regexp(`^((enclosed|interior|lagrangian) (\w+ )?mass|` +
			`(\w+ )?mass (enclosed|interior|inside|within|coordinate))\b`),
	}
	leadingWords = lazy.Regexp(`^((log(arithm|10|_10)?|base[- ]10|natural|ln|of|the|zone|cell|shell|outer|` +
		`cent(er|re)(e?d)?|mean)\b[- ]*)*`)
	saysCentre = lazy.Regexp(`(zone|cell|shell)[- ](cent|mid)|(cent(er|re)|middle) of (the |each )?(zone|cell|shell)`)
	saysEdge   = lazy.Regexp(`\bouter\b`)
)

// nameFor turns a sentence about a column, such as "Log of the zone's temperature", into a name for it.
func nameFor(sentence string) (name string, q quantity, ok bool) {
	sentence = strings.ReplaceAll(strings.ToLower(sentence), "'s", "")
	lead := leadingWords().FindString(sentence)
	for q, pattern := range descriptions {
		if !pattern().MatchString(sentence[len(lead):]) {
			continue
		}
		name = aliases[q][0]
		switch {
		case quantity(q) != radius:
		case saysCentre().MatchString(sentence):
			name += "_centre"
		case saysEdge().MatchString(sentence):
			name += "_outer"
		}
		if strings.Contains(lead, "natural") || strings.Contains(lead, "ln") {
			name = "ln " + name
		} else if strings.Contains(lead, "log") {
			name = "log " + name
		}
		return name, quantity(q), true
	}
	return "", 0, false
}
