package movie

import (
	"fmt"
	"image"
	"image/color"
	imagedraw "image/draw"
	"math"
	"slices"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"corebounce/ui/internal/cutaway"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/typeset"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// The star's place in its square, in pixels.
const (
	starRadius = 262
	margin     = 16
	barLength  = 5 * theme.Levels
)

var (
	night = color.RGBA{17, 19, 24, 255}
	grey  = color.RGBA{170, 172, 178, 255}
)

// stage is the square that holds the star.
type stage struct {
	draw.Canvas
	*cutaway.Picture
	words []vg.Rectangle // the room that labels have taken
}

func drawStar(picture *image.RGBA, c draw.Canvas, scene *view.Scene) {
	s := stage{Canvas: c, Picture: scene.Star()}
	s.paint(picture)
	for _, swarm := range s.Swarms {
		s.drawSwarm(swarm)
	}
	for _, ring := range s.Rings {
		s.drawRing(ring)
	}
	for _, label := range s.Labels {
		s.drawLabel(label)
	}
	s.drawKey(picture, scene)
}

// at returns the point at a radius in km and a turn.
func (s *stage) at(radius, turn float64) vg.Point {
	x, y := cutaway.XY(radius/s.Radius*starRadius, turn)
	return s.Center().Add(vg.Point{X: vg.Length(x) * pixel, Y: vg.Length(y) * pixel})
}

func rgba(c color.Color) color.RGBA { return color.RGBAModel.Convert(c).(color.RGBA) }

func (s *stage) paint(picture *image.RGBA) {
	const steps = 2 // colours to a pixel along the radius
	imagedraw.Draw(picture, image.Rect(0, 0, height, height), image.NewUniform(night), image.Point{}, imagedraw.Src)
	var colors [len(s.Halves)][steps * starRadius]color.RGBA
	for side, h := range s.Halves {
		for i := range colors[side] {
			role, km := theme.Ink, (float64(i)+0.5)/(steps*starRadius)*s.Radius
			if km >= s.Hole && !s.InSpace(km) {
				role = h.Map.At(h.Fraction(km))
			}
			colors[side][i] = rgba(role.OnPaper())
		}
	}
	for y := range height {
		for x := range height {
			dx, dy := float64(x)+0.5-height/2, float64(y)+0.5-height/2
			if i := int(steps * math.Sqrt(dx*dx+dy*dy)); i < steps*starRadius {
				picture.SetRGBA(x, y, colors[2*x/height][i])
			}
		}
	}
}

func (s *stage) drawRing(r cutaway.Ring) {
	const segments = 180
	if r.Radius >= s.Radius {
		return
	}
	var points []vg.Point
	for i := range segments + 1 {
		if turn := float64(i) / segments; r.Covers(turn) {
			points = append(points, s.at(r.Radius, turn))
		}
	}
	line := draw.LineStyle{Color: color.White, Width: 3 * pixel}
	if r.Dotted {
		line.Width, line.Dashes = 1.5*pixel, []vg.Length{4 * pixel, 4 * pixel}
	}
	s.StrokeLines(line, points)
}

func (s *stage) drawSwarm(swarm cutaway.Swarm) {
	const marks, arrowPixels = 90, 10
	for _, m := range swarm.Place(marks) {
		length := arrowPixels * s.Radius / starRadius
		switch tip := s.at(m.Radius, m.Turn); {
		case m.Radius+length > s.Radius || m.Radius < s.Hole:
		case swarm.Glyph != 0:
			s.glyph(tip, swarm.Glyph)
		case m.Outward:
			s.arrow(s.at(m.Radius-length, m.Turn), tip)
		default:
			s.arrow(s.at(m.Radius+length, m.Turn), tip)
		}
	}
}

func (s *stage) glyph(at vg.Point, glyph rune) {
	if glyph != '•' {
		s.FillText(textStyle(11, color.White, draw.XCenter), at, string(glyph))
		return
	}
	s.DrawGlyph(draw.GlyphStyle{Color: color.White, Radius: 1.8 * pixel, Shape: draw.CircleGlyph{}}, at)
}

func (s *stage) arrow(tail, tip vg.Point) {
	back := tail.Sub(tip).Scale(0.4)
	side := vg.Point{X: -back.Y, Y: back.X}.Scale(0.7)
	s.StrokeLines(draw.LineStyle{Color: color.White, Width: 1.1 * pixel},
		[]vg.Point{tail, tip}, []vg.Point{tip.Add(back).Add(side), tip, tip.Add(back).Sub(side)})
}

func textStyle(size vg.Length, c color.Color, across draw.XAlignment) draw.TextStyle {
	return draw.TextStyle{
		Color: c, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, XAlign: across, YAlign: -0.35,
		Handler: typeset.Handler{Handler: gonum.DefaultTextHandler},
	}
}

// drawLabel writes the fullest text that fits, on a dark plate, unless other words are in its place.
func (s *stage) drawLabel(l cutaway.Label) {
	const halfHeight, padding = 10 * pixel, 5 * pixel
	style, radius := textStyle(11, color.White, draw.XCenter), l.Radius
	if l.Beside {
		radius += 16 * s.Radius / starRadius
	}
	at := s.at(radius, l.Turn)
	for _, text := range l.Texts {
		half := vg.Point{X: style.Width(text)/2 + padding, Y: halfHeight}
		box := vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}
		overlaps := func(o vg.Rectangle) bool {
			return o.Min.X < box.Max.X && box.Min.X < o.Max.X && o.Min.Y < box.Max.Y && box.Min.Y < o.Max.Y
		}
		tooWide := l.Within > 0 && float64(2*half.X/pixel) > l.Within/s.Radius*starRadius
		if l.Radius < s.Radius && !tooWide && !slices.ContainsFunc(s.words, overlaps) {
			s.SetColor(night)
			s.Fill(box.Path())
			s.FillText(style, at, text)
			s.words = append(s.words, box)
			return
		}
	}
}

