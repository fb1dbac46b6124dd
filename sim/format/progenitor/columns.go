package progenitor

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"corebounce/internal/lazy"
)

// quantity is what a column holds.
type quantity int

const (
	radius quantity = iota
	density
	temperature
	electronFraction
	velocity // from here on a file may lack them
	pressure
	enclosedMass
	quantities
)

func (q quantity) String() string {
	return [...]string{"radius", "density", "temperature", "Ye", "velocity", "pressure", "enclosed mass"}[q]
}

// column says how to get a quantity from a row.
type column struct {
	index     int
	name      string  // as the file has it; empty if the file lacks the quantity
	unit      string  // empty if unstated
	scale     float64 // from the unit to the program's
	base      float64 // of the logarithm that the column holds; zero if it holds the quantity itself
	placement Placement

	// The value is multiplied by that in the column partner to this power, as in zbar/abar. Zero means no partner.
	power, partner int
}

// aliases lists each quantity's names, as squeeze leaves them.
var aliases = [quantities][]string{
	radius:           {"radius", "r", "rad"},
	density:          {"density", "rho", "dens", "den", "ρ", "massdensity", "restmassdensity", "baryondensity", "rhob"},
	temperature:      {"temperature", "temp", "t"},
	electronFraction: {"ye", "electronfraction", "efrac"},
	velocity: {
		"velocity", "v", "vel", "velx", "vx", "velr", "vr", "ur", "vrad", "vradial", "radialvelocity", "xvelocity",
		"velocityx",
	},
	pressure: {"pressure", "p", "pres", "press"},
	enclosedMass: {
		"mass", "m", "mr", "totalmass", "enclosedmass", "massenclosed", "menc", "mencl", "interiormass", "masscoordinate",
	},
}

// squeeze lowers the case and drops what is neither letter nor digit, so that "Y_e" is "ye" and "g/cm**3" is "gcm3".
func squeeze(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || r >= '0' && r <= '9' {
			return unicode.ToLower(r)
		}
		return -1
	}, symbols.Replace(s))
}

var (
	symbols       = strings.NewReplacer("³", "3", "²", "2", "¹", "1", "☉", "sun", "⊙", "sun", `\odot`, "sun")
	ofRadius      = lazy.Regexp(`(?i)\(\s*<?\s*r\s*\)`) // as in M(r) and M(<r)
	logPrefix     = lazy.Regexp(`(?i)^(log_?10|log|lg|ln)[ _]*(?:\(([^()]*)\)|(.+))$`)
	bracketedUnit = lazy.Regexp(`^(.+?)\s*[\[(](.*)[\])]$`)
	suffixedUnit  = lazy.Regexp(`^(.+?)[ _/]+(.+)$`)
	inPowerOfTen  = lazy.Regexp(`^(t|rho|ρ|r)([5-9]|1[0-4])$`) // T9 is T/10⁹ K
	placementWord = lazy.Regexp(`^(?:cell|zone)?(outer|edge|face|centre|center|mid)?(.+?)` +
		`(outer|out|edge|face|centre|center|mid)?$`)
)

// splitName takes the logarithm and a unit in brackets off a column's name.
func splitName(name string) (bare string, c column) {
	c = column{name: name, scale: 1}
	bare = strings.Trim(name, `"' `)
	if at := ofRadius().FindStringIndex(bare); at != nil && at[0] > 0 && !isLogWord(bare[:at[0]]) {
		bare = bare[:at[0]] + bare[at[1]:]
	}
	if m := bracketedUnit().FindStringSubmatch(bare); m != nil && !isLogWord(m[1]) {
		bare, c.unit = m[1], m[2]
	}
	if m := logPrefix().FindStringSubmatch(bare); m != nil {
		bare, c.base = m[2]+m[3], 10
		if strings.EqualFold(m[1], "ln") {
			c.base = math.E
		}
	}
	return bare, c
}

func isLogWord(s string) bool {
	return slices.Contains([]string{"log", "log10", "lg", "ln"}, squeeze(s))
}

// parseColumn interprets a name such as "cell outer radius", "logRho", "T [MeV]", "T9" or "r_km". The unit of the
// column that it returns has not been checked.
func parseColumn(name string) (q quantity, c column, ok bool) {
	const longestName = 80
	if len(name) > longestName {
		return 0, column{}, false
	}
	bare, c := splitName(name)
	if c.base == math.E && strings.EqualFold(bare, "d") { // MESA's lnd
		return density, c, true
	}
	if m := inPowerOfTen().FindStringSubmatch(squeeze(bare)); m != nil {
		q, _, _ = lookUp(m[1])
		c.unit = "10^" + m[2] + " " + measures[q].usual
		return q, c, true
	}
	if q, c.placement, ok = lookUp(bare); ok {
		return q, c, true
	}
	// A suffix is a unit only if it is a known one: MESA has v_rot and r_polar.
	for stem, rest := "", bare; c.unit == ""; {
		m := suffixedUnit().FindStringSubmatch(rest)
		if m == nil {
			break
		}
		stem, rest = stem+m[1], m[2]
		if q, c.placement, ok = lookUp(stem); ok && q != electronFraction && scaleOf(q, rest) != 0 {
			c.unit = rest
			return q, c, true
		}
	}
	return 0, column{}, false
}

func lookUp(name string) (quantity, Placement, bool) {
	name = squeeze(name)
	m := placementWord().FindStringSubmatch(name)
	if m == nil || name == "cellmass" || name == "zonemass" { // the mass of one zone, not the enclosed mass
		return 0, Unstated, false
	}
	for q, names := range aliases {
		if !slices.Contains(names, m[2]) {
			continue
		}
		switch m[1] + m[3] {
		case "":
			return quantity(q), Unstated, true
		case "centre", "center", "mid":
			return quantity(q), ZoneCentres, true
		}
		return quantity(q), OuterEdges, true
	}
	return 0, Unstated, false
}

// resolveUnit sets the scale from the unit.
func (c *column) resolveUnit(q quantity) error {
	if squeeze(c.unit) == "" {
		c.unit = ""
	}
	if c.scale = scaleOf(q, c.unit); c.scale == 0 {
		return fmt.Errorf("column %q has the unknown unit %q: use %s", c.name, c.unit, measures[q].advice)
	}
	return nil
}

// plain undoes the column's logarithm.
func (c column) plain(value float64) float64 {
	if c.base == 0 {
		return value
	}
	return math.Pow(c.base, value)
}
