// Package figure draws charts for print, as PNG, SVG or PDF.
package figure

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"corebounce/ui/plot"
)

// Format is a kind of picture file, named by its extension.
type Format string

// The formats.
const (
	PNG Format = "png"
	SVG Format = "svg"
	PDF Format = "pdf"
)

// Each chart takes a panel of this size, which still reads well when scaled to one column of a journal.
const (
	panelWidth  = 14 * vg.Centimeter
	panelHeight = 10 * vg.Centimeter
	margin      = 4 * vg.Millimeter
	dotsPerInch = 240
)

// Save writes charts to a file, in the format that its extension names.
func Save(path string, charts ...plot.Chart) error {
	var picture bytes.Buffer
	format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if err := Write(&picture, format, charts...); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return os.WriteFile(path, picture.Bytes(), 0o666)
}

// Write draws charts as one figure: up to three in a column, and more in a grid.
func Write(w io.Writer, format Format, charts ...plot.Chart) error {
	if len(charts) == 0 {
		return errors.New("there is no chart to draw")
	}
	columns := 1
	if len(charts) > 3 {
		columns = int(math.Sqrt(float64(len(charts))))
	}
	rows := (len(charts) + columns - 1) / columns
	page, err := newPage(format, panelWidth*vg.Length(columns), panelHeight*vg.Length(rows))
	if err != nil {
		return err
	}

	panels, grid := make([]*panel, len(charts)), make([][]*gonum.Plot, rows)
	for row := range grid {
		grid[row] = make([]*gonum.Plot, columns)
	}
	for i, chart := range charts {
		panels[i] = newPanel(chart.Fitted())
		grid[i/columns][i%columns] = panels[i].axes
	}
	tiles := draw.Tiles{
		Rows: rows, Cols: columns, PadX: margin, PadY: margin,
		PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: margin,
	}
	places := gonum.Align(grid, tiles, draw.New(page))
	for i, p := range panels {
		p.draw(places[i/columns][i%columns])
	}
	_, err = page.WriteTo(w)
	return err
}

func newPage(format Format, w, h vg.Length) (vg.CanvasWriterTo, error) {
	switch format {
	case PNG:
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(w, h), vgimg.UseDPI(dotsPerInch))}, nil
	case SVG:
		return vgsvg.New(w, h), nil
	case PDF:
		return vgpdf.New(w, h), nil
	}
	return nil, fmt.Errorf("unknown picture format %q: use png, svg or pdf", format)
}
