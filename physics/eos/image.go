package eos

import "unsafe"

// memory returns the table's nodes as bytes, not copied.
func (t *Table) memory() [][]byte { return [][]byte{bytesOf(t.thermo), bytesOf(t.abundance)} }

func bytesOf[T thermoNode | abundanceNode](nodes []T) []byte {
	size := len(nodes) * int(unsafe.Sizeof(nodes[0]))
	return unsafe.Slice((*byte)(unsafe.Pointer(&nodes[0])), size) //nolint:gosec // both types hold only floats
}
