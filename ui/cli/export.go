package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"corebounce/sim"
	"corebounce/sim/export"
)

func exportCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "export DIR FORMAT...",
		Short: "Write a saved run for other tools: " + strings.Join(export.Names(), ", "),
		Long: `Write a saved run for other tools, into its own directory:

  hdf5     run.h5, the whole run in one self-describing file
  snewpy   snewpy.dat, the light curve as SNEWPY reads it for O'Connor 2015
  gr1d     gr1d/, profiles (.xg) and time series (.dat) under GR1D's names

SNEWPY loads its file with snewpy.models.ccsn_loaders.OConnor_2015("snewpy.dat").

Unlike GR1D's, the .xg frames have no ghost rows, and their zones change before bounce and after about half a second:
read the radii of each frame. A run with solver.coarse_start and solver.follow_surface both false has one grid throughout.`,
		Example: "  corebounce export runs/s40 hdf5 snewpy",
		Args: func(cmd *cobra.Command, args []string) error {
			return arguments("DIR", "FORMAT")(cmd, args[:min(len(args), 2)])
		},
		ValidArgsFunction: func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return completeFolder(cmd, args, typed)
			}
			return export.Names(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			formats, err := findFormats(args[1:])
			if err != nil {
				return err
			}
			if warning := export.LockWarning(args[0]); warning != "" {
				printf(cmd.ErrOrStderr(), "warning: %s\n", warning)
			}
			return writeExports(cmd, args[0], formats, export.Format.Write)
		},
	}
}

func addExportFlag(cmd *cobra.Command) *[]string {
	names := cmd.Flags().StringSlice("export", nil,
		"at the end also write these `FORMATS`: "+strings.Join(export.Names(), ","))
	complete(cmd, "export", cobra.FixedCompletions(export.Names(), cobra.ShellCompDirectiveNoFileComp))
	return names
}

func findFormats(names []string) (formats []export.Format, err error) {
	for _, name := range names {
		format, err := export.Find(name)
		if err != nil {
			return nil, badInput(err)
		}
		formats = append(formats, format)
	}
	return formats, nil
}

// loadRun reads a stored run, and warns of any part of it that is damaged.
func loadRun(cmd *cobra.Command, dir string) (*sim.Snapshot, error) {
	run, err := sim.Load(dir)
	if err != nil {
		return nil, err
	}
	for _, n := range run.Notices {
		printf(cmd.ErrOrStderr(), "warning: %s\n", n.Text)
	}
	return run, nil
}

func writeExports(
	cmd *cobra.Command, dir string, formats []export.Format, write func(export.Format, *sim.Snapshot) (string, error),
) error {
	if len(formats) == 0 {
		return nil
	}
	run, err := loadRun(cmd, dir)
	if err != nil {
		return err
	}
	var errs []error
	for _, format := range formats {
		if path, err := write(format, run); err != nil {
			errs = append(errs, err)
		} else {
			printf(cmd.OutOrStdout(), "%-13s %s\n", "exported", path)
			for _, note := range format.Notes(run) {
				printf(cmd.ErrOrStderr(), "note: %s\n", note)
			}
		}
	}
	return errors.Join(errs...)
}
