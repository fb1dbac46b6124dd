package view

import (
	"fmt"
	"math"
	"strings"

	"corebounce/physics/boltzmann"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// lobe is the upper half of a polar pattern, from inwards to outwards: each point lies in its direction, as far out
// as the intensity over its mean. Outwards is x.
type lobe [][2]float64

// lobeOf samples an intensity, given against μ, finely enough for a narrow beam.
func lobeOf(intensity func(mu float64) float64) (l lobe) {
	const points = 240
	for i := points; i >= 0; i-- {
		share := float64(i) / points
		sin, cos := math.Sincos(math.Pi * share * share)
		if value := intensity(cos); value >= 0 && value < math.Inf(1) {
			l = append(l, [2]float64{value * cos, value * sin})
		}
	}
	return l
}

// likeliestIntensity returns the pattern of greatest entropy that has a flux factor f, over its mean. It is all that
// two moments can say of the directions: I ∝ exp(aμ), with coth a − 1/a = f (Minerbo 1978).
func likeliestIntensity(f float64) func(mu float64) float64 {
	low, high := 1e-4, 1e4
	for range 40 {
		if a := math.Sqrt(low * high); 1/math.Tanh(a)-1/a < math.Abs(f) {
			low = a
		} else {
			high = a
		}
	}
	return func(mu float64) float64 {
		return 2 * low * math.Exp(low*(math.Copysign(1, f)*mu-1)) / -math.Expm1(-2*low)
	}
}

// tabulated interpolates values given at rising μ.
func tabulated(mu, values []float64, scale float64) func(float64) float64 {
	return func(at float64) float64 {
		for i := 1; i < len(mu); i++ {
			if mu[i] > mu[i-1] && (at <= mu[i] || i == len(mu)-1) {
				return scale * (values[i-1] + (values[i]-values[i-1])*(at-mu[i-1])/(mu[i]-mu[i-1]))
			}
		}
		return math.NaN()
	}
}

func (s *Scene) drawPattern(c canvas.Canvas, focused bool) {
	check := s.Rays.Check
	if check == nil || s.Rays.Err != nil {
		text := "following the rays…"
		if s.Rays.Err != nil {
			text = s.Rays.Err.Error()
		}
		c = framed(c, "directions", focused)
		for y, line := range c.Wrap(text, c.W-2) {
			c.Text(1, y, line, heading)
		}
		return
	}
	then := *s // the rays may be of a slightly earlier frame
	then.Frame = check.Frame
	zone := then.Zone()
	exact, m1 := check.Moments[zone], check.M1(zone)
	c = framed(c, "directions at "+plot.Number(check.Frame.Zones[zone].Radius/units.Kilometre)+" km", focused)

	mu, occupation := check.Directions(zone)
	moments := []boltzmann.Moments{m1, exact}
	lobes := []lobe{likeliestLobe(m1), lobeOf(tabulated(mu, occupation, 1/exact.J))}
	if base := then.baselineNow(); base != nil {
		theirs := base.momentsAt(check.Frame.Zones[zone].Radius, check.Species, check.Group)
		moments, lobes = append(moments, theirs), append(lobes, likeliestLobe(theirs))
	}
	trimNeedles(lobes)
	table, picture := c.Bounds().CutRight(min(momentsIndent+momentWidth*len(moments)+1, c.W))
	drawLobes(c.Part(picture.Inset(1, 0)), lobes)
	drawMoments(c.Part(table.Centre(table.W, 7)), moments)
}

// trimNeedles cuts M1's patterns off at some times the length of the rays'. As f nears 1 they grow without bound, and
// would leave the rays a speck.
func trimNeedles(lobes []lobe) {
	const most = 3
	reach := 0.0
	for _, p := range lobes[1] {
		reach = max(reach, most*math.Hypot(p[0], p[1]))
	}
	for _, l := range lobes {
		for i, p := range l {
			if length := math.Hypot(p[0], p[1]); length > reach && reach > 0 {
				l[i] = [2]float64{p[0] * reach / length, p[1] * reach / length}
			}
		}
	}
}

func likeliestLobe(m boltzmann.Moments) lobe {
	if !(m.J > 0) {
		return nil
	}
	return lobeOf(likeliestIntensity(m.FluxFactor()))
}

// momentsAt returns the solver's moments at a radius in cm.
func (s *Scene) momentsAt(radius float64, sp rates.Species, group int) boltzmann.Moments {
	r := &s.Frame.Radiation
	at := func(field []float32) float64 {
		values := make([]float64, r.Zones)
		for zone := range values {
			values[zone] = float64(field[r.Index(zone, sp, group)])
		}
		return between(s.Frame, values, radius)
	}
	j := at(r.Occupation)
	return boltzmann.Moments{J: j, H: j * at(r.FluxFactor), K: j * at(r.Eddington)}
}

// The patterns of M1, of the rays and of the baseline's M1, in that order. The glyphs are for where dots cannot tell
// them apart.
var lobeLooks = [...]struct {
	name  string
	color theme.Role
	glyph rune
}{{"M1", theme.NuE, 'o'}, {"rays", theme.Gain, '#'}, {"base", theme.Ghost, '.'}}

// Columns of the table of moments.
const momentsIndent, momentWidth = 6, 6

func lobesInBraille(t theme.Theme) bool { return t.HasBraille() && t.Depth != theme.NoColor }

// drawLobes draws patterns to one scale, as large as fits, about a + for the place itself.
func drawLobes(c canvas.Canvas, lobes []lobe) {
	var back, front, side float64
	for _, l := range lobes {
		for _, p := range l {
			back, front, side = min(back, p[0]), max(front, p[0]), max(side, p[1])
		}
	}
	scale := min((float64(c.W)-0.5)/(front-back), (float64(c.H)-0.25)/side) // columns to a unit; a row is two
	if !(scale > 0 && scale < math.Inf(1)) {
		return
	}
	x0, y0 := (float64(c.W)-scale*(front+back))/2, float64(c.H)/2
	const dash = 12                          // points
	for pass, i := range []int{2, 0, 1, 0} { // the baseline lies behind, and M1 takes turns with the rays where they meet
		if i >= len(lobes) {
			continue
		}
		l := lobes[i]
		style := canvas.Plain(lobeLooks[i].color)
		visit := func(x, y float64) { c.Set(int(x), int(y), lobeLooks[i].glyph, style) }
		if lobesInBraille(c.Theme) {
			visit = func(x, y float64) { c.Dot(x, y, style) }
		}
		for k := 1; k < len(l); k++ {
			if pass == len(lobeLooks) && k/dash%2 == 0 {
				continue
			}
			for _, up := range []float64{-scale / 2, scale / 2} {
				canvas.Along(x0+scale*l[k-1][0], y0+up*l[k-1][1], x0+scale*l[k][0], y0+up*l[k][1], visit)
			}
		}
	}
	c.Set(int(x0), int(y0), '+', canvas.Bold(theme.Text))
}

// drawMoments writes the two moments that the solver keeps and the one that it guesses, beside those of the rays.
func drawMoments(c canvas.Canvas, moments []boltzmann.Moments) {
	exact, shape := moments[1], "a beam"
	switch f := exact.FluxFactor(); {
	case math.IsNaN(f):
		shape = "dark"
	case f < 0.05:
		shape = "alike all round"
	case f < 0.7:
		shape = "leaning outwards"
	}
	c.Text(0, 0, shape, canvas.Bold(theme.Text))
	for y, label := range []string{"amount", "flux f", "χ"} {
		c.Text(0, 2+y, label, heading)
	}
	for i, m := range moments {
		right, name := momentsIndent+momentWidth*(i+1), lobeLooks[i].name
		if !lobesInBraille(c.Theme) {
			name = string(lobeLooks[i].glyph) + name
		}
		c.Text(right-len(name), 1, name, canvas.Bold(lobeLooks[i].color))
		for y, value := range []float64{m.J / exact.J, m.FluxFactor(), m.Eddington()} {
			text := "-"
			if math.Abs(value) < 100 {
				text = strings.Replace(fmt.Sprintf("%.2f", value), "-0.00", "0.00", 1)
			}
			c.Text(right-len(text), 2+y, text, canvas.Plain(theme.Text))
		}
	}
	c.Text(0, 5, "right is outwards", heading)
	c.Text(0, 6, "j k: in, out", heading)
}
