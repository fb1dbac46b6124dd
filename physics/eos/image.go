package eos

import (
	"errors"
	"unsafe"
)

func (t *Table) nodes() int { return t.axes.Rho.N * t.axes.Temp.N * t.axes.Ye.N }

func (t *Table) fieldNodes() int {
	if t.hasFields {
		return t.nodes()
	}
	return 0
}

func (t *Table) allocate() {
	t.thermo, t.abundance = make([]thermoNode, t.nodes()), make([]abundanceNode, t.nodes())
	t.fields = make([]fieldNode, t.fieldNodes())
}

// memory returns the table's nodes as bytes, not copied.
func (t *Table) memory() [][]byte {
	return [][]byte{bytesOf(t.thermo), bytesOf(t.abundance), bytesOf(t.fields)}
}

// adopt takes an image, which is the blocks of memory end to end, as the table's storage.
func (t *Table) adopt(image []byte) error {
	size := t.nodes()*int(unsafe.Sizeof(thermoNode{})+unsafe.Sizeof(abundanceNode{})) +
		t.fieldNodes()*int(unsafe.Sizeof(fieldNode{}))
	start := uintptr(unsafe.Pointer(unsafe.SliceData(image))) //nolint:gosec // only its alignment is read
	if len(image) != size || start%unsafe.Alignof(thermoNode{}) != 0 {
		return errors.New("the image has not the size of the table, or is not aligned to 8 bytes")
	}
	t.thermo, image = nodesOf[thermoNode](image, t.nodes())
	t.abundance, image = nodesOf[abundanceNode](image, t.nodes())
	t.fields, _ = nodesOf[fieldNode](image, t.fieldNodes())
	return nil
}

// plainNode is the types that hold only floats, for which any bytes are a value.
type plainNode interface {
	thermoNode | abundanceNode | fieldNode
}

func bytesOf[T plainNode](nodes []T) []byte {
	size := len(nodes) * int(unsafe.Sizeof(nodes[0]))
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(nodes))), size) //nolint:gosec // see plainNode
}

func nodesOf[T plainNode](image []byte, count int) (nodes []T, rest []byte) {
	nodes = unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(image))), count) //nolint:gosec // see plainNode
	return nodes, image[len(bytesOf(nodes)):]
}
