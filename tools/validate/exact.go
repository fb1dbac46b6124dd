package main

import (
	"context"
	"fmt"

	"corebounce/sim/verify"
)

// exactSolutions tabulates what `corebounce verify` prints.
func exactSolutions(l *lab, r *report) error {
	var rows [][]string
	for _, p := range verify.Problems() {
		result := p.Run(context.Background(), l.threads)
		if result.Error != "" {
			return fmt.Errorf("%s: %s", p.Name, result.Error)
		}
		name := "`" + p.Name + "`"
		for _, c := range result.Checks {
			bound, verdict := map[bool]string{false: "≤", true: "≥"}[c.AtLeast], map[bool]string{false: ", **miss**"}[c.Pass]
			rows = append(rows, []string{name, c.Name, fmt.Sprintf("%.2g%s", c.Value, verdict), fmt.Sprint(bound, " ", c.Limit)})
			name = ""
		}
		for _, report := range result.Reports {
			rows = append(rows, []string{name, report.Name, fmt.Sprintf("%.2g", report.Value), absent})
		}
	}
	r.table("Exact solutions", []string{"Problem", "Measure", "Measured", "Limit"}, rows)
	return nil
}
