package progenitor

import (
	"slices"
	"strconv"
	"strings"

	"corebounce/internal/lazy"
)

// field is one entry of a byte-by-byte description.
type field struct {
	from, to                 int // bytes, as in a slice
	numeric                  bool
	unit, label, explanation string
}

var (
	byteByByte = lazy.Regexp(`(?i)^"?byte-by-byte\s+description`)
	fieldEntry = lazy.Regexp(`(?i)^(\d{1,6})(?:\s*-\s*(\d{1,6}))?\s+\d*([AIFED])\d+(?:\.\d+)?\s+(\S+)\s+(\S+)\s*(.*)$`)
	// An explanation may begin with marks for notes, limits, blanks and order, as in "*[0/1]?=-99".
	fieldMarks = lazy.Regexp(`^\*?(?:[\[\]][^\[\]]*[\[\]])?(?:\?(?:=\S+)?)?[-+=]*\s*`)
)

// journalLayout recognises the machine-readable tables of the AAS journals and the CDS. Their header gives each
// column's bytes, format, unit, label and explanation. Notes may follow it, and the rows come after a rule.
func journalLayout(lines []line) (*layout, error) {
	at := slices.IndexFunc(preamble(lines), func(l line) bool { return byteByByte().MatchString(l.text) })
	if at < 0 {
		return nil, nil
	}
	head, rest := lines[at], lines[at+1:]
	var fields []field
	for ; len(rest) > 0 && (fields == nil || !rest[0].isRule()); rest = rest[1:] {
		m := fieldEntry().FindStringSubmatch(rest[0].text)
		if m == nil {
			continue // the headings, or more of an explanation
		}
		from, _ := strconv.Atoi(m[1])
		to, err := strconv.Atoi(m[2])
		if err != nil {
			to = from
		}
		if from < 1 || to < from || fields != nil && from <= fields[len(fields)-1].to {
			return nil, rest[0].errorf("bytes %d to %d do not follow those of the column before", from, to)
		}
		fields = append(fields,
			field{from - 1, to, !strings.EqualFold(m[3], "A"), m[4], m[5], fieldMarks().ReplaceAllString(m[6], "")})
	}
	for len(rest) > 0 && rest[len(rest)-1].isRule() {
		rest = rest[:len(rest)-1]
	}
	first := len(rest)
	for first > 0 && !rest[first-1].isRule() {
		first--
	}
	rows := withoutComments(rest[first:])
	if len(rows) == 0 || rows[0].beginsWith("(End)") {
		return nil, head.errorf("no rows follow this byte-by-byte description: the file is truncated or, if it is a " +
			"ReadMe, the table's rows must be put below the description's last rule")
	}
	l := &layout{format: Journal, rows: rows, width: len(fields)}
	l.split = func(row line) ([]string, error) { return cutFields(row, fields) }
	names, unitRow := nameFields(fields)
	return l, l.name(head, names, unitRow)
}

// nameFields names each column by its explanation where that and its unit show a quantity, and else by its label.
func nameFields(fields []field) (names, unitRow []string) {
	var explained [quantities]bool
	var labelled []int
	for i, f := range fields {
		name, q, ok := nameFor(f.explanation)
		_, label := splitName(f.label)
		if ok && !explained[q] && scaleOf(q, f.unit) != 0 && !strings.HasPrefix(f.label, "e_") {
			explained[q] = true
			saysMore := label.base != 0 || inPowerOfTen().MatchString(squeeze(f.label)) // such as lnT or T9
			if own, _, named := parseColumn(f.label); named && own == q && saysMore {
				name = f.label
			}
		} else {
			name, labelled = f.label, append(labelled, i)
		}
		if _, c := splitName(name); c.base == 0 && (strings.HasPrefix(f.unit, "[") || label.base == 10) {
			name = "log " + name // brackets round a unit mean its logarithm
		}
		names, unitRow = append(names, name), append(unitRow, f.unit)
	}
	for _, i := range labelled { // such as M for the model's mass, or P for a period
		if q, _, ok := parseColumn(names[i]); ok && (explained[q] || q > velocity && scaleOf(q, unitRow[i]) == 0) {
			names[i] = ""
		}
	}
	return names, unitRow
}

// cutFields cuts a row at the stated bytes. If that would cut through a value, an editor has respaced the row, and
// it is split like any other.
func cutFields(row line, fields []field) ([]string, error) {
	raw := strings.TrimRight(row.raw, " \n")
	part := func(from, to int) string { return raw[min(from, len(raw)):min(to, len(raw))] }
	cells := make([]string, len(fields))
	aligned, end := len(raw) <= fields[len(fields)-1].to, 0
	for i, f := range fields {
		cells[i] = strings.TrimSpace(part(f.from, f.to))
		aligned = aligned && strings.Trim(part(end, f.from), " |") == "" &&
			(!f.numeric || !strings.ContainsAny(cells[i], " \t;"))
		if aligned && f.numeric && f.from < len(raw) && len(raw) < f.to && !strings.HasSuffix(row.raw, "\n") {
			return nil, row.errorf("the file is truncated: it ends within %s, which takes bytes %d to %d", f.label,
				f.from+1, f.to)
		}
		end = f.to
	}
	if aligned {
		return cells, nil
	}
	if cells = row.cells(); len(cells) != len(fields) {
		return nil, row.errorf("the row fits neither the bytes that the header describes nor its %d columns", len(fields))
	}
	return cells, nil
}
