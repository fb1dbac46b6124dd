package ui

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
	"corebounce/ui/plot/figure"
)

// export writes the focused chart in the background: into the run directory if there is one, or else here.
func (m *model) export() tea.Cmd {
	panel, viewport := m.focusedChart()
	if panel.Chart == nil {
		m.warn("This is not a chart; choose a chart to export")
		return nil
	}
	chart, s := viewport.Fit(panel.Chart()), m.scene()
	name := fileName(fmt.Sprintf("%s %s %.1fms", view.All[m.tab].Name, panel.Name, s.Clock(s.Frame.Time)))
	if !m.run.Replay {
		name = filepath.Join(m.run.Dir, name)
	}
	m.say("Exporting…")
	return func() tea.Msg {
		stem, err := writeChart(name, chart)
		return effect(func(m *model) tea.Cmd {
			if m.say("Wrote " + stem + ".png and .csv"); err != nil {
				m.warn("Could not export: " + err.Error())
			}
			return nil
		})
	}
}

var notInFileNames = regexp.MustCompile(`[^a-z0-9.-]+`)

func fileName(title string) string {
	return notInFileNames.ReplaceAllString(strings.ToLower(canvas.ASCII(title)), "_")
}

// writeChart writes name.png and name.csv, numbering the name if either exists, and returns the name used.
func writeChart(name string, chart plot.Chart) (string, error) {
	var picture, table bytes.Buffer
	if err := errors.Join(figure.Write(&picture, figure.PNG, chart), chart.WriteCSV(&table)); err != nil {
		return "", err
	}
	for stem, n := name, 2; ; stem, n = fmt.Sprintf("%s_%d", name, n), n+1 {
		if _, err := os.Lstat(stem + ".csv"); err == nil {
			continue
		}
		if err := create(stem+".png", picture.Bytes()); err == nil {
			return stem, create(stem+".csv", table.Bytes())
		} else if !errors.Is(err, fs.ErrExist) {
			return "", err
		}
	}
}

// create writes a file that must not exist yet.
func create(path string, data []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return errors.Join(err, f.Close())
}
