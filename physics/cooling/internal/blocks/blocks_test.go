package blocks

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestSolveRecoversAKnownSolution(t *testing.T) {
	const count = 4
	for size := 1; size <= 13; size++ {
		var results [][]float64
		for _, vector := range []bool{true, false} {
			random, s := rand.New(rand.NewPCG(1, 2)), New(count, size)
			s.vector = s.vector && vector
			want, x := make([]float64, count*size), make([]float64, count*size)
			for k := range want {
				want[k] = random.NormFloat64()
			}
			for row := range x {
				for column := range x {
					side, value := Side(column/size-row/size), random.Float64()-0.5
					if row == column {
						value += float64(size)
					}
					if side == Own || (side == Previous || side == Next) && random.IntN(2) == 0 {
						s.Add(row/size, side, row%size, column%size, value)
						x[row] += value * want[column]
					}
				}
			}
			if block, ok := s.Factor(); !ok {
				t.Fatalf("size %d: block %d is singular", size, block)
			}
			if s.Solve(x); !floats.EqualApprox(x, want, 1e-10) {
				t.Errorf("size %d: got %v, want %v", size, x, want)
			}
			results = append(results, x)
		}
		if !slices.Equal(results[0], results[1]) {
			t.Errorf("size %d: the vector kernel differs from the plain one", size)
		}
	}
}

func TestFactorNamesASingularBlock(t *testing.T) {
	s := New(3, 1)
	s.Add(0, Own, 0, 0, 1)
	if block, ok := s.Factor(); ok || block != 1 {
		t.Errorf("got block %d, %t", block, ok)
	}
}
