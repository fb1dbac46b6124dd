package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"corebounce/sim/config"
	"corebounce/ui/internal/events"
	"corebounce/ui/internal/plates"
)

// chooseEvents settles the detector for the figures of events. Unless figures were named, it adds the one that the
// detector or the flags call for.
func (f *plotFlags) chooseEvents(cmd *cobra.Command) error {
	assignments, err := parseAssignments(f.detector)
	if err != nil {
		return err
	}
	for _, a := range assignments {
		if s, err := config.Lookup(a.Key); err == nil && !strings.HasPrefix(s.Key, "detector.") {
			return fmt.Errorf("--set %s: only detector.* can be changed in a finished run", a.Key)
		}
	}
	cfg := f.set.Runs[0].Config
	if err := cfg.Apply(config.Layer{Assignments: assignments}); err != nil {
		return err
	}
	f.set.Observation = cfg.Observation

	asked := assignments != nil || f.set.Night > 0
	switch {
	case cmd.Flags().Changed("night") && f.set.Night < 1:
		return fmt.Errorf("--night %d: nights are numbered from 1", f.set.Night)
	case cmd.Flags().Changed("figure"):
		if asked && !slices.Contains(f.figures, plates.EventsFigure) && !slices.Contains(f.figures, plates.SN1987AFigure) {
			return errors.New("--set and --night are for the figures events and sn1987a: add one to --figure")
		}
	case events.Saw1987A(cfg.Observation.Detector):
		f.figures = append(f.figures, plates.SN1987AFigure)
	case asked:
		f.figures = append(f.figures, plates.EventsFigure)
	}
	return nil
}
