package peak

import (
	"testing"

	"corebounce/physics/internal/simd"
)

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
