package ui

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"

	"corebounce/internal/reference"
	"corebounce/sim"
)

// These tests drive the real program in a pseudo-terminal.

// dashboard starts it on a test problem, which needs no tables, and waits until that is running.
func dashboard(t *testing.T, environment []string, flags ...string) *terminal {
	command := append([]string{program(t), "--preset", "shock-tube", "--threads", "1"}, flags...)
	term := launch(t, 80, 24, environment, command...)
	term.waitFor("TEST")
	return term
}

func TestEveryWayOutRestoresTheTerminal(t *testing.T) {
	for name, leave := range map[string]func(*terminal){
		"q":       func(term *terminal) { term.press("q") },
		"ctrl+c":  func(term *terminal) { term.press("\x03") },
		"SIGINT":  func(term *terminal) { _ = term.cmd.Process.Signal(syscall.SIGINT) },
		"SIGTERM": func(term *terminal) { _ = term.cmd.Process.Signal(syscall.SIGTERM) },
		"SIGHUP":  func(term *terminal) { _ = term.cmd.Process.Signal(syscall.SIGHUP) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			term := dashboard(t, nil)
			if term.modes() == term.before {
				t.Fatal("the terminal was never changed")
			}
			if leave(term); term.exitStatus() != 0 {
				t.Errorf("exit status %d\n%s", term.exitStatus(), term.text())
			}
			term.checkRestored()
		})
	}
}

func TestSuspendingUnderAShell(t *testing.T) {
	t.Parallel()
	script := `"$0" --preset shock-tube --threads 1; echo suspended; read line; fg`
	term := launch(t, 80, 24, nil, "sh", "-m", "-c", script, program(t))
	term.waitFor("exact")
	term.press("\x1a")
	term.waitFor("suspended")
	term.checkRestored()
	term.press("\n")
	term.waitFor("exact")
	if term.press("q"); term.exitStatus() != 0 {
		t.Errorf("exit status %d", term.exitStatus())
	}
	term.checkRestored()
}

// The program leads its session here, as it does under ssh -t.
func TestItDoesNotSuspendWithoutAShell(t *testing.T) {
	t.Parallel()
	term := dashboard(t, nil)
	term.press("\x1a")
	term.waitFor("Not suspended")
	if term.press("q"); term.exitStatus() != 0 {
		t.Errorf("exit status %d", term.exitStatus())
	}
}

func TestADroppedLineLeavesARunToViewAndResume(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "run")
	term := dashboard(t, nil, "--out", dir)
	term.waitFor(`▶ \d`)
	if _ = term.pty.Close(); term.exitStatus() != 0 {
		t.Errorf("exit status %d", term.exitStatus())
	}
	run, err := sim.Load(dir)
	if err != nil || run.Outcome != sim.Interrupted || run.Now.Time == 0 {
		t.Fatalf("%v, %+v", err, run)
	}

	term = launch(t, 80, 24, nil, program(t), "view", dir)
	term.waitFor("interrupted")
	term.press("c")
	term.waitFor("This is a replay")

	term = launch(t, 80, 24, nil, program(t), "resume", dir)
	term.waitFor("exact")
	term.press("++")
	term.waitFor("reached end")
}

func TestTheFirstStartShowsProgressAndAFailureIsReported(t *testing.T) {
	reference.Long(t)
	term := launch(t, 80, 24, []string{"COREBOUNCE_CACHE=" + t.TempDir()}, program(t), "--set", "time_limit=2ms")
	term.waitFor(`█+░+ +\d+ %`)
	term.waitFor(`(?s)FAILED.*did not bounce`)
	if term.press("q"); term.exitStatus() != 1 {
		t.Errorf("exit status %d", term.exitStatus())
	}
	term.checkRestored()
	term.waitFor("did not bounce")
}

func TestSavingSaysWhere(t *testing.T) {
	t.Parallel()
	term := dashboard(t, nil)
	term.press("s")
	term.waitFor("Saved in runs/")
	term.press("q")
	term.waitFor("The run is in runs/")
}

func TestTheMouseInATerminal(t *testing.T) {
	t.Parallel()
	term := dashboard(t, nil)
	term.waitUntil("the mouse to be taken", term.hasMouse)
	term.click("Profiles")
	term.waitFor(`\[2 Profiles\]`)
	term.mouse(ansi.MouseWheelDown, 3, 1, false, false)
	term.waitFor(`\[3 Light curves\]`)
	term.press("Tend\r")
	term.waitFor("reached end")
	term.mouse(ansi.MouseLeft, 40, 22, false, false)
	term.waitFor(`0\.0[67]\d+ ms.*rewound`)
	term.mouse(ansi.MouseLeft, 0, 10, true, false)
	term.waitFor(` 0 ms.*rewound`)
	term.press("M")
	term.waitUntil("the mouse to be given back", func() bool { return !term.hasMouse() })
}

