// Package course holds the part of a run that its results depend on: the steps, the changes between them, and the
// samples. It knows nothing of the wall clock or of files.
package course

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/config"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/internal/watch"
	"corebounce/sim/state"
)

// Solver is what a simulation needs of the engine.
type Solver interface {
	Close()
	SetControls(engine.Controls)
	Step(until float64) error
	Time() float64
	Bounce() (t float64, ok bool)
	BlackHole() bool
	Repairs() []state.Repair
	Sample() state.Sample
	Frame() *state.Frame
	MarshalBinary() ([]byte, error)
	UnmarshalBinary([]byte) error
}

// Course is one sequence of steps. No step is ever shortened to meet a sample, a change or the end, so a run that is
// stopped and extended takes the same steps as one that is not.
type Course struct {
	Solver  Solver       // nil until the run is prepared
	Groups  rates.Groups // of its neutrinos; none if the opacities are prescribed
	Initial config.Config
	Current config.Config // initial with the changes made so far

	Made    []Change
	Pending []config.Change
	Samples []state.Sample // shared with snapshots: only ever appended to, or clipped
	Closing bool           // the last sample is off the schedule, and was taken because the run ended

	watch   watch.Watch
	History History // empty unless the run is watched
}

// Change is a change that has been made.
type Change struct {
	config.Change
	rundir.Made
}

// New returns a course that has yet to be given its solver and its first sample.
func New(cfg config.Config) Course {
	c := Course{Initial: cfg, Pending: slices.Clone(cfg.Changes)}
	c.Initial.Changes = nil
	c.Current = c.Initial
	return c
}

// Recipe returns the configuration that repeats this run, and the times at which its first changes took effect.
func (c *Course) Recipe() (cfg config.Config, times []float64) {
	cfg = c.Initial
	for _, m := range c.Made {
		cfg.Changes, times = append(cfg.Changes, m.Change), append(times, m.Time)
	}
	cfg.Changes = append(cfg.Changes, c.Pending...)
	return cfg, times
}

// Bounce returns the time of bounce, or NaN before it.
func (c *Course) Bounce() float64 {
	if t, ok := c.Solver.Bounce(); ok {
		return t
	}
	return math.NaN()
}

// LastSample returns the latest row of the time series.
func (c *Course) LastSample() *state.Sample { return &c.Samples[len(c.Samples)-1] }

// Step makes the changes that are due, takes one step, and reports whether it then took a sample.
func (c *Course) Step() (sampled bool, err error) {
	c.makeDueChanges()
	if err := c.Solver.Step(math.Inf(1)); err != nil {
		return false, err
	}
	last := c.LastSample()
	if sampled = crossed(last, c.Solver.Time(), c.Bounce(), c.SampleInterval()); sampled {
		c.Sample()
	}
	return sampled, nil
}

// Sample adds a row to the time series.
func (c *Course) Sample() { c.setSamples(append(c.Samples, c.Observe())) }

// setSamples lengthens or shortens the time series. A test problem is judged by its exact solution, and the watch
// only minds its steps.
func (c *Course) setSamples(samples []state.Sample) {
	if c.Samples = samples; c.Initial.Problem == "" {
		c.watch.Update(samples)
	} else {
		c.watch.UpdateSteps(samples)
	}
}

// Warnings returns the spans that cannot be trusted.
func (c *Course) Warnings() []state.Warning { return c.watch.Warnings }

// The time series is dense from this central density until this long after bounce, and while the central lapse falls
// this fast.
const (
	DenseDensity   = 1e11 // g/cm³, some 15 ms before bounce
	denseWindow    = 40 * units.Millisecond
	denseLapseRate = 5.0 // 1/s, in the last 3 ms or so before a black hole
)

// SampleInterval returns the present time between rows, in s.
func (c *Course) SampleInterval() float64 {
	out, last := c.Initial.Output, c.LastSample()
	afterWindow := last.Time-last.Bounce > denseWindow
	before := &c.Samples[max(len(c.Samples)-2, 0)]
	plunging := before.LapseC-last.LapseC > denseLapseRate*(last.Time-before.Time)
	if c.Initial.Problem == "" && (last.RhoC > DenseDensity && !afterWindow || plunging) {
		return min(out.BounceInterval, out.SampleInterval)
	}
	return out.SampleInterval * c.thinning(last)
}

