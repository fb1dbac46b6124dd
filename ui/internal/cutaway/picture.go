// Package cutaway draws a star cut through its centre, with a quantity in colour on each half.
//
// A Picture says what is there, in km from the centre, and knows nothing of the solver or of the screen's size. Draw
// puts it on a terminal's cells, and package movie on pixels. A new kind of thing in the star is a Half, a Ring, a Label
// or a Swarm.
package cutaway

import (
	"math"
	"strconv"

	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// Picture is the star at one moment.
type Picture struct {
	Radius  float64 // of the part on show, km
	Halves  [2]Half // left and right
	Hole    float64 // radius of a black disc at the centre, or zero
	Surface float64 // if set, the radius beyond which there is empty space
	Rings   []Ring  // the first is drawn on top
	Labels  []Label // the first has the first choice of place
	Swarms  []Swarm // the first is drawn on top
	Trails  []Trail
}

// Half is a quantity that depends on radius alone.
type Half struct {
	Name, Unit   string
	Map          theme.Map
	Low, High    string                       // what the ends of the colour bar stand for
	Below, Above string                       // for a signed quantity, words for its two signs
	Fraction     func(radius float64) float64 // of the colour map; NaN where there is nothing
}

// Ring is a surface in the star.
type Ring struct {
	Radius float64
	Dotted bool
	// If set, only this arc is drawn, in turns clockwise from the top.
	From, To float64
}

// Label is words that are written on the picture.
type Label struct {
	Texts  []string // the fullest first; the first that fits is used
	Radius float64
	Turn   float64 // clockwise from the top
	Beside bool    // it names a ring, and stands just outside that radius
	Strong bool
	Within float64 // if set, the most km that it may span
}

// Swarm is things that move through the star.
type Swarm struct {
	Key   string // for the legend
	Glyph rune   // zero: an arrow the way that each is going
	// Place returns about as many as asked for, if they fill the picture. A larger picture asks for more.
	Place func(n int) []Mark
}

// Mark is one of a swarm.
type Mark struct {
	Radius, Turn float64
	Outward      bool
}

// XY returns the place of a radius and a turn, with y upwards.
func XY(radius, turn float64) (x, y float64) {
	sin, cos := math.Sincos(2 * math.Pi * turn)
	return radius * sin, radius * cos
}

// HalfAt returns the half that holds a place.
func (p *Picture) HalfAt(x float64) *Half {
	if x < 0 {
		return &p.Halves[0]
	}
	return &p.Halves[1]
}

// InSpace reports whether a radius lies beyond the star's surface.
func (p *Picture) InSpace(radius float64) bool { return p.Surface > 0 && radius > p.Surface }

// Covers reports whether a turn lies on the ring's arc.
func (r Ring) Covers(turn float64) bool { return r.From == r.To || turn >= r.From && turn <= r.To }

// ScaleBar returns the longest round length that is at most a share of the picture's radius, and its label.
func (p *Picture) ScaleBar(share float64) (km float64, label string) {
	decade := math.Pow(10, math.Floor(math.Log10(share*p.Radius)))
	km = decade
	for _, m := range []float64{2, 5} {
		if m*decade <= share*p.Radius {
			km = m * decade
		}
	}
	return km, strconv.FormatFloat(km, 'f', -1, 64) + " km"
}

// Caption returns the half's name with its unit.
func (h *Half) Caption() string { return plot.Axis{Label: h.Name, Unit: h.Unit}.Caption() }
