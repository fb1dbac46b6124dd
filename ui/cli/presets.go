package cli

import (
	"github.com/spf13/cobra"

	"corebounce/presets"
)

func presetsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "presets [NAME]",
		Short: "List the presets, or print one as a config file",
		Example: `  corebounce presets
  corebounce presets s15 > mine.toml`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completePresets,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				text, err := presets.Text(args[0])
				if err == nil {
					printf(cmd.OutOrStdout(),
						"%s\n# `corebounce help settings` lists every key that can be added.\n", text)
				}
				return badInput(err)
			}
			for _, name := range presets.Names() {
				cfg, err := presets.Load(name)
				if err != nil {
					return err
				}
				printf(cmd.OutOrStdout(), "%-20s %s\n", name, cfg.Title)
			}
			return nil
		},
	}
}
