package course

import (
	"errors"
	"math"
	"slices"
	"sort"

	"corebounce/sim/config"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// parked stands in for the solver of a course that is not being computed. It answers as the solver last did.
type parked struct {
	sample    state.Sample
	frame     *state.Frame
	repairs   []state.Repair
	state     []byte
	blackHole bool
}

var errParked = errors.New("the course is parked")

func (p *parked) Close()                         {}
func (p *parked) SetControls(engine.Controls)    {}
func (p *parked) Step(float64) error             { return errParked }
func (p *parked) Time() float64                  { return p.sample.Time }
func (p *parked) Bounce() (float64, bool)        { return p.sample.Bounce, !math.IsNaN(p.sample.Bounce) }
func (p *parked) BlackHole() bool                { return p.blackHole }
func (p *parked) Repairs() []state.Repair        { return p.repairs }
func (p *parked) Sample() state.Sample           { return p.sample }
func (p *parked) Frame() *state.Frame            { return p.frame }
func (p *parked) MarshalBinary() ([]byte, error) { return p.state, nil }
func (p *parked) UnmarshalBinary([]byte) error   { return errParked }

// Parked reports whether the course must be woken before it can take a step.
func (c *Course) Parked() bool {
	_, is := c.Solver.(*parked)
	return is
}

// Park keeps the solver's state and gives the solver up, still in that state.
func (c *Course) Park() (Solver, error) {
	s := c.Solver
	saved, err := s.MarshalBinary()
	if err == nil {
		c.Solver = &parked{s.Sample(), s.Frame(), slices.Clone(s.Repairs()), saved, s.BlackHole()}
	}
	return s, err
}

// ParkAt parks a loaded course where its checkpoint left off. The latest frame of its history stands for that moment.
func (c *Course) ParkAt(saved *rundir.Checkpoint, blackHole bool) {
	p := &parked{sample: saved.Now, repairs: saved.Repairs, state: saved.State, blackHole: blackHole}
	if frames := c.History.Frames.Items; len(frames) > 0 {
		p.frame = frames[len(frames)-1]
	}
	c.Solver = p
}

// Wake gives a parked course a solver of the same run, whatever its state. After an error it stays parked.
func (c *Course) Wake(s Solver) error {
	saved, _ := c.Solver.MarshalBinary() // a parked one cannot fail
	s.SetControls(c.Current.Controls)
	err := s.UnmarshalBinary(saved)
	if err == nil {
		c.Solver = s
	}
	return err
}

// Fork returns a copy of a parked course, which can go its own way. The two share their past.
func (c *Course) Fork() Course {
	twin := *c
	twin.Made, twin.Pending, twin.Samples = slices.Clone(c.Made), slices.Clone(c.Pending), slices.Clip(c.Samples)
	twin.History = History{c.History.Frames.clone(), c.History.Bookmarks.clone()}
	return twin
}

// Rewind restores the bookmark before a time and repeats the steps from there. It tells proceed the share of them
// that it has taken, and stops if that says no. Changes from the configuration that lie ahead are pending again; those
// made by hand are forgotten.
func (c *Course) Rewind(target float64, proceed func(fraction float64) bool) error {
	c.Reopen()
	from := c.History.before(target)
	c.History.Bookmarks.Truncate(from.Row + 1)
	behind, ahead := c.Made[:from.Made], c.Made[from.Made:]
	c.Current, c.Made = c.Initial, nil
	for _, m := range behind {
		c.note(m)
	}
	lastRow := sort.Search(len(c.Samples)-1, func(i int) bool { return c.Samples[i].Time >= target })
	row := min(from.Row, lastRow)
	first := c.Samples[row].Steps
	steps := float64(max(c.Samples[lastRow].Steps-first, 1))

	err := c.Restore(from.State)
	for err == nil && c.Solver.Time() < target && proceed(float64(c.Samples[row].Steps-first)/steps) {
		for ; len(ahead) > 0 && ahead[0].Time <= c.Solver.Time(); ahead = ahead[1:] {
			c.make(ahead[0])
		}
		if err = c.Solver.Step(math.Inf(1)); err == nil && row < lastRow && c.Samples[row+1].Time <= c.Solver.Time() {
			if row++; row%BookmarkStride == 0 { // so that going back again is quick, even in a resumed run
				err = c.KeepBookmark(row)
			}
		}
	}
	var again []config.Change
	for _, m := range ahead {
		if !m.ByHand {
			again = append(again, m.Change)
		}
	}
	c.Pending = append(again, c.Pending...)
	rows := sort.Search(len(c.Samples), func(i int) bool { return c.Samples[i].Time > c.Solver.Time() })
	c.setSamples(slices.Clip(c.Samples[:max(rows, 1)]))
	c.History.Frames.Truncate(len(c.Samples))
	return err
}
