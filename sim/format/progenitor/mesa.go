package progenitor

import (
	"slices"

	"corebounce/physics/units"
)

// mesaSolarRadius is R☉ in cm in the versions of MESA that do not state it in their profiles.
const mesaSolarRadius = 6.9598e10

// isMESA goes by the global values above the columns or, where those have been cut off, by MESA's own column names.
func isMESA(above []line, names []string) bool {
	has := func(want string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return squeeze(name) == want })
	}
	_, _, counted := mesaGlobal(above, "numzones")
	return counted || has("zone") && has("logt") && has("logrho") && has("logr")
}

// mesaGlobal returns one of the values that head a profile, and its line.
func mesaGlobal(above []line, name string) (string, line, bool) {
	for i := 0; i+1 < len(above); i++ {
		at := slices.IndexFunc(above[i].cells(), func(cell string) bool { return squeeze(cell) == name })
		if values := above[i+1].cells(); at >= 0 && at < len(values) {
			return values[at], above[i+1], true
		}
	}
	return "", line{}, false
}

// adaptToMESA reads a MESA profile: surface first, radius and mass in solar units at each zone's outer edge.
func (l *layout) adaptToMESA(above []line, head line, names []string) error {
	l.format = MESA
	if cell, at, ok := mesaGlobal(above, "numzones"); ok {
		count, ok := parseCount(cell)
		if !ok {
			return at.errorf("num_zones, %.40q, is not a whole number", cell)
		}
		if err := checkCount(at, count, l.rows); err != nil {
			return err
		}
	}
	names = slices.Clone(names)
	if !slices.ContainsFunc(names, func(name string) bool { return squeeze(name) == "velocity" }) {
		if at := slices.IndexFunc(names, func(name string) bool { return squeeze(name) == "uface" }); at >= 0 {
			names[at] = "velocity" // what MESA's Riemann solver calls it
		}
	}
	if err := l.name(head, names, nil); err != nil {
		return err
	}
	r := &l.columns[radius]
	if r.placement == unstated {
		r.placement = outerEdge
	}
	if r.unit == "" {
		r.unit, r.scale = "R☉", mesaSolarRadius
		cell, _, _ := mesaGlobal(above, "rsun")
		if stated, ok := parseNumber(cell); ok {
			r.scale = stated
		} else {
			l.notef("The file does not state R☉: took MESA's older value, %g cm.", mesaSolarRadius)
		}
	}
	if m := &l.columns[enclosedMass]; m.unit == "" {
		m.unit, m.scale = "M☉", units.SolarMass
	}
	return nil
}
