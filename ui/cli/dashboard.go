package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/config"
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
  corebounce --lesson trapping
  corebounce --preset s40 --out runs/black-hole
  corebounce --closure wilson --at 20ms:closure=minerbo`,
		// The dashboard takes no arguments, so any is a misspelt command.
		Args: func(cmd *cobra.Command, args []string) error { return checkName("command", cmd, args) },
	}
	var options sim.Options
	flags := addRunFlags(cmd)
	runFlags := flagNames(cmd)
	addOutputFlags(cmd, &options, "nothing is written until you save")
	name := cmd.Flags().String("lesson", "", "begin with a lesson: your own `FILE`, or a name from: corebounce lessons")
	complete(cmd, "lesson", completeLessons)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		cfg, err := flags.resolve()
		var lesson *lessons.Lesson
		if *name != "" {
			lesson, cfg, err = lessonRun(cmd, *name, runFlags)
		}
		if err != nil {
			return err
		}
		open := func(o sim.Options) (*sim.Simulation, error) { return sim.New(cfg, o) }
		err = ui.Run(cmd.Context(), ui.Options{Open: open, Sim: options, Lesson: lesson})
		if errors.Is(err, ui.ErrNoTerminal) {
			return badInput(err)
		}
		return err
	}
	return cmd
}

func flagNames(cmd *cobra.Command) (names []string) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	return names
}

// lessonRun returns a lesson and its run, which no flag may describe otherwise.
func lessonRun(cmd *cobra.Command, name string, runFlags []string) (*lessons.Lesson, config.Config, error) {
	if i := slices.IndexFunc(runFlags, cmd.Flags().Changed); i >= 0 {
		return nil, config.Config{}, badInput(fmt.Errorf("--%s cannot go with --lesson, whose text speaks of its own "+
			"run: change the preset or the [settings] in its file", runFlags[i]))
	}
	l, err := openLesson(name)
	if err != nil {
		return nil, config.Config{}, err
	}
	cfg, err := l.Config()
	return &l, cfg, badInput(err)
}
