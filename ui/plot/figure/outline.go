package figure

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// outlined draws text as shapes. gonum's PDF canvas knows only Latin letters, so it garbles ν and the minus sign, and
// an SVG viewer that lacks the font would put subscripts in the wrong place.
type outlined struct{ vg.Canvas }

// FillString implements vg.Canvas.
func (c outlined) FillString(face font.Face, at vg.Point, text string) {
	em := fixed.I(int(face.Face.UnitsPerEm()))
	scale := face.Font.Size / vg.Length(em)
	var path vg.Path
	var buffer sfnt.Buffer
	for i, letter := range text {
		origin := at.Add(vg.Point{X: face.Width(text[:i+len(string(letter))]) - face.Width(string(letter))})
		place := func(p fixed.Point26_6) vg.Point {
			return origin.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(scale))
		}
		glyph, _ := face.Face.GlyphIndex(&buffer, letter) // zero, an empty box, if the font lacks it
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)
		var pen vg.Point
		for _, s := range segments {
			a, b, end := place(s.Args[0]), place(s.Args[1]), place(s.Args[2])
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				end = a
				path.Move(end)
			case sfnt.SegmentOpLineTo:
				end = a
				path.Line(end)
			case sfnt.SegmentOpQuadTo: // as the same curve in cubic form, which is all that PDF has
				end = b
				path.CubeTo(pen.Add(a.Scale(2)).Scale(1.0/3), end.Add(a.Scale(2)).Scale(1.0/3), end)
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(a, b, end)
			}
			pen = end
		}
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}
