package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"corebounce/internal/nolocks"
)

func TestEverythingWorksWithoutLocks(t *testing.T) {
	for _, errno := range nolocks.Errors {
		t.Run(errno.Error(), func(t *testing.T) {
			nolocks.Fail(t, errno)
			dir := t.TempDir()
			for _, c := range []struct{ args, want string }{
				{"run --preset shock-tube --until t=1us --out r", "reached_end"},
				{"resume r --until t=2us", "reached_end"},
				{"export r gr1d", "exported"},
				{"sweep --preset shock-tube --until t=1us --vary courant=0.3,0.4 --threads 2 --out s", "reached_end"},
			} {
				r := corebounce(dir, c.args).expect(t, exitDone, c.want)
				if strings.Count(r.stderr, "without locks") != 1 {
					t.Errorf("%s should warn once: %s", c.args, r.stderr)
				}
			}
			if got := sweepColumn(t, filepath.Join(dir, "s"), "outcome"); got != "reached_end reached_end" {
				t.Errorf("outcomes: %s", got)
			}
		})
	}
}

// stubSlurm puts an empty queue on the PATH, and an sbatch that writes its arguments to a file of that name.
func stubSlurm(t *testing.T) {
	dir := t.TempDir()
	for name, script := range map[string]string{"squeue": "", "sbatch": `printf '%s\n' "$@" >sbatch; echo 7`} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
}

const smallSweep = "sweep --preset shock-tube --until t=1us --vary courant=0.3,0.4,0.5 --out . --slurm "

func TestJobsOutliveTheProgramThatSentThem(t *testing.T) {
	stubSlurm(t)
	dir, fleeting := t.TempDir(), filepath.Join(filepath.Dir(binary), "fleeting")
	if err := os.Link(binary, fleeting); err != nil {
		t.Fatal(err)
	}
	capture(dir, exec.Command(fleeting, strings.Fields(smallSweep)...)).expect(t, exitDone, "3 of 3 members. ")
	if err := os.Remove(fleeting); err != nil { // as `go run` does
		t.Fatal(err)
	}
	args := strings.Split(strings.TrimSpace(read(t, dir, "sbatch")), "\n")
	job := exec.Command("sh", args[len(args)-2:]...)
	job.Env = append(os.Environ(), "SLURM_ARRAY_TASK_ID=2")
	capture(dir, job).expect(t, exitDone, "")
	if got := sweepColumn(t, dir, "outcome"); got != "waiting reached_end waiting" {
		t.Errorf("outcomes: %s\n%s", got, read(t, dir, "logs", "002.log"))
	}
}

func TestAJobArrayCanBeThrottled(t *testing.T) {
	stubSlurm(t)
	dir := t.TempDir()
	for flags, want := range map[string]string{
		"": "1-3", "--threads 2": "1-3%2", "--sbatch=--array=1-99%2": "1-3%2", "--sbatch=--array=%1": "1-3%1",
	} {
		corebounce(dir, smallSweep+flags).expect(t, exitDone, "Submitted job 7")
		if args := read(t, dir, "sbatch"); !strings.Contains(args, "--array="+want+"\n") ||
			strings.Count(args, "--array") != 1 {
			t.Errorf("%s: sbatch got\n%s", flags, args)
		}
	}
	corebounce(dir, smallSweep+"--sbatch=--array=%many").expect(t, exitBadInput, "whole number")
}
