package ui

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

var update = flag.Bool("update", false, "rewrite the golden screens")

func compareWithGolden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join("testdata", name+".txt")
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(string(want), "\n")
	for i := range max(len(gotLines), len(wantLines)) {
		if i >= min(len(gotLines), len(wantLines)) {
			t.Fatalf("%s has %d lines, not %d; if that is meant, go test ./ui -update", path, len(wantLines), len(gotLines))
		}
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s:%d differs; if that is meant, go test ./ui -update\n%s\n%s", path, i+1, wantLines[i], gotLines[i])
		}
	}
}

func TestGoldenScreens(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {120, 40}, {200, 60}} {
		name := fmt.Sprintf("%dx%d", size[0], size[1])
		t.Run(name, func(t *testing.T) {
			m, _ := showing(size[0], size[1], branched())
			var screens strings.Builder
			for range view.All {
				fmt.Fprintf(&screens, "%s\n\n", m.screen().Plain())
				m.typeKeys("right")
			}
			compareWithGolden(t, name, screens.String())
		})
	}
}

func TestGoldenModes(t *testing.T) {
	var screens strings.Builder
	add := func(m *model, keys string) {
		m.typeKeys(keys)
		fmt.Fprintf(&screens, "%s\n\n", m.screen().Plain())
	}
	for _, keys := range []string{"3 b l L z", "2 { { m", "?", "? right", "o", "/ z o o m", "T"} {
		m, _ := showing(80, 24, branched())
		add(m, keys)
	}
	m, _ := withBranches(t)
	add(m, "R")
	m.click(t, "closure kershaw", "Light curves")
	m.Update(tea.MouseWheelMsg{X: 60, Y: 10, Button: tea.MouseWheelUp})
	add(m, "")
	m, _ = atExperiment(t)
	add(m, "")
	m.Update(tea.WindowSizeMsg{Width: 160, Height: 24})
	add(m, "")
	m, _ = showing(80, 24, cartoon(4))
	m.welcoming = true
	add(m, "")
	m, _ = showing(80, 24, endedAt(340, sim.ReachedEnd))
	add(m, "")
	m, _ = showing(80, 24, branched())
	m.theme.ASCII = true
	add(m, "1")
	for _, size := range [][2]int{{60, 14}, {30, 5}} {
		m, _ = showing(size[0], size[1], branched())
		add(m, "1")
	}
	setup := sim.Progress{Task: "Tabulating", Fraction: 0.4}
	m, _ = showing(80, 10, &sim.Snapshot{Config: branched().Config, Setup: setup})
	add(m, "1")
	compareWithGolden(t, "modes", screens.String())
}

// checkScreen fails on what no screen may show.
func checkScreen(t *testing.T, m *model) {
	t.Helper()
	text := m.screen().Plain()
	if bad := undefined.FindString(text); bad != "" {
		t.Fatalf("%s on screen:\n%s", bad, text)
	}
	if m.theme.ASCII && strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
		t.Fatalf("not ASCII:\n%s", text)
	}
}

var undefined = regexp.MustCompile(`NaN|\bInf\b|%!`)

func TestEveryPanelInEveryPhaseHasAnASCIISpelling(t *testing.T) {
	broken := cartoon(260)
	broken.Frame.RhoC, broken.Frame.AccretionRate, broken.Frame.Zones[5].Vel = math.NaN(), math.Inf(1), math.NaN()
	for _, run := range []*sim.Snapshot{cartoon(0), cartoon(190), cartoon(204), branched(), broken, cooled(3)} {
		m, _ := showing(100, 32, run)
		m.theme = theme.Theme{ASCII: true}
		if run == branched() {
			m.paused = true
			m.Update(m.typeKeys("B")())
			m.message = message{}
		}
		for m.tab = range view.All {
			panels, _ := m.panels()
			for i, p := range panels {
				m.focus[m.tab], m.filled = p.Name, true
				if _, focus := m.panels(); focus != i {
					t.Errorf("two panels are named %q", p.Name)
				}
				checkScreen(t, m)
				if text := m.screen().Plain() + canvas.ASCII(p.Meaning); strings.Count(text, "?") != 1 || p.Meaning == "" {
					t.Fatalf("%s has no meaning, or a symbol without a spelling:\n%s", p.Name, text)
				}
			}
		}
	}
}

