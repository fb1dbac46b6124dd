package sim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"corebounce/physics/rates"
	"corebounce/sim/config"
	"corebounce/sim/internal/course"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/internal/replay"
	"corebounce/sim/internal/rundir"
)

// followInterval is how often Follow looks for a new checkpoint.
const followInterval = 500 * time.Millisecond

// Load returns the run stored in a directory, as of its last checkpoint. History holds every stored frame. Of a run
// with branches it returns the one that was on show; each of the others is a run directory under branches/.
func Load(dir string) (*Snapshot, error) {
	var f follower
	run, err := f.add(dir, math.MaxInt)
	if err != nil {
		return nil, err
	}
	run.view.Notices = f.noticed
	return run.view, nil
}

// Follow returns a simulation that computes nothing: its snapshots show the run stored in a directory with its
// branches, and keep up with it if it is still being written. Their History holds the stored frames. It ignores every
// command but Switch.
func Follow(dir string) (*Simulation, error) {
	f := &follower{}
	if _, err := f.add(dir, defaultHistoryBytes); err != nil {
		return nil, err
	}
	f.findBranches()
	return f.simulation(), nil
}

// Compare is Follow for two runs: the first is the baseline, and the second is a branch of it.
func Compare(baseline, other string) (*Simulation, error) {
	f := &follower{comparing: true}
	for _, dir := range []string{other, baseline} {
		run, err := f.add(dir, defaultHistoryBytes)
		if err != nil {
			return nil, err
		}
		if run.view.Frame == nil {
			return nil, &InputError{fmt.Errorf("%s holds no frame that can be read, so there is nothing to compare", dir)}
		}
	}
	if a, b := f.runs[1].view.Config.Problem, f.runs[0].view.Config.Problem; a != b {
		return nil, &InputError{fmt.Errorf("%s is %s and %s is %s, so they have nothing to compare; view each alone",
			baseline, describeKind(a), other, describeKind(b))}
	}
	return f.simulation(), nil
}

func describeKind(problem string) string {
	if problem == "" {
		return "a star"
	}
	return "the test problem " + problem
}

// follower shows stored runs as the branches of one.
type follower struct {
	runs      []*storedRun // the first is on show until another is chosen; the others are its branches, or its baseline
	comparing bool
	chosen    *BranchID
	noticed   []Notice
}

type storedRun struct {
	replay.Reader
	view  *Snapshot
	rates rates.Source
	exact inputs.Exact
}

func (f *follower) add(dir string, frameBytes int) (*storedRun, error) {
	run := &storedRun{Reader: replay.Reader{Dir: dir}}
	if err := f.read(run, frameBytes); err != nil {
		return nil, &InputError{err}
	}
	f.runs = append(f.runs, run)
	return run, nil
}

func (f *follower) read(run *storedRun, frameBytes int) error {
	damage, err := run.Read(frameBytes)
	if err != nil {
		return err
	}
	for _, text := range damage {
		f.notice(text)
	}
	saved := run.Saved
	s := snapshotOf(&run.Course, saved.Branch)
	s.Dir, s.Replay, s.Now, s.Notes = run.Dir, true, saved.Now, saved.Notes
	s.Outcome, s.Message = Outcome(saved.Outcome), saved.Message
	s.wall, s.repairs, s.inputs = wallTimes{saved.Wall, saved.WallToBounce}, saved.Repairs, saved.Inputs
	if n := len(s.History); n > 0 {
		s.Frame, s.Phase = s.History[n-1], s.PhaseAt(&s.Now)
	}
	switch {
	case s.Outcome == Running && !run.Busy:
		s.Outcome, s.Message = Interrupted, "the run was stopped without warning; it can be resumed"
	case s.Outcome == Running && len(s.Samples) == 0:
		s.Setup.Task = "Waiting for the run to begin"
	case s.Outcome == Failed:
		s.Err = errors.New(s.Message)
	}
	run.view = s
	return nil
}

