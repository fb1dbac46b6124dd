package simd

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

func TestSecondArgumentWinsTiesAndNaN(t *testing.T) {
	for _, f := range []func(a, b float64) float64{Min, Max} {
		if f(math.NaN(), 1) != 1 || !math.IsNaN(f(1, math.NaN())) || !math.Signbit(f(0, math.Copysign(0, -1))) {
			t.Error("the result differs from the instruction's")
		}
	}
	if Min(1, 2) != 1 || Min(2, 1) != 1 || Max(1, 2) != 2 || Max(2, 1) != 2 {
		t.Error("wrong order")
	}
}

func randomProblem(rows, columns int) (matrix []float32, weights []float64) {
	random := rand.New(rand.NewPCG(uint64(rows), uint64(columns)))
	for range rows * columns {
		matrix = append(matrix, float32(random.NormFloat64()))
	}
	for range rows {
		weights = append(weights, random.NormFloat64())
	}
	return matrix, weights
}

// checkCombine compares the product with fused sums, at every panel width.
func checkCombine(t *testing.T, vector bool, tolerance float64) {
	t.Helper()
	for columns := 0; columns <= 200; columns += Width {
		for _, rows := range []int{0, 1, 7, 36} {
			matrix, weights := randomProblem(rows, columns)
			const untouched = 99
			dst := make([]float64, columns+Width)
			for j := range dst {
				dst[j] = untouched
			}
			Combine(dst[:columns], matrix, weights, vector)
			for j, got := range dst {
				want := float64(untouched)
				if j < columns {
					want = 0
					for i, weight := range weights {
						want = math.FMA(weight, float64(matrix[i*columns+j]), want)
					}
				}
				if !(math.Abs(got-want) <= tolerance) {
					t.Fatalf("%d×%d: dst[%d] = %v, want %v", rows, columns, j, got, want)
				}
			}
		}
	}
}

func TestCombinePlain(t *testing.T) { checkCombine(t, false, 1e-13) }

func TestCombineRefusesShortMatrix(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	Combine(make([]float64, 8), make([]float32, 15), make([]float64, 2), Available())
}

func BenchmarkCombine(b *testing.B) {
	for _, n := range []int{24, 36, 80} {
		matrix, weights := randomProblem(n, n)
		dst := make([]float64, n)
		for _, vector := range []bool{false, Available()} {
			b.Run(fmt.Sprintf("n=%d/vector=%v", n, vector), func(b *testing.B) {
				for b.Loop() {
					Combine(dst, matrix, weights, vector)
				}
			})
		}
	}
}
