package ui

import (
	"cmp"
	"os"
	"runtime"
	"strings"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"corebounce/ui/internal/theme"
)

// themeFromEnvironment returns what is known of the terminal before it has been asked.
func themeFromEnvironment(getenv func(string) string) theme.Theme {
	locale := strings.ToLower(cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG")))
	isUnicode := strings.Contains(locale, "utf-8") || strings.Contains(locale, "utf8") ||
		locale == "" && runtime.GOOS == "windows"
	t := theme.Theme{ASCII: !isUnicode, Console: getenv("TERM") == "linux"}
	if colors := strings.Split(getenv("COLORFGBG"), ";"); len(colors) > 1 {
		switch colors[len(colors)-1] {
		case "7", "15":
			t.Background = theme.Light
		case "0", "8":
			t.Background = theme.Dark
		}
	}
	return t
}

func depthOf(p colorprofile.Profile) theme.Depth {
	switch {
	case os.Getenv("NO_COLOR") != "" || p < colorprofile.ANSI:
		return theme.NoColor
	case p == colorprofile.ANSI:
		return theme.Basic
	case p == colorprofile.TrueColor:
		return theme.Direct
	}
	return theme.Full
}

// meter is the terminal, which charges time for the bytes sent to it, whatever caused them.
type meter struct {
	*os.File

	mu    sync.Mutex
	cells int       // of the screen
	paid  time.Time // when all that has been sent will have been paid for
}

// charge adds to the debt. It never passes a second, so that the picture soon moves again after a flurry of keys.
func (m *meter) charge(bytes int, now time.Time) {
	m.mu.Lock()
	defer m.mu.Unlock()
	allowed := bytesPerSecond * max(float64(m.cells)/usualCells, 1)
	cost := time.Duration(float64(bytes) / allowed * float64(time.Second))
	m.paid = now.Add(min(max(m.paid.Sub(now), 0)+cost, time.Second))
}

// owed returns the time until the debt is paid, and notes the size of the screen for what follows.
func (m *meter) owed(cells int, now time.Time) time.Duration {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.cells = cells
	return m.paid.Sub(now)
}

func (m *meter) Write(p []byte) (int, error) {
	m.charge(len(p), time.Now())
	return m.File.Write(p)
}

func (m *meter) WriteString(s string) (int, error) { return m.Write([]byte(s)) }

func (m *model) suspend() tea.Cmd {
	if !canSuspend() {
		m.warn("Not suspended: no shell is here to bring it back. Space pauses, and q quits")
		return nil
	}
	return tea.Suspend
}
