package main

import (
	"fmt"
	"strings"
)

const listPath = "docs/terms.md"

// list is the text of the page at listPath. It has a section for each suite, which holds one table.
type list string

// split returns the page around and within a suite's section. A missing section lies at the end.
func (l list) split(s suite) (before, section, after string) {
	before, rest, _ := strings.Cut(string(l), "\n## "+s.title+"\n")
	if end := strings.Index(rest, "\n## "); end >= 0 {
		return before, rest[:end], rest[end:]
	}
	return before, rest, ""
}

// catchers returns the test that the page gives for each term.
func (l list) catchers(s suite) map[string]string {
	_, section, _ := l.split(s)
	tests := map[string]string{}
	for row := range strings.Lines(section) {
		if cells := strings.Split(row, " | "); len(cells) == 3 && strings.HasPrefix(cells[2], "`Test") {
			tests[cells[1]] = strings.Trim(cells[2], "` |\n")
		}
	}
	return tests
}

// with returns the page with a new table for the suite.
func (l list) with(s suite, catchers map[string]string) list {
	before, _, after := l.split(s)
	table := fmt.Sprintf("\n## %s\n\n| In `%s` | Term | Caught by |\n|---|---|---|\n", s.title, s.dir)
	for _, m := range s.mutations {
		table += fmt.Sprintf("| `%s` | %s | `%s` |\n", m.file, m.term, catchers[m.term])
	}
	return list(before + table + after)
}
