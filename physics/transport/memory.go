package transport

import "unsafe"

// An array of lanes has room for MaxGroups, and most runs fill less than a third of it. Left empty, the rest would still
// take room in the processor's caches, which fetch ahead. So neighbouring zones share their arrays: each zone's struct
// begins some lanes after the last one's, and its lanes lie in what that leaves unused.
//
//	E:  guard | zone 0 | zone 1 | zone 2 | guard
//	F:  guard | zone 0 | zone 1 | zone 2 | guard
//
// Hence a zone or a face holds nothing but arrays of lanes, and nothing writes to them outside the lanes in use.

// lineLanes is the number of lanes in a cache line. Two zones never write to the same line, so threads don't either.
const lineLanes = 8

// interleaved returns n zeroed values that use the given number of lanes.
func interleaved[T zone | transfers](n, used int) []*T {
	stride := (used + lineLanes) &^ (lineLanes - 1) // with at least one empty lane, as a guard
	together := (laneCount - firstLane) / stride
	size := int(unsafe.Sizeof(*new(T))) / 8
	memory := make([]float64, ((n+together-1)/together+1)*size)
	values := make([]*T, n)
	for i := range values {
		values[i] = (*T)(unsafe.Pointer(&memory[i/together*size+i%together*stride]))
	}
	return values
}
