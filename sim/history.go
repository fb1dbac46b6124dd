package sim

import (
	"slices"
	"unsafe"

	"corebounce/sim/state"
)

const (
	defaultHistoryBytes = 48 << 20
	frameShare          = 0.6 // of the history's memory; the rest holds bookmarks

	// Rows of the time series between new frames, and between new bookmarks.
	frameStride    = 2
	bookmarkStride = 32
)

// bookmark is a state of the solver that a run can go back to.
type bookmark struct {
	row   int
	time  float64
	made  int // the number of changes made before it
	state []byte
}

// history is the past of an interactive run, in bounded memory.
type history struct {
	frames    shelf[*state.Frame]
	bookmarks shelf[*bookmark]
}

func newHistory(bytes int) history {
	if bytes <= 0 {
		bytes = defaultHistoryBytes
	}
	forFrames := int(frameShare * float64(bytes))
	return history{shelf[*state.Frame]{budget: forFrames}, shelf[*bookmark]{budget: bytes - forFrames}}
}

// before returns the latest bookmark at or before a time, or else the earliest.
func (h *history) before(t float64) *bookmark {
	marks := h.bookmarks.items
	i := len(marks) - 1
	for i > 0 && marks[i].time > t {
		i--
	}
	return marks[i]
}

func frameBytes(f *state.Frame) int {
	r := &f.Radiation
	floats := len(r.Occupation) + len(r.Equilibrium) + len(r.FluxFactor) + len(r.Eddington) + len(r.Absorption) +
		len(r.Scattering) + len(r.Inelastic)
	return int(unsafe.Sizeof(*f)) + len(f.Zones)*int(unsafe.Sizeof(state.Zone{})) + 8*len(f.Edges) + 4*floats
}

// shelf holds items that belong to increasing rows of the time series. Over its budget, it drops the item whose
// neighbours are the fewest rows apart. The items so stay evenly spread in rows, and dense where the rows are.
type shelf[T any] struct {
	items  []T // shared with snapshots: only ever appended to, or replaced
	places []place
	used   int
	budget int // bytes; the first and last items stay even if they alone exceed it
}

type place struct {
	row, bytes int
	prized     bool // dropped only when nothing else can be
}

// add shelves an item, unless that row or a later one has one.
func (s *shelf[T]) add(item T, at place) {
	if n := len(s.places); n > 0 && s.places[n-1].row >= at.row {
		return
	}
	s.items, s.places, s.used = append(s.items, item), append(s.places, at), s.used+at.bytes
	for s.used > s.budget && len(s.items) > 2 {
		gap := func(i int) int {
			rows := s.places[i+1].row - s.places[i-1].row
			if s.places[i].prized {
				rows += at.row
			}
			return rows
		}
		drop := 1
		for i := 2; i < len(s.items)-1; i++ {
			if gap(i) < gap(drop) {
				drop = i
			}
		}
		s.remove(drop, drop+1)
	}
}

// truncate drops the items of the given row and later ones.
func (s *shelf[T]) truncate(rows int) {
	if i := slices.IndexFunc(s.places, func(p place) bool { return p.row >= rows }); i >= 0 {
		s.remove(i, len(s.items))
	}
}

func (s *shelf[T]) remove(from, to int) {
	for _, p := range s.places[from:to] {
		s.used -= p.bytes
	}
	s.items, s.places = slices.Concat(s.items[:from], s.items[to:]), slices.Delete(s.places, from, to)
}
