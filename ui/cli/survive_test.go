//go:build unix

package cli

import (
	"bufio"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"corebounce/internal/reference"
)

// launch starts the program, and returns when it has claimed its run directory.
func launch(t *testing.T, dir, args string) *exec.Cmd {
	t.Helper()
	cmd, _ := launchAndListen(t, dir, args)
	return cmd
}

func launchAndListen(t *testing.T, dir, args string) (*exec.Cmd, *bufio.Reader) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), binary, strings.Fields(args)...)
	cmd.Dir = dir
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	progress := bufio.NewReader(stderr)
	if line, _ := progress.ReadString('\n'); !strings.HasPrefix(line, "Writing the run") {
		t.Fatalf("%s: %s", args, line)
	}
	return cmd, progress
}

func TestSignalsCheckpointAndExit(t *testing.T) {
	dir, args := t.TempDir(), "run --threads 1 --out r"
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		cmd := launch(t, dir, args)
		corebounce(dir, "resume r --headless").expect(t, exitBadInput, "another corebounce")
		_ = cmd.Process.Signal(signal)
		_ = cmd.Wait()
		summary := read(t, dir, "r", "summary.json")
		if cmd.ProcessState.ExitCode() != exitFailed || !strings.Contains(summary, "the run was interrupted") {
			t.Errorf("%v: %v, %s", signal, cmd.ProcessState, summary)
		}
		args = "resume r --headless --threads 1"
	}
}

// A limit on the size of files stands in for a full disk: either way a write stops part of the way through.
func TestAFullDiskLeavesTheCheckpointWhole(t *testing.T) {
	dir := t.TempDir()
	const run = "run --preset diffusion-a --threads 1 --set output.frame_every=1000 --out "
	corebounce(dir, run+"whole").expect(t, exitDone, "")
	corebounce(dir, run+"cut --until t=0.01ms").expect(t, exitDone, "")
	blocks := len(read(t, dir, "whole", "checkpoint")) * 9 / 10 / 1024
	limited := exec.Command("bash", "-c", `ulimit -f "$1" && exec "$0" resume cut --until t=1.3343ms`, binary,
		strconv.Itoa(blocks))
	capture(dir, limited).expect(t, exitFailed, "cannot write cut/checkpoint")
	if _, err := os.Stat(filepath.Join(dir, "cut", ".partial")); err == nil {
		t.Error("the unfinished file was left to fill the disk")
	}
	if r := corebounce(dir, "resume cut").expect(t, exitDone, "reached_end"); strings.Contains(r.stderr, "warning") {
		t.Error(r.stderr)
	}
	if read(t, dir, "whole", "timeseries.csv") != read(t, dir, "cut", "timeseries.csv") {
		t.Error("the time series differ")
	}
}

func TestTwentyKills(t *testing.T) {
	reference.Long(t)
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	const run = "run --until 40ms --threads 1 --at 0ms:closure=wilson --at 10ms:courant=0.4 --force --out "
	began := time.Now()
	corebounce(dir, run+"whole").expect(t, exitDone, "reached_end")
	length := time.Since(began)
	for kills := 0; kills < 20; {
		cmd := launch(t, dir, run+"killed")
		delay := time.Duration(random.Float64() * float64(length))
		timer := time.AfterFunc(delay, func() { _ = cmd.Process.Kill() })
		if err := cmd.Wait(); timer.Stop() || err == nil {
			continue // it finished first
		}
		kills++
		t.Logf("killed after %v with %d rows written", delay,
			strings.Count(read(t, dir, "killed", "timeseries.csv"), "\n")-1)
		corebounce(dir, "resume killed --headless --threads 1").expect(t, exitDone, "reached_end")
		expectWhole(t, dir, "killed")
	}
}

// expectWhole holds a run's time series, frames, profiles and spectra against those of the run "whole", byte for byte.
func expectWhole(t *testing.T, dir, name string) {
	t.Helper()
	whole := filepath.Join(dir, "whole")
	files, _ := filepath.Glob(filepath.Join(whole, "*", "*"))
	for _, file := range append(files, filepath.Join(whole, "timeseries.csv")) {
		if own, _ := filepath.Rel(whole, file); read(t, dir, name, own) != read(t, file) {
			t.Errorf("%s differs in run %s", own, name)
		}
	}
}

// Each run is killed once it has told of the cooling: at once, which is at the hand-over, or some way in.
func TestKillsWhileCooling(t *testing.T) {
	reference.Long(t)
	dir := cooled(t)
	const run = "run --config r/config.toml --set output.sample_interval=0.5ms --set output.profile_interval=25ms --threads 1 --out "
	corebounce(dir, run+"start --until 200ms").expect(t, exitDone, "the cooling has not begun")
	corebounce(dir, run+"whole --until 20s").expect(t, exitDone, "neutron_star")
	for i, c := range []struct {
		signal syscall.Signal // SIGINT leaves a checkpoint of that very moment
		delay  time.Duration
	}{{syscall.SIGKILL, 0}, {syscall.SIGINT, 0}, {syscall.SIGKILL, 200 * time.Millisecond}, {syscall.SIGINT, 200 * time.Millisecond}} {
		name := strconv.Itoa(i)
		if err := os.CopyFS(filepath.Join(dir, name), os.DirFS(filepath.Join(dir, "start"))); err != nil {
			t.Fatal(err)
		}
		resume := "resume " + name + " --headless --threads 2 --until 20s"
		for range 2 {
			cmd, progress := launchAndListen(t, dir, resume)
			for line, err := "", error(nil); err == nil && !strings.HasPrefix(line, "cooling"); {
				line, err = progress.ReadString('\n')
			}
			time.Sleep(c.delay)
			_ = cmd.Process.Signal(c.signal)
			t.Log(c, cmd.Wait())
		}
		corebounce(dir, resume).expect(t, exitDone, "neutron_star")
		expectWhole(t, dir, name)
	}
}
