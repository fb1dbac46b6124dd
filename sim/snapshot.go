package sim

import (
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/config"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/problems"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// Snapshot is all that can be shown of a simulation at one moment. Nothing in it changes once it is published, and a
// reader must not change it either: snapshots share their slices.
type Snapshot struct {
	Config config.Config // the settings now in force
	Setup  Progress      // what is being prepared, or how far going back has got; its Task is otherwise empty
	Dir    string        // the run directory, if there is one
	Replay bool          // it comes from Follow, and cannot be steered

	Now     state.Sample   // the latest state; meaningless while Samples is empty
	Phase   Phase          // of Now
	Frame   *state.Frame   // the latest state in full; nil during set-up, and unless the run is interactive
	Samples []state.Sample // the time series so far
	History []*state.Frame // earlier frames, oldest first, closest together around bounce; thinned as the run goes on
	Changes []Change       // made so far, in order
	Ghost   *Ghost         // the branch that was last left by going back in time, or nil

	Branch   BranchInfo  // which branch all of the above belongs to
	Branches []*Snapshot // every branch, this one too, the baseline first; nil while there is one. Theirs are nil

	Notes    []state.Note    // what was guessed, mended or doubted in the inputs
	Warnings []state.Warning // the spans that cannot be trusted, by their onsets

	Revisited *Revisit // the last such command that was obeyed, or nil

	Paused  bool
	Pace    Pace
	Speed   float64  // simulated time per wall time, as measured lately; zero at rest
	Notices []Notice // the latest few, oldest first

	Outcome Outcome // Running until the end
	Message string  // why the run ended, in one sentence
	Err     error   // the cause of outcome Failed

	from    float64 // s from the start, where the branch left its parent
	wall    wallTimes
	repairs []state.Repair
	inputs  []rundir.Input
	rates   rates.Source // nil in a test problem
	exact   inputs.Exact // nil for a star
}

// Progress describes a long preparation, such as building a table.
type Progress struct {
	Task     string
	Fraction float64 // done so far, from 0 to 1
}

// Change is a setting that was changed in the middle of a run.
type Change struct {
	Time       float64 // s from the start, at which it took effect
	Key, Value string
}

// Ghost is a branch that was left by going back in time.
type Ghost struct {
	Parted  float64 // s from the start, where the present branch left it
	Samples []state.Sample
	Changes []Change
}

// Notice is something that the user should be told, such as that a step was retried.
type Notice struct {
	Serial  int     // counts from 1, so that a reader can tell which are new
	Time    float64 // s from the start
	Text    string
	Warning bool // something went wrong
}

// Outcome says how a run ended. Its value is the one in summary.json.
type Outcome string

// The outcomes.
const (
	Running     Outcome = ""
	ReachedEnd  Outcome = "reached_end"
	BlackHole   Outcome = "black_hole"
	Explosion   Outcome = "explosion"
	Interrupted Outcome = "interrupted"
	Failed      Outcome = "failed"
	NeutronStar Outcome = "neutron_star" // it reached its end while cooling
)

// extensible reports whether a run that has ended so could go on.
func (o Outcome) extensible() bool { return o == ReachedEnd || o == Explosion || o == NeutronStar }

// Comparison is one quantity of a test problem beside its exact solution.
type Comparison struct {
	Label, Unit     string
	Scale           Scale
	XLabel, XUnit   string
	X               []float64
	Computed, Exact []float64 // at each X
}

// Exact compares a frame of a test problem with the exact solution at that time. For a star it returns nil.
func (s *Snapshot) Exact(f *state.Frame) []Comparison {
	if s.exact == nil || f == nil {
		return nil
	}
	return comparisons(s.exact(f))
}

func comparisons(curves []problems.Curve) (list []Comparison) {
	for _, curve := range curves {
		c := Comparison{
			Label: curve.Label, Unit: curve.Unit, XLabel: "radius", XUnit: "km",
			Computed: curve.Numerical, Exact: curve.Exact,
		}
		if curve.Log {
			c.Scale = Log
		}
		for _, r := range curve.Radius {
			c.X = append(c.X, r/units.Kilometre)
		}
		list = append(list, c)
	}
	return list
}
