package figure

import (
	"bytes"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

func curves() plot.Chart {
	c := plot.Chart{
		X:       plot.Axis{Label: "time after bounce", Unit: "ms"},
		Y:       plot.Axis{Label: "luminosity", Unit: "erg/s", Log: true},
		Markers: []plot.Marker{{X: 20, Label: "1.4 M☉", Color: theme.Change}},
	}
	for i, name := range []string{"νe", "ν̄e", "νx", "fourth", "fifth"} {
		s := plot.Series{Name: name, Style: plot.Nth(i)}
		for x := -10.0; x <= 100; x++ {
			s.X, s.Y = append(s.X, x), append(s.Y, 1e53*math.Exp(-x/float64(10+5*i)))
		}
		s.Y[40], s.Y[60], s.Y[80] = math.NaN(), math.Inf(1), 0
		c.Series = append(c.Series, s)
	}
	return c
}

func colourMap() plot.Chart {
	column := plot.Column{Y: []float64{1, 1000}, Z: []float64{1e14, 1e7}}
	return plot.Chart{
		X: plot.Axis{Label: "time", Unit: "ms"}, Y: plot.Axis{Label: "radius", Unit: "km", Log: true},
		Map: &plot.Map{
			Z: plot.Axis{Label: "density", Unit: "g/cm³", Log: true},
			X: []float64{0, 3e6}, Columns: []plot.Column{column, column},
		},
	}
}

func TestEveryFormatTakesGapsMapsAndEmptyCharts(t *testing.T) {
	for extension, magic := range map[string]string{"png": "\x89PNG", "SVG": "<?xml", "pdf": "%PDF"} {
		path := filepath.Join(t.TempDir(), "figure."+extension)
		if err := Save(path, curves(), colourMap(), plot.Chart{}, curves(), curves()); err != nil {
			t.Fatal(err)
		}
		if data, _ := os.ReadFile(path); !bytes.HasPrefix(data, []byte(magic)) {
			t.Errorf("%s does not begin with %q", extension, magic)
		}
	}
}

func TestCurvesAreDrawnInTheirColours(t *testing.T) {
	var file bytes.Buffer
	if err := Write(&file, PNG, curves()); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	for _, role := range []theme.Role{theme.NuE, theme.AntiNuE, theme.NuX} {
		want, found := picture.ColorModel().Convert(role.OnPaper()), 0
		for y := range picture.Bounds().Dy() {
			for x := range picture.Bounds().Dx() {
				if picture.At(x, y) == want {
					found++
				}
			}
		}
		if found < 1000 {
			t.Errorf("role %d has %d pixels", role, found)
		}
	}
}

// PDF's own text has no ν, and an SVG viewer may lack the font.
func TestVectorFormatsHoldTextAsShapes(t *testing.T) {
	for format, text := range map[Format]string{SVG: "<text", PDF: "/FontFile"} {
		var file bytes.Buffer
		if err := Write(&file, format, curves()); err != nil || bytes.Contains(file.Bytes(), []byte(text)) {
			t.Errorf("%s holds %s, or failed: %v", format, text, err)
		}
	}
}

func TestUnknownFormatLeavesNoFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "figure.gif")
	if err := Save(path, curves()); err == nil || !strings.Contains(err.Error(), "png, svg or pdf") {
		t.Errorf("error %v", err)
	}
	if _, err := os.Stat(path); err == nil {
		t.Error("a file was written")
	}
}

func TestLabelsStandAboveTheFrameAndApart(t *testing.T) {
	chart := plot.Chart{X: plot.Axis{Limits: plot.Range{Max: 100}}, Y: plot.Axis{Limits: plot.Range{Max: 1}}}
	chart.Markers = []plot.Marker{{X: 50, Label: "kershaw"}, {X: 52, Label: "mixing length 1.25"}, {X: 99, Label: "shown"}}
	chart.Spans = []plot.Span{{From: 80, To: 200, Label: "unresolved surface"}}
	page := new(recorder.Canvas)
	Draw(draw.NewCanvas(page, panelWidth, panelHeight), chart)
	var frameTop vg.Length
	var at vg.Point
	places, shaded := map[string]vg.Point{}, false
	for _, action := range page.Actions {
		switch a := action.(type) {
		case *recorder.Fill:
			frameTop, shaded = a.Path[2].Pos.Y, true // the span is as high as the frame
		case *recorder.Translate:
			at = a.Point
		case *recorder.FillString:
			places[a.String] = at
		}
	}
	for _, label := range []string{"kershaw", "mixing length 1.25", "shown", "unresolved surface"} {
		if !shaded || places[label].Y < frameTop {
			t.Errorf("%s is at %v, and the frame reaches %v", label, places[label], frameTop)
		}
	}
	if places["kershaw"].Y == places["mixing length 1.25"].Y {
		t.Error("two labels overlap")
	}
}
