//go:build linux

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

func needSlurm(t *testing.T) {
	t.Helper()
	if os.Getenv("COREBOUNCE_SLURM") == "" {
		t.Skip("needs a private Slurm: scripts/with-slurm go test -run Slurm ./ui/cli")
	}
}

func slurm(t *testing.T, args string) string {
	t.Helper()
	words := strings.Fields(args)
	return capture("", exec.Command(words[0], words[1:]...)).expect(t, 0, "").stdout
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !done(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) || t.Failed() {
			t.Fatal("gave up waiting for", what)
		}
	}
}

func awaitEmptyQueue(t *testing.T) {
	t.Helper()
	await(t, "the jobs to end", func() bool { return slurm(t, "squeue --noheader") == "" })
}

func TestSlurmTakesNamesAsText(t *testing.T) {
	needSlurm(t)
	const awkward = "=$(touch pwned); `touch pwned` 'a' \"b\" %j \\ é"
	dir := t.TempDir()
	out, program := filepath.Join(dir, awkward+"\n#SBATCH --hold"), filepath.Join(dir, awkward+".exe")
	if err := os.WriteFile(program, []byte(read(t, binary)), 0o700); err != nil {
		t.Fatal(err)
	}
	write(t, dir, awkward+",star", read(t, "../../testdata/stars/plummer.short"))
	capture(dir, exec.Command(program, "sweep", "--vary", "progenitor="+awkward+`\,star,absent,`, "--until", "t=1us",
		"--out", out, "--slurm")).expect(t, exitDone, "3 of 3 members")
	awaitEmptyQueue(t)

	if got := sweepColumn(t, out, "outcome"); got != "reached_end failed reached_end" {
		t.Errorf("outcomes: %s\n%s", got, read(t, out, "logs", "001.log"))
	}
	if got := sweepColumn(t, out, "progenitor"); got != "'"+awkward+",star absent " {
		t.Errorf("names: %s", got)
	}
	for _, folder := range []string{dir, out} {
		if _, err := os.Stat(filepath.Join(folder, "pwned")); err == nil {
			t.Error("a name was run as a command")
		}
	}
}

func TestSlurmThrottlesJobsThatOutliveTheirProgram(t *testing.T) {
	needSlurm(t)
	dir, fleeting := t.TempDir(), filepath.Join(filepath.Dir(binary), "submitter")
	if err := os.Link(binary, fleeting); err != nil {
		t.Fatal(err)
	}
	submitted := capture(dir, exec.Command(fleeting, strings.Fields(smallSweep+"--threads 1 --sbatch=--hold")...)).
		expect(t, exitDone, "at most 1 at a time")
	if err := os.Remove(fleeting); err != nil {
		t.Fatal(err)
	}
	job := regexp.MustCompile(`\d+`).FindString(submitted.stdout)
	if state := slurm(t, "scontrol show job "+job); !strings.Contains(state, "ArrayTaskThrottle=1") {
		t.Error(state)
	}
	corebounce(dir, smallSweep).expect(t, exitDone, "already has every member")
	slurm(t, "scontrol release "+job)
	awaitEmptyQueue(t)
	if got := sweepColumn(t, dir, "outcome"); got != "reached_end reached_end reached_end" {
		t.Errorf("outcomes: %s", got)
	}
}

func TestSlurmResumesAfterTheTimeLimit(t *testing.T) {
	needSlurm(t)
	dir := t.TempDir()
	const args = "sweep --vary until=t=1ms,10ms --out . --slurm --sbatch=--time=10"
	submitted := corebounce(dir, args+" --sbatch=--hold").expect(t, exitDone, "2 of 2 members")
	corebounce(dir, args).expect(t, exitDone, "already has every member")
	job := regexp.MustCompile(`\d+`).FindString(submitted.stdout)
	slurm(t, "scontrol release "+job)

	// The long member is frozen in mid-run, so that it meets its limit however fast the machine is.
	// Slurm thaws it then.
	await(t, "the member's first steps", func() bool {
		frames, _ := os.ReadDir(filepath.Join(dir, "002", "frames"))
		return len(frames) > 1
	})
	slurm(t, "scancel --batch --signal=STOP "+job+"_2")
	slurm(t, "scontrol update EndTime=now+2 JobId="+job+"_2")
	awaitEmptyQueue(t)
	if state := slurm(t, "scontrol show job "+job+"_2"); !strings.Contains(state, "JobState=TIMEOUT") {
		t.Fatal(state)
	}
	if got := sweepColumn(t, dir, "message"); !strings.Contains(got, "the run was interrupted") {
		t.Fatalf("the member did not save itself: %s", got)
	}
	began, _ := os.Stat(filepath.Join(dir, "002", "frames", "000000.frame"))

	corebounce(dir, args).expect(t, exitDone, "1 of 2 members")
	awaitEmptyQueue(t)
	if got := sweepColumn(t, dir, "outcome"); got != "reached_end reached_end" {
		t.Errorf("outcomes: %s", got)
	}
	if now, _ := os.Stat(filepath.Join(dir, "002", "frames", "000000.frame")); !now.ModTime().Equal(began.ModTime()) {
		t.Error("the member began again")
	}
	corebounce(dir, "run --until 10ms --threads 1 --out unbroken").expect(t, exitDone, "reached_end")
	if read(t, dir, "002", "timeseries.csv") != read(t, dir, "unbroken", "timeseries.csv") {
		t.Error("the resumed member differs from an unbroken run")
	}
}
