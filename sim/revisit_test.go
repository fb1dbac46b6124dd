package sim

import (
	"slices"
	"testing"
)

func revisited(c Revisit) func(*Snapshot) bool {
	return func(s *Snapshot) bool { return s.Revisited != nil && *s.Revisited == c }
}

// hasFrameOf reports whether the history holds the very state of a row.
func hasFrameOf(s *Snapshot, row int) bool {
	i, ok := slices.BinarySearchFunc(s.History, s.Samples[row].Time, byTime)
	return ok && s.History[i].TempC == s.Samples[row].TempC
}

func TestRevisitRestoresThinnedFramesAndChangesNothing(t *testing.T) {
	cfg := toyConfig("until=60ms")
	run := watch(t, new(script).start(cfg, Options{Interactive: true, HistoryBytes: 40 << 10}))
	before := run.await(ended)
	for _, c := range []struct{ from, to, frames int }{{101, 201, revisitFrames}, {33, len(before.Samples) - 4, 1}, {7, 7, 1}} {
		ask := Revisit{BaselineID, before.Samples[c.from].Time, before.Samples[c.to].Time}
		if hasFrameOf(before, c.from) {
			t.Fatalf("row %d was not thinned away", c.from)
		}
		s := run.await(revisited(ask), ask)
		if gained := len(s.History) - len(before.History); !hasFrameOf(s, c.from) || !hasFrameOf(s, c.to) ||
			gained < c.frames-3 || gained > c.frames+1 || len(s.Branches) > 0 {
			t.Errorf("rows %d to %d gave %d frames", c.from, c.to, gained)
		}
	}
	elsewhere := Revisit{5, 0, 1}
	if s := run.await(revisited(elsewhere), elsewhere); !hasFrameOf(s, 7) {
		t.Error("a branch that is not on show was revisited")
	}
	longer := run.await(func(s *Snapshot) bool { return ended(s) && s.Now.Time > before.Now.Time }, Extend{By: 0.01})
	if straight := finish(t.Context(), new(script).start(toyConfig("until=70ms"), Options{})); longer.Now.TempC != straight.Now.TempC {
		t.Error("the run went on differently")
	}
}
