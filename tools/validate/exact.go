package main

import (
	"context"
	"fmt"
	"strings"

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
		var checks []string
		for _, c := range result.Checks {
			bound := map[bool]string{false: "≤", true: "≥"}[c.AtLeast]
			checks = append(checks, fmt.Sprintf("%s %.2g (%s %g)", c.Name, c.Value, bound, c.Limit))
		}
		for _, report := range result.Reports {
			checks = append(checks, fmt.Sprintf("%s %.2g", report.Name, report.Value))
		}
		verdict := map[bool]string{false: "**miss**", true: "ok"}[result.Pass]
		rows = append(rows, []string{"`" + p.Name + "`", strings.Join(checks, "; "), verdict})
	}
	r.table("Exact solutions", []string{"Problem", "Measured (limit)", ""}, rows)
	return nil
}
