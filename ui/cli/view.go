package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"corebounce/sim"
	"corebounce/ui"
)

func viewCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "view DIR [OTHER]",
		Short: "Replay a saved run in the dashboard, follow a running one, or compare two",
		Long: `Replay a saved run in the dashboard with its branches, or follow one that is running.

Given two runs, it shows the second against the first as its baseline. It never writes to either.`,
		Example: "  corebounce view runs/s15\n  corebounce view runs/minerbo runs/kershaw",
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 1 {
				return arguments("DIR", "OTHER")(cmd, args)
			}
			return arguments("DIR")(cmd, args)
		},
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			open := func(sim.Options) (*sim.Simulation, error) {
				if len(args) > 1 {
					return sim.Compare(args[0], args[1])
				}
				return sim.Follow(args[0])
			}
			err := ui.Run(cmd.Context(), ui.Options{Open: open})
			if !errors.Is(err, ui.ErrNoTerminal) {
				return err
			}
			if _, err := open(sim.Options{}); err != nil {
				return err
			}
			return badInput(errors.New("view needs a terminal; without one, read summary.json and timeseries.csv"))
		},
	}
}