func TestNoTwoCurvesDifferInColourAlone(t *testing.T) {
	m, _ := showing(200, 60, branched())
	for m.tab = range view.All {
		panels, _ := m.panels()
		for _, p := range panels {
			if p.Chart == nil {
				continue
			}
			seen := map[plot.Style]string{}
			for _, s := range p.Chart().Series {
				s.Style.Color = theme.Text
				if other := seen[s.Style]; other != "" {
					t.Errorf("%s: %s looks like %s", p.Name, s.Name, other)
				}
				seen[s.Style] = s.Name
			}
		}
	}
}

func TestTheRadiationViewShowsTheBaseline(t *testing.T) {
	run, base := *branched(), *branched().Baseline()
	base.Frame = cartoonFrame(run.Frame.Time)
	base.History, run.Branches = []*state.Frame{base.Frame}, []*sim.Snapshot{&base, run.Branches[1]}
	for i := range base.Frame.Radiation.Absorption {
		base.Frame.Radiation.Absorption[i] *= 8
		base.Frame.Radiation.Occupation[i] *= 3
	}
	m, _ := showing(160, 48, &run)
	m.paused = true
	m.Update(m.typeKeys("0")())
	for _, want := range []string{`-\d\d\.\d % from baseline`, `amount +0\.89 +1\.00 +2\.66`, `not so in the baseline`, `[▒░█·]/+[▒░█·]`} {
		if text := m.screen().Plain(); !regexp.MustCompile(want).MatchString(text) {
			t.Errorf("no %s in\n%s", want, text)
		}
	}
}

func TestOnlyAStillPictureTakes24BitColour(t *testing.T) {
	m, _ := showing(80, 24, cartoon(260))
	m.theme.Depth = theme.Direct
	for _, want := range []bool{false, true} {
		if got := strings.Contains(m.View().Content, "8;2;"); got != want {
			t.Errorf("paused %v, but 24 bits %v", m.paused, got)
		}
		m.typeKeys("space")
	}
	m.show(cooled(20))
	if m.paused = false; !strings.Contains(m.View().Content, "8;2;") {
		t.Error("the end of a run has only 256 colours")
	}
}

func TestThemeFromEnvironment(t *testing.T) {
	for environment, want := range map[string]theme.Theme{
		"LANG=en_GB.UTF-8":                  {},
		"LANG=en_GB.UTF-8 LC_ALL=C":         {ASCII: true},
		"LANG=C LC_CTYPE=C.utf8":            {},
		"LANG=C.UTF-8 TERM=linux":           {Console: true},
		"LANG=de_DE.ISO-8859-1":             {ASCII: true},
		"LANG=C.UTF-8 COLORFGBG=0;15":       {Background: theme.Light},
		"LANG=C.UTF-8 COLORFGBG=7;;0":       {Background: theme.Dark},
		"LANG=C.UTF-8 COLORFGBG=15;default": {},
	} {
		values := map[string]string{}
		for _, pair := range strings.Fields(environment) {
			name, value, _ := strings.Cut(pair, "=")
			values[name] = value
		}
		if got := themeFromEnvironment(func(name string) string { return values[name] }); got != want {
			t.Errorf("%s: %+v", environment, got)
		}
	}
}

func BenchmarkFrame(b *testing.B) {
	for tab, v := range view.All {
		b.Run(v.Name, func(b *testing.B) {
			m, _ := showing(120, 40, branched())
			m.tab, m.theme.Depth = tab, theme.Full
			for b.Loop() {
				m.View()
			}
		})
	}
}

func TestTheWalkersNameClearsTheirTableInASCII(t *testing.T) {
	m, _ := showing(80, 24, branched())
	m.theme.ASCII = true
	for m.typeKeys("0"); m.selection.Species < 2; m.typeKeys("n") {
		if text := m.screen().Plain(); !regexp.MustCompile(`nue [\d.]+ MeV +scat\S+ absorbed`).MatchString(text) {
			t.Error(text)
		}
	}
}
