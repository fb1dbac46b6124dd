package peak

import (
	"slices"
	"testing"

	"corebounce/physics/internal/simd"
)

func TestTheLoopsDoTheirWork(t *testing.T) {
	if !simd.Available() {
		t.Skip("no vector kernels")
	}
	x := []float64{1, 2, 4, 8} // for which no step rounds differently when fused
	for _, loops := range [][2]func(y, x []float64){{arithmetic, arithmeticVector}, {division, divisionVector}} {
		want, got := make([]float64, len(x)), make([]float64, len(x))
		loops[0](want, x)
		if loops[1](got, x); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

// BenchmarkPeak reports the time of one instruction, in ns per lane.
func BenchmarkPeak(b *testing.B) {
	if !simd.Available() {
		b.Skip("no vector kernels")
	}
	const lanes = 1024
	x, y := make([]float64, lanes), make([]float64, lanes)
	for l := range x {
		x[l] = 1 + float64(l)/7
	}
	measure := func(name string, loop func(y, x []float64), instructions int) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				loop(y, x)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*lanes*instructions), "ns/lane")
		})
	}
	measure("arithmetic", arithmeticVector, arithmeticInstructions)
	measure("division", divisionVector, divisionInstructions)
}
