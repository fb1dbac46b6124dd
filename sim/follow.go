package sim

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// followInterval is how often Follow looks for a new checkpoint.
const followInterval = 500 * time.Millisecond

// Load returns the run stored in a directory, as of its last checkpoint. History holds every stored frame.
func Load(dir string) (*Snapshot, error) {
	f := follower{dir: dir, frames: shelf[*state.Frame]{budget: math.MaxInt}}
	return f.read()
}

// Follow returns a simulation that computes nothing: its snapshots show the run stored in a directory, and keep up
// with it if it is still being written. Their History holds the stored frames. It ignores commands.
func Follow(dir string) (*Simulation, error) {
	f := &follower{dir: dir, frames: shelf[*state.Frame]{budget: defaultHistoryBytes}}
	shown, err := f.read()
	if err != nil {
		return nil, err
	}
	s := newSimulation()
	s.run = func(ctx context.Context) error {
		s.offer(shown)
		// What the frames are compared with may need tables, so it comes second. The replay is of use without it.
		source, exact, _ := inputs.Describe(ctx, shown.Config)
		for next := shown; ; {
			if next != nil {
				described := *next
				described.rates, described.exact = source, exact
				s.offer(&described)
				shown = next
			}
			select {
			case <-ctx.Done():
				return nil
			case <-time.After(followInterval):
			}
			next = nil
			if !rundir.CheckpointTime(dir).Equal(f.seen) || shown.Outcome == Running && !rundir.Busy(dir) {
				next, _ = f.read() // it fails while the run is being replaced, and the old one stays on show
			}
		}
	}
	return s, nil
}

// follower reads a run directory again and again, keeping the frames that it has.
type follower struct {
	dir     string
	seen    time.Time
	samples []state.Sample
	frames  shelf[*state.Frame]
	noticed []Notice
}

func (f *follower) read() (*Snapshot, error) {
	busy := rundir.Busy(f.dir)
	f.seen = rundir.CheckpointTime(f.dir)
	saved, cfg, warning, err := readCheckpoint(f.dir)
	if err != nil {
		return nil, &InputError{err}
	}
	if warning != "" && !busy { // a writer has no newest checkpoint for the moment between two renames
		f.notice(warning)
	}
	c := newCourse(cfg)
	c.load(saved)

	// If the run has branched, only the frames from before the parting still hold.
	same := 0
	for same < min(len(f.samples), len(c.samples)) && sameRow(&f.samples[same], &c.samples[same]) {
		same++
	}
	f.frames.truncate(same)
	f.samples = c.samples
	for _, err := range shelveStored(&f.frames, f.dir, c.samples) {
		f.notice(err.Error())
	}

	s := &Snapshot{
		Config: c.current, Dir: f.dir, Replay: true, Now: saved.Now, Samples: c.samples, Changes: c.changes(),
		History: slices.Clip(f.frames.items), Notices: slices.Clip(f.noticed),
		Notes: saved.Notes, Outcome: Outcome(saved.Outcome), Message: saved.Message,
		wall: wallTimes{saved.Wall, saved.WallToBounce}, repairs: saved.Repairs, inputs: saved.Inputs,
	}
	if n := len(s.History); n > 0 {
		s.Frame, s.Phase = s.History[n-1], s.PhaseAt(&s.Now)
	}
	switch {
	case s.Outcome == Running && !busy:
		s.Outcome, s.Message = Interrupted, "the run was stopped without warning; it can be resumed"
	case s.Outcome == Running && len(s.Samples) == 0:
		s.Setup.Task = "Waiting for the run to begin"
	case s.Outcome == Failed:
		s.Err = errors.New(s.Message)
	}
	return s, nil
}

func (f *follower) notice(text string) {
	if !slices.ContainsFunc(f.noticed, func(n Notice) bool { return n.Text == text }) {
		f.noticed = append(f.noticed, Notice{Serial: len(f.noticed) + 1, Text: text, Warning: true})
	}
}

func sameRow(a, b *state.Sample) bool { return a.Time == b.Time && a.RhoC == b.RhoC }

// shelveStored adds the stored frames that are later than those on the shelf and belong to the samples. It returns
// what is wrong with those that it cannot read.
func shelveStored(frames *shelf[*state.Frame], dir string, samples []state.Sample) (errs []error) {
	for _, row := range rundir.FrameRows(dir) {
		if n := len(frames.places); row >= len(samples) || n > 0 && row <= frames.places[n-1].row {
			continue
		}
		if frame, err := rundir.LoadFrame(dir, row); err != nil {
			errs = append(errs, err)
		} else if sameRow(&frame.Sample, &samples[row]) {
			frames.add(frame, place{row: row, bytes: frameBytes(frame)})
		}
	}
	return errs
}
