package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"corebounce/presets"
	"corebounce/sim"
	"corebounce/sim/config"
)

// runKeys are the settings that have a flag of the same name wherever a run is described.
var runKeys = []string{"resolution", "progenitor", "eos", "rates", "closure", "courant", "until"}

// configFlags describe a configuration: a preset, under a config file, under flags.
type configFlags struct {
	flags        *pflag.FlagSet
	stderr       func() io.Writer
	keys         []string
	preset, file string
	set, at      []string
}

// addConfigFlags adds --preset, --config and --set, and a flag for each of the keys.
func addConfigFlags(cmd *cobra.Command, keys ...string) *configFlags {
	f := &configFlags{flags: cmd.Flags(), stderr: cmd.ErrOrStderr, keys: keys}
	f.flags.SortFlags = false
	f.flags.StringVar(&f.preset, "preset", "", "the scenario to start from, by `NAME` (default "+presets.Default+")")
	complete(cmd, "preset", completePresets)
	f.flags.StringVar(&f.file, "config", "", "a `FILE` of settings (TOML, or GR1D's parameters), laid over the preset")
	for _, key := range keys {
		s, _ := config.Lookup(key)
		f.flags.Var(&settingValue{setting: s}, key, fmt.Sprintf("%s (%s)", s.Meaning, s.Range()))
		complete(cmd, key, completeValue(s))
	}
	f.flags.StringArrayVar(&f.set, "set", nil, "any setting, as `KEY=VALUE`; see: corebounce help settings")
	complete(cmd, "set", completeAssignment(false))
	return f
}

// settingValue is the value of a setting's own flag. It is checked later, with the rest of the configuration.
type settingValue struct {
	setting config.Setting
	text    string
}

func (v *settingValue) String() string { return v.text }

func (v *settingValue) Set(text string) error {
	v.text = text
	return nil
}

// Type names the value in the help.
func (v *settingValue) Type() string {
	switch {
	case v.setting.Choices != nil:
		return "NAME"
	case v.setting.File:
		return "FILE"
	}
	return "VALUE"
}

// addRunFlags adds every flag that describes a run.
func addRunFlags(cmd *cobra.Command) *configFlags {
	f := addConfigFlags(cmd, runKeys...)
	addAtFlag(cmd, &f.at)
	return f
}

func addAtFlag(cmd *cobra.Command, at *[]string) {
	cmd.Flags().StringArrayVar(at, "at", nil, "a change in mid-run, as `TIME:KEY=VALUE`, such as 20ms:closure=wilson")
	complete(cmd, "at", completeAssignment(true))
}

// resolve returns the configuration. The defaults lie between the preset and the config file.
func (f *configFlags) resolve(defaults ...config.Assignment) (config.Config, error) {
	file, flags, err := f.layers(f.stderr())
	if err != nil {
		return config.Config{}, badInput(err)
	}
	cfg, err := presets.Resolve(f.preset, config.Layer{Assignments: defaults}, file, flags)
	return cfg, badInput(err)
}

func (f *configFlags) layer() (l config.Layer, err error) {
	for _, key := range f.keys {
		if flag := f.flags.Lookup(key); flag.Changed {
			l.Assignments = append(l.Assignments,
				config.Assignment{Key: key, Value: flag.Value.String(), Origin: "--" + key})
		}
	}
	assignments, err := parseAssignments(f.set)
	if err != nil {
		return l, err
	}
	l.Assignments = append(l.Assignments, assignments...)
	l.Changes, err = parseChanges(f.at)
	return l, err
}

func parseAssignments(texts []string) (assignments []config.Assignment, err error) {
	for _, text := range texts {
		key, value, ok := strings.Cut(text, "=")
		if !ok {
			return nil, fmt.Errorf("--set %s: write it as KEY=VALUE", text)
		}
		assignments = append(assignments, config.Assignment{Key: key, Value: value, Origin: "--set"})
	}
	return assignments, nil
}

func parseChanges(texts []string) (changes []config.Change, err error) {
	for _, text := range texts {
		change, err := config.ParseChange(text)
		if err != nil {
			return nil, fmt.Errorf("--at %s: %w", text, err)
		}
		changes = append(changes, change)
	}
	return changes, nil
}

// addOutputFlags adds --threads, --out and --force. The text says what happens without --out.
func addOutputFlags(cmd *cobra.Command, o *sim.Options, without string) {
	addThreadsFlag(cmd, &o.Threads)
	cmd.Flags().StringVar(&o.Dir, "out", "", "write the run to `DIR` (default: "+without+")")
	_ = cmd.MarkFlagDirname("out")
	cmd.Flags().BoolVar(&o.Force, "force", false, "replace a run that --out already holds")
}

func addThreadsFlag(cmd *cobra.Command, threads *int) {
	cmd.Flags().Var((*threadCount)(threads), "threads",
		"use `N` threads; the results are the same (default: every core)")
}

// threadCount is the value of --threads.
type threadCount int

const mostThreads = 1024

func (t *threadCount) String() string { return strconv.Itoa(int(*t)) }
func (t *threadCount) Type() string   { return "int" }

func (t *threadCount) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 || n > mostThreads {
		return fmt.Errorf("want a whole number from 1 to %d, or 0 for every core", mostThreads)
	}
	*t = threadCount(n)
	return nil
}
