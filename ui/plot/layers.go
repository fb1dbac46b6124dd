package plot

import (
	"corebounce/ui/internal/theme"
)

// layers collects what each curve would put in each cell of a field, so that none simply overwrites another.
type layers map[cell][]claim

// cell is a place in a field. Rows count upwards.
type cell struct{ column, row int }

// claim is one curve's glyph for a cell.
type claim struct {
	glyph rune
	style Style
}

func isBraille(r rune) bool { return r&^0xff == brailleBlank }

// claim asks for a cell. Dots of one colour share it.
func (f field) claim(column, row int, glyph rune, s Style) {
	at := cell{column, row}
	for i, other := range f.layers[at] {
		if isBraille(glyph) && isBraille(other.glyph) && (other.style.Color == s.Color || f.Theme.Depth == theme.NoColor) {
			f.layers[at][i].glyph |= glyph
			return
		}
	}
	f.layers[at] = append(f.layers[at], claim{glyph, s})
}

// settle draws the claims. A cell has one glyph in one colour, so curves that share cells take turns, two cells at a
// time along a row and one up a column. A dotted curve takes fewer turns, and a line over a colour map all of them.
func (f field) settle() {
	for at, claims := range f.layers {
		var solid, dotted []claim
		for _, c := range claims {
			if c.style.Stroke == Dotted {
				dotted = append(dotted, c)
			} else {
				solid = append(solid, c)
			}
		}
		if solid == nil {
			solid, dotted = dotted, nil
		}
		winner := solid[0]
		if winner.style.Color != theme.Overlay {
			winner = solid[(max(at.column, 0)/2+max(at.row, 0))%len(solid)]
		}
		if n := max(at.column+at.row, 0); dotted != nil && winner.style.Color != theme.Overlay {
			turn := dotted[n/4%len(dotted)]
			if isBraille(winner.glyph) && isBraille(turn.glyph) { // the turn is one of colour: both keep their dots
				winner.glyph |= turn.glyph
				turn.glyph = winner.glyph
			}
			if n%4 == 0 {
				winner = turn
			}
		}
		f.mark(at.column, at.row, winner.glyph, winner.style)
	}
}
