package canvas

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"corebounce/ui/internal/theme"
)

// Span is a piece of text in one style.
type Span struct {
	Text  string
	Style Style
}

// Line is a row of spans.
type Line []Span

// Write draws a line and returns the column after it.
func (c Canvas) Write(x, y int, line Line) int {
	for _, s := range line {
		x = c.Text(x, y, s.Text, s.Style)
	}
	return x
}

// LineWidth returns the number of cells that Write would fill.
func (c Canvas) LineWidth(line Line) int {
	n := 0
	for _, s := range line {
		n += c.Width(s.Text)
	}
	return n
}

// Printable returns a line of text as Text would draw it.
func (c Canvas) Printable(text string) string { return strings.Map(printable, c.spell(text)) }

const firstWide = 0x1100 // no character below this takes two cells

// printable turns a character that is neither one cell wide nor a combining mark into "?".
func printable(r rune) rune {
	if !unicode.Is(unicode.Mn, r) && (!unicode.IsGraphic(r) || r >= firstWide && ansi.StringWidthWc(string(r)) != 1) {
		return '?'
	}
	return r
}

// Shorten returns text, cut with an ellipsis if it is wider than width.
func (c Canvas) Shorten(text string, width int) string {
	if c.Width(text) <= width {
		return text
	}
	if width < 1 {
		return ""
	}
	runes := []rune(text)
	runes = runes[:min(len(runes), 2*width)]
	for c.Width(string(runes)) >= width {
		runes = runes[:len(runes)-1]
	}
	return string(runes) + "…"
}

// Wrap breaks text into lines of at most width cells, at spaces where it can, and at each newline.
func (c Canvas) Wrap(text string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		line := ""
		for word := range strings.SplitSeq(paragraph, " ") {
			if line != "" && c.Width(line)+1+c.Width(word) <= width {
				line += " " + word
				continue
			}
			if line != "" {
				lines = append(lines, line)
			}
			for runes := []rune(word); width > 0 && len(runes) > width; word = string(runes) {
				lines, runes = append(lines, string(runes[:width])), runes[width:]
			}
			line = word
		}
		lines = append(lines, line)
	}
	return lines
}

// Box draws a rounded border with a title along the canvas's edge, and returns the inside.
func (c Canvas) Box(title string, border theme.Role) Canvas {
	s, right, bottom := Plain(border), c.W-1, c.H-1
	for x := range c.W {
		c.Set(x, 0, '─', s)
		c.Set(x, bottom, '─', s)
	}
	for y := range c.H {
		c.Set(0, y, '│', s)
		c.Set(right, y, '│', s)
	}
	c.Set(0, 0, '╭', s)
	c.Set(right, 0, '╮', s)
	c.Set(0, bottom, '╰', s)
	c.Set(right, bottom, '╯', s)
	if title = c.Shorten(title, c.W-4); title != "" {
		c.Text(1, 0, " "+title+" ", Bold(theme.Text))
	}
	return c.Part(c.Bounds().Inset(1, 1))
}
