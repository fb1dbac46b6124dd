package main

import (
	"bytes"
	"image"
	"image/color/palette"
	"image/png"
	"os"
	"path/filepath"

	"golang.org/x/image/draw"

	"corebounce/tools/internal/published"
	"corebounce/ui/plot"
	"corebounce/ui/plot/figure"
)

// axis covers from lo to hi, or the data if they are equal.
func axis(label, unit string, lo, hi float64) plot.Axis {
	return plot.Axis{Label: plot.Symbols(label), Unit: plot.Symbols(unit), Limits: plot.Range{Min: lo, Max: hi}}
}

func logAxis(label, unit string, lo, hi float64) plot.Axis {
	a := axis(label, unit, lo, hi)
	a.Log = true
	return a
}

func afterBounce(from, to float64) plot.Axis { return axis("Time after bounce", "ms", from, to) }

func style(colour int, stroke plot.Stroke) plot.Style {
	return plot.Style{Color: plot.Nth(colour).Color, Stroke: stroke}
}

// line is one column of a source, in units of scale.
func (s source) line(name string, scale float64, look plot.Style) plot.Series {
	y := make([]float64, len(s.Y[name]))
	for i, v := range s.Y[name] {
		y[i] = v / scale
	}
	return plot.Series{Name: s.name, X: s.X, Y: y, Style: look}
}

// overlay draws columns of several sources, each source in its own style.
func overlay(x, y plot.Axis, scale float64, sources []source, names ...string) plot.Chart {
	strokes := [...]plot.Stroke{plot.Solid, plot.Dashed, plot.Double, plot.Dotted}
	chart := plot.Chart{X: x, Y: y}
	for i, s := range sources {
		for _, name := range names {
			chart.Series = append(chart.Series, s.line(name, scale, style(i, strokes[i%len(strokes)])))
			s.name = "" // once in the legend
		}
	}
	return chart
}

// bySpecies draws a quantity of each species in its own colour, with a stroke for each of up to three sources.
func bySpecies(x, y plot.Axis, scale float64, prefix string, sources ...source) plot.Chart {
	chart := plot.Chart{X: x, Y: y}
	for i, from := range sources {
		for s, name := range published.Species {
			series := from.line(prefix+name, scale, style(s, [...]plot.Stroke{plot.Solid, plot.Dashed, plot.Dotted}[i]))
			if series.Name = from.name + ", " + plot.Symbols(name); i > 0 && s > 0 {
				series.Name = ""
			}
			chart.Series = append(chart.Series, series)
		}
	}
	return chart
}

// pictureWidth, in pixels, and a small palette keep a figure light enough for the manual.
const pictureWidth = 1400

// draw saves charts as validation-NAME.png, with a credit above the first.
func (l *lab) draw(name, credit string, charts ...plot.Chart) error {
	path := filepath.Join(l.out, "validation-"+name+".png")
	l.drawn = append(l.drawn, filepath.Base(path))
	charts[0].Note = credit
	if err := figure.Save(path, charts...); err != nil {
		return err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	full, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return err
	}
	size := image.Rect(0, 0, pictureWidth, pictureWidth*full.Bounds().Dy()/full.Bounds().Dx())
	small, indexed := image.NewRGBA(size), image.NewPaletted(size, palette.WebSafe)
	draw.CatmullRom.Scale(small, size, full, full.Bounds(), draw.Src, nil)
	draw.Draw(indexed, size, small, image.Point{}, draw.Src)
	var picture bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&picture, indexed); err != nil {
		return err
	}
	return os.WriteFile(path, picture.Bytes(), 0o666)
}
