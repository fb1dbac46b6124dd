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

// BenchmarkScaling times the shortest step, with its share of the longer ones, with three species, early in the
// collapse, and weighs the engine.
func BenchmarkScaling(b *testing.B) {
	for _, size := range []struct{ zones, groups int }{{200, 12}, {2000, 12}, {200, 24}} {
		b.Run(fmt.Sprintf("zones=%d/groups=%d", size.zones, size.groups), func(b *testing.B) {
			setup, controls := starSetup(b, size.zones, 120/float64(size.zones), size.groups), DefaultControls()
			controls.LateSpecies, controls.CoarseStart = false, false
			before := heapInUse()
			e := open(b, setup, controls)
			cycles(b, e, 10)
			memory := heapInUse() - before
			b.ReportAllocs()
			steps := e.clock.steps
			for b.Loop() {
				_ = e.Step(math.Inf(1))
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/(e.clock.steps-steps), "µs/step")
			b.ReportMetric(math.Ldexp(e.workOf(&e.schedule), -e.schedule.top)/radiationCost, "zones/step")
			b.ReportMetric(memory/1e6, "MB")
		})
	}
}
