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

// Write draws charts as the panels of one figure: up to three in a column, and more in a grid.
func Write(w io.Writer, format Format, charts ...plot.Chart) error {
	if len(charts) == 0 {
		return errors.New("there is no chart to draw")
	}
	tiles := draw.Tiles{Cols: int(math.Sqrt(float64(len(charts))))}
	tiles.Rows = (len(charts) + tiles.Cols - 1) / tiles.Cols
	page, err := newPage(format, panelWidth*vg.Length(tiles.Cols), panelHeight*vg.Length(tiles.Rows))
	if err != nil {
		return err
	}
	sheet := draw.New(page)
	if format != PNG {
		sheet.Canvas = outlined{page}
	}
	for i, chart := range charts {
		Draw(tiles.At(sheet, i%tiles.Cols, i/tiles.Cols), chart)
	}
	_, err = page.WriteTo(w)
	return err
}

// Draw fills part of a page of the caller's own with a chart.
func Draw(c draw.Canvas, chart plot.Chart) { newPanel(chart.Fitted()).draw(c) }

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
