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
	Ghost     // the baseline, behind a branch
	GhostNuE
	GhostAntiNuE
	GhostNuX
	Change   // a setting changed mid-run
	Overlay  // lines and words over a colour map
	Ink      // the same over its light colours
	Plate    // behind words over its light colours
	Warned   // behind a span of time whose results are in doubt
	Likely   // behind the likely range of a curve
	Possible // and a wider one
	firstLevel
)

// Faded returns the role of the baseline's curve, behind one of role r.
func (r Role) Faded() Role {
	switch r {
	case NuE, AntiNuE, NuX:
		return GhostNuE + r - NuE
	case Overlay:
		return r
	}
	return Ghost
}

// shade is a role's colour: in the 256-colour palette on a dark, a light and an unknown background, and among the 16
// basic colours, where -1 is the terminal's own.
type shade struct{ dark, light, either, basic int }

var shades = [firstLevel]shade{
	Text:         {-1, -1, -1, -1},
	Muted:        {247, 241, 244, -1},
	Border:       {240, 248, 242, 8},
	Accent:       {80, 30, 37, 6},
	Good:         {114, 28, 35, 2},
	Warning:      {221, 130, 172, 3},
	Danger:       {203, 160, 196, 1},
	NuE:          {75, 26, 33, 12},
	AntiNuE:      {215, 166, 208, 1},
	NuX:          {114, 28, 35, 2},
	Matter:       {80, 30, 37, 6},
	Shock:        {204, 161, 197, 5},
	Gain:         {221, 136, 178, 3},
	Reference:    {252, 237, 245, -1},
	Ghost:        {244, 245, 244, 8},
	GhostNuE:     {61, 110, 67, 4},
	GhostAntiNuE: {137, 180, 137, 3},
	GhostNuX:     {65, 108, 65, 8},
	Change:       {177, 91, 135, 5},
	Overlay:      {231, 231, 231, 15},
	Ink:          {16, 16, 16, 0},
	Plate:        {236, 236, 236, 0},
	Warned:       {236, 230, -1, -1},
	Likely:       {238, 252, -1, -1},
	Possible:     {235, 255, -1, -1},
}

// Depth is how many colours a terminal shows.
type Depth uint8

// The depths.
const (
	NoColor Depth = iota
	Basic
	Full   // 256
	Direct // 24 bits, which only the colour maps use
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
	Console    bool // the Linux console, whose font has lines and blocks but no braille
}

// HasBraille reports whether the terminal's font can be trusted with braille and slanting arrows.
func (t Theme) HasBraille() bool { return !t.ASCII && !t.Console }

// Colors reports whether the terminal gives a role a colour of its own.
func (t Theme) Colors(r Role) bool { return t.index(r) >= 0 }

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
	case t.Depth == Direct && r >= firstLevel:
		c := r.mapColor()
		for _, n := range [...]int{base + 8, 2, int(c.R), int(c.G), int(c.B)} {
			number(n)
		}
	case t.Depth >= Full:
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
	case r >= firstLevel:
		return r.mapIndex(t.Depth)
	case t.Depth == Basic:
		return shades[r].basic
	case t.Background == Dark:
		return shades[r].dark
	case t.Background == Light:
		return shades[r].light
	}
	return shades[r].either
}

// OnPaper returns a role's colour in a figure with a white background.
func (r Role) OnPaper() color.Color {
	if r >= firstLevel {
		return r.mapColor()
	}
	i := Theme{Depth: Full, Background: Light}.index(r)
	if i < 0 {
		return color.Black
	}
	return ansi.IndexedColor(i)
}