// crossed reports whether bounce, or a multiple of the interval, lies between a sample and a later time. Multiples
// count from the start until bounce, and then from bounce.
func crossed(from *state.Sample, t, bounce, interval float64) bool {
	if math.IsNaN(bounce) {
		bounce = 0
	} else if math.IsNaN(from.Bounce) {
		return true
	}
	return math.Floor((t-bounce)/interval) > math.Floor((from.Time-bounce)/interval)
}

// makeDueChanges makes the pending changes whose time has come, in the order of their times.
func (c *Course) makeDueChanges() {
	if len(c.Pending) == 0 {
		return
	}
	now, bounce := c.Solver.Time(), c.Bounce()
	var due []config.Change
	c.Pending = slices.DeleteFunc(c.Pending, func(change config.Change) bool {
		if !(change.At.Time(bounce) <= now) {
			return false
		}
		due = append(due, change)
		return true
	})
	slices.SortStableFunc(due,
		func(a, b config.Change) int { return cmp.Compare(a.At.Time(bounce), b.At.Time(bounce)) })
	for _, change := range due {
		c.make(Change{change, rundir.Made{Time: now}})
	}
}

// Prepare checks a change by hand, and reports whether it would alter anything. It first makes the changes that are
// due, which will also come first when the run is repeated.
func (c *Course) Prepare(key, value string) (change config.Change, alters bool, err error) {
	if change, err = config.NewChange(config.Moment{Seconds: c.Solver.Time(), FromStart: true}, key, value); err != nil {
		return change, false, err
	}
	trial := c.Initial
	trial.Schedule(change)
	if err := trial.Validate(); err != nil {
		return change, false, err
	}
	c.makeDueChanges()
	return change, c.Current.Get(change.Key) != change.Value, nil
}

// MakeByHand makes a change that Prepare has returned.
func (c *Course) MakeByHand(change config.Change) {
	c.make(Change{change, rundir.Made{Time: c.Solver.Time(), ByHand: true}})
}

func (c *Course) make(m Change) {
	c.note(m)
	c.Solver.SetControls(c.Current.Controls)
}

// note records a change without telling the solver.
func (c *Course) note(m Change) {
	_ = c.Current.Set(m.Key, m.Value) // a config.Change has been checked
	c.Made = append(c.Made, m)
}

// Load takes over the changes and samples of a checkpoint.
func (c *Course) Load(saved *rundir.Checkpoint) {
	for i, made := range saved.Made {
		c.note(Change{c.Pending[i], made})
	}
	c.Pending = c.Pending[len(saved.Made):]
	c.setSamples(slices.Clip(saved.Samples))
	c.Closing = saved.Closing
}

// Close takes a last sample, unless there is one of this moment, and reports whether it did.
func (c *Course) Close() bool {
	if c.Solver.Time() > c.LastSample().Time {
		c.Sample()
		c.Closing = true
		return true
	}
	return false
}

// Reopen undoes Close.
func (c *Course) Reopen() {
	if c.Closing {
		c.setSamples(slices.Clip(c.Samples[:len(c.Samples)-1]))
		c.Closing = false
	}
}

// Restore puts the solver in a saved state that follows the changes noted so far.
func (c *Course) Restore(saved []byte) error {
	c.Solver.SetControls(c.Current.Controls)
	return c.Solver.UnmarshalBinary(saved)
}

// RowOutput says whether a row's frame is stored, and gives the label of its profile and spectrum if it has them.
func (c *Course) RowOutput(row int) (label string, stored bool) {
	if row == 0 {
		return "start", true
	}
	before, s, out := &c.Samples[row-1], &c.Samples[row], c.Initial.Output
	thinning := c.thinning(before)
	out.ProfileInterval *= thinning
	multiple := func(t float64) float64 {
		return out.ProfileInterval * math.Floor(t/out.ProfileInterval) / units.Millisecond
	}
	switch profile := crossed(before, s.Time, s.Bounce, out.ProfileInterval); {
	case s.QuasiStatic() && !before.QuasiStatic():
		return "cooling", true
	case !profile && s.QuasiStatic(): // steps may be longer than rows are meant to be, so frames go by the time
		return "", crossed(before, s.Time, s.Bounce, float64(out.FrameEvery)*out.SampleInterval*thinning)
	case !profile:
		return "", row%out.FrameEvery == 0
	case math.IsNaN(s.Bounce):
		return fmt.Sprintf("t%.6gms", multiple(s.Time)), true
	case math.IsNaN(before.Bounce):
		return "bounce", true
	}
	return fmt.Sprintf("%.6gms", multiple(s.Time-s.Bounce)), true
}
