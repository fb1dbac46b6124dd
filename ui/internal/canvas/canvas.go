// Package canvas is a grid of character cells that the dashboard draws on. Drawing is clipped, so a screen always has
// exactly the terminal's size, and is spelt in ASCII where the theme asks for it.
package canvas

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"corebounce/ui/internal/theme"
)

// Style is how a cell looks.
type Style struct {
	Color, Behind theme.Role
	Bold, Reverse bool
}

// Plain returns the style of ordinary text in a role's colour.
func Plain(r theme.Role) Style { return Style{Color: r} }

// Bold returns the style of bold text in a role's colour.
func Bold(r theme.Role) Style { return Style{Color: r, Bold: true} }

// Badge returns the style of text on a patch of a role's colour. It stands out without colour too.
func Badge(r theme.Role) Style { return Style{Color: r, Bold: true, Reverse: true} }

// Cell is one character. The zero value is blank.
type Cell struct {
	Rune  rune
	Style Style
	mark  rune // a combining mark, such as the bar of an antiparticle
}

// Canvas is a rectangle of cells. Copies and parts of it share those cells.
type Canvas struct {
	W, H   int
	Theme  theme.Theme
	cells  []Cell
	stride int
}

// New returns a blank canvas.
func New(w, h int, t theme.Theme) Canvas {
	w, h = max(w, 0), max(h, 0)
	return Canvas{W: w, H: h, Theme: t, cells: make([]Cell, w*h), stride: w}
}

// Bounds returns the whole canvas as a rectangle.
func (c Canvas) Bounds() Rect { return Rect{W: c.W, H: c.H} }

// Part returns the part of c inside r, with its own origin.
func (c Canvas) Part(r Rect) Canvas {
	x, y := max(r.X, 0), max(r.Y, 0)
	w, h := min(r.X+r.W, c.W)-x, min(r.Y+r.H, c.H)-y
	if w <= 0 || h <= 0 {
		return Canvas{Theme: c.Theme}
	}
	return Canvas{W: w, H: h, Theme: c.Theme, cells: c.cells[y*c.stride+x:], stride: c.stride}
}

func (c Canvas) holds(x, y int) bool { return x >= 0 && x < c.W && y >= 0 && y < c.H }

// At returns a cell, or a blank outside the canvas.
func (c Canvas) At(x, y int) Cell {
	if !c.holds(x, y) {
		return Cell{}
	}
	return c.cells[y*c.stride+x]
}

// Set draws one glyph, which must be one cell wide.
func (c Canvas) Set(x, y int, r rune, s Style) {
	if !c.holds(x, y) {
		return
	}
	if c.Theme.ASCII {
		r = asciiGlyph(r)
	}
	c.cells[y*c.stride+x] = Cell{Rune: r, Style: s}
}

// Restyle changes how a cell looks, and keeps its glyph.
func (c Canvas) Restyle(x, y int, s Style) {
	if c.holds(x, y) {
		c.cells[y*c.stride+x].Style = s
	}
}

// Clear blanks the canvas.
func (c Canvas) Clear() {
	for y := range c.H {
		clear(c.cells[y*c.stride:][:c.W])
	}
}

// Text draws a line of text and returns the column after it. Characters that are not one cell wide become "?", so that
// text from outside, such as a file's name, can neither shift the screen nor send it commands.
func (c Canvas) Text(x, y int, text string, s Style) int {
	for _, r := range c.spell(text) {
		if unicode.Is(unicode.Mn, r) {
			if c.holds(x-1, y) {
				c.cells[y*c.stride+x-1].mark = r
			}
			continue
		}
		c.Set(x, y, printable(r), s)
		x++
	}
	return x
}

// Width returns the number of cells that Text would fill.
func (c Canvas) Width(text string) int {
	n := 0
	for _, r := range c.spell(text) {
		if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}

// String returns the canvas as lines of text with the theme's escape sequences.
func (c Canvas) String() string {
	out := make([]byte, 0, 3*c.W*c.H)
	for y := range c.H {
		if y > 0 {
			out = append(out, '\n')
		}
		row := c.cells[y*c.stride:][:c.W]
		for len(row) > 0 && row[len(row)-1] == (Cell{}) {
			row = row[:len(row)-1]
		}
		var pen Style
		for _, cell := range row {
			if cell.Style != pen {
				pen = cell.Style
				out = c.appendStyle(out, pen)
			}
			out = utf8.AppendRune(out, max(cell.Rune, ' '))
			if cell.mark != 0 {
				out = utf8.AppendRune(out, cell.mark)
			}
		}
		if pen != (Style{}) {
			out = append(out, ansi.ResetStyle...)
		}
	}
	return string(out)
}

// Plain returns the canvas as lines of text alone.
func (c Canvas) Plain() string {
	lines := strings.Split(ansi.Strip(c.String()), "\n")
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.Join(lines, "\n")
}

func (c Canvas) appendStyle(out []byte, s Style) []byte {
	out = append(out, "\x1b[0"...)
	if s.Bold {
		out = append(out, ";1"...)
	}
	if s.Reverse {
		out = append(out, ";7"...)
	}
	out = c.Theme.AppendColor(out, s.Color, false)
	out = c.Theme.AppendColor(out, s.Behind, true)
	return append(out, 'm')
}
