package cli

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/export"
)

// runHeadless opens a simulation and runs it to its end, or until a signal, reporting as it goes.
func runHeadless(
	cmd *cobra.Command, exports []string, o sim.Options, open func(sim.Options) (*sim.Simulation, error),
) error {
	formats, err := findFormats(exports)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	o.KeepLock = true // until it has been exported
	s, err := open(o)
	if err != nil {
		return err
	}
	defer s.Release()
	result := make(chan error, 1)
	go func() { result <- s.Run(ctx) }()

	report := newReporter(cmd.ErrOrStderr())
	var last *sim.Snapshot
	for last = range s.Snapshots() {
		report.snapshot(last)
	}
	report.clear()
	err = <-result
	stop()
	if len(last.Samples) > 0 {
		printSummary(cmd.OutOrStdout(), last, report.dir)
	}
	switch {
	case err != nil:
		return err
	case last.Outcome == sim.Interrupted:
		return fmt.Errorf("%s; go on with: corebounce resume --headless %s", last.Message, report.dir)
	}
	return writeExports(cmd, last.Dir, formats, export.Format.WriteLocked)
}

// interruptible returns a context that ends on SIGINT, SIGTERM or SIGHUP. Under nohup it ignores the last.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	signal.Ignore(syscall.SIGPIPE) // the reader of the progress may go away
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	return signal.NotifyContext(ctx, signals...)
}

func printSummary(w io.Writer, s *sim.Snapshot, dir string) {
	sum := s.Summary()
	line := func(name, format string, values ...any) {
		printf(w, "%-13s %s\n", name, fmt.Sprintf(format, values...))
	}
	if s.Err != nil {
		line("outcome", "%s", sum.Outcome)
	} else {
		line("outcome", "%s: %s", sum.Outcome, sum.Message)
	}
	if sum.BounceMs != nil {
		line("bounce", "%.2f ms, after %.1f s of wall time", *sum.BounceMs, *sum.WallToBounce)
	}
	line("end", "%.5g ms, after %.1f s of wall time and %d steps", sum.EndMs, sum.Wall, sum.Steps)
	if now := &s.Now; now.QuasiStatic() && s.Outcome != sim.BlackHole {
		line("neutron star", "%.3f Msun (%.3f of rest mass), %.2f km in radius", now.CoreGravitationalMass/units.SolarMass,
			now.CoreRestMass/units.SolarMass, now.CoreRadius/units.Kilometre)
		if binding := now.Remnant.BindingEnergy; binding > 0 {
			line("radiated", "%.3e erg, %.1f %% of the cold star's binding energy of %.3e erg", now.RadiatedEnergy(),
				100*now.RadiatedEnergy()/binding, binding)
		} else {
			line("radiated", "%.3e erg; the star is too heavy to stand when cold", now.RadiatedEnergy())
		}
	}
	if sum.LeptonError != nil {
		line("lepton error", "%.2g of that radiated", *sum.LeptonError)
	}
	if sum.EnergyError != nil {
		line("energy error", "%.2g of that radiated", *sum.EnergyError)
	}
	if sum.EventsTotal != nil && sum.BounceMs != nil {
		line("on Earth", "%.4g events in %s", *sum.EventsTotal, s.Config.Observation)
	}
	var repairs []string
	for _, kind := range slices.Sorted(maps.Keys(sum.Repairs)) {
		repairs = append(repairs, fmt.Sprintf("%d %s", sum.Repairs[kind], kind))
	}
	if repairs == nil {
		repairs = []string{"none"}
	}
	line("repairs", "%s", strings.Join(repairs, ", "))
	for _, w := range s.Warnings {
		line("warning", "%s, from t=%.5gms", w.Kind, w.Time/units.Millisecond)
	}
	line("directory", "%s", dir)
}
