package main

import (
	"maps"
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"
)

// action is what a step does with its value.
type action int

const (
	compute    action = iota
	export            // save an invariant in its stack slot, for the loop
	storeTo           // write it to an element
	accumulate        // add it to a sum
)

type step struct {
	action  action
	value   *node
	element *node // for storeTo
	sum     int   // for accumulate
}

func (s step) inputs() []*node {
	if s.action == compute {
		return s.value.operands()
	}
	return []*node{s.value}
}

// bank is a set of registers and the values in them.
type bank []*node

// block allocates registers for one straight run of steps, and emits it. When registers run out it evicts the value
// whose next use is furthest away. Leaves are read from where they live, when they are needed.
type block struct {
	*variant
	code
	lanes          int
	vectors, masks bank
	pinned         map[*node]int // invariants that keep a register throughout the loop
	uses           map[*node][]int
	now            int
	slots          map[*node]int // stack copies
	freeSlots      []int
	slotCount      int
	overwritten    map[*node]bool // elements whose memory now holds a new value
	scratchHolds   *pointer
}

func (v *variant) emitBlock(steps []step, lanes, registers int, pinned map[*node]int) *block {
	return v.emitBetween(nil, steps, nil, lanes, registers, pinned)
}

// emitBetween emits a block that finds the given values in its first registers, and leaves others there.
func (v *variant) emitBetween(given []*node, steps []step, kept []*node, lanes, registers int, pinned map[*node]int) *block {
	b := &block{
		variant: v, lanes: lanes, vectors: make(bank, registers), masks: make(bank, 7), pinned: pinned,
		uses: map[*node][]int{}, slots: map[*node]int{}, overwritten: map[*node]bool{},
		slotCount: len(v.sums) + len(v.exported),
	}
	if pinned != nil { // This is the loop, so the invariants have been exported.
		maps.Copy(b.slots, v.exported)
	}
	for i, s := range steps {
		for _, input := range s.inputs() {
			b.uses[input] = append(b.uses[input], i)
		}
	}
	for i, n := range given {
		b.vectors[i], b.overwritten[n] = n, true
	}
	for _, n := range kept {
		b.uses[n] = append(b.uses[n], len(steps))
	}
	for i, s := range steps {
		b.now = i
		switch s.action {
		case compute:
			b.compute(s.value)
			continue
		case export:
			b.move(s.value, b.inRegister(s.value), slotAddress(v.exported[s.value]))
		case storeTo:
			b.store(s.element, s.value)
		case accumulate:
			b.accumulate(s.sum, s.value)
		}
		b.release(s.value)
	}
	b.handOver(kept)
	return b
}

// inMaskRegister reports whether n belongs in K1–K7. AVX2 keeps masks in vector registers.
func (b *block) inMaskRegister(n *node) bool { return b.wide && n.mask }

func (b *block) bank(n *node) bank {
	if b.inMaskRegister(n) {
		return b.masks
	}
	return b.vectors
}

// find returns the number of the register that holds n, or -1.
func (b *block) find(n *node) int {
	if i, ok := b.pinned[n]; ok {
		return i
	}
	return slices.Index(b.bank(n), n)
}

func (b *block) register(n *node) operand.Op {
	if b.inMaskRegister(n) {
		return reg.Opmask.Lookup(reg.Index(b.find(n)+1), reg.S64)
	}
	return vector(b.find(n), b.lanes)
}

func (b *block) inMemory(n *node) bool {
	_, saved := b.slots[n]
	return saved || n.leaf() && !b.overwritten[n]
}

// vacate returns the number of a free register in the bank, spilling a value if it must.
func (b *block) vacate(registers bank) int {
	if i := slices.Index(registers, nil); i >= 0 {
		return i
	}
	victim, furthest := 0, -1
	for i, n := range registers {
		distance := b.uses[n][0] - b.now
		if b.inMemory(n) {
			distance *= 2 // It needs no store.
		}
		if distance > furthest {
			victim, furthest = i, distance
		}
	}
	if n := registers[victim]; !b.inMemory(n) {
		if last := len(b.freeSlots) - 1; last >= 0 {
			b.slots[n], b.freeSlots = b.freeSlots[last], b.freeSlots[:last]
		} else {
			b.slots[n] = b.slotCount
			b.slotCount++
		}
		b.move(n, b.register(n), slotAddress(b.slots[n]))
	}
	registers[victim] = nil
	return victim
}

