package sweep

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"

	"corebounce/physics/rates"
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
}

// burstWindow, in s after bounce, holds the peak of the burst and leaves out the later light of accretion.
const burstWindow = 0.02

// result reads a member's folder.
func (s *Sweep) result(m Member) Result {
	dir, nan := s.join(m.Name()), math.NaN()
	r := Result{Outcome: Waiting, Bounce: nan, End: nan, LargestShock: nan, BurstPeak: nan, Radiated: nan, Wall: nan}
	busy := rundir.Busy(dir)
	if saved, _, err := rundir.LoadCheckpoint(dir); err == nil {
		r.Outcome, r.Message = sim.Outcome(saved.Outcome), saved.Message
		if r.Outcome == sim.Running {
			r.Outcome, r.Message = sim.Interrupted, "the run was stopped without warning"
		}
		if len(saved.Samples) > 0 {
			r.measure(saved.Samples, &saved.Now)
			r.Wall = saved.Wall
			// The summary is written last, so it vouches for the other files.
			r.Settled = r.Outcome != sim.Interrupted && summarised(dir) == r.Outcome
		}
	}
	if busy {
		r.Outcome, r.Message, r.Settled = Running, "", false
	} else if cause, err := os.ReadFile(filepath.Join(dir, errorFile)); err == nil && !r.Settled {
		r.Outcome, r.Message = sim.Failed, strings.TrimSpace(string(cause))
	}
	return r
}

func summarised(dir string) sim.Outcome {
	var summary sim.Summary
	if data, err := os.ReadFile(filepath.Join(dir, rundir.Summary)); err == nil {
		_ = json.Unmarshal(data, &summary) // a damaged summary has no outcome
	}
	return summary.Outcome
}

func (r *Result) measure(samples []state.Sample, now *state.Sample) {
	r.Bounce, r.End, r.Radiated = now.Bounce, now.Time, 0
	for species := range rates.Species(rates.NumSpecies) {
		if energy := now.Light[species].RadiatedEnergy; !math.IsNaN(energy) {
			r.Radiated += species.Multiplicity() * energy
		}
	}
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
