package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
)

// All mutants of a package go into one test binary, since compiling takes far longer than the tests. Each function that
// has mutations is given a switch, with a copy of its body for each:
//
//	switch mutant { case "7": …the body with mutation 7… default: …the body… }

// mutantVariable names the environment variable that chooses a mutation, by its index.
const mutantVariable = "COREBOUNCE_MUTANT"

// overlay returns the new text of each file that changes, by name.
func (s suite) overlay() (map[string]string, error) {
	files := map[string]string{}
	var failures error
	for _, m := range s.mutations {
		if _, done := files[m.file]; !done {
			var err error
			files[m.file], err = s.rewrite(m.file)
			failures = errors.Join(failures, err)
		}
	}
	files["mutant.go"] = fmt.Sprintf("package %s\n\nimport \"os\"\n\nvar mutant = os.Getenv(%q)\n", filepath.Base(s.dir), mutantVariable)
	return files, failures
}

func (s suite) rewrite(name string) (string, error) {
	data, err := os.ReadFile(filepath.Join(s.dir, name))
	if err != nil {
		return "", err
	}
	source := string(data)
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
	if err != nil {
		return "", err
	}
	var rewritten strings.Builder
	copied, found := 0, make([]int, len(s.mutations))
	for _, declaration := range file.Decls {
		function, ok := declaration.(*ast.FuncDecl)
		if !ok || function.Body == nil {
			continue
		}
		start, end := int(function.Body.Lbrace-file.FileStart)+1, int(function.Body.Rbrace-file.FileStart)
		body, cases := source[start:end], ""
		for k, m := range s.mutations {
			if n := strings.Count(body, m.text); m.file == name && n > 0 {
				found[k] += n
				cases += fmt.Sprintf("case \"%d\":%s\n", k, strings.Replace(body, m.text, m.replacement, 1))
			}
		}
		if cases != "" {
			fmt.Fprintf(&rewritten, "%s\nswitch mutant {\n%sdefault:%s\n}\n", source[copied:start], cases, body)
			copied = end
		}
	}
	for k, m := range s.mutations {
		if m.file == name && found[k] != 1 {
			err = errors.Join(err, fmt.Errorf("%s: %q, for %q, stands %d times in its functions and must stand once",
				name, m.text, m.term, found[k]))
		}
	}
	return rewritten.String() + source[copied:], err
}
