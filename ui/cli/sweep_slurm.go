package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"corebounce/sim/sweep"
)

func (f *sweepFlags) submit(cmd *cobra.Command, s *sweep.Sweep) error {
	results, err := s.Collect()
	if err != nil {
		return err
	}
	missing := s.Missing(results)
	if len(missing) == 0 {
		_, err := showSweep(cmd, s)
		return errors.Join(err, shortfall(slices.DeleteFunc(results, func(r sweep.Result) bool { return !r.Settled })))
	}
	program, err := jobProgram(cmd, s)
	if err != nil {
		return err
	}
	options := f.sbatchOptions(cmd)
	job, sent, err := s.Submit(cmd.Context(), missing, program, options)
	switch w := cmd.OutOrStdout(); {
	case err != nil:
		return err
	case len(sent) == 0:
		printf(w, "Slurm already has every member that is missing.\n")
	default:
		pace := ""
		if most, _ := sweep.Throttle(options); most > 0 { // Submit has checked it
			pace = fmt.Sprintf(", at most %d at a time", most)
		}
		printf(w, "Submitted job %s with %d of %d members%s. Each fills in its row of %s as it ends.\n"+
			"Run this again to resume any that meet their time limit.\n", job, len(sent), len(s.Members), pace, s.Table())
	}
	return nil
}

// jobProgram returns the path of the program that the jobs are to run: a copy in the sweep's folder, if one can run.
func jobProgram(cmd *cobra.Command, s *sweep.Sweep) (string, error) {
	original, err := os.Executable()
	if err != nil {
		return "", err
	}
	kept, err := s.KeepProgram(original)
	if !errors.Is(err, sweep.ErrNoPrograms) {
		return kept, err
	}
	if strings.Contains(original, "go-build") { // where `go run` puts what it has built
		return "", fmt.Errorf("%w, and `go run` does not keep its own: use `go build` first", err)
	}
	printf(cmd.ErrOrStderr(), "warning: %v, so leave %s as it is until the jobs have ended\n", err, original)
	return original, nil
}

// sbatchOptions adds the throttle of --threads to the user's options, and names those that will not be obeyed.
func (f *sweepFlags) sbatchOptions(cmd *cobra.Command) []string {
	for _, option := range f.sbatch {
		switch name, value, _ := strings.Cut(option, "="); {
		case name == "--job-name":
			printf(cmd.ErrOrStderr(), "note: %s has no effect: a sweep knows its jobs by its own name for them\n", option)
		case name == "--array" && !strings.HasPrefix(value, "%"):
			printf(cmd.ErrOrStderr(), "note: of %s only a throttle, %%K, is taken: the array is every member that is "+
				"missing\n", option)
		}
	}
	if f.threads == 0 {
		return f.sbatch
	}
	return append(slices.Clip(f.sbatch), fmt.Sprintf("--array=%%%d", f.threads))
}
