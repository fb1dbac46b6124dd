package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"corebounce/sim"
	"corebounce/tools/internal/published"
)

// bench runs the real program.
type bench struct {
	dir, star   string
	reference   published.Folder // may be empty: the model stars are then run, and not scored
	score       []string
	before, now program
	runs        int
}

// program is one build, with a cache of tables of its own.
type program struct{ path, cache string }

// result is a finished run.
type result struct {
	dir      string
	seconds  float64 // of the whole process
	busy     float64 // its processor time, s
	memoryMB float64

	Steps       int64   `json:"steps"`
	LeptonError float64 `json:"lepton_error"`
	EnergyError float64 `json:"energy_error"`
}

func output(command *exec.Cmd) (string, error) {
	text, err := command.CombinedOutput()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", command, err, text)
	}
	return strings.TrimSpace(string(text)), err
}

// build compiles the working tree and an earlier commit, and warms their caches.
func (b *bench) build(commit string) error {
	in := func(name string) string { return filepath.Join(b.dir, name) }
	b.before, b.now = program{in("before.exe"), in("before")}, program{in("now.exe"), in("now")}
	for _, args := range [][]string{
		{"git", "archive", "--prefix", "source/", "--output", in("source.tar"), commit},
		{"tar", "-xf", in("source.tar"), "-C", b.dir},
		{"go", "build", "-C", in("source"), "-o", b.before.path, "."},
		{"go", "build", "-o", b.now.path, "."},
	} {
		if _, err := output(exec.Command(args[0], args[1:]...)); err != nil {
			return err
		}
	}
	for _, p := range []program{b.before, b.now} {
		for _, preset := range []string{"s15", "s40"} {
			if _, err := b.run(p, "--preset", preset, "--until", "t=0.1ms"); err != nil {
				return err
			}
		}
	}
	return nil
}

// s15 returns the flags of the 15 solar mass star, followed by others.
func (b *bench) s15(flags ...string) []string {
	if b.star == "" {
		return flags
	}
	return append([]string{"--progenitor", b.star}, flags...)
}

func (b *bench) run(p program, flags ...string) (result, error) {
	process, dir := b.prepare(p, flags)
	if err := process.proceed(nil); err != nil {
		return result{}, err
	}
	return resultOf(process, dir)
}

// prepare returns a run that has not begun, and its directory.
func (b *bench) prepare(p program, flags []string) (*process, string) {
	b.runs++
	dir := filepath.Join(b.dir, fmt.Sprint(b.runs))
	command := exec.Command(p.path, append([]string{"run", "--out", dir}, flags...)...)
	command.Env = append(os.Environ(), "COREBOUNCE_CACHE="+p.cache)
	return &process{command: command}, dir
}

func resultOf(p *process, dir string) (result, error) {
	state := p.command.ProcessState
	r := result{
		dir: dir, seconds: p.took.Seconds(), busy: (state.UserTime() + state.SystemTime()).Seconds(), memoryMB: peakMemoryMB(state),
	}
	summary, err := os.ReadFile(filepath.Join(dir, "summary.json"))
	if err != nil {
		return r, err
	}
	return r, json.Unmarshal(summary, &r)
}

// sideBySide runs the two builds in turns, and returns the run of each that took the median time.
func (b *bench) sideBySide(rounds int, flags ...string) (before, now result, err error) {
	var results [2][]result
	for range rounds {
		var both [2]*process
		var dirs [2]string
		for k, p := range []program{b.before, b.now} {
			both[k], dirs[k] = b.prepare(p, flags)
		}
		if err := inTurns(both); err != nil {
			return before, now, err
		}
		for k := range both {
			r, err := resultOf(both[k], dirs[k])
			if err != nil {
				return r, r, err
			}
			results[k] = append(results[k], r)
		}
	}
	return median(results[0]), median(results[1]), nil
}

func median(results []result) result {
	slices.SortFunc(results, func(a, b result) int { return cmp.Compare(a.seconds, b.seconds) })
	return results[len(results)/2]
}

// scoreOf holds a run against a benchmark, at the tolerances of the live resolution.
func (b *bench) scoreOf(r result, benchmark func() (published.Benchmark, error)) (string, error) {
	if len(b.score) > 0 { // A miss is a score too, so its exit status is ignored.
		text, _ := output(exec.Command(b.score[0], slices.Concat(b.score[1:], []string{r.dir})...))
		return text[strings.LastIndex(text, "\n")+1:], nil
	}
	if b.reference == "" {
		return "not scored", nil
	}
	targets, err := benchmark()
	if err != nil {
		return "", err
	}
	stored, err := sim.Load(r.dir)
	if err != nil {
		return "", err
	}
	return targets.Score(published.OfRun(stored), published.Live).String(), nil
}
