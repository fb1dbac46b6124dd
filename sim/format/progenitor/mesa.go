package progenitor

import (
	"math"

	"corebounce/internal/lazy"
	"corebounce/physics/units"
)

// mesaSolarRadius is R☉ in cm in the versions of MESA that do not state it in their profiles.
const mesaSolarRadius = 6.9598e10

// isMESA goes by the global values above the columns or, where those have been cut off, by MESA's own column names.
func isMESA(above []line, names []string) bool {
	has := func(want string) bool { return indexOf(names, want) >= 0 }
	_, _, counted := mesaGlobal(above, "numzones")
	return counted || has("zone") && has("logt") && has("logrho") && has("logr")
}

var quotedOrWord = lazy.Regexp(`"[^"]*"|\S+`)

// mesaGlobal returns one of the values that head a profile, and its line.
func mesaGlobal(above []line, name string) (string, line, bool) {
	for i := 0; i+1 < len(above); i++ {
		names := above[i].cells()
		at := indexOf(names, name)
		if at < 0 {
			continue
		}
		values := above[i+1].cells()
		if len(values) != len(names) { // a text among them holds spaces
			values = quotedOrWord().FindAllString(above[i+1].text, -1)
		}
		if at < len(values) {
			return values[at], above[i+1], true
		}
	}
	return "", line{}, false
}

// adaptToMESA reads a MESA profile: surface first, radius and mass in solar units at each zone's outer edge.
func (l *layout) adaptToMESA(above []line, head line, names []string) error {
	l.format = MESA
	if cell, at, ok := mesaGlobal(above, "numzones"); ok {
		if err := checkStatedCount(at, "num_zones", cell, l.rows); err != nil {
			return err
		}
	}
	if err := l.nameAsMESA(head, names); err != nil {
		return err
	}
	if r := &l.columns[radius]; r.unit == "" && r.base != math.E { // lnR alone is in cm
		r.unit, r.scale = "R☉", mesaSolarRadius
		cell, _, _ := mesaGlobal(above, "rsun")
		if stated, ok := parseNumber(cell); ok {
			r.scale = stated
		} else {
			l.guessf("The file does not state R☉: took MESA's older value, %g cm.", mesaSolarRadius)
		}
	}
	if m := &l.columns[enclosedMass]; m.unit == "" {
		m.unit, m.scale = "M☉", units.SolarMass
	}
	return nil
}

// nameAsMESA is name with MESA's conventions. Its Riemann solver calls the velocity u or u_face, and a column for the
// solver that is not in use is all zeros.
func (l *layout) nameAsMESA(head line, names []string) error {
	if err := l.name(head, names, nil); err != nil {
		return err
	}
	if r := &l.columns[radius]; r.placement == Unstated {
		r.placement = OuterEdges
	}
	l.question = nil
	var candidates []column
	if l.has(velocity) {
		candidates = append(candidates, l.columns[velocity])
	}
	for _, name := range []string{"uface", "u"} {
		if at := indexOf(names, name); at >= 0 {
			candidates = append(candidates, column{index: at, name: names[at], scale: 1})
		}
	}
	if mach, sound := indexOf(names, "vdivcsound"), indexOf(names, "csound"); mach >= 0 && sound >= 0 {
		candidates = append(candidates, column{index: mach, name: names[mach], scale: 1, power: 1, partner: sound})
	}
	for _, c := range candidates {
		if l.anySample(c.index, func(v float64) bool { return v != 0 }) {
			l.columns[velocity] = c
			break
		}
	}
	return nil
}
