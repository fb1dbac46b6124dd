package progenitor

import (
	"regexp"
	"strings"
)

var flashCount = regexp.MustCompile(`(?i)^"?number[\s,;]+of[\s,;]+variables[\s,;]*=[\s,;]*([^\s,;"]*)`)

// flashLayout recognises FLASH's .1d format: "number of variables = N", N names on a line each, then rows that start
// with the radius of the zone's centre.
func flashLayout(lines []line) (*layout, error) {
	for i, head := range lines[:min(len(lines), maxPreamble)] {
		m := flashCount.FindStringSubmatch(head.text)
		if m == nil {
			continue
		}
		rest := withoutComments(lines[i+1:])
		count, ok := parseCount(m[1])
		if !ok {
			return nil, head.errorf("the number of variables, %.40q, is not a whole number", m[1])
		}
		if count >= len(rest) {
			return nil, head.errorf("the file is truncated: it ends before the %s names and the rows", m[1])
		}
		names := []string{"centre radius"}
		for _, l := range rest[:count] {
			if l.isRow() {
				return nil, l.errorf("numbers where line %d promises the name of a variable", head.number)
			}
			names = append(names, strings.Trim(l.text, ",; \t"))
		}
		l := &layout{format: Flash, rows: rest[count:], width: count + 1}
		return l, l.name(head, names, nil)
	}
	return nil, nil
}
