package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/ui"
)

func resumeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "resume DIR",
		Short: "Go on from a run's last checkpoint",
		Long: `Go on from a run's last checkpoint, with the same results as if it had never stopped.

It opens the dashboard, unless --headless is given or there is no terminal. The settings come from the checkpoint, not
from config.toml. A change whose time has passed takes effect at once.`,
		Example: `  corebounce resume runs/s15
  corebounce resume runs/s15 --headless --until 300ms
  corebounce resume runs/failed --at t=0:courant=0.3`,
		Args:              arguments("DIR"),
		ValidArgsFunction: completeFolder,
	}
	var options sim.Options
	var at []string
	headless := cmd.Flags().Bool("headless", false, "run without the dashboard")
	until := cmd.Flags().String("until", "", "a new end, as a `TIME` after bounce; t=... counts from the start")
	addAtFlag(cmd, &at)
	addThreadsFlag(cmd, &options.Threads)
	exports := addExportFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		var amendment sim.Amendment
		if amendment.Changes, err = parseChanges(at); err != nil {
			return badInput(err)
		}
		if cmd.Flags().Changed("until") {
			end, err := config.ParseMoment(*until)
			if err != nil {
				return badInput(fmt.Errorf("--until: %w", err))
			}
			amendment.Until = &end
		}
		options.Dir = args[0]
		open := func(o sim.Options) (*sim.Simulation, error) { return sim.Resume(amendment, o) }
		if !*headless && len(*exports) == 0 {
			if err := ui.Run(cmd.Context(), ui.Options{Open: open, Sim: options}); !errors.Is(err, ui.ErrNoTerminal) {
				return err
			}
		}
		return runHeadless(cmd, *exports, options, open)
	}
	return cmd
}
