package course

import (
	"slices"
	"testing"
)

func TestShelfStaysEvenWithinItsBudget(t *testing.T) {
	const rows, room = 5000, 50
	s := Shelf[int]{budget: room}
	for row := range rows {
		s.add(row, place{row, 1, row == 1234})
	}
	if len(s.Items) != room || s.Items[0] != 0 || s.Items[room-1] != rows-1 || !slices.Contains(s.Items, 1234) {
		t.Fatalf("it holds %v", s.Items)
	}
	for i, row := range s.Items[1:] {
		if row-s.Items[i] > 2*rows/room {
			t.Errorf("nothing between rows %d and %d", s.Items[i], row)
		}
	}
}
