package cli

import (
	"os"
	"runtime/pprof"

	"github.com/spf13/cobra"

	"corebounce/sim"
)

func runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Run without the dashboard",
		Long: `Run without the dashboard: progress goes to stderr, and a summary to stdout.

Ctrl-C, SIGTERM and SIGHUP save a checkpoint, from which "corebounce resume" goes on.`,
		Example: `  corebounce run --until 150ms --out runs/s15
  corebounce run --progenitor s15s7b2.short --resolution fine --export hdf5,snewpy
  corebounce run --set processes.pairs=false --at t=120ms:courant=0.3
  corebounce run --config runs/s15/config.toml`,
		Args: arguments(),
	}
	options := sim.Options{FreshDir: true}
	flags := addRunFlags(cmd)
	addOutputFlags(cmd, &options, "a new folder under runs/")
	exports := addExportFlag(cmd)
	profile := cmd.Flags().String("cpuprofile", "", "write a CPU profile to this file")
	_ = cmd.Flags().MarkHidden("cpuprofile")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		cfg, err := flags.resolve()
		if err != nil {
			return err
		}
		if *profile != "" {
			file, err := os.Create(*profile)
			if err != nil {
				return badInput(err)
			}
			defer func() { _ = file.Close() }()
			if err := pprof.StartCPUProfile(file); err != nil {
				return err
			}
			defer pprof.StopCPUProfile()
		}
		return runHeadless(cmd, *exports, options,
			func(o sim.Options) (*sim.Simulation, error) { return sim.New(cfg, o) })
	}
	return cmd
}
