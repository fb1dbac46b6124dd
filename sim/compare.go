package sim

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"corebounce/sim/internal/blend"
	"corebounce/sim/state"
)

// BranchID identifies a branch for as long as the run is kept.
type BranchID int

// BaselineID is the first run. No command changes or discards it.
const BaselineID BranchID = 0

// BranchInfo says which branch a snapshot shows.
type BranchInfo struct {
	ID     BranchID
	Parent BranchID // the branch that it came from
	Fan    BranchID // the first of those that one FanOut made with it; zero if it came alone
	Name   string   // "baseline", or what was changed, such as "closure kershaw"; no two are alike
	Parted float64  // s from the start; until then it is the baseline
	Moving bool     // it is being computed: on show, or keeping up with the one that is
}

// Baseline returns the branch to compare this one with, or nil if this is the baseline.
func (s *Snapshot) Baseline() *Snapshot {
	if s.Branch.ID == BaselineID || len(s.Branches) == 0 || s.Branches[0].Branch.ID != BaselineID {
		return nil
	}
	return s.Branches[0]
}

// among completes a snapshot that is about to be published with those of the other branches, which it may rename.
func (s *Snapshot) among(others []*Snapshot) *Snapshot {
	if len(others) == 0 {
		return s
	}
	own := *s
	s.Branches = append(others, &own)
	slices.SortFunc(s.Branches, func(a, b *Snapshot) int { return cmp.Compare(a.Branch.ID, b.Branch.ID) })
	for _, distinguish := range []func(*Snapshot) string{
		func(b *Snapshot) string { return " from " + b.describeFork() },
		func(b *Snapshot) string { return fmt.Sprintf(" (%d)", b.Branch.ID) },
	} {
		uses := map[string]int{}
		for _, b := range s.Branches {
			uses[b.Branch.Name]++
		}
		for _, b := range s.Branches {
			if uses[b.Branch.Name] > 1 {
				b.Branch.Name += distinguish(b)
			}
		}
	}
	s.Branch = own.Branch
	return s
}

func (s *Snapshot) describeFork() string {
	if s.from >= s.Now.Bounce {
		return fmt.Sprintf("%+.0f ms", milliseconds(s.from-s.Now.Bounce))
	}
	return fmt.Sprintf("t=%.3g ms", milliseconds(s.from))
}

// SameMoment returns the time in another branch that matches time t in this one, both in s from the start. Once both
// have bounced, that is the same time after each one's own bounce.
func (s *Snapshot) SameMoment(other *Snapshot, t float64) float64 {
	return sameMoment(t, s.Now.Bounce, other.Now.Bounce)
}

func sameMoment(t, bounce, otherBounce float64) float64 {
	if shift := otherBounce - bounce; !math.IsNaN(shift) {
		return t + shift
	}
	return t
}

// FrameAt returns the star at a time in s from the start, or nil if the branch has not got that far. Between the frames
// that are kept it is interpolated, except across a refinement of the zones, where it is the nearer frame, and
// across the hand-over to the cooling, where it is the earlier.
func (s *Snapshot) FrameAt(t float64) *state.Frame {
	if s.Frame == nil || !s.reaches(s.Frame.Time, t) {
		return nil
	}
	i := sort.Search(len(s.History), func(i int) bool { return s.History[i].Time >= t })
	after := s.Frame
	if i < len(s.History) {
		after = s.History[i]
	}
	if i == 0 || t >= after.Time {
		return after
	}
	if after.QuasiStatic() != s.History[i-1].QuasiStatic() {
		return s.History[i-1]
	}
	return blend.Frames(s.History[i-1], after, t)
}

// SampleAt is FrameAt for the time series.
func (s *Snapshot) SampleAt(t float64) *state.Sample {
	if len(s.Samples) == 0 || !s.reaches(s.Now.Time, t) {
		return nil
	}
	i := sort.Search(len(s.Samples), func(i int) bool { return s.Samples[i].Time >= t })
	after := &s.Now
	if i < len(s.Samples) {
		after = &s.Samples[i]
	}
	if i == 0 || t >= after.Time {
		return after
	}
	if after.QuasiStatic() != s.Samples[i-1].QuasiStatic() {
		return &s.Samples[i-1]
	}
	between := blend.Samples(&s.Samples[i-1], after, t)
	return &between
}

// reaches reports whether time t lies between the start and the latest. Branches that share an end each pass it by a
// part of a step, so one that has ended also answers for a moment less than a row or a step later.
func (s *Snapshot) reaches(latest, t float64) bool {
	if s.Outcome == ReachedEnd || s.Outcome == NeutronStar {
		latest += max(s.Config.Output.SampleInterval, s.Now.Step)
	}
	return t >= 0 && t <= latest
}

// CanExtend reports whether the run has ended in a way that Extend can take it on from.
func (s *Snapshot) CanExtend() bool {
	return !s.Replay && s.Outcome.extensible() && s.Config.Until.Seconds < longestRun()
}
