package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"corebounce/presets"
	"corebounce/sim/config"
)

func complete(cmd *cobra.Command, flag string, f cobra.CompletionFunc) {
	_ = cmd.RegisterFlagCompletionFunc(flag, f) // it fails only for a flag that does not exist
}

func completePresets(*cobra.Command, []string, string) (list []string, _ cobra.ShellCompDirective) {
	for _, name := range presets.Names() {
		cfg, _ := presets.Load(name)
		list = append(list, cobra.CompletionWithDesc(name, cfg.Title))
	}
	return list, cobra.ShellCompDirectiveNoFileComp
}

func completeFolder(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}

func completeValue(s config.Setting) cobra.CompletionFunc {
	if s.File {
		return cobra.FixedCompletions(s.Choices, cobra.ShellCompDirectiveDefault)
	}
	return cobra.FixedCompletions(s.Choices, cobra.ShellCompDirectiveNoFileComp)
}

// completeAssignment completes KEY=VALUE or, if timed, TIME:KEY=VALUE for the settings that can change in mid-run.
func completeAssignment(timed bool) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) (list []string, _ cobra.ShellCompDirective) {
		prefix := ""
		if timed {
			prefix = typed[:strings.IndexByte(typed, ':')+1]
			if prefix == "" {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
		}
		if key, _, ok := strings.Cut(typed[len(prefix):], "="); ok {
			s, _ := config.Lookup(key)
			for _, value := range s.Choices {
				list = append(list, prefix+key+"="+value)
			}
			return list, cobra.ShellCompDirectiveNoFileComp
		}
		for _, s := range config.Settings() {
			if s.Live || !timed {
				list = append(list, cobra.CompletionWithDesc(prefix+s.Key+"=", s.Meaning))
			}
		}
		return list, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
	}
}
