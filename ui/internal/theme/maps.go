package theme

import (
	"image/color"
	"math"

	"github.com/charmbracelet/x/ansi"
	"github.com/lucasb-eyer/go-colorful"
)

// Map is a scale of colours.
type Map uint8

// The maps. Their lightness changes evenly, so that equal steps in a quantity look equal.
const (
	Glow   Map = iota // violet through red to pale yellow, as matter heats
	Sea               // navy through green to pale yellow
	Signed            // blue below zero and orange above, from a dark middle
	numMaps
)

// Levels is the number of colours in a map. They are few, so that most cells stay the same from frame to frame, and
// odd, so that zero has one of its own.
const Levels = 33

// At returns the role of the colour at a fraction of the map.
func (m Map) At(fraction float64) Role {
	return firstLevel + Role(m)*Levels + Role(Band(fraction, Levels))
}

// Band returns which of n equal bands holds a fraction. Those at the ends take what lies beyond them.
func Band(fraction float64, n int) int {
	if !(fraction > 0) {
		return 0
	}
	return int(min(fraction*float64(n), float64(n-1)))
}

// stop is a colour in the OKLCh space: lightness, chroma, and hue in degrees.
type stop struct{ lightness, chroma, hue float64 }

// maps gives each map as evenly spaced stops, and as the nearest that the 256 and the 16 colours come to it.
var maps = [numMaps]struct {
	stops       []stop
	full, basic []int
}{
	Glow: {
		[]stop{{0.26, 0.10, 285}, {0.43, 0.16, 325}, {0.60, 0.19, 380}, {0.77, 0.17, 425}, {0.94, 0.13, 462}},
		[]int{17, 53, 53, 89, 125, 161, 161, 166, 202, 208, 214, 220, 221, 228},
		[]int{4, 5, 1, 9, 3, 11},
	},
	Sea: {
		[]stop{{0.26, 0.08, 275}, {0.43, 0.10, 250}, {0.60, 0.10, 200}, {0.77, 0.15, 155}, {0.94, 0.14, 112}},
		[]int{17, 18, 24, 25, 31, 30, 36, 42, 78, 114, 150, 192, 229},
		[]int{4, 12, 6, 2, 10, 11},
	},
	Signed: {
		[]stop{{0.69, 0.14, 240}, {0.48, 0.13, 260}, {0.27, 0.015, 275}, {0.48, 0.15, 30}, {0.69, 0.17, 55}},
		[]int{33, 32, 26, 25, 24, 17, 236, 52, 88, 124, 166, 202, 208},
		[]int{12, 4, 4, 8, 1, 1, 9},
	},
}

// mapColors holds every level of every map. Between stops the colours are mixed in OKLab.
var mapColors = func() (colors [int(numMaps) * Levels]color.RGBA) {
	for i := range colors {
		stops := maps[i/Levels].stops
		place := float64(i%Levels) / (Levels - 1) * float64(len(stops)-1)
		n := min(int(place), len(stops)-2)
		at := func(s stop) colorful.Color {
			return colorful.OkLch(s.lightness, s.chroma, math.Mod(s.hue, 360)).Clamped()
		}
		r, g, b := at(stops[n]).BlendOkLab(at(stops[n+1]), place-float64(n)).Clamped().RGB255()
		colors[i] = color.RGBA{r, g, b, 255}
	}
	return colors
}()

func (r Role) mapColor() color.RGBA { return mapColors[r-firstLevel] }

func (r Role) mapIndex(d Depth) int {
	m, level := maps[(r-firstLevel)/Levels], int(r-firstLevel)%Levels
	ramp := m.full
	if d == Basic {
		ramp = m.basic
	}
	return ramp[Band((float64(level)+0.5)/Levels, len(ramp))]
}

// Alike reports whether two roles look the same, as neighbouring levels of a map do in a terminal with few colours.
func (t Theme) Alike(a, b Role) bool {
	return a == b || t.Depth != Direct && a >= firstLevel && b >= firstLevel && t.index(a) == t.index(b)
}

// Over returns the role in which words and lines can be read on a colour of a map.
func (t Theme) Over(behind Role) Role {
	const brightest = 150 // of 255: the luma up to which white is read more easily than black
	var c color.Color
	switch {
	case behind == Overlay:
		return Ink
	case behind == Ink:
		return Overlay
	case behind < firstLevel || t.Depth == NoColor:
		return Text
	case t.Depth == Direct:
		c = behind.mapColor()
	default:
		c = ansi.IndexedColor(t.index(behind))
	}
	if color.GrayModel.Convert(c).(color.Gray).Y > brightest {
		return Ink
	}
	return Overlay
}
