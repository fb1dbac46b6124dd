package progenitor

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"corebounce/internal/lazy"
	"corebounce/physics/star"
)

// absent is what KEPLER writes for a nuclide that a zone's network lacks.
const absent = "---"

// isotopeColumn is a column of mass fractions. Several can add to one nuclide: networks keep the protons from
// photodisintegration apart from hydrogen, and isomers apart from the ground state.
type isotopeColumn struct {
	column
	nuclide int // its place in layout.nuclides
}

var (
	neutron, proton = star.Nuclide{A: 1}, star.Nuclide{Z: 1, A: 1}
	deuteron        = star.Nuclide{Z: 1, A: 2}
	triton          = star.Nuclide{Z: 1, A: 3}

	// particles lists the names that are not an element and a mass number.
	particles = map[string]star.Nuclide{
		"neut": neutron, "neutron": neutron, "neutrons": neutron, "nt1": neutron, "n1": neutron, "n01": neutron,
		"prot": proton, "proton": proton, "protons": proton, "pn1": proton, "p1": proton,
		"deut": deuteron, "deuteron": deuteron, "deuterium": deuteron, "trit": triton, "tritium": triton,
		"al-6": {Z: 13, A: 26}, "al*6": {Z: 13, A: 26}, "alg6": {Z: 13, A: 26}, "alm6": {Z: 13, A: 26},
	}
	// letters are names that can mean other things too.
	letters = map[string]star.Nuclide{"n": neutron, "p": proton, "d": deuteron, "t": triton}

	// elementSymbols has the elements that Castro spells out.
	elementSymbols = map[string]string{
		"hydrogen": "H", "helium": "He", "lithium": "Li", "beryllium": "Be", "boron": "B", "carbon": "C",
		"nitrogen": "N", "oxygen": "O", "fluorine": "F", "flourine": "F", "neon": "Ne", "sodium": "Na",
		"magnesium": "Mg", "aluminum": "Al", "aluminium": "Al", "silicon": "Si", "phosphorus": "P", "phosphorous": "P",
		"sulfur": "S", "sulphur": "S", "chlorine": "Cl", "argon": "Ar", "potassium": "K", "calcium": "Ca",
		"scandium": "Sc", "titanium": "Ti", "vanadium": "V", "chromium": "Cr", "manganese": "Mn", "iron": "Fe",
		"cobalt": "Co", "nickel": "Ni", "copper": "Cu", "zinc": "Zn", "gallium": "Ga", "germanium": "Ge",
	}

	fractionOf   = lazy.Regexp(`^x[_ ]*[(\[](.+)[)\]]$|^x_(.+)$`)
	elementFirst = lazy.Regexp(`^([a-z]+)[-_ ]?(\d{1,3})(?:[gm*]|-[12])?$`)
	massFirst    = lazy.Regexp(`^(\d{1,3})([a-z]{1,2})$`)
)

// parseNuclide reads a name such as "he4", "Fe56", "iron-56", "56Fe", "X(O16)", "al26-1" or "neut".
func parseNuclide(name string) (star.Nuclide, bool) {
	name = strings.ToLower(strings.Trim(name, `"' `))
	if m := fractionOf().FindStringSubmatch(name); m != nil {
		name = m[1] + m[2]
		if n, ok := letters[name]; ok {
			return n, true
		}
	}
	if n, ok := particles[name]; ok {
		return n, true
	}
	var element, mass string
	if m := elementFirst().FindStringSubmatch(name); m != nil {
		element, mass = m[1], m[2]
	} else if m := massFirst().FindStringSubmatch(name); m != nil {
		element, mass = m[2], m[1]
	}
	if symbol, ok := elementSymbols[element]; ok {
		element = symbol
	}
	a, _ := strconv.Atoi(mass)
	if n, ok := star.Isotope(element, a); ok {
		return n, true
	}
	if rest, ok := strings.CutPrefix(element, "x"); ok { // xhe4
		return star.Isotope(rest, a)
	}
	return star.Nuclide{}, false
}

