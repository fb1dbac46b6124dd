package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

func (b *bench) targets() error {
	fmt.Println("| Resolution | To | Bounce, s | End, s | Memory, MB | Score |\n|---|---|--:|--:|--:|---|")
	for _, target := range [][2]string{{"live", "150ms"}, {"fine", "150ms"}, {"paper", "250ms"}} {
		r, err := b.run("--resolution", target[0], "--until", target[1], "--threads", "2")
		if err != nil {
			return err
		}
		fmt.Printf("| `%s` | %s | %.1f | %.1f | %.0f | %s |\n",
			target[0], target[1], r.WallToBounce, r.wall.Seconds(), r.memoryMB, b.scoreOf(r))
	}
	began := time.Now()
	_, err := output(exec.Command(b.program, "verify"))
	fmt.Printf("\n`verify`: %.0f s\n", time.Since(began).Seconds())
	return err
}

func (b *bench) threads() error {
	fmt.Println("| Resolution | To | One thread, s | Two, s | Ratio | Time series |\n|---|---|--:|--:|--:|---|")
	for _, target := range [][2]string{{"live", "150ms"}, {"paper", "250ms"}} {
		var seconds [2]float64
		var series [2][]byte
		for k := range 2 {
			r, err := b.run("--resolution", target[0], "--until", target[1], "--threads", fmt.Sprint(k+1))
			if err != nil {
				return err
			}
			seconds[k] = r.wall.Seconds()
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

func (b *bench) start() error {
	b.env = []string{"COREBOUNCE_CACHE=" + filepath.Join(b.dir, "cache")}
	defer func() { b.env = nil }()
	for _, name := range []string{"First start", "Later starts"} {
		r, err := b.run("--until", "t=0.1ms")
		if err != nil {
			return err
		}
		fmt.Printf("%s: %.2f s, %.0f MB\n", name, r.wall.Seconds(), r.memoryMB)
	}
	return nil
}

// show prints a command's output as a block of code.
func show(command *exec.Cmd) error {
	text, err := output(command)
	fmt.Printf("```\n%s\n```\n", text)
	return err
}

func benchmarks(packages ...string) *exec.Cmd {
	return exec.Command("go", append([]string{"test", "-p", "1", "-run", "^$", "-bench", ".", "-benchtime", "0.3s"},
		packages...)...)
}

func (b *bench) kernels() error {
	if err := show(benchmarks("./physics/transport", "./physics/hydro")); err != nil {
		return err
	}
	avx2 := benchmarks("./physics/transport", "./physics/hydro")
	avx2.Env = append(os.Environ(), "COREBOUNCE_SIMD=avx2")
	fmt.Println("\nWithout AVX-512:")
	if err := show(avx2); err != nil {
		return err
	}
	for _, vector := range []string{"false", "true"} {
		r, err := b.run("--until", "150ms", "--threads", "1", "--set", "solver.vector_kernels="+vector)
		if err != nil {
			return err
		}
		fmt.Printf("\n`live` to 150 ms on one thread with vector_kernels = %s: %.1f s\n", vector, r.wall.Seconds())
	}
	return nil
}

func (b *bench) scaling() error { return show(benchmarks("./sim/internal/engine")) }

func (b *bench) profile() error {
	profile := filepath.Join(b.dir, "cpu.prof")
	if _, err := b.run("--until", "300ms", "--threads", "1", "--cpuprofile", profile); err != nil {
		return err
	}
	return show(exec.Command("go", "tool", "pprof", "-top", "-cum", "-nodecount", "50", b.program, profile))
}
