package cutaway

import (
	"math"
	"slices"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// disc is a picture on a canvas. A cell is one pixel wide and two high, so that pixels are about square.
type disc struct {
	canvas.Canvas
	*Picture
	pixels float64      // in the radius
	km     float64      // in a pixel
	behind []theme.Role // by cell: the colour on which a glyph there stands
	taken  []bool       // by cell: it holds a word or a ring, which no mark may cover
}

// Draw fills a canvas with a picture. The corners that the disc leaves free hold its key.
//
//	entropy    .-"shock"-.    heating
//	         /   gain region \
//	        |       (  )      |
//	├──┤     \  neutrinosphere/   ↓ matter
//	50 km      `-._______.-'   · neutrinos
//	1 ▒▒▒▓▓▓███ 20       -30 cools heats 3
func Draw(c canvas.Canvas, p *Picture, focused bool) {
	if c.W < plot.MinWidth || c.H < plot.MinHeight {
		return
	}
	bars, rest := c.Bounds().CutBottom(1)
	d := disc{Canvas: c.Part(rest), Picture: p}
	d.pixels = float64(min(d.W/2-1, d.H-1))
	d.km = p.Radius / d.pixels
	d.behind, d.taken = make([]theme.Role, d.W*d.H), make([]bool, d.W*d.H)

	d.paint()
	for _, ring := range slices.Backward(p.Rings) {
		if ring.Dotted {
			d.drawDotted(ring)
		}
	}
	d.drawTrails()
	d.drawKey(focused)
	for _, label := range p.Labels {
		d.drawLabel(label)
	}
	for _, swarm := range slices.Backward(p.Swarms) {
		d.drawSwarm(swarm)
	}
	for i, area := range bars.Columns(2) {
		drawColorBar(c.Part(area.Inset(1, 0)), &p.Halves[i], i == 1)
	}
}

// middle returns how far down the centre is, in pixels. The first row is left to the names of the halves.
func (d *disc) middle() float64 { return float64(d.H + 1) }

// cellOf returns the cell that holds a place, given in pixels from the centre with y upwards.
func (d *disc) cellOf(x, y float64) (column, row int) {
	return int(math.Floor(x)) + d.W/2, int(math.Floor((d.middle() - y) / 2))
}

// pixel is one half of a cell.
type pixel struct {
	fraction    float64 // of the colour map; NaN outside the star
	ring, empty bool    // a black hole and the space around a star are both empty
}

func (d *disc) pixelAt(x, y float64) pixel {
	r := math.Hypot(x, y)
	if r > d.pixels {
		return pixel{fraction: math.NaN()}
	}
	p := pixel{fraction: d.HalfAt(x).Fraction(r * d.km), empty: r*d.km < d.Hole || d.InSpace(r*d.km)}
	// A ring takes one pixel in each row, or in each column where it runs level: the thinnest unbroken line. It
	// passes through the middles of pixels at the poles, or it would come to a point there.
	reach := max(math.Abs(x), math.Abs(y)) / r / 2
	for _, ring := range d.Rings {
		p.ring = p.ring || !ring.Dotted && math.Abs(r-math.Floor(ring.Radius/d.km)-0.5) < reach
	}
	return p
}

// color returns the role of a pixel, which is Text outside the star.
func (p pixel) color(m theme.Map) theme.Role {
	switch {
	case p.ring:
		return theme.Overlay
	case p.empty:
		return theme.Ink
	case math.IsNaN(p.fraction):
		return theme.Text
	}
	return m.At(p.fraction)
}

func (d *disc) paint() {
	for row := range d.H {
		for column := range d.W {
			x, y := float64(column-d.W/2)+0.5, d.middle()-float64(2*row+1)
			upper, middle, lower := d.pixelAt(x, y+0.5), d.pixelAt(x, y), d.pixelAt(x, y-0.5)
			m, i := d.HalfAt(x).Map, row*d.W+column
			onRing := upper.ring || lower.ring
			middle.ring = false
			d.behind[i], d.taken[i] = middle.color(m), onRing || math.Hypot(x, y)*d.km < d.Hole
			switch top, bottom := upper.color(m), lower.color(m); {
			case d.Theme.Depth == theme.NoColor && onRing:
				d.Set(column, row, '●', canvas.Bold(theme.Text))
			case d.Theme.Depth == theme.NoColor:
				if !math.IsNaN(middle.fraction) && !middle.empty {
					d.Set(column, row, shade(d.Theme, m, middle.fraction), canvas.Style{})
				}
			case d.Theme.ASCII && onRing:
				d.put(column, row, 'o', true)
			case d.Theme.ASCII:
				d.Set(column, row, ' ', canvas.Style{Behind: d.behind[i]})
			case d.Theme.Alike(top, bottom):
				d.Set(column, row, ' ', canvas.Style{Behind: bottom})
			case top == theme.Text:
				d.Set(column, row, '▄', canvas.Plain(bottom))
				d.taken[i] = true
			default:
				d.Set(column, row, '▀', canvas.Style{Color: top, Behind: bottom})
				d.taken[i] = d.taken[i] || bottom == theme.Text
			}
		}
	}
}

// shade returns the glyph that stands for a colour where there is none.
func shade(t theme.Theme, m theme.Map, fraction float64) rune {
	glyphs := []rune("·░▒▓█")
	switch {
	case m == theme.Signed:
		glyphs = []rune("=--.++#")
	case t.ASCII:
		glyphs = []rune(".:;%&@")
	}
	return glyphs[theme.Band(fraction, len(glyphs))]
}

func (d *disc) holds(column, row int) bool {
	return column >= 0 && column < d.W && row >= 0 && row < d.H
}

// styleAt returns the style in which a glyph can be read in a cell.
func (d *disc) styleAt(column, row int, bold bool) canvas.Style {
	behind := d.behind[row*d.W+column]
	return canvas.Style{Color: d.Theme.Over(behind), Behind: behind, Bold: bold}
}

func (d *disc) put(column, row int, glyph rune, bold bool) {
	d.Set(column, row, glyph, d.styleAt(column, row, bold))
}

// drawDotted draws a ring in braille, which places it to a quarter of a cell, or else in whole cells.
func (d *disc) drawDotted(ring Ring) {
	const brailleBlank = 0x2800
	dotBits := [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}
	radius, fine := ring.Radius/d.km, d.Theme.HasBraille() && d.Theme.Depth != theme.NoColor
	if !(radius > 0 && radius < d.pixels) {
		return
	}
	spacing := 2.0 // pixels
	if fine {
		spacing = 0.8
	}
	dots := 4 * math.Ceil(math.Pi/2*radius/spacing)
	for i := range int(dots) {
		turn := (float64(i) + 0.5) / dots
		x, y := XY(radius, turn)
		column, row := d.cellOf(x, y)
		glyph := d.At(column, row).Rune
		isDots := glyph&^0xff == brailleBlank
		switch {
		case !ring.Covers(turn), !d.holds(column, row), d.taken[row*d.W+column] && !isDots:
			continue
		case !fine:
			glyph = '*'
		case !isDots:
			glyph = brailleBlank
			fallthrough
		default:
			glyph |= dotBits[int(2*(d.middle()-y))%4][int(2*(x-math.Floor(x)))%2]
		}
		d.put(column, row, glyph, false)
		d.taken[row*d.W+column] = true
	}
}

// drawSwarm draws about one mark in every forty cells. More would cost frames on a slow line.
func (d *disc) drawSwarm(s Swarm) {
	const cellsEach = 40
	arrows := []rune("↑↗→↘↓↙←↖")
	if !d.Theme.HasBraille() {
		arrows = []rune("^>v<")
	}
	for _, m := range s.Place(int(math.Pi * d.pixels * d.pixels / 2 / cellsEach)) {
		column, row := d.cellOf(XY(m.Radius/d.km, m.Turn))
		if !(m.Radius < d.Radius) || !d.holds(column, row) || d.taken[row*d.W+column] || d.behind[row*d.W+column] == theme.Text {
			continue
		}
		glyph, heading := s.Glyph, m.Turn
		if !m.Outward {
			heading += 0.5
		}
		if glyph == 0 {
			glyph = arrows[int(math.Round(heading*float64(len(arrows))))%len(arrows)]
		}
		d.put(column, row, d.spell(glyph), false)
	}
}

// spell returns a mark's glyph, or a stand-in that is not mistaken for a shade.
func (d *disc) spell(glyph rune) rune {
	switch {
	case glyph == 0 && d.Theme.ASCII:
		return 'v'
	case glyph == 0:
		return '↓'
	case glyph > '~' && !d.Theme.HasBraille():
		return 'n'
	}
	return glyph
}
