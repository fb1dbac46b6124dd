package canvas

import "math"

// Dot sets one braille dot, at a place given in cells from the top left. It keeps the other dots of that cell.
func (c Canvas) Dot(x, y float64, s Style) {
	const blank = 0x2800
	if !(x >= 0 && x < float64(c.W) && y >= 0 && y < float64(c.H)) {
		return
	}
	glyph := c.At(int(x), int(y)).Rune
	if glyph&^0xff != blank {
		glyph = blank
	}
	bits := [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}
	c.Set(int(x), int(y), glyph|bits[int(4*y)%4][int(2*x)%2], s)
}

// Along visits places from one to another, both in cells, closely enough to join up braille dots.
func Along(x0, y0, x1, y1 float64, visit func(x, y float64)) {
	const most = 4000
	steps := math.Ceil(max(2*math.Abs(x1-x0), 4*math.Abs(y1-y0), 1))
	for i := 0.0; i <= steps && steps < most; i++ {
		visit(x0+(x1-x0)*i/steps, y0+(y1-y0)*i/steps)
	}
}
