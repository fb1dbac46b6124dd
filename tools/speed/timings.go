package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"

	"corebounce/tools/internal/published"
)

func (b *bench) targets() error {
	s40 := []string{"--preset", "s40"}
	if b.reference != "" {
		s40 = append(s40, "--progenitor", filepath.Join(string(b.reference), "progenitors", "s40WH07_reconstructed.short"))
	}
	fmt.Println("| Run | Before, s | Now, s | Ratio | Steps before | Steps now | Memory, MB | Score |")
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|---|")
	for _, t := range []struct {
		name      string
		rounds    int
		flags     []string
		benchmark func() (published.Benchmark, error)
	}{
		{"`live` to 150 ms", 5, b.s15("--until", "150ms"), b.reference.G15},
		{"The same with plain kernels", 1, b.s15("--until", "150ms", "--set", "solver.vector_kernels=false"), b.reference.G15},
		{"`s40` to its black hole", 3, s40, b.reference.S40},
		{"`paper` to 250 ms", 1, b.s15("--resolution", "paper", "--until", "250ms"), b.reference.G15},
	} {
		before, now, err := b.sideBySide(t.rounds, t.flags...)
		if err != nil {
			return err
		}
		score, err := b.scoreOf(now, t.benchmark)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.1f | %.1f | %.2f | %d | %d | %.0f | %s |\n", t.name, before.seconds, now.seconds,
			before.seconds/now.seconds, before.Steps, now.Steps, now.memoryMB, score)
	}
	return nil
}

func (b *bench) start() error {
	for _, p := range []program{b.before, b.now} {
		if err := os.RemoveAll(p.cache); err != nil {
			return err
		}
	}
	for later, name := range []string{"The first start", "Later starts"} {
		before, now, err := b.sideBySide(1+20*later, "--until", "t=0.1ms")
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.3f | %.3f | %.2f | | | | |\n", name, before.seconds, now.seconds,
			before.seconds/now.seconds)
	}
	return nil
}

func (b *bench) threads() error {
	fmt.Println("| Resolution | To | One thread, s | Two, s | Ratio | Time series |\n|---|---|--:|--:|--:|---|")
	for _, target := range [][2]string{{"live", "150ms"}, {"paper", "20ms"}} {
		var seconds [2]float64
		var series [2][]byte
		for k := range 2 {
			r, err := b.run(b.now, b.s15("--resolution", target[0], "--until", target[1], "--threads", fmt.Sprint(k+1))...)
			if err != nil {
				return err
			}
			seconds[k] = r.seconds
			if series[k], err = os.ReadFile(filepath.Join(r.dir, "timeseries.csv")); err != nil {
				return err
			}
		}
		verdict := "identical"
		if !bytes.Equal(series[0], series[1]) {
			verdict = "DIFFERENT"
		}
		fmt.Printf("| `%s` | %s | %.1f | %.1f | %.2f | %s |\n",
			target[0], target[1], seconds[0], seconds[1], seconds[0]/seconds[1], verdict)
	}
	return nil
}