// drawKey fills the corners: the time and the title above, and the colour bars and the scale below.
func (s *stage) drawKey(picture *image.RGBA, scene *view.Scene) {
	point := func(x, y int) vg.Point { return vg.Point{X: vg.Length(x) * pixel, Y: vg.Length(height-y) * pixel} }
	write := func(x, y int, size vg.Length, c color.Color, across draw.XAlignment, text string) {
		s.FillText(textStyle(size, c, across), point(x, y), text)
	}
	time, since := clockWords(scene)
	write(margin, 28, 17, color.White, draw.XLeft, time)
	write(margin, 52, 11, grey, draw.XLeft, since)
	if title := plot.Symbols(scene.Config.Title); textStyle(10, grey, 0).Width(title) < 0.72*height*pixel {
		write(height-margin, 24, 10, grey, draw.XRight, title)
	}

	for side, h := range s.Halves {
		left, edge, across := margin, margin, draw.XLeft
		if side == 1 {
			left, edge, across = height-margin-barLength, height-margin, draw.XRight
		}
		write(edge, height-56, 11, color.White, across, h.Caption())
		for x := range barLength {
			bar := image.Rect(left+x, height-42, left+x+1, height-30)
			c := h.Map.At((float64(x) + 0.5) / barLength).OnPaper()
			imagedraw.Draw(picture, bar, image.NewUniform(c), image.Point{}, imagedraw.Src)
		}
		write(left, height-17, 10, grey, draw.XLeft, h.Low+" "+h.Below)
		write(left+barLength, height-17, 10, grey, draw.XRight, h.Above+" "+h.High)
	}

	km, label := s.ScaleBar(0.6)
	half := vg.Point{X: vg.Length(km/s.Radius*starRadius/2) * pixel}
	middle := point(height/2, height-36)
	s.StrokeLines(draw.LineStyle{Color: color.White, Width: 2 * pixel}, []vg.Point{middle.Sub(half), middle.Add(half)})
	write(height/2, height-19, 11, color.White, draw.XCenter, label)

	for i, swarm := range s.Swarms {
		x, y := height-margin-76, 56+20*i
		if write(x+12, y, 10, grey, draw.XLeft, swarm.Key); swarm.Glyph == 0 {
			s.arrow(point(x, y-5), point(x, y+5))
		} else {
			s.glyph(point(x, y), swarm.Glyph)
		}
	}
}

func clockWords(s *view.Scene) (time, since string) {
	t := s.Clock(s.Frame.Time)
	switch {
	case math.IsNaN(s.Run.Now.Bounce):
		since = "from the start"
	case t < 0:
		since = "before bounce"
	default:
		since = "after bounce"
	}
	if t >= plot.LongTime {
		return fmt.Sprintf("%.2f s", t/plot.LongTime), since
	}
	return fmt.Sprintf("%.1f ms", math.Abs(t)), since
}
