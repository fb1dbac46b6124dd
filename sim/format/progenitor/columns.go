package progenitor

import (
	"fmt"
	"regexp"
	"strings"

	"corebounce/physics/units"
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

// placement is where in its zone a row's radius and velocity lie.
type placement int

const (
	unstated placement = iota
	outerEdge
	zoneCentre
)

// column says how to get a quantity from a row.
type column struct {
	index     int
	name      string  // as the file has it; empty if the file lacks the quantity
	unit      string  // empty if unstated
	scale     float64 // from the unit to the program's
	logarithm bool    // to base ten
	placement placement
}

// aliases lists each quantity's names, as squeeze leaves them.
var aliases = [quantities][]string{
	radius:           {"radius", "r", "rad"},
	density:          {"density", "rho", "dens", "den", "ρ", "massdensity"},
	temperature:      {"temperature", "temp", "t"},
	electronFraction: {"ye", "electronfraction", "efrac"},
	velocity:         {"velocity", "v", "vel", "velx", "vr", "vrad", "radialvelocity"},
	pressure:         {"pressure", "p", "pres", "press"},
	enclosedMass:     {"mass", "m", "mr", "totalmass", "enclosedmass", "menc", "masscoordinate"},
}

// scales gives each quantity's units, as squeeze leaves them.
var scales = [quantities]map[string]float64{
	radius:           {"cm": 1, "m": 100, "km": units.Kilometre, "rsun": units.SolarRadius, "rsol": units.SolarRadius},
	density:          {"gcm3": 1, "gcc": 1, "gccm": 1, "cgs": 1, "kgm3": 1e-3},
	temperature:      {"k": units.Kelvin, "gk": 1e9 * units.Kelvin, "mev": 1, "kev": 1e-3},
	electronFraction: {"1": 1, "none": 1, "molg": 1},
	velocity: {
		"cms": 1, "cmsec": 1, "cms1": 1, "cmpers": 1, "ms": 100, "ms1": 100, "c": units.C,
		"kms": units.Kilometre, "kms1": units.Kilometre, "kmpers": units.Kilometre,
	},
	pressure:     {"dyncm2": 1, "dynecm2": 1, "ergcm3": 1, "ergcc": 1, "ba": 1, "cgs": 1, "pa": 10},
	enclosedMass: {"g": 1, "grams": 1, "kg": 1e3, "msun": units.SolarMass, "msol": units.SolarMass},
}

// squeeze lowers the case and drops what is neither letter nor digit, so that "Y_e" is "ye" and "g/cm**3" is "gcm3".
func squeeze(s string) string {
	return notAlphanumeric.ReplaceAllString(symbols.Replace(strings.ToLower(s)), "")
}

var (
	symbols         = strings.NewReplacer("³", "3", "²", "2", "¹", "1", "☉", "sun", "⊙", "sun")
	notAlphanumeric = regexp.MustCompile(`[^\pL\d]`)
	logPrefix       = regexp.MustCompile(`(?i)^(log10|log|lg)[ _]*(?:\((.*)\)|(.+))$`)
	bracketedUnit   = regexp.MustCompile(`^(.+?)\s*[\[(](.*)[\])]$`)
	suffixedUnit    = regexp.MustCompile(`^(.+?)[ _/]+(.+)$`)
	placementWord   = regexp.MustCompile(`^(?:cell|zone)?(outer|edge|face|centre|center|mid)?(.+?)` +
		`(outer|out|edge|face|centre|center|mid)?$`)
)

// parseColumn interprets a name such as "cell outer radius", "logRho", "T [MeV]" or "r_km". The unit of the column
// that it returns has not been checked.
func parseColumn(name string) (q quantity, c column, ok bool) {
	c = column{name: name, scale: 1}
	bare := strings.Trim(name, `"' `)
	if m := bracketedUnit.FindStringSubmatch(bare); m != nil && !isLogWord(squeeze(m[1])) {
		bare, c.unit = m[1], m[2]
	}
	if m := logPrefix.FindStringSubmatch(bare); m != nil {
		bare, c.logarithm = m[2]+m[3], true
	}
	if q, c.placement, ok = lookUp(bare); ok {
		return q, c, true
	}
	// A suffix is a unit only if it is a known one: MESA has v_rot and r_polar.
	for stem, rest := "", bare; c.unit == ""; {
		m := suffixedUnit.FindStringSubmatch(rest)
		if m == nil {
			break
		}
		stem, rest = stem+m[1], m[2]
		if q, c.placement, ok = lookUp(stem); ok && q != electronFraction && scales[q][squeeze(rest)] != 0 {
			c.unit = rest
			return q, c, true
		}
	}
	return 0, column{}, false
}

func isLogWord(s string) bool { return s == "log" || s == "log10" || s == "lg" }

func lookUp(name string) (quantity, placement, bool) {
	name = squeeze(name)
	m := placementWord.FindStringSubmatch(name)
	if m == nil || name == "cellmass" || name == "zonemass" { // the mass of one zone, not the enclosed mass
		return 0, unstated, false
	}
	for q, names := range aliases {
		for _, alias := range names {
			if alias != m[2] {
				continue
			}
			switch m[1] + m[3] {
			case "":
				return quantity(q), unstated, true
			case "centre", "center", "mid":
				return quantity(q), zoneCentre, true
			}
			return quantity(q), outerEdge, true
		}
	}
	return 0, unstated, false
}

// resolveUnit sets the scale from the unit.
func (c *column) resolveUnit(q quantity) error {
	if squeeze(c.unit) == "" {
		c.unit = ""
		return nil
	}
	if c.scale = scales[q][squeeze(c.unit)]; c.scale == 0 {
		known := [quantities]string{
			"cm, m, km or Rsun", "g/cm3 or kg/m3", "K, GK, keV or MeV", "none", "cm/s, m/s, km/s or c",
			"dyn/cm2 or Pa", "g, kg or Msun",
		}
		return fmt.Errorf("column %q has the unknown unit %q: use %s", c.name, c.unit, known[q])
	}
	return nil
}
