package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"corebounce/sim"
	"corebounce/ui"
)

func dashboardCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "corebounce",
		Short: "A core-collapse supernova, live in the terminal",
		Long: `A core-collapse supernova, live in the terminal.

Without a command, corebounce solves a star as it draws it. Press ? for the keys.
Exit status: 0 done, 1 failed or interrupted, 2 bad usage or input.`,
		Example: `  corebounce
  corebounce --preset s40 --out runs/black-hole
  corebounce --closure wilson --at 20ms:closure=minerbo`,
		// The dashboard takes no arguments, so any is a misspelt command.
		Args: func(cmd *cobra.Command, args []string) error { return checkName("command", cmd, args) },
	}
	var options sim.Options
	flags := addRunFlags(cmd)
	addOutputFlags(cmd, &options, "nothing is written until you save")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		cfg, err := flags.resolve()
		if err != nil {
			return err
		}
		open := func(o sim.Options) (*sim.Simulation, error) { return sim.New(cfg, o) }
		err = ui.Run(cmd.Context(), ui.Options{Open: open, Sim: options})
		if errors.Is(err, ui.ErrNoTerminal) {
			return badInput(err)
		}
		return err
	}
	return cmd
}
