package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

var scalingRow = regexp.MustCompile(`(?m)^BenchmarkScaling/zones=(\d+)/groups=(\d+).*\s([\d.]+) MB\s.*\s([\d.]+) µs/step`)

// scaling times the sizes in turn, several times over, so that a slow spell of the machine falls on all alike.
func (b *bench) scaling() error {
	const rounds = 9
	var rows [][]string
	times := map[int][]float64{}
	for range rounds {
		text, err := output(benchmarks("Scaling", "./sim/internal/engine", "-benchtime", "1s"))
		if err != nil {
			return err
		}
		if rows = scalingRow.FindAllStringSubmatch(text, -1); rows == nil {
			return fmt.Errorf("BenchmarkScaling printed no times:\n%s", text)
		}
		for k, row := range rows {
			took, _ := strconv.ParseFloat(row[4], 64)
			times[k] = append(times[k], took)
		}
	}
	middle := func(k int) float64 { return slices.Sorted(slices.Values(times[k]))[rounds/2] }
	fmt.Println("| Zones | Groups | Step, µs | Ratio | Memory, MB |\n|--:|--:|--:|--:|--:|")
	for k, row := range rows {
		fmt.Printf("| %s | %s | %.0f | %.1f | %s |\n", row[1], row[2], middle(k), middle(k)/middle(0), row[3])
	}
	return nil
}
