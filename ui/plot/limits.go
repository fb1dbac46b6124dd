package plot

import "math"

const defaultDecades = 12

// extent is the interval that holds some values. Unlike a Range it may be a single point.
type extent struct {
	Range
	found bool
}

func (e *extent) add(v float64) {
	if !e.found {
		*e = extent{Range{v, v}, true}
	}
	e.Min, e.Max = min(e.Min, v), max(e.Max, v)
}

// counts reports whether v takes part in choosing the axis's limits.
func (a Axis) counts(v float64) bool {
	return a.Shows(v) && (!a.Window.isSet() || a.Window.contains(v))
}

func (c Chart) xExtent() (e extent) {
	for _, s := range c.Series {
		for _, x := range s.X[:s.len()] {
			if !s.Aside && c.X.counts(x) {
				e.add(x)
			}
		}
	}
	if c.Map != nil {
		for _, x := range c.Map.X {
			if c.X.counts(x) {
				e.add(x)
			}
		}
	}
	return e
}

// yExtent returns the extent of the data between the limits of X.
func (c Chart) yExtent() extent { return c.yExtentIn(c.X.Limits) }

func (c Chart) yExtentIn(x Range) (e extent) {
	add := func(y float64) {
		if c.Y.counts(y) {
			e.add(y)
		}
	}
	for _, s := range c.curves() {
		if s.Aside {
			continue
		}
		for i, y := range s.Y[:s.len()] {
			if x.contains(s.X[i]) {
				add(y)
			}
		}
		add(s.at(x.Min, c.X, c.Y))
		add(s.at(x.Max, c.X, c.Y))
	}
	if c.Map != nil {
		for _, column := range c.Map.Columns {
			for _, y := range column.Y {
				add(y)
			}
		}
	}
	return e
}

// zExtent returns the extent of the colour map between the limits of X and Y.
func (c Chart) zExtent() (e extent) {
	for i, column := range c.Map.Columns {
		for j, z := range column.Z {
			if c.X.Limits.contains(c.Map.X[i]) && c.Y.Limits.contains(column.Y[j]) && c.Map.Z.counts(z) {
				e.add(z)
			}
		}
	}
	return e
}

// needs returns what the axis must cover to show data of the given extent.
func (a Axis) needs(e extent) extent {
	if a.Cover.isSet() {
		for _, v := range []float64{a.Cover.Min, a.Cover.Max} {
			if a.Shows(v) {
				e.add(v)
			}
		}
	}
	const noise = 0.005 // of the axis: so little on the far side of zero gets no room of its own
	if e.Max > 0 && e.Max < -noise*e.Min {
		e.Max = 0
	} else if e.Min < 0 && -e.Min < noise*e.Max {
		e.Min = 0
	}
	if a.Log && e.found {
		decades := a.Decades
		if decades == 0 {
			decades = defaultDecades
		}
		e.Min = max(e.Min, e.Max/math.Pow(10, decades))
	}
	return e
}

// confine keeps limits inside the axis's window, unless what it must cover lies outside.
func (a Axis) confine(r Range, need extent) Range {
	if !a.Window.isSet() || !need.found {
		return r
	}
	confined := Range{max(r.Min, min(a.Window.Min, need.Min)), min(r.Max, max(a.Window.Max, need.Max))}
	if !confined.isSet() {
		return r
	}
	return confined
}

// peakMarker labels the highest point on show, if that is above the y axis.
func (c Chart) peakMarker() (peak Marker, found bool) {
	highest := c.Y.Limits.Max
	for _, s := range c.Series {
		for i, y := range s.Y[:s.len()] {
			if y > highest && c.Y.Shows(y) && c.X.Limits.contains(s.X[i]) && !s.Aside {
				highest, found = y, i+1 < s.len() && s.Y[i+1] <= y // a curve that rises to the edge has no peak
				peak = Marker{X: s.X[i], Label: "peak " + Number(y), Color: s.Style.Color, labelOnly: true}
			}
		}
	}
	return peak, found
}

// isFixed reports whether the axis has limits that it can show.
func (a Axis) isFixed() bool {
	return a.Limits.isSet() && a.Shows(a.Limits.Min) && a.Shows(a.Limits.Max)
}

// round returns round limits around an extent.
func (a Axis) round(e extent) Range {
	const flat = 1e-9 // values closer than this fraction are drawn as constant
	const slack = 1e-9
	switch {
	case !e.found && a.Log:
		return Range{1, 10}
	case !e.found, !a.Log && max(-e.Min, e.Max) < 1/largest:
		return Range{0, 1}
	case e.Max-e.Min <= flat*math.Abs(e.Max):
		margin := 0.05 * math.Abs(e.Max)
		e.Min, e.Max = e.Min-margin, e.Max+margin
	}
	var r Range
	switch {
	case a.Log && e.Max > 1e4*e.Min:
		r = Range{power(math.Floor(math.Log10(e.Min) + slack)), power(math.Ceil(math.Log10(e.Max) - slack))}
	case a.Log:
		r = Range{roundDown(e.Min), roundUp(e.Max)}
	case a.Clock == LogClock && e.Max > LongTime: // a step that suits the end would swamp the beginning
		r = e.Range
	default:
		step := roundUp((e.Max - e.Min) / 25)
		r = Range{step * math.Floor(e.Min/step+slack), step * math.Ceil(e.Max/step-slack)}
	}
	if !a.Shows(r.Min) || !a.Shows(r.Max) {
		return e.Range
	}
	return r
}

// Fitted returns the chart with the limits of every axis set.
func (c Chart) Fitted() Chart { return new(Viewport).Fit(c) }

func power(exponent float64) float64 { return math.Pow10(int(exponent)) }

// roundUp returns the least of 1, 2 or 5 times a power of ten that is not below v, which is positive.
func roundUp(v float64) float64 {
	decade := power(math.Floor(math.Log10(v)))
	for _, m := range []float64{1, 2, 5} {
		if m*decade >= v*(1-1e-9) {
			return m * decade
		}
	}
	return 10 * decade
}

// roundDown returns the greatest of 1, 2 or 5 times a power of ten that is not above v, which is positive.
func roundDown(v float64) float64 {
	decade := power(math.Floor(math.Log10(v)))
	for _, m := range []float64{10, 5, 2} {
		if m*decade <= v*(1+1e-9) {
			return m * decade
		}
	}
	return decade
}
