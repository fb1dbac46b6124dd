package sim

import (
	"cmp"
	"math"
	"slices"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/config"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// solver is what a simulation needs of the engine.
type solver interface {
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

// course is the part of a run that its results depend on: the steps, the changes between them, and the samples. It
// knows nothing of the wall clock. No step is ever shortened to meet a sample, a change or the end, so a run that is
// stopped and extended takes the same steps as one that is not.
type course struct {
	solver  solver       // nil until the run is prepared
	groups  rates.Groups // of its neutrinos; none if the opacities are prescribed
	initial config.Config
	current config.Config // initial with the changes made so far

	made    []madeChange
	pending []config.Change
	samples []state.Sample // shared with snapshots: only ever appended to, or clipped
	closing bool           // the last sample is off the schedule, and was taken because the run ended
}

type madeChange struct {
	config.Change
	rundir.Made
}

func newCourse(cfg config.Config) course {
	c := course{initial: cfg, pending: slices.Clone(cfg.Changes)}
	c.initial.Changes = nil
	c.current = c.initial
	return c
}

// recipe returns the configuration that repeats this run, and the times at which its first changes took effect.
func (c *course) recipe() (cfg config.Config, times []float64) {
	cfg = c.initial
	for _, m := range c.made {
		cfg.Changes, times = append(cfg.Changes, m.Change), append(times, m.Time)
	}
	cfg.Changes = append(cfg.Changes, c.pending...)
	return cfg, times
}

func (c *course) changes() []Change {
	changes := make([]Change, len(c.made))
	for i, m := range c.made {
		changes[i] = Change{m.Time, m.Key, m.Value}
	}
	return changes
}

// bounce returns the time of bounce, or NaN before it.
func (c *course) bounce() float64 {
	if t, ok := c.solver.Bounce(); ok {
		return t
	}
	return math.NaN()
}

func (c *course) lastSample() *state.Sample { return &c.samples[len(c.samples)-1] }

// step makes the changes that are due, takes one step, and reports whether it then took a sample.
func (c *course) step() (sampled bool, err error) {
	c.makeDueChanges()
	if err := c.solver.Step(math.Inf(1)); err != nil {
		return false, err
	}
	last := c.lastSample()
	if sampled = crossed(last, c.solver.Time(), c.bounce(), c.sampleInterval(last)); sampled {
		c.sample()
	}
	return sampled, nil
}

func (c *course) sample() { c.samples = append(c.samples, c.observe()) }

// The time series is dense from this central density until this long after bounce, and while the central lapse falls
// this fast.
const (
	denseDensity   = 1e11 // g/cm³, some 15 ms before bounce
	denseWindow    = 40 * units.Millisecond
	denseLapseRate = 5.0 // 1/s, in the last 3 ms or so before a black hole
)

func (c *course) sampleInterval(last *state.Sample) float64 {
	out := c.initial.Output
	afterWindow := last.Time-last.Bounce > denseWindow
	before := &c.samples[max(len(c.samples)-2, 0)]
	plunging := before.LapseC-last.LapseC > denseLapseRate*(last.Time-before.Time)
	if c.initial.Problem == "" && (last.RhoC > denseDensity && !afterWindow || plunging) {
		return min(out.BounceInterval, out.SampleInterval)
	}
	return out.SampleInterval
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
func (c *course) makeDueChanges() {
	if len(c.pending) == 0 {
		return
	}
	now, bounce := c.solver.Time(), c.bounce()
	var due []config.Change
	c.pending = slices.DeleteFunc(c.pending, func(change config.Change) bool {
		if !(change.At.Time(bounce) <= now) {
			return false
		}
		due = append(due, change)
		return true
	})
	slices.SortStableFunc(due,
		func(a, b config.Change) int { return cmp.Compare(a.At.Time(bounce), b.At.Time(bounce)) })
	for _, change := range due {
		c.make(madeChange{change, rundir.Made{Time: now}})
	}
}

// set makes a change by hand. It follows those that are due, as it will when the run is repeated.
func (c *course) set(key, value string) error {
	now := c.solver.Time()
	change, err := config.NewChange(config.Moment{Seconds: now, FromStart: true}, key, value)
	if err != nil {
		return err
	}
	trial := c.initial
	trial.Schedule(change)
	if err := trial.Validate(); err != nil {
		return err
	}
	c.makeDueChanges()
	if c.current.Get(change.Key) != change.Value {
		c.make(madeChange{change, rundir.Made{Time: now, ByHand: true}})
	}
	return nil
}

func (c *course) make(m madeChange) {
	c.note(m)
	c.solver.SetControls(c.current.Controls)
}

// note records a change without telling the solver.
func (c *course) note(m madeChange) {
	_ = c.current.Set(m.Key, m.Value) // a config.Change has been checked
	c.made = append(c.made, m)
}

// close takes a last sample, unless there is one of this moment, and reports whether it did.
func (c *course) close() bool {
	if c.solver.Time() > c.lastSample().Time {
		c.sample()
		c.closing = true
		return true
	}
	return false
}

// reopen undoes close.
func (c *course) reopen() {
	if c.closing {
		c.samples, c.closing = slices.Clip(c.samples[:len(c.samples)-1]), false
	}
}

// restore puts the solver in a saved state that follows the changes noted so far.
func (c *course) restore(saved []byte) error {
	c.solver.SetControls(c.current.Controls)
	return c.solver.UnmarshalBinary(saved)
}

// rewind restores a bookmark and repeats the steps from there to the target time, or until proceed says no. Changes
// from the configuration that lie ahead are pending again; those made by hand are forgotten.
func (c *course) rewind(from *bookmark, target float64, proceed func(t float64) bool) error {
	c.reopen()
	ahead := c.made[from.made:]
	behind := c.made[:from.made]
	c.current, c.made = c.initial, nil
	for _, m := range behind {
		c.note(m)
	}
	err := c.restore(from.state)
	for err == nil && c.solver.Time() < target && proceed(c.solver.Time()) {
		for ; len(ahead) > 0 && ahead[0].Time <= c.solver.Time(); ahead = ahead[1:] {
			c.make(ahead[0])
		}
		err = c.solver.Step(math.Inf(1))
	}
	var again []config.Change
	for _, m := range ahead {
		if !m.ByHand {
			again = append(again, m.Change)
		}
	}
	c.pending = append(again, c.pending...)
	for len(c.samples) > 1 && c.lastSample().Time > c.solver.Time() {
		c.samples = slices.Clip(c.samples[:len(c.samples)-1])
	}
	return err
}

// milliseconds converts a time in s.
func milliseconds(seconds float64) float64 { return seconds / units.Millisecond }
