// Package cli holds the commands, one to a file.
package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"corebounce/sim"
)

// The exit statuses.
const (
	exitDone     = 0
	exitFailed   = 1
	exitBadInput = 2
)

// gcPercent lets the heap grow by this much between collections. Most of it is tables and history, which hold few
// pointers, so a collection is cheap, whereas Go's default would double the memory.
const gcPercent = 10

// ballast counts as heap but is never touched, so it takes no memory. It leaves 8 MB between collections while the
// heap is small, as it is when the tables are mapped from files.
const ballast = 80 << 20

// Main runs the program and returns its exit status.
func Main(args []string, stdout, stderr io.Writer) int {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
		defer runtime.KeepAlive(make([]byte, ballast))
	}
	root := dashboardCommand()
	root.AddCommand(
		runCommand(), resumeCommand(), viewCommand(), exportCommand(), verifyCommand(),
		plotCommand(), sweepCommand(), raysCommand(),
		probeCommand(), inspectCommand(), presetsCommand(), lessonsCommand(), tablesCommand(),
		settingsTopic(), columnsTopic(),
	)
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.SetFlagErrorFunc(suggestFlag)
	understood := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		understood = true
		return badInput(refuseEmptyFlags(cmd))
	}
	checkTopics(root)

	cmd, err := root.ExecuteC()
	if err == nil {
		return exitDone
	}
	printf(stderr, "corebounce: %v\n", err)
	if !understood {
		printf(stderr, "See `%s --help`.\n", cmd.CommandPath())
		return exitBadInput
	}
	if _, bad := errors.AsType[*sim.InputError](err); bad {
		return exitBadInput
	}
	return exitFailed
}

// badInput marks an error, if there is one, as the user's: the exit status is then 2.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return &sim.InputError{Err: err}
}

// release is set when a release is built, with -ldflags "-X corebounce/ui/cli.release=v1.2.3".
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// printf writes to the user. A run must outlive a terminal that has gone away, so an error is ignored.
func printf(w io.Writer, format string, values ...any) { _, _ = fmt.Fprintf(w, format, values...) }

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