// findBranches follows the folders that the first run's branches now have, and reports whether they are other ones.
func (f *follower) findBranches() (changed bool) {
	top, before := f.runs[0], f.runs[1:]
	f.runs = []*storedRun{top}
	ids := storedBranches(top.Dir, top.Saved.Branch.ID)
	for _, id := range ids {
		path := rundir.BranchPath(top.Dir, id)
		if i := slices.IndexFunc(before, func(run *storedRun) bool { return run.Dir == path }); i >= 0 {
			f.runs = append(f.runs, before[i])
		} else if run, err := f.add(path, historyBytes(0, id, len(ids)+1)); err == nil {
			run.rates, run.exact = top.rates, top.exact
		} else if !top.Busy { // a writer may be about to fill it
			f.notice("a branch was left out: " + err.Error())
		}
	}
	return !slices.Equal(before, f.runs[1:])
}

// update reads what has changed, and reports whether anything has.
func (f *follower) update() (changed bool) {
	for _, run := range f.runs {
		// Reading fails while a run is being replaced, and the old one stays on show.
		if run.Stale() && f.read(run, historyBytes(0, run.Saved.Branch.ID, len(f.runs))) == nil {
			changed = true
		}
	}
	return !f.comparing && (changed || f.runs[0].Busy) && f.findBranches() || changed
}

func (f *follower) simulation() *Simulation {
	s := newSimulation()
	s.run = func(ctx context.Context) error {
		s.offer(f.snapshot())
		// What the frames are compared with may need tables, so it comes second. The replay is of use without it.
		for i, run := range f.runs {
			if run.rates, run.exact = f.runs[0].rates, f.runs[0].exact; i == 0 || f.comparing {
				run.rates, run.exact, _ = inputs.Describe(ctx, run.view.Config)
			}
		}
		for changed := true; ; {
			if changed {
				s.offer(f.snapshot())
			}
			select {
			case <-ctx.Done():
				return nil
			case command := <-s.commands:
				c, isSwitch := command.(Switch)
				if changed = isSwitch; isSwitch {
					f.chosen = &c.To
				}
			case <-time.After(followInterval):
				changed = f.update()
			}
		}
	}
	return s
}

func (f *follower) snapshot() *Snapshot {
	var views []*Snapshot
	for i, run := range f.runs {
		if view := *run.view; i == 0 || view.Frame != nil {
			view.rates, view.exact = run.rates, run.exact
			views = append(views, &view)
		}
	}
	if f.comparing && len(views) == 2 {
		relate(views[1], views[0])
	}
	i := max(slices.IndexFunc(views, func(s *Snapshot) bool { return f.chosen != nil && s.Branch.ID == *f.chosen }), 0)
	shown := views[i]
	shown.Notices = slices.Clip(f.noticed)
	return shown.among(slices.Delete(views, i, i+1))
}

// relate makes one run a branch of another, and names them by their folders and by how their settings differ.
func relate(baseline, other *Snapshot) {
	name := func(s *Snapshot) string { return filepath.Base(s.Dir) }
	if name(baseline) == name(other) {
		name = func(s *Snapshot) string { return filepath.Clean(s.Dir) }
	}
	baseline.Branch = BranchInfo{Name: name(baseline)}
	other.Branch = BranchInfo{ID: 1, Name: name(other)}
	if shared := replay.SharedRows(baseline.Samples, other.Samples); shared > 0 {
		other.Branch.Parted = other.Samples[shared-1].Time
	}
	const mostNamed = 2
	var differences []string
	for _, s := range config.Settings() {
		// A setting that stands for others comes before them, so the first differences are the telling ones.
		cosmetic := s.File || slices.Contains([]string{"preset", "title", "until"}, s.Key)
		if value := other.Config.Get(s.Key); value != baseline.Config.Get(s.Key) && !cosmetic {
			differences = append(differences, course.NameSetting(s.Key, value))
		}
	}
	if len(differences) > mostNamed {
		differences = append(differences[:1], "and more")
	}
	if differences != nil {
		other.Branch.Name += " (" + strings.Join(differences, ", ") + ")"
	}
}

func (f *follower) notice(text string) {
	if !slices.ContainsFunc(f.noticed, func(n Notice) bool { return n.Text == text }) {
		f.noticed = append(f.noticed, Notice{Serial: len(f.noticed) + 1, Text: text, Warning: true})
	}
}
