package sim

import (
	"math"
	"sort"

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
	Name   string   // "baseline", or what was changed, such as "closure kershaw"; no two are alike
	Parted float64  // s from the start; until then it is the baseline
	Moving bool     // it is being computed: on show, or keeping up with the one that is
}

// Baseline returns the branch to compare this one with, or nil if this is the baseline.
func (s *Snapshot) Baseline() *Snapshot {
	if s.Branch.ID == BaselineID || len(s.Branches) == 0 {
		return nil
	}
	return s.Branches[0]
}

// SameMoment returns the time in another branch that matches time t in this one, both in s from the start. Once both
// have bounced, that is the same time after each one's own bounce.
func (s *Snapshot) SameMoment(other *Snapshot, t float64) float64 {
	if shift := other.Now.Bounce - s.Now.Bounce; !math.IsNaN(shift) {
		return t + shift
	}
	return t
}

// FrameAt returns the star at a time in s from the start, or nil if the branch has not got that far.
func (s *Snapshot) FrameAt(t float64) *state.Frame {
	if s.Frame == nil || !(t >= 0 && t <= s.Frame.Time+s.Frame.Step) {
		return nil
	}
	i := sort.Search(len(s.History), func(i int) bool { return s.History[i].Time >= t })
	after := s.Frame
	if i < len(s.History) {
		after = s.History[i]
	}
	if i > 0 && t-s.History[i-1].Time < after.Time-t {
		return s.History[i-1]
	}
	return after
}

// CanExtend reports whether the run has ended in a way that Extend can take it on from.
func (s *Snapshot) CanExtend() bool {
	return !s.Replay && (s.Outcome == ReachedEnd || s.Outcome == Explosion)
}
