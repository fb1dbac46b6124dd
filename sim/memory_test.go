//go:build linux

package sim

import (
	"context"
	"math"
	"runtime"
	"syscall"
	"testing"
)

// The peak is the process's, so run one of these at a time. The program collects garbage as GOGC=10 does.
//
//	GOGC=10 go test ./sim -run '^$' -bench 'BranchMemory/seven'
func BenchmarkBranchMemory(b *testing.B) {
	// Each fan adds six branches to the usual star, and they all run to the end.
	for _, c := range []struct {
		name, until string
		fans        []float64 // s after bounce
	}{
		{"one", "500ms", nil},
		{"seven", "500ms", []float64{0.06}},
		{"past-the-limit", "100ms", []float64{0.01, 0.03, 0.05, 0.07}},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				branches, heap := fanAndMeasure(b, c.until, c.fans)
				var usage syscall.Rusage
				_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
				b.ReportMetric(float64(branches), "branches")
				b.ReportMetric(heap/1e6, "live-MB")
				b.ReportMetric(float64(usage.Maxrss)*1024/1e6, "peak-RSS-MB")
			}
		})
	}
}

func fanAndMeasure(b *testing.B, until string, fans []float64) (branches int, heap float64) {
	s := must(New(configure("until="+until), Options{Interactive: true}))
	ctx, stop := context.WithCancel(b.Context())
	defer stop()
	go func() { _ = s.Run(ctx) }()
	newest := BranchID(math.MinInt)
	for got := range s.Snapshots() {
		id := BaselineID
		if n := len(got.Branches); n > 0 {
			id = got.Branches[n-1].Branch.ID
		}
		switch {
		case got.Err != nil:
			b.Fatal(got.Err)
		case !allEnded(got) || id == newest:
		case len(fans) > 0:
			s.Send(FanOut{"closure", got.Now.Bounce + fans[0]})
			fans, newest = fans[1:], id
		case ctx.Err() == nil:
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			branches, heap = max(len(got.Branches), 1), float64(stats.HeapAlloc)
			stop()
		}
	}
	return branches, heap
}
