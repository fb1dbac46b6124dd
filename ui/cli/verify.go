package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"corebounce/internal/suggest"
	"corebounce/sim/verify"
)

func verifyCommand() *cobra.Command {
	var names []string
	for _, p := range verify.Problems() {
		names = append(names, p.Name)
	}
	cmd := &cobra.Command{
		Use:   "verify [NAME...]",
		Short: "Check the solver against exact solutions",
		Long: "Solve the test problems, or those named, and compare them with their exact solutions.\n" +
			"The exit status is 1 if any misses. \"corebounce presets\" lists all but \"cooling\".",
		Example:   "  corebounce verify\n  corebounce verify shock-tube diffusion-a --json",
		ValidArgs: names,
	}
	var threads int
	addThreadsFlag(cmd, &threads)
	asJSON := cmd.Flags().Bool("json", false, "print the results as JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		for i, name := range args {
			if args[i] = strings.ToLower(name); !slices.Contains(names, args[i]) {
				return badInput(suggest.Unknown("problem", name, names))
			}
		}
		var results []verify.Result
		var missed []string
		for _, p := range verify.Problems() {
			if len(args) > 0 && !slices.Contains(args, p.Name) {
				continue
			}
			result := p.Run(cmd.Context(), threads)
			if results = append(results, result); !result.Pass {
				missed = append(missed, p.Name)
			}
			if !*asJSON {
				printResult(cmd.OutOrStdout(), result)
			}
		}
		if !*asJSON {
			printf(cmd.OutOrStdout(), "%d of %d problems pass\n", len(results)-len(missed), len(results))
		} else if err := printJSON(cmd.OutOrStdout(), results); err != nil {
			return err
		}
		if missed != nil {
			return fmt.Errorf("missed: %s", strings.Join(missed, ", "))
		}
		return nil
	}
	return cmd
}

func printResult(w io.Writer, r verify.Result) {
	verdict := map[bool]string{true: "ok", false: "MISS"}
	printf(w, "%-4s %s (%.1f s)\n", verdict[r.Pass], r.Name, r.Wall)
	if r.Error != "" {
		printf(w, "     %s\n", r.Error)
	}
	for _, c := range r.Checks {
		bound := "at most"
		if c.AtLeast {
			bound = "at least"
		}
		line := fmt.Sprintf("     %-4s %-36s %9.3g  %-8s %-6g %s", verdict[c.Pass], c.Name, c.Value, bound, c.Limit,
			c.Detail)
		printf(w, "%s\n", strings.TrimRight(line, " "))
	}
	for _, report := range r.Reports {
		printf(w, "          %-36s %9.3g  %-15s %s\n", report.Name, report.Value, "no limit", report.Detail)
	}
}
