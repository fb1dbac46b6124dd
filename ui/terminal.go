package ui

import (
	"cmp"
	"os"
	"runtime"
	"strings"
	"sync/atomic"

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

// meter is the terminal, counting the bytes sent to it.
type meter struct {
	*os.File
	sent atomic.Int64
}

func (m *meter) Write(p []byte) (int, error) {
	m.sent.Add(int64(len(p)))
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
