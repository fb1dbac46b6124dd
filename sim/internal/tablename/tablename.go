// Package tablename reads the physics of a NuLib table from its name, as the file itself does not record it:
//
//	NuLib_LS180_noweak_nonnbrem_rho82_temp65_ye51_ng18_ns3_Itemp65_Ieta61_version1.0_20141111.h5
//
// The words before the shape are the equation of state, and the ways in which the table departs from the usual physics.
package tablename

import (
	"regexp"
	"strings"
)

// Rates is what a name says.
type Rates struct {
	// Standard reports that the name has NuLib's form, so that what it does not switch off is included.
	Standard bool
	// Unknown lists the words of a standard name, after the equation of state, whose meaning is not known.
	Unknown []string

	NoWeakMagnetism  bool // noweak
	NoBremsstrahlung bool // nonnbrem; also epkernels, as that table was made without it (O'Connor 2015)
	PairKernels      bool // epkernels: electron-positron annihilation is left to kernels
}

var standard = regexp.MustCompile(`^nulib_(.*?)_?rho\d+_temp\d+_ye\d+_ng\d+_ns3`)

// ParseRates reads the last element of a path, which may have been written on another system.
func ParseRates(path string) (r Rates) {
	name := strings.ToLower(path[strings.LastIndexAny(path, `/\`)+1:])
	m := standard.FindStringSubmatch(name)
	r.Standard = m != nil
	for i, word := range strings.FieldsFunc(name, func(c rune) bool { return c == '_' || c == '.' }) {
		switch word {
		case "noweak":
			r.NoWeakMagnetism = true
		case "nonnbrem":
			r.NoBremsstrahlung = true
		case "epkernels":
			r.PairKernels, r.NoBremsstrahlung = true, true
		default:
			const firstAfterEOS = 2
			if r.Standard && i >= firstAfterEOS && i <= 1+strings.Count(m[1], "_") {
				r.Unknown = append(r.Unknown, word)
			}
		}
	}
	return r
}
