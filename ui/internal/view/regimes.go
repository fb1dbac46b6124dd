package view

import (
	"math"
	"sort"
	"strconv"

	"corebounce/physics/units"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
)

// regime is what neutrinos of one energy do at one radius.
type regime int

const (
	trapped regime = iota
	trading
	scattering
	streaming
)

var regimeLooks = [...]struct {
	name         string
	level        float64 // of the colour map
	shade, ascii rune
}{
	trapped: {"trapped", 0.95, '█', '#'}, trading: {"trades energy", 0.62, '▒', 'x'},
	scattering: {"only scatters", 0.3, '░', '~'}, streaming: {"streams", 0, '·', '.'},
}

// regimeOf calls neutrinos trapped if they take longer to diffuse out than the matter would to fall, √(r³/Gm).
func regimeOf(d depth, z *state.Zone) regime {
	switch {
	case !(d.total > escapeDepth):
		return streaming
	case d.escape*d.escape*units.G*z.GravitationalMass > z.Radius*z.Radius*z.Radius:
		return trapped
	case d.exchanging > escapeDepth:
		return trading
	}
	return scattering
}

// regimes returns the regime of the selected species at any radius in cm and group. There is none without a scene.
func (s *Scene) regimes() func(radius float64, group int) regime {
	if s == nil {
		return nil
	}
	f := s.Frame
	depths := make([][]depth, f.Radiation.Groups.Len())
	for g := range depths {
		depths[g] = s.depths(g)
	}
	return func(radius float64, group int) regime {
		zone := sort.SearchFloat64s(f.Edges, radius) - 1
		if zone >= f.Radiation.Zones {
			return streaming
		}
		return regimeOf(depths[group][zone], &f.Zones[zone])
	}
}

// otherRegime marks where the baseline's regime is another.
const otherRegime = '/'

// paintRegimes fills a cell whose halves are in two regimes.
func paintRegimes(c canvas.Canvas, x, y int, upper, lower regime) {
	look := regimeLooks[lower]
	top, bottom := theme.Glow.At(regimeLooks[upper].level), theme.Glow.At(look.level)
	switch {
	case c.Theme.Depth == theme.NoColor && c.Theme.ASCII:
		c.Set(x, y, look.ascii, canvas.Style{})
	case c.Theme.Depth == theme.NoColor:
		c.Set(x, y, look.shade, canvas.Style{})
	case upper == lower || c.Theme.ASCII:
		c.Set(x, y, ' ', canvas.Style{Behind: bottom})
	default:
		c.Set(x, y, '▀', canvas.Style{Color: top, Behind: bottom})
	}
}

// drawRegimeKey writes the key along the bottom, in one row or two, and returns how many.
func drawRegimeKey(c canvas.Canvas) (rows int) {
	const each = len("# trades energy ")
	across := len(regimeLooks)
	if c.W < (across-1)*each+len(" . streams") {
		across = 2
	}
	rows = len(regimeLooks) / across
	for i, look := range regimeLooks {
		x, y := 1+i%across*each, c.H-rows+i/across
		paintRegimes(c, x, y, regime(i), regime(i))
		c.Text(x+2, y, look.name, canvas.Plain(theme.Text))
	}
	return rows
}

// drawRegimes draws radius, logarithmic, against the groups.
func (s *Scene) drawRegimes(c canvas.Canvas, focused bool) {
	const margin, innermost = 4, 5 * units.Kilometre
	f, r := s.Frame, &s.Frame.Radiation
	c = framed(c, speciesNames[s.Species]+" by energy (MeV) and radius", focused)
	height := c.H - 1
	if c.H > 4 {
		height -= drawRegimeKey(c)
	}
	base := s.baselineNow()
	if base != nil && height > 4 {
		c.Text(1, height, string(otherRegime)+" not so in the baseline", heading)
		height--
	}
	field, groups := c.Part(canvas.Rect{X: margin, W: c.W - margin - 1, H: height}), r.Groups.Len()
	outer := f.Edges[r.Zones]
	inner, digits := min(innermost, outer/10), []float64{1, 3}
	if s.Cooling() { // all that happens is close to the surface
		outer, inner, digits = s.unzoomedRadius()*units.Kilometre, innermost, []float64{1, 1.2, 1.5, 2, 3, 5, 7}
	}
	columnOf := func(radius float64) int {
		return int(float64(field.W) * math.Log(radius/inner) / math.Log(outer/inner))
	}
	middleRow := func(group int) int { return (2*(groups-1-group) + 1) * height / (2 * groups) }
	selectedRow := middleRow(s.Group())
	groupIn := func(halfRow int) int {
		if halfRow/2 == selectedRow { // where groups outnumber rows, this one must not be skipped
			return s.Group()
		}
		return groups - 1 - (2*halfRow+1)*groups/(4*height)
	}

	own, theirs := s.regimes(), base.regimes()
	for x := range field.W {
		radius := inner * math.Pow(outer/inner, (float64(x)+0.5)/float64(field.W))
		for y := range height {
			lower := own(radius, groupIn(2*y+1))
			paintRegimes(field, x, y, own(radius, groupIn(2*y)), lower)
			if base != nil && theirs(radius, groupIn(2*y+1)) != lower {
				behind := field.At(x, y).Style.Behind
				field.Set(x, y, otherRegime, canvas.Style{Color: c.Theme.Over(behind), Behind: behind})
			}
		}
	}
	for y, last := 0, -1; y < height; y++ {
		if g := groupIn(2*y + 1); g != last && (height < 2*groups || y >= middleRow(g)) {
			label := strconv.FormatFloat(r.Groups.Centres[g], 'f', 0, 64)
			c.Text(margin-1-len(label), y, label, heading)
			last = g
		}
	}
	free := 0
	for decade := math.Pow10(int(math.Floor(math.Log10(inner)))); decade < outer; decade *= 10 {
		for _, digit := range digits {
			radius := digit * decade
			label := strconv.FormatFloat(radius/units.Kilometre, 'g', 4, 64)
			if x := margin + columnOf(radius) - len(label)/2; radius >= inner && x >= free && x+len(label) < c.W {
				free = c.Text(x, height, label, heading) + 1
			}
		}
	}
	c.Text(0, height, "km", heading)
	field.Set(min(max(columnOf(f.Zones[s.Zone()].Radius), 0), field.W-1), selectedRow, '+', canvas.Badge(theme.Accent))
}
