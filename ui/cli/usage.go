package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"corebounce/internal/suggest"
)

// suggestFlag adds the nearest valid flag to the error for an unknown one.
func suggestFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if !f.Hidden {
			names = append(names, f.Name)
		}
	})
	return suggest.Unknown("flag", unknown.GetSpecifiedName(), names)
}

// refuseEmptyFlags catches a shell variable that was not set, which would otherwise stand for the flag's default.
func refuseEmptyFlags(cmd *cobra.Command) (err error) {
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if f.Value.String() == "" {
			err = fmt.Errorf("--%s is empty", f.Name)
		}
	})
	return err
}

// checkTopics makes help and completion refuse an unknown name. cobra's own print their help and succeed.
func checkTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error { return checkName("topic", root, args) }
		case "completion":
			cmd.Args = func(_ *cobra.Command, args []string) error { return checkName("shell", cmd, args) }
			cmd.RunE = func(*cobra.Command, []string) error { return cmd.Help() }
		}
	}
}

// checkName requires the first argument, if there is one, to name a command or topic under the parent.
func checkName(kind string, parent *cobra.Command, args []string) error {
	var names []string
	for _, c := range parent.Commands() {
		if !c.Hidden {
			names = append(names, c.Name())
		}
	}
	if len(args) == 0 || slices.Contains(names, args[0]) {
		return nil
	}
	return suggest.Unknown(kind, args[0], names)
}

// arguments requires exactly the named arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("%s does not take the argument %q", cmd.Name(), args[len(names)])
		}
		return nil
	}
}
