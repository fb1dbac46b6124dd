package cli

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/sim/sweep"
)

// sweepProgress shows a line for each member that has ended, over a status of those that are running.
type sweepProgress struct {
	*reporter
	total   int
	results []sweep.Result
	running map[string]string   // how far each has come, by name
	warned  map[int]int         // the serial of each member's last notice
	noted   map[state.Note]bool // told once, for the first member that has it
}

func newSweepProgress(w io.Writer, total int) *sweepProgress {
	return &sweepProgress{
		reporter: newReporter(w), total: total,
		running: map[string]string{}, warned: map[int]int{}, noted: map[state.Note]bool{},
	}
}

// Preparing implements sweep.Observer.
func (p *sweepProgress) Preparing(task sim.Progress) { p.bar(task) }

// Advanced implements sweep.Observer.
func (p *sweepProgress) Advanced(m sweep.Member, s *sim.Snapshot) {
	for _, n := range s.Notes {
		if !p.noted[n] && n.Source != "directory" { // the sweep has said that of its whole folder
			p.say("%s note: %s: %s", m.Name(), n.Source, n.Text)
			p.noted[n] = true
		}
	}
	for _, n := range s.Notices {
		if n.Warning && n.Serial > p.warned[m.Number] {
			p.say("%s warning: %s", m.Name(), n.Text)
			p.warned[m.Number] = n.Serial
		}
	}
	switch now := &s.Now; {
	case len(s.Samples) == 0:
		p.running[m.Name()] = "preparing"
	case math.IsNaN(now.Bounce):
		p.running[m.Name()] = fmt.Sprintf("t=%.4gms", now.Time/units.Millisecond)
	default:
		p.running[m.Name()] = fmt.Sprintf("%+.1fms", (now.Time-now.Bounce)/units.Millisecond)
	}
	const width = 16
	done := width * len(p.results) / p.total
	text := fmt.Sprintf("[%s%s] %d/%d", strings.Repeat("#", done), strings.Repeat(".", width-done),
		len(p.results), p.total)
	for _, name := range slices.Sorted(maps.Keys(p.running)) {
		text += "  " + name + " " + p.running[name]
	}
	p.status("members", text)
}

// Ended implements sweep.Observer.
func (p *sweepProgress) Ended(m sweep.Member, r sweep.Result) {
	delete(p.running, m.Name())
	p.results = append(p.results, r)
	p.say("%d/%d  %s %s  %s: %s", len(p.results), p.total, m.Name(), m, r.Outcome,
		cmp.Or(r.Message, "another process has it"))
}

// showSweep brings sweep.csv up to date and prints its chief columns.
func showSweep(cmd *cobra.Command, s *sweep.Sweep) ([]sweep.Result, error) {
	results, err := s.Collect()
	if err != nil {
		return results, err
	}
	w := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	printf(w, "member\t")
	for _, a := range s.Members[0].Varied {
		printf(w, "%s\t", a.Key)
	}
	printf(w, "outcome\tbounce_ms\tshock_max_km\tburst_peak\tradiated_energy\n")
	cell := func(format string, x float64) string {
		if math.IsNaN(x) {
			return "-"
		}
		return fmt.Sprintf(format, x)
	}
	for i, r := range results {
		printf(w, "%s\t", s.Members[i].Name())
		for _, a := range s.Members[i].Varied {
			printf(w, "%s\t", cmp.Or(a.Value, "-"))
		}
		printf(w, "%s\t%s\t%s\t%s\t%s\n", r.Outcome, cell("%.2f", r.Bounce/units.Millisecond),
			cell("%.1f", r.LargestShock/units.Kilometre), cell("%.3e", r.BurstPeak), cell("%.3e", r.Radiated))
	}
	_ = w.Flush() // as for printf
	for i, r := range results {
		if r.Warnings != "" {
			printf(cmd.OutOrStdout(), "%s warning: %s\n", s.Members[i].Name(), r.Warnings)
		}
	}
	printf(cmd.OutOrStdout(), "Written to %s\n", s.Table())
	return results, nil
}
