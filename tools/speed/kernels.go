package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

func benchmarks(pattern string, packages ...string) *exec.Cmd {
	return exec.Command("go", append([]string{"test", "-p", "1", "-run", "^$", "-bench", pattern, "-benchtime", "0.2s"},
		packages...)...)
}

var perLane = regexp.MustCompile(`(?m)^Benchmark(\S+?)(?:-\d+)?\s.*\s([\d.]+) ns/lane`)

// timesPerLane runs the benchmarks of the transport and of the processor, with extra environment.
func timesPerLane(env ...string) (map[string]float64, error) {
	command := benchmarks("Kernel|Peak", "./physics/transport", "./physics/internal/peak")
	command.Env = append(os.Environ(), env...)
	text, err := output(command)
	times := map[string]float64{}
	for _, m := range perLane.FindAllStringSubmatch(text, -1) {
		times[m[1]], _ = strconv.ParseFloat(m[2], 64)
	}
	return times, err
}

// operations counts what a kernel does to each lane. A fused multiplication and addition is one operation, and a square
// root counts as a division.
type operations struct{ arithmetic, divisions float64 }

var (
	wideLoop   = regexp.MustCompile(`(?s)TEXT ·(\w+)Vector.*?\nby8:(.*?)JLT +by8`)
	arithmetic = regexp.MustCompile(`\tV(?:ADD|SUB|MUL|FN?M|MIN|MAX|CMP|AND|XOR|BLEND)`)
	division   = regexp.MustCompile(`\tV(?:DIV|SQRT)`)
)

// countOperations reads the generated assembly.
func countOperations() (map[string]operations, error) {
	text, err := os.ReadFile("physics/transport/vector_gen_amd64.s")
	if err != nil {
		return nil, err
	}
	counts := map[string]operations{}
	for _, m := range wideLoop.FindAllStringSubmatch(string(text), -1) {
		counts[m[1]] = operations{
			float64(len(arithmetic.FindAllString(m[2], -1))), float64(len(division.FindAllString(m[2], -1))),
		}
	}
	return counts, nil
}

func (b *bench) kernels() error {
	widest, err := timesPerLane()
	if err != nil {
		return err
	}
	avx2, err := timesPerLane("COREBOUNCE_SIMD=avx2")
	if err != nil {
		return err
	}
	counts, err := countOperations()
	if err != nil {
		return err
	}
	perOperation, perDivision := widest["Peak/arithmetic"], widest["Peak/division"]
	fmt.Printf("At best an operation takes %.4f ns a lane, and a division %.3f.\n\n", perOperation, perDivision)
	fmt.Println("| Kernel | Plain Go | AVX2 | Widest | Operations | Their least time | Divisions | Their least time |")
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|--:|")
	for _, row := range [][3]string{
		{"Predictor", "predict", "predict"},
		{"Flux, with the closure on both sides", "flux", "minerboFlux"},
		{"Fluxes and gravity applied", "advect", "advect"},
		{"Coupling between groups", "shift", "shareShift shift"},
		{"Implicit collisions", "collide", "estimate collide"},
		{"Closure in the zone", "closure", "minerboStress"},
		{"A whole step", "step", "predict minerboFlux advect shareShift shift estimate collide minerboStress"},
	} {
		var sum operations
		for kernel := range strings.FieldsSeq(row[2]) {
			count, found := counts[kernel]
			if !found {
				return fmt.Errorf("the assembly has no kernel %s", kernel)
			}
			sum = operations{sum.arithmetic + count.arithmetic, sum.divisions + count.divisions}
		}
		name := "Kernel/" + row[1]
		fmt.Printf("| %s | %.1f | %.2f | %.2f | %.0f | %.2f | %.0f | %.2f |\n", row[0], widest[name+"/plain"],
			avx2[name+"/vector"], widest[name+"/vector"], sum.arithmetic, sum.arithmetic*perOperation,
			sum.divisions, sum.divisions*perDivision)
	}
	fmt.Printf("| Scattering on electrons | %.1f | %.2f | %.2f | | | | |\n",
		widest["Kernel/scatter/plain"], avx2["Kernel/scatter/vector"], widest["Kernel/scatter/vector"])
	return nil
}
