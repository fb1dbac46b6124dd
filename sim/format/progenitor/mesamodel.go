package progenitor

import (
	"slices"

	"corebounce/physics/units"
)

// mesaModelLayout recognises a model that MESA has saved, a .mod file: lines of a property and its value, the names of
// the columns but the first, then n_shells rows from the surface inwards. A block about the previous model may follow.
func mesaModelLayout(lines []line) (*layout, error) {
	stated, counted, ok := mesaProperty(preamble(lines), "nshells")
	if !ok {
		return nil, nil
	}
	at := slices.IndexFunc(preamble(lines), func(l line) bool {
		cells := l.cells()
		return !l.comment && indexOf(cells, "lnt") >= 0 && indexOf(cells, "lnr") >= 0
	})
	if at < 0 {
		return nil, counted.errorf("this MESA model is truncated or damaged: no line names the columns lnT and lnR")
	}
	above, head, rows := lines[:at], lines[at], withoutComments(lines[at+1:])
	if end := slices.IndexFunc(rows, func(l line) bool { return l.beginsWith("previous") }); end >= 0 {
		rows = rows[:end]
	}
	if err := checkStatedCount(counted, "n_shells", stated, rows); err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, counted.errorf("declares no zones")
	}
	cell, where, _ := mesaProperty(above, "rcenter")
	if inner, _ := parseNumber(cell); inner > 0 {
		return nil, where.errorf("the core has been cut out of this model, to a radius of %.4g cm", inner)
	}

	names := head.cells()
	if len(names) > 0 && names[0] != "" { // a spreadsheet leaves an empty cell above the index
		names = slices.Insert(names, 0, "")
	}
	l := &layout{format: MESAModel, rows: rows, width: len(names)}
	if err := l.nameAsMESA(head, names); err != nil {
		return nil, err
	}
	cell, _, _ = mesaProperty(above, "mmsun")
	if mass, ok := parseNumber(cell); ok && indexOf(names, "dq") >= 0 {
		l.massPerZone = true
		l.columns[enclosedMass] = column{
			index: indexOf(names, "dq"), name: "dq", unit: "each zone's share", scale: mass * units.SolarMass,
		}
	}
	return l, nil
}

// mesaProperty returns the value that follows a name at the start of a line, and the line.
func mesaProperty(lines []line, name string) (string, line, bool) {
	for _, l := range lines {
		const longest = 200 // bytes, which spares splitting the rows
		if l.comment || len(l.text) > longest {
			continue
		}
		cells := slices.DeleteFunc(l.cells(), func(cell string) bool { return cell == "" })
		if len(cells) >= 2 && squeeze(cells[0]) == name {
			return cells[1], l, true
		}
	}
	return "", line{}, false
}
