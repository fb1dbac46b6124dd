package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"corebounce/presets"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
)

func settingsTopic() *cobra.Command {
	var b strings.Builder
	printf(&b, "Settings for --set and config files, with their values in %s. Those marked * can change in mid-run.\n",
		presets.Default)
	cfg, _ := presets.Load(presets.Default)
	for _, s := range config.Settings() {
		mark := ""
		if s.Live {
			mark = " *"
		}
		printf(&b, "\n%s = %s%s\n    %s (%s)", s.Key, cfg.Get(s.Key), mark, s.Meaning, s.Range())
	}
	return &cobra.Command{Use: "settings", Short: "Every key of --set, --at and config files", Long: b.String()}
}

func columnsTopic() *cobra.Command {
	var b strings.Builder
	listColumns(&b, "timeseries.csv", sim.SampleQuantities())
	listColumns(&b, "profiles/*.csv", sim.ZoneQuantities())
	return &cobra.Command{Use: "columns", Short: "Every column of the time series and the profiles", Long: b.String()}
}

func listColumns[T state.Sample | state.Zone](b *strings.Builder, file string, quantities []sim.Quantity[T]) {
	printf(b, "Columns of %s:\n\n", file)
	for _, q := range quantities {
		printf(b, "  %-21s %-10s %s\n", q.Name, q.Unit, q.Meaning)
	}
	printf(b, "\n")
}
