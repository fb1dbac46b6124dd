package progenitor

import (
	"math"
	"strings"

	"corebounce/internal/lazy"
	"corebounce/physics/units"
)

// measure is how a quantity may be given.
type measure struct {
	usual  string             // the unit where none is stated
	scales map[string]float64 // from each unit, as squeeze leaves it, to the program's; "" is the usual one
	advice string
}

var measures = [quantities]measure{
	radius: {"cm", map[string]float64{
		"": 1, "cm": 1, "cgs": 1, "m": 100, "km": units.Kilometre, "rsun": units.SolarRadius, "rsol": units.SolarRadius,
		"rsolar": units.SolarRadius, "solrad": units.SolarRadius, "ro": units.SolarRadius,
	}, "cm, m, km or Rsun"},
	density: {"g/cm³", map[string]float64{
		"": 1, "gcm3": 1, "gcc": 1, "gccm": 1, "gpercc": 1, "gpercm3": 1, "cgs": 1, "kgm3": 1e-3,
	}, "g/cm3 or kg/m3"},
	temperature: {"K", map[string]float64{
		"": units.Kelvin, "k": units.Kelvin, "kelvin": units.Kelvin, "gk": 1e9 * units.Kelvin, "mev": 1, "kev": 1e-3,
	}, "K, GK, keV or MeV"},
	electronFraction: {"", map[string]float64{
		"": 1, "1": 1, "none": 1, "molg": 1, "dimensionless": 1, "1baryon": 1, "perbaryon": 1,
	}, "none"},
	velocity: {"cm/s", map[string]float64{
		"": 1, "cms": 1, "cmsec": 1, "cms1": 1, "cmpers": 1, "cgs": 1, "ms": 100, "ms1": 100, "c": units.C,
		"kms": units.Kilometre, "kms1": units.Kilometre, "kmsec": units.Kilometre, "kmpers": units.Kilometre,
	}, "cm/s, m/s, km/s or c"},
	pressure: {"dyn/cm²", map[string]float64{
		"": 1, "dyncm2": 1, "dynecm2": 1, "dynescm2": 1, "ergcm3": 1, "ergscm3": 1, "ergcc": 1, "ba": 1, "cgs": 1,
		"dpa": 1, "pa": 10, "nm2": 10, "mevfm3": units.MeV / (units.Fermi * units.Fermi * units.Fermi),
	}, "dyn/cm2 or Pa"},
	enclosedMass: {"g", map[string]float64{
		"": 1, "g": 1, "grams": 1, "cgs": 1, "kg": 1e3, "msun": units.SolarMass, "msol": units.SolarMass,
		"msolar": units.SolarMass, "solmass": units.SolarMass, "mo": units.SolarMass,
	}, "g, kg or Msun"},
}

var (
	superscripts = strings.NewReplacer("⁰", "^0", "¹", "^1", "²", "^2", "³", "^3", "⁴", "^4", "⁵", "^5", "⁶", "^6",
		"⁷", "^7", "⁸", "^8", "⁹", "^9", "⁻", "^-", "**", "^")
	// A unit may begin with a factor: 10^9, 10**9, 10⁹, a journal's 10+9, or 1e9 and 0.1.
	powerOfTen  = lazy.Regexp(`^10((?:\^\{?[-+]?|[-+])[\d^]+)(.*)$`)
	plainFactor = lazy.Regexp(`^(\d[\d.]*(?:[eE][-+]?\d+)?)(.*)$`)
)

// scaleOf returns the factor from a unit to the program's, or zero if the quantity has no such unit.
func scaleOf(q quantity, unit string) float64 {
	scales := measures[q].scales
	if scale := scales[squeeze(unit)]; scale != 0 {
		return scale
	}
	unit = superscripts.Replace(strings.Trim(unit, "[]() "))
	if m := powerOfTen().FindStringSubmatch(unit); m != nil {
		unit = "1e" + strings.NewReplacer("^", "", "{", "").Replace(m[1]) + " " + m[2]
	}
	m := plainFactor().FindStringSubmatch(unit)
	if m == nil {
		return 0
	}
	const leastBareFactor = 1e3 // "T/1e9" has a unit, but "v_2" is only a name
	factor, ok := parseNumber(m[1])
	base := squeeze(m[2])
	if scale := factor * scales[base]; ok && !math.IsInf(scale, 0) && (base != "" || factor >= leastBareFactor) {
		return scale
	}
	return 0
}
