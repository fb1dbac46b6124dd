package main

import (
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/x86"
)

// fuse merges each product in the loop that has one use, in a sum or a difference, with that use. The result is rounded
// once, and so can differ from plain Go's in the last bit.
func (k *kernel) fuse() {
	uses := map[*node]int{}
	for _, s := range k.stores {
		uses[s.value]++
	}
	for _, s := range k.sums {
		uses[s.term]++
	}
	for _, n := range slices.Backward(k.nodes) {
		for _, arg := range n.operands() {
			uses[arg] += min(uses[n], 1)
		}
	}
	fusable := func(n *node) bool { return n.op == opMul && n.varying && uses[n] == 1 }
	for _, n := range k.nodes {
		x, y := n.args[0], n.args[1]
		switch {
		case n.op == opAdd && fusable(y):
			n.op, n.args = opMulAdd, [3]*node{y.args[0], y.args[1], x}
		case n.op == opAdd && fusable(x):
			n.op, n.args = opMulAdd, [3]*node{x.args[0], x.args[1], y}
		case n.op == opSub && fusable(y):
			n.op, n.args = opSubMul, [3]*node{y.args[0], y.args[1], x}
		case n.op == opSub && fusable(x):
			n.op, n.args = opMulSub, [3]*node{x.args[0], x.args[1], y}
		}
	}
}

// A fused instruction overwrites one of its sources: the addend, or a factor. Its first operand may be in memory.
var fusedInstructions = map[operation]struct {
	intoAddend, intoFactor func(...operand.Op) (*ir.Instruction, error)
}{
	opMulAdd: {x86.VFMADD231PD, x86.VFMADD132PD},
	opMulSub: {x86.VFMSUB231PD, x86.VFMSUB132PD},
	opSubMul: {x86.VFNMADD231PD, x86.VFNMADD132PD},
}

// computeFused overwrites a source that is not needed again, or else a copy of the addend.
func (b *block) computeFused(n *node) {
	x, y, addend := n.args[0], n.args[1], n.args[2]
	spent := func(a *node) bool {
		_, pinned := b.pinned[a]
		return !pinned && slices.Max(b.uses[a]) == b.now
	}
	if b.staysInMemory(x) || spent(y) && !spent(x) && !b.staysInMemory(y) {
		x, y = y, x
	}
	target, other, instruction := addend, x, fusedInstructions[n.op].intoAddend
	if !spent(addend) && spent(x) {
		target, other, instruction = x, addend, fusedInstructions[n.op].intoFactor
	}
	second, result := b.inRegister(other), b.inRegister(target)
	fromMemory := b.staysInMemory(y)
	if !fromMemory {
		b.inRegister(y)
	}
	place := b.find(target)
	if !spent(target) {
		place = b.vacate(b.vectors)
		b.add(x86.VMOVAPD(result, vector(place, b.lanes)))
	}
	if fromMemory {
		b.add(instruction(b.memory(y), second, vector(place, b.lanes)))
		b.broadcastIfScalar(y)
	} else {
		b.add(instruction(b.register(y), second, vector(place, b.lanes)))
	}
	for _, arg := range n.args {
		b.release(arg)
	}
	b.vectors[place] = n
}
