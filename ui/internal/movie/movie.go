// Package movie films a saved run for slides: the star cut open, beside its light curves.
package movie

import (
	"context"
	"errors"
	"image"
	"io"
	"slices"
	"sort"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"corebounce/sim"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
	"corebounce/ui/plot/figure"
)

// The picture is 16:9, in pixels. The star has a square on the left.
const (
	width, height = 1120, 630
	dotsPerInch   = 108
	pixel         = vg.Inch / dotsPerInch
)

const (
	mostFrames = 200
	frameDelay = 8   // hundredths of a second
	lastDelay  = 250 // before it starts again
)

// Options say what to film.
type Options struct {
	From, To   float64 // s from the start
	FluidFrame bool
}

// Film is the moments of a run that a movie shows.
type Film struct {
	run     *sim.Snapshot
	options Options
	times   []float64
}

// New chooses the moments. They are evenly spread over the rows of the time series, which are densest around bounce and
// as a black hole forms, so the movie slows down there.
func New(run *sim.Snapshot, o Options) (*Film, error) {
	if run.Config.Problem != "" {
		return nil, errors.New("a movie shows a star, and this run is a test problem")
	}
	if len(run.History) < 2 {
		return nil, errors.New("a movie needs at least two stored frames")
	}
	from, to := max(o.From, run.History[0].Time), min(o.To, run.Frame.Time)
	var rows []float64
	for i := range run.Samples {
		if t := run.Samples[i].Time; t >= from && t <= to {
			rows = append(rows, t)
		}
	}
	if len(rows) < 2 {
		return nil, errors.New("the run has fewer than two moments between those times")
	}
	f := &Film{run: run, options: o, times: make([]float64, min(len(rows), mostFrames))}
	for i := range f.times {
		f.times[i] = rows[i*(len(rows)-1)/(len(f.times)-1)]
	}
	return f, nil
}

// Len returns the number of frames.
func (f *Film) Len() int { return len(f.times) }

// Write draws the film as an animated GIF.
func (f *Film) Write(ctx context.Context, w io.Writer) error {
	var reel reel
	viewports := make([]plot.Viewport, 2)
	for _, t := range f.times {
		if err := ctx.Err(); err != nil {
			return err
		}
		reel.add(drawFrame(f.scene(t), viewports))
	}
	return reel.write(w)
}

func (f *Film) scene(t float64) *view.Scene {
	frame := *f.run.FrameAt(t)
	frame.Sample = *f.run.SampleAt(t) // the rows are closer together than the stored frames
	s := &view.Scene{Run: f.run, Frame: &frame, Config: f.run.Config, Phase: f.run.PhaseAt(&frame.Sample)}
	s.FluidFrame = f.options.FluidFrame
	return s
}

func drawFrame(s *view.Scene, viewports []plot.Viewport) *image.RGBA {
	page := vgimg.NewWith(vgimg.UseWH(width*pixel, height*pixel), vgimg.UseDPI(dotsPerInch))
	picture, whole := page.Image().(*image.RGBA), draw.New(page)
	drawStar(picture, draw.Crop(whole, 0, (height-width)*pixel, 0, 0), s)
	charts, tiles := s.Light(), draw.Tiles{Rows: len(viewports), Cols: 1}
	for i, chart := range charts {
		chart = soFar(viewports[i].Fit(chart), s.Clock(s.Frame.Time), i == 0)
		figure.Draw(tiles.At(draw.Crop(whole, height*pixel, 0, 0, 0), 0, i), chart)
	}
	return picture
}

// soFar ends each curve at the present, with a dot.
func soFar(chart plot.Chart, now float64, withLegend bool) plot.Chart {
	chart.Markers = slices.DeleteFunc(chart.Markers, func(m plot.Marker) bool { return m.X > now })
	if !withLegend {
		chart.Note = ""
	}
	for i, series := range chart.Series {
		n := sort.Search(len(series.X), func(i int) bool { return series.X[i] > now })
		chart.Series[i].X, chart.Series[i].Y = series.X[:n], series.Y[:n]
		if !withLegend {
			chart.Series[i].Name = ""
		}
		tip := plot.Style{Color: series.Style.Color, Stroke: plot.Points}
		chart.Series = append(chart.Series, plot.Series{X: series.X[max(n-1, 0):n], Y: series.Y[max(n-1, 0):n], Style: tip})
	}
	return chart
}
