// Package typeset writes the symbols of the dashboard in pictures.
package typeset

import (
	"math"
	"regexp"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// Handler sets one line of text with true subscripts, superscripts and bars, which the fonts lack as characters.
// It understands what the terminal shows: νe, ν̄e, νx, M☉, ρ_c, 10¹⁴ and 2e14.
type Handler struct{ text.Handler }

// piece is a run of text at one height.
type piece struct {
	text string
	rise float64 // in font sizes
	bar  bool
}

const (
	superscript = 0.38
	subscript   = -0.2
	scriptSize  = 0.72
	sun         = "☉"
	raised      = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
)

var (
	scripts = regexp.MustCompile(
		`[` + raised + `]+|ν̄?[ex]\b|☉|\b_[[:alnum:]]\b|[^\x00-\x7f]_[[:alnum:]]\b|^-?[\d.]+e-?\d+$`)
	lowering = strings.NewReplacer(
		"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9", "⁻", "−")
	minus = regexp.MustCompile(`^-(\d)`)
)

func pieces(line string) []piece {
	var list []piece
	from := 0
	for _, at := range scripts.FindAllStringIndex(line, -1) {
		list = append(list, piece{text: line[from:at[0]]})
		match := line[at[0]:at[1]]
		from = at[1]
		switch base, below, isSubscript := strings.Cut(match, "_"); {
		case isSubscript:
			list = append(list, piece{text: base}, piece{text: below, rise: subscript})
		case match == sun:
			list = append(list, piece{text: sun, rise: subscript})
		case strings.HasPrefix(match, "ν"):
			list = append(list, piece{text: "ν", bar: strings.Contains(match, "\u0304")},
				piece{text: match[len(match)-1:], rise: subscript})
		case strings.ContainsAny(match, raised):
			list = append(list, piece{text: lowering.Replace(match), rise: superscript})
		default:
			mantissa, exponent, _ := strings.Cut(match, "e")
			list = append(list, piece{text: mantissa + "×10"}, piece{text: exponent, rise: superscript})
		}
	}
	list = append(list, piece{text: line[from:]})
	for i := range list {
		list[i].text = minus.ReplaceAllString(list[i].text, "−$1")
	}
	return list
}

func (t Handler) face(p piece, f font.Font) font.Face {
	size := f.Size
	if p.rise != 0 {
		size *= scriptSize
	}
	return t.Cache().Lookup(f, size)
}

func (t Handler) width(p piece, f font.Font) vg.Length {
	face := t.face(p, f)
	if p.text == sun {
		return 0.8 * face.Font.Size
	}
	return face.Width(p.text)
}

// Box implements text.Handler.
func (t Handler) Box(line string, f font.Font) (width, height, depth vg.Length) {
	_, height, depth = t.Handler.Box(line, f)
	for _, p := range pieces(line) {
		width += t.width(p, f)
	}
	return width, height, depth
}

// Draw implements text.Handler.
func (t Handler) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	c.Push()
	defer c.Pop()
	c.SetColor(style.Color)
	c.SetLineDash(nil, 0)
	c.SetLineWidth(0.05 * style.Font.Size)
	c.Translate(at)
	c.Rotate(style.Rotation)

	size := style.Font.Size
	width, height, _ := t.Box(line, style.Font)
	pen := vg.Point{X: vg.Length(style.XAlign) * width, Y: vg.Length(style.YAlign) * height}
	for _, p := range pieces(line) {
		w, y := t.width(p, style.Font), pen.Y+vg.Length(p.rise)*size
		var path vg.Path
		if centre := (vg.Point{X: pen.X + w/2, Y: y + w/2}); p.text == sun {
			for _, radius := range []vg.Length{0.4 * w, 0.05 * w} {
				path.Move(centre.Add(vg.Point{X: radius}))
				path.Arc(centre, radius, 0, 2*math.Pi)
			}
		} else if p.text != "" {
			c.FillString(t.face(p, style.Font), vg.Point{X: pen.X, Y: y}, p.text)
		}
		if p.bar {
			path.Move(vg.Point{X: pen.X, Y: y + 0.6*size})
			path.Line(vg.Point{X: pen.X + w, Y: y + 0.6*size})
		}
		if len(path) > 0 {
			c.Stroke(path)
		}
		pen.X += w
	}
}
