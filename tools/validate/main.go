// Validate makes the runs, figures and numbers of docs/validation.md and docs/cooling.md:
//
//	go run ./tools/validate -reference DIR -out DIR [-parts s15,s40] [-threads N] [-reuse] [-update]
//
// Each part writes PART.md and its validation-*.png into the output folder, and its runs beneath runs/. A run that has
// ended is not repeated and one that was interrupted is resumed, unless another build of this program made it, or
// with other settings. Then it is made again. With -reuse it is kept, as after changing only a figure.
// With -update the tables and figures go into the page too. Its prose is then yours to check.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// part is one section of the validation page, or the measured half of another.
type part struct {
	name string
	make func(*lab, *report) error
}

func parts() []part {
	return []part{
		{"verify", exactSolutions}, {"s15", standardStar}, {"approximations", approximations}, {"scheme", schemes},
		{"number", numberConservation}, {"s40", blackHole}, {"stars", modelStars}, {"tables", tables},
		{"sweep", everyStar}, {coolingPart, coolingStars},
	}
}

func main() {
	var names []string
	for _, p := range parts() {
		names = append(names, p.name)
	}
	var l lab
	flag.StringVar(&l.reference, "reference", os.Getenv("COREBOUNCE_REFERENCE"), "the `folder` of reference data")
	flag.StringVar(&l.out, "out", "runs/validation", "the `folder` for runs, figures and numbers")
	flag.IntVar(&l.threads, "threads", 0, "the `number` of threads (default: every core)")
	flag.BoolVar(&l.reuse, "reuse", false, "keep runs that another build made, if you know that the solver is the same")
	update := flag.Bool("update", false, "put the tables and figures into the docs")
	chosen := flag.String("parts", strings.Join(names, ","), "the `parts` to make")
	flag.Parse()

	wanted := strings.Split(*chosen, ",")
	for _, name := range wanted {
		if !slices.Contains(names, name) {
			exit(2, fmt.Errorf("unknown part %q: choose from %s", name, strings.Join(names, ", ")))
		}
	}
	if flag.NArg() > 0 {
		exit(2, fmt.Errorf("unexpected argument %q: name parts with -parts", flag.Arg(0)))
	}
	if _, err := os.Stat(l.progenitor(s15File)); err != nil {
		exit(2, fmt.Errorf("-reference must name the folder of reference data: %w", err))
	}
	if err := os.MkdirAll(l.out, 0o777); err != nil {
		exit(2, err)
	}
	for _, p := range parts() {
		if !slices.Contains(wanted, p.name) {
			continue
		}
		var r report
		err := p.make(&l, &r)
		if r.Len() > 0 {
			fmt.Print(r.String())
			err = errors.Join(err, os.WriteFile(filepath.Join(l.out, p.name+".md"), []byte(r.String()), 0o666))
		}
		if err == nil && *update {
			err = l.updatePage(pageOf(p.name), &r)
		}
		if err != nil {
			exit(1, fmt.Errorf("%s: %w", p.name, err))
		}
	}
}

func exit(status int, err error) {
	fmt.Fprintln(os.Stderr, "validate:", err)
	os.Exit(status)
}
