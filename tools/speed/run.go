package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// bench runs the real program.
type bench struct {
	dir, program, star string
	score              []string
	env                []string
	runs               int
}

// result is a finished run.
type result struct {
	dir      string
	wall     time.Duration // of the whole process
	memoryMB float64

	WallToBounce float64 `json:"wall_to_bounce_s"`
	LeptonError  float64 `json:"lepton_error"`
	EnergyError  float64 `json:"energy_error"`
}

func output(command *exec.Cmd) (string, error) {
	text, err := command.CombinedOutput()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", command, err, text)
	}
	return strings.TrimSpace(string(text)), err
}

func (b *bench) run(flags ...string) (result, error) {
	b.runs++
	r := result{dir: filepath.Join(b.dir, fmt.Sprint(b.runs))}
	args := []string{"run", "--preset", "s15", "--out", r.dir}
	if b.star != "" {
		args = append(args, "--progenitor", b.star)
	}
	command := exec.Command(b.program, slices.Concat(args, flags)...)
	command.Env = append(os.Environ(), b.env...)
	began := time.Now()
	if _, err := output(command); err != nil {
		return r, err
	}
	r.wall, r.memoryMB = time.Since(began), peakMemoryMB(command.ProcessState)
	summary, err := os.ReadFile(filepath.Join(r.dir, "summary.json"))
	if err != nil {
		return r, err
	}
	return r, json.Unmarshal(summary, &r)
}

// scoreOf returns the last line that the scoring command prints. A miss is a score too, so its exit status is ignored.
func (b *bench) scoreOf(r result) string {
	if len(b.score) == 0 {
		return "not scored"
	}
	text, _ := output(exec.Command(b.score[0], slices.Concat(b.score[1:], []string{r.dir})...))
	return text[strings.LastIndex(text, "\n")+1:]
}
