package cli

import (
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/x/term"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
)

// How often the status is shown: redrawn in place on a terminal, or added as a line to a log.
const (
	redrawInterval = 200 * time.Millisecond
	logInterval    = 5 * time.Second
)

// reporter shows progress on stderr.
type reporter struct {
	w        io.Writer
	terminal *os.File // nil for a log
	drawn    int      // the width of the status that is on the terminal
	topic    string   // of the last status
	shown    time.Time

	dir                     string
	notes, notices, changes int // told so far
}

func newReporter(w io.Writer) *reporter {
	r := &reporter{w: w}
	if f, ok := w.(*os.File); ok && term.IsTerminal(f.Fd()) {
		r.terminal = f
	}
	return r
}

// status shows a line if its topic is new or the last one has grown old.
func (r *reporter) status(topic, text string) {
	interval := logInterval
	if r.terminal != nil {
		interval = redrawInterval
	}
	if topic == r.topic && time.Since(r.shown) < interval {
		return
	}
	r.topic, r.shown = topic, time.Now()
	if r.terminal == nil {
		printf(r.w, "%s\n", text)
		return
	}
	if width, _, err := term.GetSize(r.terminal.Fd()); err == nil && width > 1 {
		text, r.drawn = text[:min(len(text), width-1)], min(r.drawn, width-1)
	}
	printf(r.w, "\r%-*s", r.drawn, text)
	r.drawn = len(text)
}

// clear takes the status off the terminal.
func (r *reporter) clear() {
	if r.drawn > 0 {
		printf(r.w, "\r%*s\r", r.drawn, "")
		r.drawn = 0
	}
}

// say writes a line that stays.
func (r *reporter) say(format string, values ...any) {
	r.clear()
	printf(r.w, format+"\n", values...)
}

// bar shows a long task.
func (r *reporter) bar(p sim.Progress) {
	const width = 24
	done := int(width * min(max(p.Fraction, 0), 1))
	bar := strings.Repeat("#", done) + strings.Repeat(".", width-done)
	r.status(p.Task, fmt.Sprintf("%s [%s] %3.0f%%", p.Task, bar, 100*p.Fraction))
}

// snapshot tells what is new in a snapshot.
func (r *reporter) snapshot(s *sim.Snapshot) {
	if r.dir == "" && s.Dir != "" {
		r.dir = s.Dir
		r.say("Writing the run to %s", s.Dir)
	}
	for ; r.notes < len(s.Notes); r.notes++ {
		note := s.Notes[r.notes]
		if !slices.ContainsFunc(s.Notices, func(n sim.Notice) bool { return n.Text == note.Text }) {
			r.say("note: %s: %s", note.Source, note.Text)
		}
	}
	for _, n := range s.Notices {
		if n.Serial > r.notices && n.Warning {
			r.say("warning: %s", n.Text)
		} else if n.Serial > r.notices {
			r.say("%s", n.Text)
		}
		r.notices = max(r.notices, n.Serial)
	}
	for ; r.changes < len(s.Changes); r.changes++ {
		c := s.Changes[r.changes]
		r.say("%s = %s from t=%.6gms", c.Key, c.Value, c.Time/units.Millisecond)
	}
	switch {
	case s.Setup.Fraction > 0:
		r.bar(s.Setup)
	case len(s.Samples) > 0 && s.Outcome == sim.Running:
		r.status(s.Phase.String(), describe(s))
	}
}

// describe puts the state of a run in under 80 columns.
func describe(s *sim.Snapshot) string {
	now := &s.Now
	if s.Phase == sim.NoPhase {
		return fmt.Sprintf("%s  t=%.4gms of %s", s.Config.Problem, now.Time/units.Millisecond, s.Config.Until)
	}
	when := fmt.Sprintf("t=%.1fms", now.Time/units.Millisecond)
	if !math.IsNaN(now.Bounce) {
		when = fmt.Sprintf("%+.1fms", (now.Time-now.Bounce)/units.Millisecond)
	}
	if since := now.Time - now.Bounce; since >= 1 {
		when = fmt.Sprintf("%+.3fs", since)
	}
	phase := s.Phase.String()
	if now.Revived() {
		phase = "revived"
	}
	text := fmt.Sprintf("%-8s %9s  rho_c %.2e", phase, when, now.RhoC)
	if lum := now.Light[rates.NuE].Lum; lum > 0 {
		text += fmt.Sprintf("  lum_nue %.2e", lum)
	}
	if now.ShockRadius > 0 {
		text += fmt.Sprintf("  shock %.0f km", now.ShockRadius/units.Kilometre)
	}
	if now.QuasiStatic() {
		text += fmt.Sprintf("  radius %.1f km", now.CoreRadius/units.Kilometre)
	}
	if s.Speed >= 1 {
		text += fmt.Sprintf("  %.2g s/s", s.Speed)
	} else if s.Speed > 0 {
		text += fmt.Sprintf("  %.3g ms/s", s.Speed/units.Millisecond)
	}
	return text
}