func TestBranchesInATerminalAreSavedAndReplayed(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "run")
	term := dashboard(t, nil, "--out", dir)
	term.press("++")
	term.waitFor("reached end")
	for _, step := range [][2]string{
		{"<", `(?s)paused`}, {" ", `(?s)reached end.* courant 0\.\d+ +◆`}, {"<", "paused"},
		{"\x15", "Discarded the branch"}, {"R", `(?s)Branches.*baseline.*courant 0\.\d+ \(on show\)`},
	} {
		term.press(step[0])
		term.waitFor(step[1])
	}
	term.click("baseline  ")
	term.waitFor(` baseline +├`)
	if term.press("q"); term.exitStatus() != 0 {
		t.Fatal(term.text())
	}

	other := filepath.Join(t.TempDir(), "other")
	run := exec.Command(program(t), "run", "--preset", "shock-tube", "--courant", "0.3", "--threads", "1", "--out", other)
	if out, err := run.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for want, dirs := range map[string][]string{`baseline.*courant`: {dir}, `run.*other.*on show`: {dir, other}} {
		term = launch(t, 80, 24, nil, append([]string{program(t), "view"}, dirs...)...)
		term.waitFor("TEST")
		term.press("R")
		term.waitFor(`(?s)Branches.*` + want)
	}
}

func TestWithoutATerminalItPointsToRun(t *testing.T) {
	cmd := exec.Command(program(t))
	if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != 2 || !bytes.Contains(out, []byte("corebounce run")) {
		t.Errorf("exit status %d: %s", cmd.ProcessState.ExitCode(), out)
	}
}

func TestPausedItIsSilentAndCanBeResized(t *testing.T) {
	t.Parallel()
	term := dashboard(t, nil)
	term.press(" ")
	term.waitFor("paused")
	term.waitUntil("half a second of silence", func() bool {
		before := len(term.output())
		time.Sleep(500 * time.Millisecond)
		return len(term.output()) == before
	})
	term.resize(30, 5)
	term.waitFor("Charts need")
	term.resize(200, 60)
	term.waitFor(`(?s)^([^\n]*\n){59}[^\n]{150,}q quit`)
}

func TestPoorTerminalsGetOnlyWhatTheyCanShow(t *testing.T) {
	for environment, forbidden := range map[string]string{
		"LC_ALL=C":   `[^\x00-\x7f]`,
		"NO_COLOR=1": `\x1b\[([\d;]*;)?([349][0-8]|10[0-7])(;[\d;]*)?m`,
		"TERM=xterm": `\x1b\[([\d;]*;)?[34]8;`,
	} {
		t.Run(environment, func(t *testing.T) {
			t.Parallel()
			for _, poor := range []bool{true, false} {
				term := dashboard(t, map[bool][]string{true: {environment}}[poor])
				for _, step := range [][2]string{{"6", "by radius"}, {"b7", "ledgers"}, {"?", "Keys"}} {
					term.press(step[0])
					term.waitFor(step[1])
				}
				if found := regexp.MustCompile(forbidden).Find(term.output()); (found == nil) != poor {
					t.Errorf("poor terminal: %v, but found %q", poor, found)
				}
			}
		})
	}
}

// What was changed by hand, on a branch, is repeated exactly by run --config.
func TestASteeredStarIsRepeatedExactly(t *testing.T) {
	reference.Long(t)
	steered, repeated := filepath.Join(t.TempDir(), "run"), filepath.Join(t.TempDir(), "run")
	term := launch(t, 120, 40, nil, program(t), "--until", "10ms", "--out", steered)
	term.waitFor("COLLAPSE")
	term.press("++w<")
	term.waitFor("reached end")
	term.press("{cc")
	term.waitFor("Kershaw.*paused")
	term.press(" ")
	term.waitFor(`(?s)reached end.*Largest effect`)
	if term.press("q"); term.exitStatus() != 0 {
		t.Fatal(term.text())
	}
	repeat := exec.Command(program(t), "run", "--config", filepath.Join(steered, "config.toml"), "--out", repeated)
	if out, err := repeat.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	read := func(dir, name string) string {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	if config := read(steered, "config.toml"); !strings.Contains(config, "closure=kershaw") {
		t.Errorf("the change is not in\n%s", config)
	}
	if read(steered, "timeseries.csv") != read(repeated, "timeseries.csv") {
		t.Error("the time series differ")
	}

	term = launch(t, 120, 40, nil, program(t), "view", steered)
	term.waitFor("COLLAPSE.*Minerbo")
	term.press("}}}}}}")
	term.waitFor("Kershaw.*(rewound|reached end)")
}
