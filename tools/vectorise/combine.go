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

// generateCombine returns package simd's assembly for dst[j] = Σ weights[i]·matrix[i·stride + j].
// There is one unrolled loop over the rows for each width of dst, which stays in registers throughout.
func generateCombine() (map[string][]byte, error) {
	var functions []*ir.Function
	for _, p := range []panel{
		{name: "panel", lanes: 4, maxBlocks: 14},
		{name: "widePanel", lanes: 8, maxBlocks: 24},
	} {
		function, err := p.function()
		if err != nil {
			return nil, err
		}
		functions = append(functions, function)
	}
	text, err := printAssembly(functions, &constantPool{})
	return map[string][]byte{"combine_gen_amd64.s": text}, err
}

// panel describes a routine that computes 1 to maxBlocks blocks of 4 columns, from at least one row.
type panel struct {
	name             string
	lanes, maxBlocks int
}

// entryBytes is the size of a matrix entry, a float32.
const entryBytes = 4

var (
	panelDst, panelMatrix, panelWeights = reg.RDI, reg.RSI, reg.RBX
	panelBlocks, panelRows, panelStride = reg.RAX, reg.RCX, reg.RDX
)

func (p panel) function() (*ir.Function, error) {
	signature, err := gotypes.ParseSignature(
		"func(dst *float64, matrix *float32, weights *float64, blocks, rows, stride int)")
	if err != nil {
		return nil, err
	}
	var c code
	registers := []reg.Register{panelDst, panelMatrix, panelWeights, panelBlocks, panelRows, panelStride}
	for i, name := range []string{"dst", "matrix", "weights", "blocks", "rows", "stride"} {
		c.add(x86.MOVQ(operand.NewParamAddr(name, 8*i), registers[i]))
	}
	p.dispatch(&c, 1, p.maxBlocks)
	function := ir.NewFunction(p.name)
	function.Attributes = attr.NOSPLIT
	function.SetSignature(signature)
	function.Nodes = c
	return function, nil
}

// dispatch finds the loop for a width of lo to hi blocks by bisection.
func (p panel) dispatch(c *code, lo, hi int) {
	if lo == hi {
		p.loop(c, lo)
		return
	}
	middle := (lo + hi) / 2
	above := fmt.Sprint("above", middle)
	c.add(x86.CMPQ(panelBlocks, immediate(int64(middle))))
	c.add(x86.JGT(operand.LabelRef(above)))
	p.dispatch(c, lo, middle)
	c.label(above)
	p.dispatch(c, middle+1, hi)
}

func (p panel) loop(c *code, blocks int) {
	const weight, converted = 15, 14 // Registers; the totals take those below.
	eachTotal := func(emit func(total operand.Op, column, lanes int)) {
		for column := 0; column < 4*blocks; column += p.lanes {
			lanes := min(p.lanes, 4*blocks-column)
			emit(vector(column/p.lanes, lanes), column, lanes)
		}
	}
	eachTotal(func(total operand.Op, _, _ int) { c.add(x86.VXORPD(total, total, total)) })
	row := fmt.Sprint("row", blocks)
	c.label(row)
	c.add(x86.VBROADCASTSD(operand.Mem{Base: panelWeights}, vector(weight, p.lanes)))
	eachTotal(func(total operand.Op, column, lanes int) {
		entries := vector(converted, lanes)
		c.add(x86.VCVTPS2PD(operand.Mem{Base: panelMatrix, Disp: column * entryBytes}, entries))
		c.add(x86.VFMADD231PD(entries, vector(weight, lanes), total))
	})
	c.add(x86.LEAQ(operand.Mem{Base: panelMatrix}.Idx(panelStride, entryBytes), panelMatrix))
	c.add(x86.ADDQ(immediate(8), panelWeights))
	c.add(x86.DECQ(panelRows))
	c.add(x86.JNE(operand.LabelRef(row)))
	eachTotal(func(total operand.Op, column, _ int) {
		c.add(x86.VMOVUPD(total, operand.Mem{Base: panelDst, Disp: 8 * column}))
	})
	c.add(x86.VZEROUPPER())
	c.add(x86.RET())
}
