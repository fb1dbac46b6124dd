package main

import (
	"math"
	"slices"

	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"
)

// The roles of the general registers. BP and R15 belong to the frame pointer and the dynamic linker.
var (
	indexRegister   = reg.RAX
	limitRegister   = reg.RCX
	scratchRegister = reg.RDX // a base pointer that has no register of its own
	frameRegister   = reg.R14 // the stack slots, aligned to a cache line
	baseRegisters   = []reg.Register{reg.RBX, reg.RSI, reg.RDI, reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13}
)

const (
	slotBytes = 64
	// workingRegisters are never pinned: a blend needs three sources and a result.
	workingRegisters = 4
)

func slotAddress(slot int) operand.Mem {
	return operand.Mem{Base: frameRegister, Disp: slot * slotBytes}
}

// variant is a kernel's code for one instruction set.
type variant struct {
	*kernel
	*schedule
	pool      *constantPool
	wide      bool         // AVX-512
	ready     []*pointer   // the base pointers in baseRegisters
	totals    []operand.Op // where each sum is kept
	slotsUsed int
}

// assemble returns the function that tests for AVX-512 and runs one of the kernel's two variants.
func assemble(k *kernel, signature *gotypes.Signature, pool *constantPool) *ir.Function {
	narrow := &variant{kernel: k, schedule: newSchedule(k), pool: pool}
	var c code
	narrow.loadInteger(&c, k.lo, indexRegister)
	narrow.loadInteger(&c, k.hi, limitRegister)
	c.add(x86.CMPQ(indexRegister, limitRegister))
	c.add(x86.JGE(operand.LabelRef("empty")))
	for _, base := range narrow.bases[:min(len(narrow.bases), len(baseRegisters))] {
		narrow.loadBase(&c, base)
	}
	wide := *narrow
	wide.wide = true
	narrowCode, wideCode := narrow.emit(), wide.emit()

	function := ir.NewFunction(k.name + suffix)
	function.SetSignature(signature)
	if slots := max(narrow.slotsUsed, wide.slotsUsed); slots > 0 {
		frame := function.AllocLocal((slots + 1) * slotBytes)
		c.add(x86.LEAQ(frame.Offset(slotBytes-8), frameRegister))
		c.add(x86.ANDQ(immediate(-slotBytes), frameRegister))
	}
	c.add(x86.CMPB(wideFlagAddress(), operand.U8(0)))
	c.add(x86.JNE(operand.LabelRef("avx512")))
	c = append(c, narrowCode...)
	c.label("avx512")
	c = append(c, wideCode...)
	c.label("empty")
	for _, s := range k.sums {
		c.add(x86.MOVQ(immediate(0), narrow.resolve(&c, s.result, nil)))
	}
	c.add(x86.RET())
	function.Nodes = c
	return function
}

func (v *variant) loadBase(c *code, base *pointer) {
	c.add(x86.MOVQ(v.resolve(c, base.heldAt, new(*pointer)), baseRegisters[len(v.ready)]))
	v.ready = append(v.ready, base)
}

// resolve returns the operand for an address. If its base has no register, it is loaded into the scratch register,
// whose content is tracked in *scratch.
func (v *variant) resolve(c *code, a address, scratch **pointer) operand.Mem {
	if a.base == nil {
		return operand.NewParamAddr(a.name, int(a.offset))
	}
	if i := slices.Index(v.ready, a.base); i >= 0 {
		return operand.Mem{Base: baseRegisters[i], Disp: int(a.offset)}
	}
	if *scratch != a.base {
		c.add(x86.MOVQ(v.resolve(c, a.base.heldAt, scratch), scratchRegister))
		*scratch = a.base
	}
	return operand.Mem{Base: scratchRegister, Disp: int(a.offset)}
}

func (v *variant) loadInteger(c *code, i integer, to reg.Register) {
	if i.isConstant() {
		c.add(x86.MOVQ(immediate(i.constant), to))
		return
	}
	c.add(x86.MOVQ(v.resolve(c, i.at, new(*pointer)), to))
	if i.constant != 0 {
		c.add(x86.ADDQ(immediate(i.constant), to))
	}
}

func (v *variant) shape() (lanes, registers int) {
	if v.wide {
		return 8, 32
	}
	return 4, 16
}

