package main

import (
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/buildtags"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"
)

// code is a sequence of instructions, labels and comments.
type code []ir.Node

// add appends the result of one of avo's constructors, which fail only if this program chose impossible operands.
func (c *code) add(instruction *ir.Instruction, err error) {
	if err != nil {
		panic(err)
	}
	*c = append(*c, instruction)
}

func (c *code) label(name string) { *c = append(*c, ir.Label(name)) }

func (c *code) comment(text string) { *c = append(*c, ir.NewComment(text)) }

// cost estimates the work in c: a memory operand counts as half an instruction.
func (c *code) cost() int {
	cost := 0
	for _, n := range *c {
		if instruction, ok := n.(*ir.Instruction); ok {
			cost += 2
			if slices.ContainsFunc(instruction.Operands, operand.IsMem) {
				cost++
			}
		}
	}
	return cost
}

// vector returns register i at a width of 4 or 8 lanes.
func vector(i, lanes int) operand.Op {
	if lanes == 8 {
		return reg.Vector.Lookup(reg.Index(i), reg.S512)
	}
	return reg.Vector.Lookup(reg.Index(i), reg.S256)
}

// immediate is a signed operand, printed in decimal.
func immediate(x int64) operand.Op { return operand.I32(x) }

// wideFlag is the generated bool that selects AVX-512.
const wideFlag = "vectorWide"

func wideFlagAddress() operand.Mem {
	return operand.NewDataAddr(operand.Symbol{Name: "·" + wideFlag}, 0)
}

// constantPool holds each constant of a file four times over, so that AVX2 can use it as a memory operand.
type constantPool struct{ values []uint64 }

const poolSymbol = "constants"

func (p *constantPool) address(bits uint64) operand.Mem {
	if !slices.Contains(p.values, bits) {
		p.values = append(p.values, bits)
	}
	return operand.NewDataAddr(operand.NewStaticSymbol(poolSymbol), 32*slices.Index(p.values, bits))
}

func printAssembly(functions []*ir.Function, pool *constantPool) ([]byte, error) {
	file := ir.NewFile()
	file.Includes = []string{"textflag.h"}
	file.Constraints = buildtags.Not("purego").ToConstraints()
	for _, function := range functions {
		file.AddSection(function)
	}
	if len(pool.values) > 0 {
		data := ir.NewStaticGlobal(poolSymbol)
		data.Attributes = attr.RODATA | attr.NOPTR
		for _, bits := range pool.values {
			for range 4 {
				data.Append(operand.U64(bits))
			}
		}
		file.AddSection(data)
	}
	text, err := printer.NewGoAsm(printer.Config{Name: generator}).Print(file)
	if err != nil {
		return nil, fmt.Errorf("printing assembly: %w", err)
	}
	return text, nil
}
