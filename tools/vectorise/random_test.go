package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// randomKernels returns a file of kernels that grow until they need more vector, mask and base registers than exist.
// As many again stay small enough for their passes to be overlapped.
func randomKernels(count int) string {
	var text strings.Builder
	text.WriteString(`package samples
import ("math"; "corebounce/physics/internal/simd")
type many struct { S [10][]float64; A [48]float64; X [8]float64 }
func bound(x float64) float64 { return simd.Min(simd.Max(x, -2), 2) }
var _ = math.Abs
`)
	table := "var randomKernels = map[string][2]any{\n"
	for i := range 2 * count {
		name := fmt.Sprint("random", i)
		w := kernelWriter{Rand: rand.New(rand.NewPCG(uint64(i), 1)), text: &text, directive: directive}
		if i%3 == 2 {
			name, w.directive = fmt.Sprint("fused", i), fusedDirective
		}
		size := 4 + 6*i
		if i >= count {
			size = 6 + i%7
		}
		w.kernel(name, size, i%14)
		table += fmt.Sprintf("%q: {%s, %sVector},\n", name, name, name)
	}
	return text.String() + table + "}\n"
}

type kernelWriter struct {
	*rand.Rand
	text          *strings.Builder
	floats, bools []string
	inLoop        bool
	directive     string
}

func (w *kernelWriter) line(format string, args ...any) { fmt.Fprintf(w.text, format+"\n", args...) }

func (w *kernelWriter) pick(from ...string) string { return from[w.IntN(len(from))] }

func (w *kernelWriter) output() string {
	return w.pick("a", "b") + w.pick(".A[l]", fmt.Sprintf(".S[%d][l]", w.IntN(10)))
}

func (w *kernelWriter) operand() string {
	choices := []string{w.pick(w.floats...), w.pick(w.floats...), fmt.Sprintf("c.X[%d]", w.IntN(8))}
	if w.inLoop {
		input := fmt.Sprintf("%s.S[%d][l%+d]", w.pick("c", "d"), w.IntN(10), w.IntN(3)-1)
		choices = append(choices, w.pick(w.floats...), w.output(), input)
	}
	return w.pick(choices...)
}

func (w *kernelWriter) expression() string {
	format := w.pick("%s + %s", "%s - 0.3*%s", "%s * -%s", "%s / (1 + math.Abs(%s))", "math.Copysign(%s, %s)",
		"math.Sqrt(math.Abs(%s)) - %s", "simd.Max(%s, %s)")
	if w.directive == fusedDirective && w.IntN(2) == 0 {
		format = w.pick("%s*%s + ", "%s*%s - ", "1 - %s*%s + ", "%[1]s*%[1]s + %[1]s*%[2]s - ") + w.operand()
	}
	return "bound(" + fmt.Sprintf(format, w.operand(), w.operand()) + ")"
}

func (w *kernelWriter) define(i int) {
	if i%3 == 1 {
		w.line("m%d := %s %s %s %s %s", i, w.operand(), w.pick("<", ">=", ">"), w.operand(),
			w.pick("&&", "||", "&& !", "!="), w.pick(w.bools...))
		w.bools = append(w.bools, fmt.Sprint("m", i))
		return
	}
	w.line("v%d := %s", i, w.expression())
	w.floats = append(w.floats, fmt.Sprint("v", i))
}

func (w *kernelWriter) kernel(name string, size, sums int) {
	results := ""
	for i := range sums {
		results += fmt.Sprintf("s%d float64, ", i)
	}
	w.line(w.directive+"\nfunc %s(a, b, c, d *many, x float64, lo, hi int) (%s) {\nm := x > 0", name, results)
	w.floats, w.bools = []string{"x"}, []string{"m"}
	for i := range size {
		if i == size/3 {
			w.line("for l := lo; l < hi; l++ {")
			w.inLoop = true
		}
		w.define(i)
		if w.inLoop && i%4 == 0 {
			w.line("if %s { %s = -%s } else { %s += %s }",
				w.pick(w.bools...), w.output(), w.operand(), w.output(), w.operand())
		}
	}
	for i := range sums {
		w.line("if %s { s%d += %s }", w.pick(w.bools...), i, w.expression())
	}
	// Using every variable once more keeps them all live to the end.
	w.line("total := a.A[l]")
	for _, v := range w.floats {
		w.line("total = %s - total", v)
	}
	for _, m := range w.bools {
		w.line("if %s { total = 1 - total }", m)
	}
	w.line("a.A[l] = total\n}\nreturn\n}")
}
