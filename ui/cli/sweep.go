package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"corebounce/presets"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/sweep"
)

// sweepFlags are what the sweep command was asked to do.
type sweepFlags struct {
	base            *configFlags
	vary, sbatch    []string
	dir             string
	threads, member int
	slurm, collect  bool
}

func sweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep --vary KEY=A,B ...",
		Short: "Run a grid of settings or stars, locally or with Slurm",
		Long: `Run every combination of the varied settings, and write a row for each to DIR/sweep.csv.

Each member takes one thread and has its own run directory: DIR/001, DIR/002 and so on. One that fails does not stop
the rest. Run the same command again, or give only --out, to do what is missing: interrupted members go on from their
checkpoints.`,
		Example: `  corebounce sweep --vary preset=s10,s15,s20 --vary closure=minerbo,wilson --until 50ms
  corebounce sweep --vary progenitor=s12.short,s25.short --out runs/stars --slurm --sbatch=--time=30
  corebounce sweep --out runs/stars --slurm --threads 20    # at most 20 jobs at once: --array=1-N%20
  corebounce sweep --out runs/stars --collect`,
		Args: arguments(),
	}
	var f sweepFlags
	flags := cmd.Flags()
	flags.StringArrayVar(&f.vary, "vary", nil, "a setting and its values, as `KEY=A,B`; write \\, for a comma in one")
	complete(cmd, "vary", completeAssignment(false))
	f.base = addRunFlags(cmd)
	flags.Var((*threadCount)(&f.threads), "threads",
		"run `N` members at a time, memory allowing (default: one a core); with --slurm, the job array's throttle")
	flags.StringVar(&f.dir, "out", filepath.Join("runs", "sweep"), "keep the sweep in `DIR`")
	_ = cmd.MarkFlagDirname("out")
	flags.BoolVar(&f.slurm, "slurm", false, "submit what is missing as a Slurm job array")
	flags.StringArrayVar(&f.sbatch, "sbatch", nil, "an `OPTION` for sbatch, such as --sbatch=--time=30")
	flags.BoolVar(&f.collect, "collect", false, "run nothing: bring sweep.csv up to date and show it")
	flags.IntVar(&f.member, "member", 0, "run only member `N`, as a batch job does")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := f.check(cmd); err != nil {
			return badInput(err)
		}
		s, err := f.open(cmd)
		if err != nil {
			return badInput(err)
		}
		for _, warning := range s.Warnings() {
			printf(cmd.ErrOrStderr(), "warning: %s\n", warning)
		}
		switch {
		case f.collect:
			_, err = showSweep(cmd, s)
			return err
		case f.slurm:
			return f.submit(cmd, s)
		case cmd.Flags().Changed("member"):
			return f.runMember(cmd, s)
		}
		return f.run(cmd, s)
	}
	return cmd
}

func (f *sweepFlags) check(cmd *cobra.Command) error {
	given := func(names ...string) []string {
		return slices.DeleteFunc(names, func(name string) bool { return !cmd.Flags().Changed(name) })
	}
	if modes := given("slurm", "collect", "member"); len(modes) > 1 {
		return fmt.Errorf("--%s and --%s do not go together", modes[0], modes[1])
	}
	if settings := given(append([]string{"preset", "config", "set", "at"}, runKeys...)...); len(settings) > 0 &&
		f.vary == nil {
		return fmt.Errorf("--%s needs --vary KEY=A,B: a sweep that is carried on keeps its settings", settings[0])
	}
	for _, option := range f.sbatch {
		if !f.slurm {
			return errors.New("--sbatch needs --slurm")
		}
		if !strings.HasPrefix(option, "--") {
			return fmt.Errorf("--sbatch %s: give one long option each time, as in --sbatch=--time=30", option)
		}
	}
	_, err := sweep.Throttle(f.sbatch)
	return err
}

// open returns the sweep that the flags describe or, without --vary, the one in the folder.
func (f *sweepFlags) open(cmd *cobra.Command) (*sweep.Sweep, error) {
	if f.vary == nil {
		return sweep.Open(f.dir)
	}
	var axes []sweep.Axis
	var keys []string
	for _, text := range f.vary {
		axis, err := sweep.ParseAxis(text)
		if err != nil {
			return nil, fmt.Errorf("--vary %.60s: %w", text, err)
		}
		axes, keys = append(axes, axis), append(keys, axis.Key)
	}
	file, fixed, err := f.base.layers(cmd.ErrOrStderr(), keys...)
	if err != nil {
		return nil, err
	}
	for _, key := range keys {
		if assigns(fixed, key) || key == "preset" && f.base.preset != "" {
			return nil, fmt.Errorf("%s is both varied and fixed by another flag", key)
		}
	}
	return sweep.Create(f.dir, axes, func(varied []config.Assignment) (config.Config, error) {
		// They share a layer, so that --set grid.zones refines a varied resolution as it does a fixed one.
		flags := config.Layer{Assignments: slices.Concat(fixed.Assignments, varied), Changes: fixed.Changes}
		return presets.Resolve(f.base.preset, file, flags)
	})
}

func (f *sweepFlags) run(cmd *cobra.Command, s *sweep.Sweep) error {
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	results, err := s.Collect()
	if err != nil {
		return err
	}
	if missing := s.Missing(results); len(missing) > 0 {
		width := sweep.Width(missing, f.threads)
		progress := newSweepProgress(cmd.ErrOrStderr(), len(missing))
		progress.say("Running %d of %d members in %s, %d at a time", len(missing), len(s.Members), f.dir, width)
		err = s.Run(ctx, missing, width, progress)
		progress.clear()
	}
	results, collectErr := showSweep(cmd, s)
	return errors.Join(err, collectErr, shortfall(results))
}

func (f *sweepFlags) runMember(cmd *cobra.Command, s *sweep.Sweep) error {
	if f.member < 1 || f.member > len(s.Members) {
		return badInput(fmt.Errorf("--member %d: the sweep has members 1 to %d", f.member, len(s.Members)))
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	progress := newSweepProgress(cmd.ErrOrStderr(), 1)
	err := s.Run(ctx, s.Members[f.member-1:f.member], 1, progress)
	if len(progress.results) == 0 { // the signal came before it began
		return errors.Join(err, shortfall([]sweep.Result{{Outcome: sweep.Waiting}}))
	}
	return errors.Join(err, shortfall(progress.results))
}

// shortfall is the error for members that failed or have not ended.
func shortfall(results []sweep.Result) error {
	failed, unfinished := 0, 0
	for _, r := range results {
		if r.Outcome == sim.Failed {
			failed++
		} else if !r.Settled {
			unfinished++
		}
	}
	var faults []string
	if failed > 0 {
		faults = append(faults, fmt.Sprintf("%d of %d members failed", failed, len(results)))
	}
	if unfinished > 0 {
		faults = append(faults, fmt.Sprintf("%d of %d members did not finish; run the sweep again to go on", unfinished,
			len(results)))
	}
	if faults == nil {
		return nil
	}
	return errors.New(strings.Join(faults, ", and "))
}