// pin gives up to count of the highest registers to the sums and then to the most used invariants.
// It returns those invariants and the number of registers left.
func (v *variant) pin(count int) (pinned map[*node]int, left int) {
	_, left = v.shape()
	floor := left - count
	v.totals = nil
	for i := range v.sums {
		if left > floor {
			left--
			v.totals = append(v.totals, vector(left, 4))
		} else {
			v.totals = append(v.totals, slotAddress(i))
		}
	}
	pinned = map[*node]int{}
	for _, n := range v.invariants {
		if left > floor && !n.mask {
			left--
			pinned[n] = left
		}
	}
	return pinned, left
}

// plan is a way to emit the loop.
type plan struct {
	pins int // registers
	cut  int // see overlap; zero if the passes are not overlapped
}

// bestPlan tries every number of pinned registers, each of which saves loads but may cause spills, with every cut.
func (v *variant) bestPlan() plan {
	const typicalPasses = 4
	lanes, registers := v.shape()
	best, lowest := plan{}, math.MaxInt
	for _, cut := range v.cuts() {
		o := cutLoop(v.loop, cut)
		for pins := range registers - workingRegisters - len(o.carried) + 1 {
			pinned, left := v.pin(pins)
			body := v.emitBetween(o.carried, o.both, o.next, lanes, left, pinned)
			if cost := typicalPasses*body.cost() + 3*pins; cost < lowest {
				best, lowest = plan{pins, cut}, cost
			}
		}
	}
	return best
}

func (v *variant) emit() code {
	lanes, registers := v.shape()
	plan := v.bestPlan()
	pinned, left := v.pin(plan.pins)
	var c code
	include := func(b *block) {
		c = append(c, b.code...)
		v.slotsUsed = max(v.slotsUsed, b.slotCount)
	}

	c.comment("Loop invariants.")
	include(v.emitBlock(v.prologue, lanes, registers, nil))
	setup := v.emitBlock(nil, lanes, left, pinned)
	for _, n := range v.invariants {
		if _, ok := pinned[n]; ok {
			setup.load(n)
		}
	}
	include(setup)
	if len(v.totals) > 0 {
		c.add(x86.VXORPD(reg.Y0, reg.Y0, reg.Y0))
	}
	for _, total := range v.totals {
		c.add(x86.VMOVUPD(reg.Y0, total))
	}

	o := cutLoop(v.loop, plan.cut)
	loop := func(name string) {
		c.label(name)
		include(v.emitBetween(o.carried, o.both, o.next, lanes, left, pinned))
		c.add(x86.ADDQ(immediate(int64(lanes)), indexRegister))
		c.add(x86.CMPQ(indexRegister, limitRegister))
		c.add(x86.JLT(operand.LabelRef(name)))
	}
	switch {
	case v.wide:
		// With the limit lowered by 4, index < limit means that 8 lanes remain, and index == limit that 4 do.
		c.add(x86.SUBQ(immediate(4), limitRegister))
		c.add(x86.CMPQ(indexRegister, limitRegister))
		c.add(x86.JGE(operand.LabelRef("last4")))
		loop("by8")
		c.add(x86.JGT(operand.LabelRef("done")))
		c.label("last4")
		include(v.emitBlock(v.loop, 4, left, pinned))
		c.label("done")
	case plan.cut > 0:
		include(v.emitBetween(nil, o.head, o.carried, lanes, left, pinned))
		c.add(x86.SUBQ(immediate(4), limitRegister))
		c.add(x86.CMPQ(indexRegister, limitRegister))
		c.add(x86.JGE(operand.LabelRef("tail")))
		loop("by4")
		c.label("tail")
		include(v.emitBetween(o.carried, o.tail, nil, lanes, left, pinned))
	default:
		loop("by4")
	}

	for i, total := range v.totals {
		c.add(x86.VMOVUPD(total, reg.Y0))
		c.add(x86.VEXTRACTF128(operand.U8(1), reg.Y0, reg.X1))
		c.add(x86.VADDPD(reg.X1, reg.X0, reg.X0))
		c.add(x86.VUNPCKHPD(reg.X0, reg.X0, reg.X1))
		c.add(x86.VADDSD(reg.X1, reg.X0, reg.X0))
		c.add(x86.VMOVSD(reg.X0, v.resolve(&c, v.sums[i].result, nil)))
	}
	c.add(x86.VZEROUPPER())
	c.add(x86.RET())
	return c
}
