package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"
)

const (
	// maxBlocks is simd.MaxOrder in blocks of four columns.
	maxBlocks = 10
	// entryBytes is the size of a matrix entry, a float32.
	entryBytes = 4
)

var (
	downPointer, acrossPointer, matrixPointer, xPointer = reg.RDI, reg.RDX, reg.RSI, reg.RBX
	blockCount, rowCount, rowIndex                      = reg.RAX, reg.RCX, reg.R8
)

// generateProducts returns package simd's assembly for Shape.Products. There is one unrolled loop over pairs of rows for
// each number of blocks. It is AVX2 on every processor: the rows are too short to repay wider vectors.
func generateProducts() (map[string][]byte, error) {
	signature, err := gotypes.ParseSignature("func(down, across *float64, matrix *float32, x *float64, blocks, rows int)")
	if err != nil {
		return nil, err
	}
	var c code
	registers := []reg.Register{downPointer, acrossPointer, matrixPointer, xPointer, blockCount, rowCount}
	for i, name := range []string{"down", "across", "matrix", "x", "blocks", "rows"} {
		c.add(x86.MOVQ(operand.NewParamAddr(name, 8*i), registers[i]))
	}
	c.add(x86.XORQ(rowIndex, rowIndex))
	dispatchProducts(&c, 1, maxBlocks)
	function := ir.NewFunction("productsVector")
	function.Attributes = attr.NOSPLIT
	function.SetSignature(signature)
	function.Nodes = c
	text, err := printAssembly([]*ir.Function{function}, &constantPool{})
	return map[string][]byte{"products_gen_amd64.s": text}, err
}

// dispatchProducts finds the loop for a width of lo to hi blocks by bisection.
func dispatchProducts(c *code, lo, hi int) {
	if lo == hi {
		productsLoop(c, lo)
		return
	}
	middle := (lo + hi) / 2
	above := fmt.Sprint("above", middle)
	c.add(x86.CMPQ(blockCount, immediate(int64(middle))))
	c.add(x86.JGT(operand.LabelRef(above)))
	dispatchProducts(c, lo, middle)
	c.label(above)
	dispatchProducts(c, middle+1, hi)
}

// productsLoop keeps down in the first registers, and x in the next if it fits.
func productsLoop(c *code, blocks int) {
	const freeRegisters = 12
	weight, entries, dots := reg.Y15, reg.Y14, [2]operand.Op{reg.Y13, reg.Y12}
	x := make([]operand.Op, blocks)
	for k := range blocks {
		c.add(x86.VXORPD(vector(k, 4), vector(k, 4), vector(k, 4)))
		if x[k] = (operand.Mem{Base: xPointer, Disp: 32 * k}); 2*blocks <= freeRegisters {
			c.add(x86.VMOVUPD(x[k], vector(blocks+k, 4)))
			x[k] = vector(blocks+k, 4)
		}
	}
	rowBytes, label := 4*blocks*entryBytes, fmt.Sprint("rows", blocks)
	c.label(label)
	for row, dot := range dots {
		c.add(x86.VBROADCASTSD(operand.Mem{Base: xPointer, Disp: 8 * row}.Idx(rowIndex, 8), weight))
		for k := range blocks {
			c.add(x86.VCVTPS2PD(operand.Mem{Base: matrixPointer, Disp: row*rowBytes + 4*k*entryBytes}, entries))
			c.add(x86.VFMADD231PD(entries, weight, vector(k, 4)))
			if k == 0 {
				c.add(x86.VMULPD(x[k], entries, dot))
			} else {
				c.add(x86.VFMADD231PD(x[k], entries, dot))
			}
		}
	}
	// Sum each row's four lanes.
	c.add(x86.VUNPCKLPD(dots[1], dots[0], reg.Y14))
	c.add(x86.VUNPCKHPD(dots[1], dots[0], reg.Y15))
	c.add(x86.VADDPD(reg.Y15, reg.Y14, reg.Y14))
	c.add(x86.VEXTRACTF128(operand.U8(1), reg.Y14, reg.X15))
	c.add(x86.VADDPD(reg.X15, reg.X14, reg.X14))
	c.add(x86.VMOVUPD(reg.X14, operand.Mem{Base: acrossPointer}.Idx(rowIndex, 8)))
	c.add(x86.ADDQ(immediate(int64(2*rowBytes)), matrixPointer))
	c.add(x86.ADDQ(immediate(2), rowIndex))
	c.add(x86.CMPQ(rowIndex, rowCount))
	c.add(x86.JLT(operand.LabelRef(label)))
	for k := range blocks {
		c.add(x86.VMOVUPD(vector(k, 4), operand.Mem{Base: downPointer, Disp: 32 * k}))
	}
	c.add(x86.VZEROUPPER())
	c.add(x86.RET())
}
