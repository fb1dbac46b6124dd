package sim

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sort"

	"corebounce/physics/units"
	"corebounce/sim/state"
)

// Revisit solves a part of the past again, for frames that History has thinned away: those of the rows at From and To,
// in s from the start, and some between them if that is quick. They stay in the branch's History until its next
// Revisit. Nothing is done unless that branch is on show. Either way, Snapshot.Revisited then holds the command.
type Revisit struct {
	Branch   BranchID
	From, To float64
}

func (Revisit) isCommand() {}

// A stretch within both of these limits is solved again whole, in about a second, for so many frames.
const (
	quickTime     = 25 * units.Millisecond
	quickSteps    = 10000
	revisitFrames = 20
)

func (r *runner) revisit(ctx context.Context, c Revisit) error {
	defer func() { r.revisited = &c }() // not before, as going back publishes its progress
	b := r.shown
	if int(c.Branch) != b.lineage.ID || !r.options.Interactive || !(c.From <= c.To) {
		return nil
	}
	var frames []*state.Frame
	for _, rows := range rowsToRevisit(b.Samples, c) {
		found, err := r.framesOf(ctx, rows)
		if err != nil {
			return err
		}
		frames = append(frames, found...)
	}
	b.revisits = frames
	return nil
}

// rowsToRevisit returns groups of rows, each of which is reached by going back once.
func rowsToRevisit(samples []state.Sample, c Revisit) [][]int {
	row := func(t float64) int {
		return sort.Search(len(samples)-1, func(i int) bool { return samples[i].Time >= t })
	}
	first, last := row(c.From), row(c.To)
	if a, b := &samples[first], &samples[last]; b.Time-a.Time > quickTime || b.Steps-a.Steps > quickSteps {
		return [][]int{{first}, {last}}
	}
	var rows []int
	for i := range revisitFrames + 1 {
		rows = append(rows, first+(last-first)*i/revisitFrames)
	}
	return [][]int{slices.Compact(rows)}
}

// framesOf returns the frames of some rows of the branch on show, which it leaves as it was.
func (r *runner) framesOf(ctx context.Context, rows []int) (frames []*state.Frame, err error) {
	b, stored := r.shown, r.shown.frames()
	var twin *branch
	for _, row := range rows {
		want := &b.Samples[row]
		if i, ok := slices.BinarySearchFunc(stored, want.Time, byTime); ok {
			frames = append(frames, stored[i])
			continue
		}
		if twin == nil {
			if twin, err = r.twinAt(ctx, want.Time); err != nil {
				return frames, err
			}
		}
		for err == nil && twin.Solver.Time() < want.Time && ctx.Err() == nil {
			_, err = twin.Step()
		}
		if err != nil {
			break
		}
		if f := twin.Solver.Frame(); f.Time == want.Time && f.TempC == want.TempC { // a twin makes no change by hand
			frames = append(frames, f)
		}
	}
	if twin != nil {
		err = errors.Join(err, b.Wake(twin.Solver))
	}
	return frames, err
}

func byTime(f *state.Frame, t float64) int { return cmp.Compare(f.Time, t) }

// frames returns the branch's history, with the frames that were revisited.
func (b *branch) frames() []*state.Frame {
	frames := slices.Clip(b.History.Frames.Items)
	for _, f := range b.revisits {
		if i, ok := slices.BinarySearchFunc(frames, f.Time, byTime); !ok {
			frames = slices.Insert(frames, i, f) // the first makes a copy, as there is no room
		}
	}
	return frames
}