// findIsotopes takes the columns of mass fractions, and returns the names with theirs left blank. A single letter is a
// nuclide if its values could be fractions and it stands among others, or if it is a p beside the pressure.
func (l *layout) findIsotopes(names []string) (others []string) {
	found := make([]star.Nuclide, len(names))
	columns := make([]column, len(names))
	plain := map[star.Nuclide]bool{}
	var certain, lettered, pressures int
	for i, name := range names {
		var bare string
		bare, columns[i] = splitName(name)
		if columns[i].base == 0 && strings.EqualFold(bare, "x") {
			bare = name
		}
		if n, ok := parseNuclide(bare); ok {
			found[i], plain[n] = n, plain[n] || columns[i].base == 0
			certain++
		} else if n, ok := letters[strings.ToLower(name)]; ok && !l.anySample(i, isNoFraction) {
			found[i] = n
			if n.A == 1 {
				lettered++
			}
		} else if q, _, ok := parseColumn(name); ok && q == pressure {
			pressures++
		}
	}
	others = slices.Clone(names)
	places := map[star.Nuclide]int{}
	for i, n := range found {
		amongOthers := certain > 0 || n.A == 1 && lettered > 1 || n == proton && pressures > 0
		if n.A == 0 || !amongOthers || columns[i].base != 0 && plain[n] { // MESA can write he4 and log_he4 too
			continue
		}
		if _, seen := places[n]; !seen {
			places[n] = len(l.nuclides)
			l.nuclides = append(l.nuclides, n)
		}
		columns[i].index, others[i] = i, ""
		l.isotopes = append(l.isotopes, isotopeColumn{columns[i], places[n]})
	}
	return others
}

// fractionSlack is how far rounding and a network's errors may take a mass fraction, or a sum of them, beyond 0 to 1.
const fractionSlack = 0.02

func isNoFraction(x float64) bool { return !(x >= -fractionSlack && x <= 1+fractionSlack) }

func (l *layout) parseFractions(cells []string) ([]float64, error) {
	if len(l.nuclides)*len(l.rows) > maxFractions {
		return nil, fmt.Errorf("%d nuclides in %d zones are more than the limit of %d mass fractions",
			len(l.nuclides), len(l.rows), maxFractions)
	}
	fractions, total := make([]float64, len(l.nuclides)), 0.0
	for _, c := range l.isotopes {
		cell := cells[c.index]
		if cell == absent || cell == "" {
			continue
		}
		x, ok := parseNumber(cell)
		if x = c.plain(x); !ok || isNoFraction(x) {
			return nil, fmt.Errorf("%.40q in column %d is not a mass fraction of %s", cell, c.index+1,
				l.nuclides[c.nuclide])
		}
		fractions[c.nuclide] += max(x, 0)
		total += x
	}
	if isNoFraction(total) {
		return nil, fmt.Errorf("the mass fractions add up to %.4g", total)
	}
	return fractions, nil
}

// dropIsotopes goes on without the composition, unless Ye depends on it.
func (l *layout) dropIsotopes(row line, cause error) error {
	if !l.has(electronFraction) {
		return row.errorf("%v", cause)
	}
	l.nuclides, l.isotopes = nil, nil
	l.guessf("The isotopes are left out: on line %d, %v.", row.number, cause)
	return nil
}

var errNoYe = errors.New(`no column holds the Ye: name one "ye", or give abar and zbar, or all the isotopes`)

// settleComposition works out Ye from the isotopes, if no column has it.
func (l *layout) settleComposition(records []record) error {
	if len(l.nuclides) > 0 {
		l.notef("Read isotopes from column %d on.", l.isotopes[0].index+1)
	}
	if l.has(electronFraction) {
		return nil
	}
	c := l.composition(records)
	for i, r := range records {
		if total := c.Total(i); math.Abs(total-1) > fractionSlack && r.value[density] != 0 {
			return r.errorf("%v; those here add up to %.4g", errNoYe, total)
		}
		records[i].value[electronFraction] = c.Ye(i)
	}
	l.guessf("There is no Ye column: Ye is taken from the isotopes, of which the file has %d.", len(l.nuclides))
	return nil
}

func (l *layout) composition(records []record) star.Composition {
	if len(l.nuclides) == 0 {
		return star.Composition{}
	}
	c := star.Composition{Nuclides: l.nuclides, Fractions: make([][]float64, len(records))}
	for i, r := range records {
		c.Fractions[i] = r.fractions
	}
	return c
}
