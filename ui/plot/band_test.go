package plot

import (
	"math"
	"strings"
	"testing"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

func TestBandsAreShadedBetweenTheirEdgesAndExported(t *testing.T) {
	x, nan := []float64{0, 1, 2, 3}, math.NaN()
	chart := Chart{Bands: []Band{
		{Name: "wide", X: x, Low: []float64{0, 0, 0, nan}, High: []float64{10, 10, 10, nan}, Faint: true},
		{Name: "narrow", X: x, Low: []float64{4, 4, 4, nan}, High: []float64{6, 6, 6, nan}},
	}, X: Axis{Limits: Range{0, 3}}}
	for _, th := range []theme.Theme{{}, {Depth: theme.Full, Background: theme.Dark}} {
		c, v := canvas.New(40, 15, th), new(Viewport)
		v.Draw(c, chart, Options{})
		for row := range v.inside.H { // from 10 down to 0
			glyph, style := chart.Bands[0].cell(th)
			if row >= 4 && row <= 6 {
				glyph, style = chart.Bands[1].cell(th)
			}
			y := v.inside.Y + row
			if got := c.At(v.inside.X+5, y); got.Rune != glyph || got.Style != style || got == (canvas.Cell{}) {
				t.Errorf("%+v: row %d of %d is %+v", th, row, v.inside.H, got)
			}
			if got := c.At(v.inside.X+v.inside.W-3, y); got != (canvas.Cell{}) {
				t.Errorf("%+v: row %d of the gap is %+v", th, row, got)
			}
		}
	}
	var table strings.Builder
	if err := chart.WriteCSV(&table); err != nil || !strings.Contains(table.String(), "narrow to,2,6\n") {
		t.Errorf("the table is %q: %v", table.String(), err)
	}
}
