package cli

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"corebounce/internal/suggest"
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/nulib"
	"corebounce/sim/format/stellarcollapse"
)

func tablesCommand() *cobra.Command {
	kinds := []string{"eos", "rates"}
	cmd := &cobra.Command{
		Use:   "tables eos|rates FILE",
		Short: "Write the built-in equation of state or rates as HDF5",
		Long: `Write the equation of state in the layout of stellarcollapse.org, or the rates in that of NuLib.

The equation of state and the processes are the preset's unless they are set. The rates are on NuLib's standard nodes,
in the 18 groups of the paper's resolution unless another is given.`,
		Example: `  corebounce tables eos LS220.h5 --eos ls220
  corebounce tables rates rates.h5 --preset s40
  corebounce tables rates modern.h5 --set interactions=modern
  corebounce tables rates live.h5 --resolution live`,
		Args: arguments("eos or rates", "FILE"),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return kinds, cobra.ShellCompDirectiveNoFileComp
			}
			return nil, cobra.ShellCompDirectiveDefault
		},
	}
	var threads int
	flags := addConfigFlags(cmd, "eos", "resolution")
	addThreadsFlag(cmd, &threads)
	force := cmd.Flags().Bool("force", false, "replace the file if it exists")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		kind, path := args[0], args[1]
		if kind != "eos" && kind != "rates" {
			return badInput(suggest.Unknown("table", kind, kinds))
		}
		cfg, err := flags.resolve(config.Assignment{Key: "resolution", Value: "paper"})
		if err != nil {
			return err
		}
		if err := checkTablePath(path, *force); err != nil {
			return badInput(err)
		}
		report := newReporter(cmd.ErrOrStderr())
		table, source, err := sim.Microphysics(cmd.Context(), cfg, threads, report.bar)
		if err == nil && kind == "eos" {
			err = stellarcollapse.Write(path, table, table.Axes())
		} else if err == nil {
			err = nulib.Write(path, table, source, cfg.Processes(), nulib.StandardShape(), threads,
				func(done, total int) {
					report.bar(sim.Progress{Task: "Tabulating the rates", Fraction: float64(done) / float64(total)})
				})
		}
		if report.clear(); err == nil {
			printf(cmd.OutOrStdout(), "Wrote %s\n", path)
			if kind == "rates" && (cfg.Processes() &^ rates.ElectronScattering).Inelastic() {
				printf(cmd.ErrOrStderr(), "note: NuLib's layout has no place for the exchange of energy with nucleons. It is "+
					"in datasets of our own, nucleon_phi0_per_neutron and _proton, which --rates and other codes do not read.\n")
			}
		}
		return err
	}
	return cmd
}

// checkTablePath finds, before the work is done, what would stop a table being written.
func checkTablePath(path string, force bool) error {
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return fmt.Errorf("%s: no such folder", filepath.Dir(path))
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a file", path)
	} else if err == nil && !force {
		return fmt.Errorf("%s exists: replace it with --force", path)
	}
	return hdf5.Available()
}
