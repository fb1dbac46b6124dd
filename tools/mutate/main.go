// Command mutate breaks each term of the equations in turn, and sees a quick test fail:
//
//	go run ./tools/mutate [-update] [PART…]
//
// Run it from the project's root. A part is a package, such as hydro, or some of one; without any it takes all. It
// prints which test caught each term, and with -update writes that into docs/terms.md. The exit status is 1 if a broken
// term passes every test, or if a mutation no longer matches the source, which is never written to.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
)

// suite is a package, and the mutations that its own tests must catch.
type suite struct {
	name, dir string
	title     string // its heading in the list
	kernels   bool   // it has vector kernels, which must be left out so that the mutated plain ones run
	tests     string // a pattern for the tests that may catch a term; empty: all
	mutations []mutation
}

// mutation breaks one term. Its text must stand once in the file, inside a function.
type mutation struct {
	file, term, text, replacement string
}

func suites() []suite {
	return []suite{
		metricTerms(), hydroTerms(), transportTerms(), engineTerms(), boltzmannTerms(), heldRaysTerms(),
		coolingTerms(), coolingMatterTerms(), steadyFluxTerms(), burningTerms(),
	}
}

func main() {
	update := flag.Bool("update", false, "rewrite the tables of "+listPath)
	flag.Parse()
	if err := run(flag.Args(), *update); err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(1)
	}
}

func run(chosen []string, update bool) error {
	var names []string
	for _, s := range suites() {
		names = append(names, s.name)
	}
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no part %q: choose from %s", name, strings.Join(names, ", "))
		}
	}
	text, err := os.ReadFile(listPath)
	if err != nil {
		return fmt.Errorf("run this from the project's root: %w", err)
	}
	page := list(text)
	var failures error
	var caught, all int
	for _, s := range suites() {
		if len(chosen) > 0 && !slices.Contains(chosen, s.name) {
			continue
		}
		catchers, err := s.hunt(page.catchers(s), os.Stdout)
		if err != nil {
			failures = errors.Join(failures, fmt.Errorf("%s: %w", s.name, err))
		} else {
			page = page.with(s, catchers)
		}
		caught, all = caught+len(catchers), all+len(s.mutations)
	}
	fmt.Printf("%d of %d broken terms were caught\n", caught, all)
	if update {
		failures = errors.Join(failures, os.WriteFile(listPath, []byte(page), 0o666))
	}
	return failures
}
