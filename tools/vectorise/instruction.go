package main

import (
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/x86"
)

var (
	vectorInstructions = map[operation]func(...operand.Op) (*ir.Instruction, error){
		opAdd: x86.VADDPD, opSub: x86.VSUBPD, opMul: x86.VMULPD, opDiv: x86.VDIVPD,
		opMin: x86.VMINPD, opMax: x86.VMAXPD,
		opAnd: x86.VANDPD, opAndNot: x86.VANDNPD, opOr: x86.VORPD, opXor: x86.VXORPD,
	}
	maskInstructions = map[operation]func(y, x, result operand.Op) (*ir.Instruction, error){
		opAnd: x86.KANDB, opAndNot: x86.KANDNB, opOr: x86.KORB, opXor: x86.KXORB,
	}
	// predicates are VCMPPD's codes for Go's comparisons, of which only != holds for NaN.
	predicates = map[operation]operand.U8{opLess: 0x11, opLessEqual: 0x12, opEqual: 0x00, opNotEqual: 0x04}
)

// instruction computes n from its arguments. Go's assembler lists sources in reverse order, and the result last.
func (b *block) instruction(n *node, args []operand.Op, result operand.Op) (*ir.Instruction, error) {
	switch {
	case n.op == opSqrt:
		return x86.VSQRTPD(args[0], result)
	case n.op == opSelect && b.wide:
		return x86.VBLENDMPD(args[1], args[0], args[2], result)
	case n.op == opSelect:
		return x86.VBLENDVPD(args[2], args[1], args[0], result)
	case n.op.compares():
		return x86.VCMPPD(predicates[n.op], args[1], args[0], result)
	case b.inMaskRegister(n):
		return maskInstructions[n.op](args[1], args[0], result)
	}
	return vectorInstructions[n.op](args[1], args[0], result)
}
