// Command score holds a run against published results:
//
//	go run ./tools/score [-paper] [-reference DIR] [-excuse LABEL]… g15|s40|s20|z96 RUN
//
// docs/validation.md describes the benchmarks. The exit status is 1 if a figure misses its limit and is not excused.
package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"

	"corebounce/sim"
	"corebounce/tools/internal/published"
)

func main() {
	reference := flag.String("reference", os.Getenv("COREBOUNCE_REFERENCE"), "the `folder` of reference data")
	paper := flag.Bool("paper", false, "use the tighter limits for the paper's resolution")
	var excused []string
	flag.Func("excuse", "the `label` of a figure that is known to miss; may be repeated", func(label string) error {
		excused = append(excused, label)
		return nil
	})
	flag.Parse()
	grade := published.Live
	if *paper {
		grade = published.Paper
	}
	figures, err := score(published.Folder(*reference), flag.Args(), grade)
	if err != nil {
		fmt.Fprintln(os.Stderr, "score:", err)
		os.Exit(2)
	}
	for _, f := range figures {
		verdict := map[bool]string{true: "ok", false: "MISS"}[f.Holds()]
		ours := fmt.Sprintf("%10.4g %10.4g %+6.1f %%", f.Ours, f.Published, 100*f.Off())
		if math.IsNaN(f.Ours) {
			ours = fmt.Sprintf("%10s %10.4g %8s", "none", f.Published, "")
		}
		fmt.Printf("%-4s %s  within %2.0f %%  %s, against %s\n", verdict, ours, 100*f.Limit, f.Label, f.From)
	}
	fmt.Println(figures)
	if slices.ContainsFunc(figures.Misses(), func(label string) bool { return !slices.Contains(excused, label) }) {
		os.Exit(1)
	}
}

func score(dir published.Folder, args []string, grade published.Grade) (published.Score, error) {
	benchmarks := map[string]func() (published.Benchmark, error){
		"g15": dir.G15, "s40": dir.S40, "s20": dir.S20, "z96": dir.Z96,
	}
	if len(args) != 2 || benchmarks[args[0]] == nil {
		return nil, errors.New("give any flags, then g15, s40, s20 or z96, then a run directory")
	}
	b, err := benchmarks[args[0]]()
	if err != nil {
		return nil, fmt.Errorf("-reference or COREBOUNCE_REFERENCE must name the folder of reference data: %w", err)
	}
	run, err := sim.Load(args[1])
	if err != nil {
		return nil, err
	} else if math.IsNaN(run.Now.Bounce) {
		return nil, fmt.Errorf("%s did not reach bounce", args[1])
	}
	return b.Score(published.OfRun(run), grade), nil
}
