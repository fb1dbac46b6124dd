package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
)

// profileParts do not overlap. Each is the time in the functions that match, and in what they call.
var profileParts = [][2]string{
	{"Transport: update, coupling and collisions", `transport\.\(\*Field\)\.Advance`},
	{"Transport: fluxes", `transport\.\(\*Field\)\.Flux`},
	{"Transport: predictor", `transport\.\(\*Field\)\.Predict`},
	{"Scattering on electrons", `transport\.\(\*Field\)\.Scatter`},
	{"Refreshing opacities and kernels", `engine\.\(\*Engine\)\.(?:refreshOpacities|setOpacities|setKernels)`},
	{"Primitive variables and the equation of state", `hydro\.\(\*Fluid\)\.Recover`},
	{"The rest of the hydrodynamics", `hydro\.\(\*Fluid\)\.(?:Predict|Solve|Update|Finish)`},
	{"Everything", `Total`},
}

var totalTime = regexp.MustCompile(`of (\d+)ms total`)

func (b *bench) profile() error {
	var tops [2]string
	for k, p := range []program{b.before, b.now} {
		file := filepath.Join(b.dir, "cpu.prof")
		_, err := b.run(p, b.s15("--until", "150ms", "--threads", "1", "--cpuprofile", file)...)
		if err == nil {
			tops[k], err = output(exec.Command("go", "tool", "pprof", "-top", "-unit", "ms", "-nodefraction", "0", p.path, file))
		}
		if err != nil {
			return err
		}
		tops[k] += totalTime.ReplaceAllString(totalTime.FindString(tops[k]), "\n${1}ms 100% /Total")
	}
	fmt.Println("| Part | Before, s | Now, s |\n|---|--:|--:|")
	for _, part := range profileParts {
		fmt.Printf("| %s | %.2f | %.2f |\n", part[0], cumulative(tops[0], part[1]), cumulative(tops[1], part[1]))
	}
	return nil
}

// cumulative sums the seconds that pprof's listing gives the matching functions and their callees.
func cumulative(top, function string) (seconds float64) {
	line := regexp.MustCompile(`(?m)(\d+)ms +[\d.]+% +\S*/` + function + `(?: \(.*inline\))?$`)
	for _, m := range line.FindAllStringSubmatch(top, -1) {
		ms, _ := strconv.ParseFloat(m[1], 64)
		seconds += ms / 1000
	}
	return seconds
}
