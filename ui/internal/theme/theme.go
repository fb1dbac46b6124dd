// Package theme names the dashboard's colours by role, and gives each role a colour that suits the terminal.
package theme

import (
	"image/color"
	"strconv"

	"github.com/charmbracelet/x/ansi"
)

// Role is what a colour is for.
type Role uint8

// The roles. Text is the terminal's own colour.
const (
	Text Role = iota
	Muted
	Border
	Accent
	Good
	Warning
	Danger
	NuE
	AntiNuE
	NuX
	Matter
	Shock
	Gain
	Reference // exact solutions and equilibria
	Ghost     // an earlier branch
	Change    // a setting changed mid-run
	Overlay   // lines over a colour map
	firstLevel
)

// shade is a role's colour: in the 256-colour palette on a dark, a light and an unknown background, and among the 16
// basic colours, where -1 is the terminal's own.
type shade struct{ dark, light, either, basic int }

var shades = [firstLevel]shade{
	Text:      {-1, -1, -1, -1},
	Muted:     {247, 241, 244, -1},
	Border:    {240, 248, 242, 8},
	Accent:    {80, 30, 37, 6},
	Good:      {114, 28, 35, 2},
	Warning:   {221, 130, 172, 3},
	Danger:    {203, 160, 196, 1},
	NuE:       {75, 26, 33, 12},
	AntiNuE:   {215, 166, 208, 1},
	NuX:       {114, 28, 35, 2},
	Matter:    {80, 30, 37, 6},
	Shock:     {204, 161, 197, 5},
	Gain:      {221, 136, 178, 3},
	Reference: {252, 237, 245, -1},
	Ghost:     {244, 245, 244, 8},
	Change:    {177, 91, 135, 5},
	Overlay:   {231, 231, 231, 15},
}

// ramp is the colour map, in the 256-colour palette. It grows steadily lighter, but stays dark enough for white lines.
var ramp = [...]int{16, 17, 18, 54, 55, 91, 90, 126, 125, 161, 167, 166, 202, 208, 214, 220}

// basicRamp is the same in the basic colours: black, blue, magenta, red, yellow.
var basicRamp = [...]int{0, 4, 5, 1, 3}

// Levels is the number of colours in the colour map.
const Levels = len(ramp)

// Level returns the role of the colour map's level i, counted from 0.
func Level(i int) Role { return firstLevel + Role(min(max(i, 0), Levels-1)) }

// Depth is how many colours a terminal shows.
type Depth uint8

// The depths.
const (
	NoColor Depth = iota
	Basic
	Full // 256 or more
)

// Background is the brightness of a terminal's background.
type Background uint8

// The backgrounds. While it is unknown, the colours are middle tones that can be read on either.
const (
	Unknown Background = iota
	Dark
	Light
)

// Theme is what a terminal can show.
type Theme struct {
	Depth      Depth
	Background Background
	ASCII      bool
}

// AppendColor appends the SGR parameters, each after a semicolon, that select a role's colour for text or behind it.
func (t Theme) AppendColor(dst []byte, r Role, behind bool) []byte {
	i := t.index(r)
	if i < 0 {
		return dst
	}
	base := 30
	if behind {
		base = 40
	}
	number := func(n int) { dst = strconv.AppendInt(append(dst, ';'), int64(n), 10) }
	switch {
	case t.Depth == Full:
		number(base + 8)
		number(5)
		number(i)
	case i < 8:
		number(base + i)
	default:
		number(base + 60 + i - 8)
	}
	return dst
}

// index returns a role's place in the terminal's palette, or -1 for the terminal's own colour.
func (t Theme) index(r Role) int {
	switch {
	case t.Depth == NoColor:
		return -1
	case t.Depth == Basic && r >= firstLevel:
		return basicRamp[int(r-firstLevel)*len(basicRamp)/Levels]
	case t.Depth == Basic:
		return shades[r].basic
	case r >= firstLevel:
		return ramp[r-firstLevel]
	case t.Background == Dark:
		return shades[r].dark
	case t.Background == Light:
		return shades[r].light
	}
	return shades[r].either
}

// OnPaper returns a role's colour in a figure with a white background.
func (r Role) OnPaper() color.Color {
	i := Theme{Depth: Full, Background: Light}.index(r)
	if i < 0 {
		return color.Black
	}
	return ansi.IndexedColor(i)
}
