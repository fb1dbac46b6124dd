// Package gr1dparams translates the parameter files of GR1D (O'Connor 2015) into our settings.
//
// Such a file has a line "key = value # comment" for each parameter, with Fortran numbers and quoted strings. Every
// key is either used, or named as ignored, or refused: none passes in silence.
package gr1dparams

import (
	"fmt"
	"regexp"
	"strings"

	"corebounce/sim/config"
)

// entry is one line of the file.
type entry struct {
	key, value string // the key as it was written
	line       int
	used       bool
}

var (
	keyPattern  = regexp.MustCompile(`(?m)^[ \t]*(\w+)[ \t]*=`)
	linePattern = regexp.MustCompile(`^(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s#"']+))\s*(?:#.*)?$`)
)

// Recognise reports whether a text has more of GR1D's keys than of ours.
func Recognise(document string) bool {
	lead := 0
	for _, m := range keyPattern.FindAllStringSubmatch(document, -1) {
		if _, err := config.Lookup(m[1]); err == nil {
			lead--
		} else if known(m[1]) {
			lead++
		}
	}
	return lead > 0
}

// parse returns the entries in order, and by their keys in lower case.
func parse(name, document string) (entries []*entry, byKey map[string]*entry, err error) {
	byKey = map[string]*entry{}
	for i, line := range strings.Split(document, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		m := linePattern.FindStringSubmatch(line)
		if m == nil {
			return nil, nil, fmt.Errorf("%s:%d: %.40q is not key = value; begin a title or comment with #",
				name, i+1, line)
		}
		e := &entry{key: m[1], value: strings.TrimSpace(m[2] + m[3] + m[4]), line: i + 1}
		if first, twice := byKey[strings.ToLower(e.key)]; !twice {
			entries, byKey[strings.ToLower(e.key)] = append(entries, e), e
		} else if first.value != e.value {
			return nil, nil, fmt.Errorf("%s:%d: %s is set twice, first on line %d", name, e.line, e.key, first.line)
		}
	}
	return entries, byKey, nil
}