// release records that the present step has used n, and frees what it holds after its last use.
func (b *block) release(n *node) {
	if b.uses[n] = b.uses[n][1:]; len(b.uses[n]) > 0 {
		return
	}
	if i := slices.Index(b.bank(n), n); i >= 0 {
		b.bank(n)[i] = nil
	}
	if slot, saved := b.slots[n]; saved && slot >= len(b.sums)+len(b.exported) {
		b.freeSlots = append(b.freeSlots, slot)
	}
}

func (b *block) move(n *node, from, to operand.Op) {
	if b.inMaskRegister(n) {
		b.add(x86.KMOVB(from, to))
	} else {
		b.add(x86.VMOVUPD(from, to))
	}
}

// needsBroadcast reports whether memory holds one copy of n rather than a whole vector.
func (b *block) needsBroadcast(n *node) bool {
	return n.op == opScalar || n.op == opConstant && b.wide && !n.mask
}

func (b *block) memory(n *node) operand.Mem {
	if slot, saved := b.slots[n]; saved {
		return slotAddress(slot)
	}
	if n.op == opConstant {
		return b.pool.address(n.bits)
	}
	m := b.resolve(&b.code, n.at, &b.scratchHolds)
	if n.op == opElement {
		return m.Idx(indexRegister, 8)
	}
	return m
}

func (b *block) load(n *node) {
	if b.needsBroadcast(n) {
		b.add(x86.VBROADCASTSD(b.memory(n), b.register(n)))
	} else {
		b.move(n, b.memory(n), b.register(n))
	}
}

func (b *block) inRegister(n *node) operand.Op {
	if b.find(n) < 0 {
		b.bank(n)[b.vacate(b.bank(n))] = n
		b.load(n)
	}
	return b.register(n)
}

// staysInMemory reports whether n is best used as a memory operand.
func (b *block) staysInMemory(n *node) bool {
	if b.find(n) >= 0 || b.inMaskRegister(n) || n.op == opScalar && !b.wide {
		return false
	}
	return len(b.uses[n]) == 1 || !n.varying || !slices.Contains(b.vectors, nil)
}

func (b *block) compute(n *node) {
	if _, fused := fusedInstructions[n.op]; fused {
		b.computeFused(n)
		return
	}
	args := n.operands()
	if n.op.commutes() && b.staysInMemory(args[0]) {
		args[0], args[1] = args[1], args[0]
	}
	flexible := min(1, len(args)-1) // The one operand that may be in memory.
	operands := make([]operand.Op, len(args))
	for i, arg := range args {
		if i != flexible {
			operands[i] = b.inRegister(arg)
		}
	}
	fromMemory := b.staysInMemory(args[flexible])
	if fromMemory {
		operands[flexible] = b.memory(args[flexible])
	} else {
		operands[flexible] = b.inRegister(args[flexible])
	}
	// The result's register is taken before a freed stack slot could be reused for a spill.
	spare := b.freeSlots
	b.freeSlots = nil
	for _, arg := range args {
		b.release(arg)
	}
	spare, b.freeSlots = b.freeSlots, spare
	b.bank(n)[b.vacate(b.bank(n))] = n
	b.freeSlots = append(b.freeSlots, spare...)

	b.add(b.instruction(n, operands, b.register(n)))
	if fromMemory {
		b.broadcastIfScalar(args[flexible])
	}
}

// broadcastIfScalar marks the last instruction, whose memory operand is n.
func (b *block) broadcastIfScalar(n *node) {
	if b.needsBroadcast(n) {
		b.code[len(b.code)-1].(*ir.Instruction).Suffixes = []string{"BCST"}
	}
}

func (b *block) store(element, value *node) {
	source := b.inRegister(value)
	if len(b.uses[element]) > 0 && b.inMemory(element) {
		b.inRegister(element) // Later steps still need the old value.
	}
	b.overwritten[element] = true
	b.add(x86.VMOVUPD(source, b.resolve(&b.code, element.at, &b.scratchHolds).Idx(indexRegister, 8)))
}

// accumulate adds a term to a 4-lane total. Eight lanes go in as two blocks, so that both widths round alike.
func (b *block) accumulate(sum int, term *node) {
	b.inRegister(term)
	total := b.totals[sum]
	var temporary operand.Op
	if b.lanes == 8 || operand.IsMem(total) {
		temporary = vector(b.vacate(b.vectors), 4)
	}
	add := func(half operand.Op) {
		if operand.IsMem(total) {
			b.add(x86.VADDPD(total, half, temporary))
			b.add(x86.VMOVUPD(temporary, total))
		} else {
			b.add(x86.VADDPD(total, half, total))
		}
	}
	add(vector(b.find(term), 4))
	if b.lanes == 8 {
		b.add(x86.VEXTRACTF64X4(operand.U8(1), b.register(term), temporary))
		add(temporary)
	}
}
