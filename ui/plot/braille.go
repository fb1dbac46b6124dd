package plot

import "corebounce/ui/internal/theme"

// A braille cell is two dots wide and four high.
const (
	brailleBlank = 0x2800
	dotsAcross   = 2
	dotsDown     = 4
)

// dotBits gives the bit of each dot, by row from the top and by column.
var dotBits = [dotsDown][dotsAcross]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// dotStrokes holds each stroke's pattern along the curve, and its sample for the legend.
var dotStrokes = [...]struct{ pattern, sample string }{
	Solid:  {"x", "⠤⠤⠤"},
	Heavy:  {"x", "⠶⠶⠶"},
	Dashed: {"xxxxxx  ", "⠤ ⠤"},
	Double: {"xxxxxxxx  x  ", "⠤⠠⠠"},
	Dotted: {"x  ", "⠄⠄⠄"},
}

// inBraille reports whether a curve is drawn in dots: when asked, and always if it is a thin line over a colour map,
// which whole characters would hide.
func (s Series) inBraille(asked bool, t theme.Theme) bool {
	return t.HasBraille() && (asked || s.Style.Color == theme.Overlay && s.Style.Stroke != Heavy)
}

// dot sets one dot. Rows count upwards.
func (f field) dot(column, row int, s Style) {
	if column < 0 || row < 0 || row >= f.H*dotsDown {
		return
	}
	f.claim(column/dotsAcross, row/dotsDown, brailleBlank|dotBits[dotsDown-1-row%dotsDown][column%dotsAcross], s)
}

// drawDots draws a curve in braille.
func (f field) drawDots(s Series) {
	pattern, travelled := dotStrokes[s.Style.Stroke].pattern, 0
	rows := f.H * dotsDown
	for column, span := range f.resample(s, dotsAcross, dotsDown) {
		if !span.crossed {
			continue
		}
		low, high := int(span.low), int(span.high)
		switch { // the row where the curve leaves is the next column's first
		case span.exit == span.high && span.entry == span.low && high > low:
			high--
		case span.exit == span.low && span.entry == span.high && high > low:
			low++
		}
		for i := range high - low + 1 {
			row := low + i
			if span.exit < span.entry {
				row = high - i
			}
			if pattern[travelled%len(pattern)] != ' ' && row >= 0 && row < rows {
				f.dot(column, row, s.Style)
				if s.Style.Stroke == Heavy && row%dotsDown == 0 { // thickened within its cell
					f.dot(column, row+1, s.Style)
				} else if s.Style.Stroke == Heavy {
					f.dot(column, row-1, s.Style)
				}
			}
			travelled++
		}
	}
}
