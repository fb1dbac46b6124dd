// Package peak has two loops that do nothing but arithmetic or divisions, with nothing to wait for. Their benchmarks show
// how fast a processor can go, against which tools/speed holds the real kernels.
package peak

//go:generate go run -C ../../../tools/vectorise . ../../physics/internal/peak

// The instructions that each loop takes for one vector, loads and stores apart.
const (
	arithmeticInstructions = 23
	divisionInstructions   = 2
)

// arithmetic mixes fused multiplications with additions, which have separate units.
//
//vector:kernel fused
func arithmetic(y, x []float64) {
	for l := range y {
		v := x[l]
		y[l] = four(v, 1) + four(v, 5) + four(v, 9)
	}
}

func four(v, c float64) float64 {
	return ((v*c + 1) + (v*(c+1) + 1)) + ((v*(c+2) + 1) + (v*(c+3) + 1))
}

//vector:kernel
func division(y, x []float64) {
	for l := range y {
		y[l] = 3 / (5 / x[l])
	}
}
