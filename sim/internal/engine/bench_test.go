package engine

import (
	"fmt"
	"math"
	"runtime"
	"testing"
)

func heapInUse() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkScaling times a step of all zones with three species, early in the collapse, and weighs the engine.
func BenchmarkScaling(b *testing.B) {
	for _, size := range []struct{ zones, groups int }{{200, 12}, {2000, 12}, {200, 24}} {
		b.Run(fmt.Sprintf("zones=%d/groups=%d", size.zones, size.groups), func(b *testing.B) {
			setup, controls := starSetup(b, size.zones, 120/float64(size.zones), size.groups), DefaultControls()
			controls.StepLevels, controls.LateSpecies, controls.CoarseStart = 0, false, false
			before := heapInUse()
			e := open(b, setup, controls)
			cycles(b, e, 100)
			memory := heapInUse() - before
			b.ReportAllocs()
			for b.Loop() {
				_ = e.Step(math.Inf(1))
			}
			b.ReportMetric(memory/1e6, "MB")
		})
	}
}
