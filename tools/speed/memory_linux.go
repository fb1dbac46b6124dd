package main

import (
	"os"
	"syscall"
)

// peakMemoryMB returns the largest resident size of a finished process.
func peakMemoryMB(p *os.ProcessState) float64 {
	return float64(p.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
}
