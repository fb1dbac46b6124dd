package main

import "math"

// operation is what a node computes, lane by lane.
type operation int

const (
	opConstant operation = iota // the same bits in every lane
	opScalar                    // one float64 in memory, in every lane
	opElement                   // consecutive float64s, at the loop index
	opAdd
	opSub
	opMul
	opDiv
	opMin
	opMax
	opSqrt
	opAnd
	opAndNot // ^args[0] & args[1]
	opOr
	opXor
	opLess
	opLessEqual
	opEqual
	opNotEqual
	opSelect // args[1] where args[2] holds, elsewhere args[0]
	opMulAdd // args[0]·args[1] + args[2], rounded once
	opMulSub // args[0]·args[1] − args[2]
	opSubMul // args[2] − args[0]·args[1]
)

func (op operation) commutes() bool {
	switch op {
	case opAdd, opMul, opAnd, opOr, opXor, opEqual, opNotEqual:
		return true
	}
	return false
}

func (op operation) compares() bool { return opLess <= op && op <= opNotEqual }

const (
	signBit = uint64(1) << 63
	allBits = ^uint64(0)
)

// address is a byte offset from a pointer or, if base is nil, a named argument.
type address struct {
	base   *pointer
	offset int64
	name   string
}

func (a address) plus(bytes int64) address {
	a.offset += bytes
	return a
}

// pointer is a pointer, or the data pointer of a slice, held at some address.
type pointer struct{ heldAt address }

// definition is all that decides a node's value.
type definition struct {
	op   operation
	args [3]*node
	bits uint64  // of a constant
	at   address // of a scalar, or of an element when the loop index is zero
	mask bool    // the value is a bool
}

// node is a value. Nodes are numbered in program order, so each follows its arguments.
type node struct {
	definition
	id      int
	varying bool // depends on the loop index
}

func (n *node) leaf() bool { return n.args[0] == nil }

func (n *node) operands() []*node {
	var operands []*node
	for _, arg := range n.args {
		if arg != nil {
			operands = append(operands, arg)
		}
	}
	return operands
}

// graph holds each distinct value once, which eliminates common subexpressions.
// Its simplifications never change a bit of any result.
type graph struct {
	nodes    []*node
	known    map[definition]*node
	pointers map[address]*pointer
}

func newGraph() *graph {
	return &graph{known: map[definition]*node{}, pointers: map[address]*pointer{}}
}

func (g *graph) intern(d definition) *node {
	if n := g.known[d]; n != nil {
		return n
	}
	n := &node{definition: d, id: len(g.nodes), varying: d.op == opElement}
	for _, arg := range n.operands() {
		n.varying = n.varying || arg.varying
	}
	g.nodes = append(g.nodes, n)
	g.known[d] = n
	return n
}

// follow returns the address to which the pointer held at a points.
func (g *graph) follow(a address) address {
	if g.pointers[a] == nil {
		g.pointers[a] = &pointer{a}
	}
	return address{base: g.pointers[a]}
}

func (g *graph) bits(bits uint64) *node { return g.intern(definition{op: opConstant, bits: bits}) }

func (g *graph) number(x float64) *node { return g.bits(math.Float64bits(x)) }

func (g *graph) truth(holds bool) *node {
	d := definition{op: opConstant, mask: true}
	if holds {
		d.bits = allBits
	}
	return g.intern(d)
}

func (g *graph) sqrt(x *node) *node { return g.intern(definition{op: opSqrt, args: [3]*node{x}}) }

func (g *graph) abs(x *node) *node { return g.binary(opAnd, x, g.bits(^signBit)) }

func (g *graph) negate(x *node) *node { return g.binary(opXor, x, g.bits(signBit)) }

func (g *graph) not(x *node) *node { return g.binary(opXor, x, g.truth(true)) }

func (g *graph) binary(op operation, x, y *node) *node {
	if op == opDiv && y.op == opConstant {
		divisor := math.Float64frombits(y.bits)
		if fraction, exponent := math.Frexp(divisor); math.Abs(fraction) == 0.5 && exponent > -1000 {
			op, y = opMul, g.number(1/divisor) // A power of two has an exact reciprocal.
		}
	}
	if op.commutes() && x.id > y.id {
		x, y = y, x
	}
	return g.intern(definition{op: op, args: [3]*node{x, y}, mask: op.compares() || x.mask})
}

// choose returns yes where the condition holds and no elsewhere.
func (g *graph) choose(condition, yes, no *node) *node {
	switch {
	case yes == no, condition == g.truth(true):
		return yes
	case condition == g.truth(false):
		return no
	case yes.mask:
		return g.binary(opOr, g.binary(opAnd, condition, yes), g.binary(opAndNot, condition, no))
	case condition.op == opLess && condition.args == [3]*node{yes, no}:
		return g.binary(opMin, yes, no)
	case condition.op == opLess && condition.args == [3]*node{no, yes}:
		return g.binary(opMax, yes, no)
	}
	return g.intern(definition{op: opSelect, args: [3]*node{no, yes, condition}})
}
