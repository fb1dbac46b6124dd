package ui

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// binary is the real program, built when first needed.
var binary struct {
	sync.Once
	dir    string
	output []byte
	err    error
}

func TestMain(m *testing.M) {
	m.Run()
	_ = os.RemoveAll(binary.dir)
}

func program(t testing.TB) string {
	binary.Do(func() {
		if binary.dir, binary.err = os.MkdirTemp("", "corebounce"); binary.err == nil {
			binary.output, binary.err = exec.Command("go", "build", "-o", binary.dir, "corebounce").CombinedOutput()
		}
	})
	if binary.err != nil {
		t.Fatalf("%v\n%s", binary.err, binary.output)
	}
	return filepath.Join(binary.dir, "corebounce")
}

// terminal is a pseudo-terminal with an emulator behind it, running one command in a folder of its own.
type terminal struct {
	testing.TB
	cmd    *exec.Cmd
	pty    *os.File
	before unix.Termios
	exited chan struct{}

	mu       sync.Mutex
	screen   *vt.Emulator
	received bytes.Buffer
	blind    bool // output is counted but not drawn, to spare the processor
}

// patience is generous, as it is spent only by a test that fails.
const patience = 2 * time.Minute

func launch(t testing.TB, width, height int, environment []string, command ...string) *terminal {
	ours, theirs, err := pty.Open()
	if err != nil {
		t.Skip("there are no pseudo-terminals here:", err)
	}
	defer func() { _ = theirs.Close() }()
	// Only a file that does not block can be closed while it is being read.
	fd, err := unix.FcntlInt(ours.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil || ours.Close() != nil || unix.SetNonblock(fd, true) != nil {
		t.Fatal("could not reopen the pseudo-terminal:", err)
	}
	term := &terminal{
		TB: t, cmd: exec.Command(command[0], command[1:]...), pty: os.NewFile(uintptr(fd), "pty"),
		screen: vt.NewEmulator(width, height), exited: make(chan struct{}),
	}
	term.resize(width, height)
	term.before = term.modes()
	cmd := term.cmd
	cmd.Env = append(os.Environ(), "TERM=xterm-256color", "LC_ALL=C.UTF-8", "NO_COLOR=", "COLORTERM=", "TMUX=")
	cmd.Env = append(cmd.Env, environment...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = t.TempDir(), theirs, theirs, theirs
	cmd.SysProcAttr = &unix.SysProcAttr{Setsid: true, Setctty: true}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() { _, _ = io.Copy(term, term.pty) }()
	go func() { // the emulator's answers to queries, which must be taken even once nobody listens
		_, _ = io.Copy(term.pty, term.screen)
		_, _ = io.Copy(io.Discard, term.screen)
	}()
	go func() { _ = cmd.Wait(); close(term.exited) }()
	t.Cleanup(func() {
		_, _ = cmd.Process.Kill(), term.pty.Close()
		<-term.exited
	})
	return term
}

func (t *terminal) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.blind {
		_, _ = t.screen.Write(p)
	}
	return t.received.Write(p)
}

func (t *terminal) control(f func(fd int) error) {
	raw, err := t.pty.SyscallConn()
	if err == nil {
		_ = raw.Control(func(fd uintptr) { err = f(int(fd)) })
	}
	if err != nil {
		t.Fatal(err)
	}
}

func (t *terminal) modes() (modes unix.Termios) {
	t.control(func(fd int) error {
		got, err := unix.IoctlGetTermios(fd, unix.TCGETS)
		if err == nil {
			modes = *got
		}
		return err
	})
	return modes
}

func (t *terminal) resize(width, height int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.screen.Resize(width, height)
	t.control(func(fd int) error {
		return unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &unix.Winsize{Col: uint16(width), Row: uint16(height)})
	})
}

func (t *terminal) press(keys string) {
	if _, err := t.pty.WriteString(keys); err != nil {
		t.Fatal(err)
	}
}

// mouse sends what a terminal does when a button is used at a cell.
func (t *terminal) mouse(button ansi.MouseButton, x, y int, motion, release bool) {
	t.press(ansi.MouseSgr(ansi.EncodeMouseButton(button, motion, false, false, false), x, y, release))
}

// click clicks on some text, once it is on the screen.
func (t *terminal) click(text string) {
	t.Helper()
	var screen string
	t.waitUntil(text, func() bool { screen = t.text(); return strings.Contains(screen, text) })
	at := locate(t, screen, text)
	t.mouse(ansi.MouseLeft, at.X, at.Y, false, false)
	t.mouse(ansi.MouseLeft, at.X, at.Y, false, true)
}

// hasMouse reports whether the program has last asked for the mouse, as against giving it back.
func (t *terminal) hasMouse() bool {
	out := t.output()
	return bytes.LastIndex(out, []byte(ansi.SetModeMouseButtonEvent)) > bytes.LastIndex(out, []byte(ansi.ResetModeMouseButtonEvent))
}

func (t *terminal) text() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.screen.String()
}

func (t *terminal) output() []byte {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.received.Bytes()
}

func (t *terminal) waitUntil(what string, done func() bool) {
	t.Helper()
	start := time.Now()
	for deadline := start.Add(patience); !done(); time.Sleep(max(time.Millisecond, time.Since(start)/50)) {
		select {
		case <-t.exited: // its last words may still be on their way
			if soon := time.Now().Add(10 * time.Second); soon.Before(deadline) {
				deadline = soon
			}
		default:
		}
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s:\n%s", what, t.text())
		}
	}
}

// waitFor waits until the screen matches a pattern.
func (t *terminal) waitFor(pattern string) {
	t.Helper()
	re := regexp.MustCompile(pattern)
	t.waitUntil(pattern, func() bool { return re.MatchString(t.text()) })
}

// exitStatus waits for the command to end.
func (t *terminal) exitStatus() int {
	t.Helper()
	select {
	case <-t.exited:
	case <-time.After(patience):
		t.Fatalf("it did not exit:\n%s", t.text())
	}
	return t.cmd.ProcessState.ExitCode()
}

// checkRestored fails unless the terminal goes back to how it was found.
func (t *terminal) checkRestored() {
	t.Helper()
	t.waitUntil("the terminal to be restored", func() bool {
		hasMouse := t.hasMouse()
		t.mu.Lock()
		defer t.mu.Unlock()
		return !hasMouse && !t.screen.IsAltScreen() && !t.screen.CursorHidden() && t.modes() == t.before
	})
}
