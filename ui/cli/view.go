package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"corebounce/sim"
	"corebounce/ui"
)

func viewCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "view DIR",
		Short:             "Replay a saved run in the dashboard, or follow a running one",
		Example:           "  corebounce view runs/s15",
		Args:              arguments("DIR"),
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			err := ui.View(cmd.Context(), args[0])
			if !errors.Is(err, ui.ErrNoTerminal) {
				return err
			}
			if _, err := sim.Follow(args[0]); err != nil {
				return err
			}
			return badInput(errors.New("view needs a terminal; without one, read summary.json and timeseries.csv"))
		},
	}
}
