package sweep

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// A member that has not ended has one of these outcomes, or sim.Interrupted.
const (
	Waiting sim.Outcome = "waiting"
	Running sim.Outcome = "running"
)

// Result is how far a member has come. A value that is not defined yet is NaN.
type Result struct {
	Outcome sim.Outcome
	Message string
	Settled bool // running the member again would change nothing

	Bounce, End  float64 // s from the start
	LargestShock float64 // cm
	BurstPeak    float64 // the highest νe luminosity within burstWindow of bounce, erg/s
	Radiated     float64 // by all six species, erg
	Wall         float64 // s

	CoreMass, CoreRadius float64 // of the proto-neutron star at the end: gravitational, g; cm

	// From the member's summary, each list as one line. Without warnings, Warned is NaN.
	Warnings string  // when and why its results stopped being trustworthy
	Warned   float64 // the time of the first, s from the start
	Notes    string  // what was guessed about its inputs, or ignored among its settings
}

// burstWindow, in s after bounce, holds the peak of the burst and leaves out the later light of accretion.
const burstWindow = 0.02

// result reads a member's folder.
func (s *Sweep) result(m Member) Result { return s.read(m, seemsBusy) }

// read is result, given a way to tell whether a member that did not stop in order is running without a lock.
func (s *Sweep) read(m Member, stillRunning func(dir string) bool) Result {
	dir, nan := s.join(m.Name()), math.NaN()
	r := Result{Outcome: Waiting, Bounce: nan, End: nan, LargestShock: nan, BurstPeak: nan, Radiated: nan, Wall: nan}
	r.CoreMass, r.CoreRadius = nan, nan
	busy, summary := rundir.Busy(dir), readSummary(dir)
	r.quote(summary)
	if saved, _, err := rundir.LoadCheckpoint(dir); err == nil {
		r.Outcome, r.Message = sim.Outcome(saved.Outcome), saved.Message
		if r.Outcome == sim.Running {
			busy = busy || stillRunning(dir)
			r.Outcome, r.Message = sim.Interrupted, "the run was stopped without warning"
		}
		if len(saved.Samples) > 0 {
			r.measure(saved.Samples, &saved.Now)
			r.Wall = saved.Wall
			// The summary is written last, so it vouches for the other files.
			r.Settled = r.Outcome != sim.Interrupted && summary.Outcome == r.Outcome
		}
	}
	if busy {
		r.Outcome, r.Message, r.Settled = Running, "", false
	} else if cause, err := os.ReadFile(filepath.Join(dir, errorFile)); err == nil && !r.Settled {
		r.Outcome, r.Message = sim.Failed, strings.TrimSpace(string(cause))
	}
	return r
}

func readSummary(dir string) (summary sim.Summary) {
	if data, err := os.ReadFile(filepath.Join(dir, rundir.Summary)); err == nil {
		_ = json.Unmarshal(data, &summary) // a damaged summary has no outcome
	}
	return summary
}

// quote takes the warnings and notes from a summary.
func (r *Result) quote(summary sim.Summary) {
	const separator = " | "
	var warnings, notes []string
	r.Warned = math.NaN()
	for _, w := range summary.Warnings {
		if at := w.TimeMs * units.Millisecond; !(at >= r.Warned) {
			r.Warned = at
		}
		warnings = append(warnings, fmt.Sprintf("%s at %.1f ms: %s", w.Kind, w.TimeMs, w.Text))
	}
	for _, n := range summary.Notes {
		notes = append(notes, n.Source+": "+n.Text)
	}
	r.Warnings, r.Notes = strings.Join(warnings, separator), strings.Join(notes, separator)
}

func (r *Result) measure(samples []state.Sample, now *state.Sample) {
	r.Bounce, r.End, r.Radiated = now.Bounce, now.Time, now.RadiatedEnergy()
	r.CoreMass, r.CoreRadius = now.CoreGravitationalMass, now.CoreRadius
	for i := range samples {
		s := &samples[i]
		r.LargestShock = larger(r.LargestShock, s.ShockRadius)
		if s.Time-s.Bounce <= burstWindow {
			r.BurstPeak = larger(r.BurstPeak, s.Light[rates.NuE].Lum)
		}
	}
}

// larger is max, passing over NaN.
func larger(a, b float64) float64 {
	if b > a || math.IsNaN(a) {
		return b
	}
	return a
}
