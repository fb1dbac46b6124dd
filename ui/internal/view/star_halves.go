package view

import (
	"math"
	"sort"
	"strconv"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/cutaway"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// shading is a way to colour half of the star.
type shading struct {
	quantity string
	colors   theme.Map
	scale    func(least, most float64) colorScale // from the values on show
	// For a signed quantity, the words for its two signs.
	below, above string
}

// colorScale gives each value a fraction of a colour map.
type colorScale struct {
	low, high float64
	fraction  func(float64) float64
}

var shadings = []shading{
	{quantity: "entropy", colors: theme.Glow, scale: fromZero},
	{quantity: "temp", colors: theme.Glow, scale: decades},
	{quantity: "rho", colors: theme.Glow, scale: decades},
	{quantity: "vel", colors: theme.Signed, scale: aboutZero, below: "in", above: "out"},
	{quantity: "heating", colors: theme.Signed, scale: aboutZero, below: "cools", above: "heats"},
	{quantity: "ye", colors: theme.Sea, scale: func(_, _ float64) colorScale { return even(0.5, 0) }},
	{quantity: "yl", colors: theme.Sea, scale: func(_, _ float64) colorScale { return even(0, 0.4) }},
	{quantity: "xh", colors: theme.Sea, scale: func(_, _ float64) colorScale { return even(0, 1) }},
	{quantity: "turbulent_speed", colors: theme.Sea, scale: fromZero},
	{quantity: "x_silicon", colors: theme.Sea, scale: func(_, _ float64) colorScale { return even(0, 1) }},
	{quantity: "x_oxygen", colors: theme.Sea, scale: func(_, _ float64) colorScale { return even(0, 1) }},
}

// HalfNames returns the choices for a half of the star, which Selection.Halves indexes. The first follows the story.
func HalfNames() []string {
	names := []string{"automatic"}
	for _, sh := range shadings {
		names = append(names, zoneQuantity(sh.quantity).Label)
	}
	return names
}

// shading returns what a half shows. Left to itself it shows the fall; then on the left the shock's heat, and on
// the right the rebound, the electrons lost to the burst, the neutrinos' heating, and any explosion or final fall.
// A cooling star shows its heat and its leptons, which are what it has to lose.
func (s *Scene) shading(side int) shading {
	if choice := s.Halves[side]; choice > 0 && choice <= len(shadings) {
		return shadings[choice-1]
	}
	story := [2]string{"entropy", "heating"}
	switch {
	case math.IsNaN(s.Frame.Bounce):
		story = [2]string{"rho", "vel"}
	case s.Cooling():
		story = [2]string{"temp", "yl"}
	case s.Phase < sim.Burst, s.Revived(), s.Collapsed():
		story[1] = "vel"
	case s.Phase == sim.Burst:
		story[1] = "ye"
	}
	for _, sh := range shadings {
		if sh.quantity == story[side] {
			return sh
		}
	}
	panic("view: unknown shading")
}

// half colours one side of the star out to a radius in km.
func (s *Scene) half(side int, radius float64) cutaway.Half {
	f, sh := s.Frame, s.shading(side)
	if s.Cooling() && sh.quantity == "temp" {
		sh.scale = toTens
	}
	axis, value := s.displayZones(sh.quantity)
	read := func(f *state.Frame) []float64 {
		edge := radius * units.Kilometre
		if f.QuasiStatic() {
			edge = min(edge, f.CoreRadius)
		}
		return column(f.Zones[:min(zoneBeyond(f, edge)+1, len(f.Zones))], func(z *state.Zone) float64 {
			if sh.quantity == "heating" && z.Rho > opaqueDensity && !f.QuasiStatic() {
				return 0
			}
			return value(z)
		})
	}
	least, most := math.Inf(1), math.Inf(-1)
	for _, frame := range s.recentFrames() {
		for _, v := range read(frame) {
			if axis.Shows(v) {
				least, most = min(least, v), max(most, v)
			}
		}
	}
	scale := sh.scale(least, most)
	h := cutaway.Half{Name: axis.Label, Unit: axis.Unit, Map: sh.colors, Low: brief(scale.low), High: brief(scale.high)}
	if sh.below != "" {
		h.Below, h.Above = sh.below, sh.above
	}
	fractions := column(read(f), func(v *float64) float64 { return scale.fraction(*v) })
	h.Fraction = func(km float64) float64 { return between(f, fractions, km*units.Kilometre) }
	return h
}

// recentFrames returns the frame on show and a few just before it. A colour scale covers them all, so that a value which
// hovers about its end does not make it flutter. That of a cooling star covers all of the cooling so far, so that the
// star is seen to fade.
func (s *Scene) recentFrames() []*state.Frame {
	if s.Cooling() {
		return s.coolingFrames()
	}
	const most, within = 10, 8 * units.Millisecond
	frames, history := []*state.Frame{s.Frame}, s.Run.History
	i := sort.Search(len(history), func(i int) bool { return history[i].Time >= s.Frame.Time }) - 1
	for ; i >= 0 && len(frames) < most && history[i].Time > s.Frame.Time-within; i-- {
		frames = append(frames, history[i])
	}
	return frames
}

// between interpolates values, given at the middles of the innermost zones, to a radius in cm.
func between(f *state.Frame, values []float64, radius float64) float64 {
	i := zoneBeyond(f, radius)
	if i == 0 || i >= len(values) {
		return values[min(i, len(values)-1)]
	}
	in, out := f.Zones[i-1].Radius, f.Zones[i].Radius
	return values[i-1] + (values[i]-values[i-1])*(radius-in)/(out-in)
}

// brief writes a round number in the fewest characters.
func brief(v float64) string {
	if size := math.Abs(v); size >= 1e5 || size > 0 && size < 1e-3 {
		axis := plot.Axis{Log: true, Limits: plot.Range{Min: size, Max: 1e9 * size}}
		if t := axis.Ticks(10)[0]; v > 0 && t.Value < 1.001*v {
			return t.Label
		}
		return plot.Number(v)
	}
	return strconv.FormatFloat(v, 'f', -1, 32)
}

func even(low, high float64) colorScale {
	return colorScale{low, high, func(v float64) float64 { return (v - low) / (high - low) }}
}

// roundAbove returns the least of a few round numbers in each decade that is not below v, or 1 if v is not positive.
// A scale that ends on one changes seldom.
func roundAbove(v float64) float64 {
	if !(v > 1e-30 && v < 1e300) {
		return 1
	}
	decade := math.Pow10(int(math.Floor(math.Log10(v))))
	for _, m := range []float64{1, 1.5, 2, 3, 5} {
		if m*decade >= v {
			return m * decade
		}
	}
	return 10 * decade
}

// fromZero stops short of the palest colours, against which the shock's white ring would be lost.
func fromZero(_, most float64) colorScale {
	const headroom = 1.15
	return even(0, roundAbove(headroom*most))
}

// toTens is linear, from zero to a multiple of ten.
func toTens(_, most float64) colorScale {
	if !(most > 0) {
		most = 1
	}
	return even(0, 10*math.Ceil(most/10))
}

// decades is logarithmic, between powers of ten.
func decades(least, most float64) colorScale {
	if !(least > 0 && least <= most) {
		least, most = 1, 10
	}
	low := math.Floor(math.Log10(least))
	high := max(math.Ceil(math.Log10(most)), low+1)
	return colorScale{math.Pow10(int(low)), math.Pow10(int(high)), func(v float64) float64 {
		return (math.Log10(max(v, least)) - low) / (high - low)
	}}
}

// aboutZero has zero in the middle. Each sign has its own end, so that a slow outflow shows beside a fast infall, and
// the gain region beside the far stronger cooling. The lesser end has a floor, below which noise would fill the scale.
func aboutZero(least, most float64) colorScale {
	const floor = 0.05 // of the greater end
	below, above := roundAbove(max(-least, floor*most)), roundAbove(max(most, -floor*least))
	return colorScale{-below, above, func(v float64) float64 {
		if v < 0 {
			return 0.5 + 0.5*v/below
		}
		return 0.5 + 0.5*v/above
	}}
}
