package cutaway

import (
	"math"
	"unicode"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// Trail is the path of one particle. Only the terminal draws it.
type Trail struct {
	Letter rune         // a capital, which stands where the path ends or leaves the picture
	Points [][2]float64 // km from the centre, with y upwards
}

// drawTrails draws paths in braille, or else in their own small letters.
func (d *disc) drawTrails() {
	fine := d.Theme.HasBraille() && d.Theme.Depth != theme.NoColor
	middleX, middleY := float64(d.W/2), d.middle()/2
	heads := make([][2]int, len(d.Trails))
	for i, t := range d.Trails {
		heads[i] = [2]int{-1, -1}
		visit := func(x, y float64) {
			column, row := int(x), int(y)
			if !(math.Hypot(x-middleX, 2*(y-middleY)) < d.pixels-1) || !d.holds(column, row) {
				return
			}
			if fine {
				d.Dot(x, y, d.styleAt(column, row, true))
			} else {
				d.put(column, row, unicode.ToLower(t.Letter), true)
			}
			heads[i], d.taken[row*d.W+column] = [2]int{column, row}, true
		}
		for k, to := range t.Points {
			from := t.Points[max(k-1, 0)]
			canvas.Along(middleX+from[0]/d.km, middleY-from[1]/d.km/2, middleX+to[0]/d.km, middleY-to[1]/d.km/2, visit)
		}
	}
	for i, at := range heads {
		d.Set(at[0], at[1], d.Trails[i].Letter, canvas.Badge(theme.Accent))
	}
}
