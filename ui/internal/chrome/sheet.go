// Package chrome styles and lays out what surrounds the charts: the header, tabs, cards, menus and help.
//
// Each is a block of text made with lipgloss, which Put lays on the canvas beside the charts. Two things travel inside
// a block as escape sequences, and so survive any joining and wrapping: its colours, as the numbers of theme roles,
// and what a click on it does, as a hyperlink. Neither reaches the terminal in that form.
package chrome

import (
	"slices"
	"strconv"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// Sheet is one frame of the screen: its cells, and what the mouse does on each.
type Sheet struct {
	Canvas  canvas.Canvas
	buttons []Handler // by the number in a hyperlink
	spots   []Spot    // later ones lie on top
}

// New returns a blank sheet.
func New(width, height int, t theme.Theme) *Sheet {
	return &Sheet{Canvas: canvas.New(width, height, t)}
}

// Gesture is something done with the mouse.
type Gesture uint8

// The gestures.
const (
	Click Gesture = iota
	Drag
	WheelUp
	WheelDown
)

// Turn returns −1 for the wheel's turning up, +1 for down, and otherwise 0.
func (g Gesture) Turn() int { return [...]int{WheelUp: -1, WheelDown: +1}[g] }

// Handler answers a gesture at a cell, counted from the corner of its spot. A drag may leave the spot.
type Handler func(g Gesture, x, y int) tea.Cmd

// Spot is an area that answers the mouse.
type Spot struct {
	canvas.Rect
	Handle Handler
	button bool // it takes clicks alone, and leaves the wheel to what is under it
}

// Listen makes an area answer the mouse, in place of anything under it.
func (s *Sheet) Listen(area canvas.Rect, h Handler) {
	s.spots = append(s.spots, Spot{Rect: area, Handle: h})
}

// Button returns a block that does something when it is clicked. Buttons cannot hold one another.
func (s *Sheet) Button(block string, do func() tea.Cmd) string {
	s.buttons = append(s.buttons, func(g Gesture, _, _ int) tea.Cmd {
		if g != Click {
			return nil
		}
		return do()
	})
	return lipgloss.NewStyle().Hyperlink(strconv.Itoa(len(s.buttons) - 1)).Render(block)
}

// SpotAt returns the spot that takes a gesture at a cell.
func (s *Sheet) SpotAt(g Gesture, x, y int) (Spot, bool) {
	for _, spot := range slices.Backward(s.spots) {
		inside := x >= spot.X && x < spot.X+spot.W && y >= spot.Y && y < spot.Y+spot.H
		if inside && (g == Click || !spot.button) {
			return spot, true
		}
	}
	return Spot{}, false
}

// Put clears an area and lays a block in it, clipped.
func (s *Sheet) Put(area canvas.Rect, block string) {
	var (
		c    = s.Canvas.Part(area)
		x, y int
		pen  uv.Style
		link uv.Link
	)
	c.Clear()
	parser := ansi.GetParser()
	defer ansi.PutParser(parser)
	parser.SetHandler(ansi.Handler{
		Print: func(r rune) {
			if r == unbroken {
				r = '-'
			}
			from := x
			if style := cellStyle(pen); r == ' ' && !style.Reverse {
				x++
			} else {
				x = c.Text(x, y, string(r), style)
			}
			if n, err := strconv.Atoi(link.URL); link.URL != "" && err == nil && x <= c.W && y < c.H {
				s.spots = append(s.spots, Spot{canvas.Rect{X: area.X + from, Y: area.Y + y, W: x - from, H: 1}, s.buttons[n], true})
			}
		},
		Execute:   func(byte) { x, y = 0, y+1 }, // a newline: no other control character gets into a block
		HandleCsi: func(_ ansi.Cmd, params ansi.Params) { uv.ReadStyle(params, &pen) },
		HandleOsc: func(_ int, data []byte) { uv.ReadLink(data, &link) },
	})
	for i := range len(block) {
		parser.Advance(block[i])
	}
}

func cellStyle(pen uv.Style) canvas.Style {
	role, _ := pen.Fg.(ansi.IndexedColor)
	return canvas.Style{Color: theme.Role(role), Bold: pen.Attrs&uv.AttrBold != 0, Reverse: pen.Attrs&uv.AttrReverse != 0}
}
