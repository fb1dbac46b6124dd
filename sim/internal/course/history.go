package course

import (
	"slices"
	"unsafe"

	"corebounce/sim/state"
)

const (
	frameShare = 0.6 // of a history's memory; the rest holds bookmarks

	// FrameStride is the rows of the time series between new frames.
	FrameStride = 2
	// BookmarkStride is the same for bookmarks.
	BookmarkStride = 32
)

// Bookmark is a state of the solver that a course can go back to.
type Bookmark struct {
	Row   int
	Time  float64
	Made  int // the number of changes made before it
	State []byte
}

// History is the past of a course, in bounded memory.
type History struct {
	Frames    Shelf[*state.Frame]
	Bookmarks Shelf[*Bookmark]
}

// SetBudget bounds the memory in bytes, and thins the history to fit.
func (h *History) SetBudget(bytes int) {
	forFrames := int(frameShare * float64(bytes))
	h.Frames.SetBudget(forFrames)
	h.Bookmarks.SetBudget(bytes - forFrames)
}

// AddFrame keeps the frame of a row. A prized one is dropped only when nothing else can be.
func (h *History) AddFrame(row int, f *state.Frame, prized bool) {
	h.Frames.add(f, place{row, frameBytes(f), prized})
}

// before returns the latest bookmark at or before a time, or else the earliest.
func (h *History) before(t float64) *Bookmark {
	marks := h.Bookmarks.Items
	i := len(marks) - 1
	for i > 0 && marks[i].Time > t {
		i--
	}
	return marks[i]
}

// KeepBookmark keeps the solver's present state, which is that of a row.
func (c *Course) KeepBookmark(row int) error {
	saved, err := c.Solver.MarshalBinary()
	if err == nil {
		c.History.Bookmarks.add(&Bookmark{row, c.Solver.Time(), len(c.Made), saved}, place{row: row, bytes: cap(saved)})
	}
	return err
}

// StartAs gives a course that was loaded the first bookmark of another of the same run, to go back to.
func (c *Course) StartAs(other *Course) {
	if marks := &other.History.Bookmarks; len(marks.Items) > 0 {
		c.History.Bookmarks.add(marks.Items[0], marks.places[0])
	}
}

func frameBytes(f *state.Frame) int {
	r := &f.Radiation
	floats := len(r.Occupation) + len(r.Equilibrium) + len(r.FluxFactor) + len(r.Eddington) + len(r.Absorption) +
		len(r.Scattering) + len(r.Inelastic)
	return int(unsafe.Sizeof(*f)) + len(f.Zones)*int(unsafe.Sizeof(state.Zone{})) + 8*len(f.Edges) + 4*floats
}

// Shelf holds items that belong to increasing rows of the time series. Over its budget, it drops the item whose
// neighbours are the fewest rows apart. The items so stay evenly spread in rows, and dense where the rows are.
type Shelf[T any] struct {
	Items  []T // shared with snapshots and other shelves: only ever appended to, or replaced
	places []place
	used   int
	budget int // bytes; the first and last items stay even if they alone exceed it
}

type place struct {
	row, bytes int
	prized     bool
}

// Row returns the row of item i.
func (s *Shelf[T]) Row(i int) int { return s.places[i].row }

// Reaches reports whether that row or a later one has an item.
func (s *Shelf[T]) Reaches(row int) bool { return len(s.places) > 0 && s.Row(len(s.places)-1) >= row }

// SetBudget bounds the memory in bytes.
func (s *Shelf[T]) SetBudget(bytes int) {
	s.budget = bytes
	s.thin()
}

func (s *Shelf[T]) add(item T, at place) {
	if !s.Reaches(at.row) {
		s.Items, s.places, s.used = append(s.Items, item), append(s.places, at), s.used+at.bytes
		s.thin()
	}
}

func (s *Shelf[T]) thin() {
	gap := func(i int) int {
		rows := s.Row(i+1) - s.Row(i-1)
		if s.places[i].prized {
			rows += s.Row(len(s.places) - 1)
		}
		return rows
	}
	for s.used > s.budget && len(s.Items) > 2 {
		drop := 1
		for i := 2; i < len(s.Items)-1; i++ {
			if gap(i) < gap(drop) {
				drop = i
			}
		}
		s.remove(drop, drop+1)
	}
}

// Truncate drops the items of the given row and later ones.
func (s *Shelf[T]) Truncate(rows int) {
	if i := slices.IndexFunc(s.places, func(p place) bool { return p.row >= rows }); i >= 0 {
		s.remove(i, len(s.Items))
	}
}

func (s *Shelf[T]) remove(from, to int) {
	for _, p := range s.places[from:to] {
		s.used -= p.bytes
	}
	s.Items, s.places = slices.Concat(s.Items[:from], s.Items[to:]), slices.Delete(s.places, from, to)
}

func (s *Shelf[T]) clone() Shelf[T] {
	return Shelf[T]{slices.Clip(s.Items), slices.Clone(s.places), s.used, s.budget}
}
