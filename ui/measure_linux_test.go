package ui

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"corebounce/ui/internal/view"
)

// These measure the real program at 120×40, for the figures in docs/dashboard.md:
//
//	go test ./ui -run - -bench Terminal -benchtime 1x

// starInFullFlight starts the default star with the pacing off.
func starInFullFlight(b *testing.B, flags ...string) *terminal {
	term := launch(b, 120, 40, nil, append([]string{program(b)}, flags...)...)
	term.waitFor("COLLAPSE")
	term.press("++w")
	return term
}

// processorTime returns what the program has used so far.
func (t *terminal) processorTime() time.Duration {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", t.cmd.Process.Pid))
	if err != nil {
		t.Fatal(err)
	}
	fields := strings.Fields(string(stat))
	user, _ := strconv.Atoi(fields[13])
	system, _ := strconv.Atoi(fields[14])
	return time.Duration(user+system) * 10 * time.Millisecond
}

// busiestSecond watches the terminal until the run has ended, and returns the most bytes in any one second.
func (t *terminal) busiestSecond() (most int) {
	const ticksPerSecond = 10
	counts := []int{len(t.output())}
	for !strings.Contains(t.text(), "reached end") {
		time.Sleep(time.Second / ticksPerSecond)
		counts = append(counts, len(t.output()))
		most = max(most, counts[len(counts)-1]-counts[max(len(counts)-1-ticksPerSecond, 0)])
	}
	return most
}

// The star through bounce as a new user sees it, with no key pressed, and then every view with the pacing off.
func BenchmarkTerminalOutput(b *testing.B) {
	for _, colors := range [][2]string{{"Star256", "COLORTERM="}, {"Star24bit", "COLORTERM=truecolor"}} {
		b.Run(colors[0], func(b *testing.B) {
			for b.Loop() {
				term := launch(b, 120, 40, colors[1:], program(b), "--until", "50ms")
				b.ReportMetric(float64(term.busiestSecond())/1e3, "peak-KB/s")
			}
		})
	}
	for tab, v := range view.All {
		b.Run(v.Name, func(b *testing.B) {
			for b.Loop() {
				term := starInFullFlight(b, "--until", "50ms")
				term.press(strconv.Itoa((tab + 1) % 10))
				b.ReportMetric(float64(term.busiestSecond())/1e3, "peak-KB/s")
			}
		})
	}
}

func BenchmarkTerminalPaused(b *testing.B) {
	const watch = 5 * time.Second
	for b.Loop() {
		term := starInFullFlight(b)
		term.waitFor("STALL")
		term.press(" ")
		time.Sleep(time.Second)
		bytes, used := len(term.output()), term.processorTime()
		time.Sleep(watch)
		b.ReportMetric(float64(len(term.output())-bytes), "bytes")
		b.ReportMetric(100*(term.processorTime()-used).Seconds()/watch.Seconds(), "%CPU")
	}
}

// The time from a key to the whole of the screen that it asks for, while the solver uses every core.
func BenchmarkTerminalKey(b *testing.B) {
	for b.Loop() {
		term := starInFullFlight(b, "--until", "5s")
		term.waitFor("STALL")
		var waits []float64
		for i := range 60 {
			step := [][2]string{{"2", "m by mass"}, {"5", "n species"}, {"3", "v frame"}, {"1", "neutrinosphere"}}[i%4]
			start := time.Now()
			term.press(step[0])
			term.waitFor(step[1])
			waits = append(waits, 1e3*time.Since(start).Seconds())
			time.Sleep(37 * time.Millisecond)
		}
		slices.Sort(waits)
		b.ReportMetric(waits[len(waits)/2], "median-ms")
		b.ReportMetric(waits[len(waits)-1], "worst-ms")
	}
}

// The solver's wall time to 150 ms after bounce, as summary.json gives it: the best of three with and without.
func BenchmarkTerminalSlowdown(b *testing.B) {
	wall := func(dir string) float64 {
		var summary struct {
			Outcome string
			Wall    float64 `json:"wall_s"`
		}
		data, _ := os.ReadFile(filepath.Join(dir, "summary.json"))
		if json.Unmarshal(data, &summary) != nil || summary.Outcome != "reached_end" {
			return 0
		}
		return summary.Wall
	}
	for b.Loop() {
		var alone, watched, aloneCPU, watchedCPU []float64
		for range 3 {
			dir := filepath.Join(b.TempDir(), "run")
			run := exec.Command(program(b), "run", "--until", "150ms", "--out", dir)
			if out, err := run.CombinedOutput(); err != nil {
				b.Fatalf("%v\n%s", err, out)
			}
			alone = append(alone, wall(dir))
			aloneCPU = append(aloneCPU, (run.ProcessState.UserTime() + run.ProcessState.SystemTime()).Seconds())

			dir = filepath.Join(b.TempDir(), "run")
			term := starInFullFlight(b, "--until", "150ms", "--out", dir)
			term.mu.Lock()
			term.blind = true
			term.mu.Unlock()
			term.waitUntil("the end", func() bool { return wall(dir) > 0 })
			watched, watchedCPU = append(watched, wall(dir)), append(watchedCPU, term.processorTime().Seconds())
		}
		b.ReportMetric(slices.Min(alone), "run-s")
		b.ReportMetric(slices.Min(watched), "dashboard-s")
		b.ReportMetric(100*(slices.Min(watched)/slices.Min(alone)-1), "%slower")
		b.ReportMetric(100*(slices.Min(watchedCPU)/slices.Min(aloneCPU)-1), "%more-CPU")
	}
}
