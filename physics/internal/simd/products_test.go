package simd

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomProblem returns a padded matrix, and a vector whose padding is not zero.
func randomProblem(order int) (s Shape, matrix []float32, x []float64) {
	random, s := rand.New(rand.NewPCG(uint64(order), 1)), ShapeOf(order)
	matrix = make([]float32, s.Entries())
	for k := range order * order {
		matrix[k/order*s.Columns+k%order] = float32(random.NormFloat64())
	}
	for range s.Columns {
		x = append(x, random.NormFloat64())
	}
	return s, matrix, x
}

func TestProductsFromBothSides(t *testing.T) {
	const untouched = 99
	for order := 1; order <= MaxOrder; order++ {
		s, matrix, x := randomProblem(order)
		wantDown, wantAcross := append(make([]float64, s.Columns), untouched), append(make([]float64, s.Rows), untouched)
		for i := range order {
			for j := range order {
				wantDown[j] += x[i] * float64(matrix[i*s.Columns+j])
				wantAcross[i] += x[j] * float64(matrix[i*s.Columns+j])
			}
		}
		for _, vector := range []bool{false, Available()} {
			down, across := slices.Repeat([]float64{untouched}, s.Columns+1), slices.Repeat([]float64{untouched}, s.Rows+1)
			s.Products(down, across, matrix, x, vector)
			near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-13 }
			if !slices.EqualFunc(down, wantDown, near) || !slices.EqualFunc(across, wantAcross, near) {
				t.Fatalf("order %d, vector %v: %v and %v, want %v and %v", order, vector, down, across, wantDown, wantAcross)
			}
		}
	}
}

func TestProductsRefuseAShortMatrix(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	ShapeOf(4).Products(make([]float64, 4), make([]float64, 4), make([]float32, 15), make([]float64, 4), Available())
}

func BenchmarkProducts(b *testing.B) {
	for _, order := range []int{12, 18, 40} {
		s, matrix, x := randomProblem(order)
		down, across := make([]float64, s.Columns), make([]float64, s.Rows)
		for _, vector := range []bool{false, Available()} {
			b.Run(fmt.Sprintf("order=%d/vector=%v", order, vector), func(b *testing.B) {
				for b.Loop() {
					s.Products(down, across, matrix, x, vector)
				}
			})
		}
	}
}
