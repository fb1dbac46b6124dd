package figure

import (
	"bytes"
	"fmt"
	"math"
	"os"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"corebounce/ui/plot"
)

// The room around a sheet's frames, for their ticks and labels.
const (
	roomLeft   = 21 * vg.Millimeter
	roomRight  = 6 * vg.Millimeter
	roomBelow  = 15 * vg.Millimeter
	roomAbove  = 7 * vg.Millimeter
	labelSpace = 4 // points
)

// SaveSheet writes line charts to a file as panels whose frames all have one size: up to three in a column, and more
// in a grid.
func SaveSheet(path string, format Format, charts []plot.Chart) error {
	columns := max(int(math.Sqrt(float64(len(charts)))), 1)
	rows := max((len(charts)+columns-1)/columns, 1)
	width, height := panelWidth*vg.Length(columns), panelHeight*vg.Length(rows)
	page, err := newPage(format, width, height)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	sheet := draw.New(page)
	if format != PNG {
		sheet.Canvas = outlined{page}
	}
	for i, chart := range charts {
		tile := draw.Tiles{Rows: rows, Cols: columns}.At(sheet, i%columns, i/columns)
		newPanel(chart.Fitted()).drawIn(draw.Crop(tile, roomLeft, -roomRight, roomBelow, -roomAbove))
	}
	var picture bytes.Buffer
	if _, err := page.WriteTo(&picture); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return os.WriteFile(path, picture.Bytes(), 0o666)
}

// drawIn draws the panel with the given frame, and its labels outside that. gonum's own layout shrinks a frame whose
// y axis is logarithmic.
func (p *panel) drawIn(frame draw.Canvas) {
	p.Plot(frame, p.axes)
	write := func(style draw.TextStyle, text string, x, y vg.Length, across draw.XAlignment, up draw.YAlignment) {
		style.XAlign, style.YAlign = across, up
		frame.FillText(style, vg.Point{X: x, Y: y}, text)
	}
	x, y := p.axes.Transforms(&frame)
	xAxis, yAxis, middle := &p.axes.X, &p.axes.Y, frame.Center()
	for _, t := range xAxis.Tick.Marker.Ticks(xAxis.Min, xAxis.Max) {
		write(xAxis.Tick.Label, t.Label, x(t.Value), frame.Min.Y-labelSpace, draw.XCenter, draw.YTop)
	}
	for _, t := range yAxis.Tick.Marker.Ticks(yAxis.Min, yAxis.Max) {
		write(yAxis.Tick.Label, t.Label, frame.Min.X-labelSpace, y(t.Value)+1, draw.XRight, draw.YCenter)
	}
	upright := yAxis.Label.TextStyle
	upright.Rotation = math.Pi / 2
	write(upright, yAxis.Label.Text, frame.Min.X-roomLeft+2*labelSpace, middle.Y, draw.XCenter, draw.YTop)
	write(xAxis.Label.TextStyle, xAxis.Label.Text, middle.X, frame.Min.Y-roomBelow+2*labelSpace,
		draw.XCenter, draw.YBottom)
	write(p.axes.Title.TextStyle, p.axes.Title.Text, middle.X, frame.Max.Y+labelSpace, draw.XCenter, draw.YBottom)
}
