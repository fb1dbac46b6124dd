// Package plot describes charts and draws them in a terminal. Package figure draws the same description on paper.
//
// A Chart holds data in the units of its axes. A Viewport holds what lasts from one frame to the next: the limits, the
// zoom and the cursor. No value is an error: NaN, infinities, and on a logarithmic axis anything not positive, leave
// gaps.
package plot

import (
	"math"
	"sort"

	"corebounce/ui/internal/theme"
)

// Chart is curves and markers on a pair of axes, over an optional colour map.
type Chart struct {
	Title   string // if empty, the label of Y
	Note    string // a caveat, shown with the title where there is room
	X, Y    Axis
	Series  []Series // the first is drawn on top
	Markers []Marker
	Map     *Map
	Empty   string // shown when there is nothing to draw
	Spans   []Span
	Bands   []Band // behind the curves

	// If set, and Y is linear, only the data in this part of X choose the limits of Y, so that a spike elsewhere does
	// not flatten them. The spike runs off the chart, and is labelled with its peak.
	Focus Range
	// Fades makes Y logarithmic wherever X is a clock that has passed LongTime, for a signal that dies away.
	Fades bool
}

// Span is a shaded part of the x axis, in which the data are in doubt.
type Span struct {
	From, To float64
	Label    string
}

// Axis says what is measured and how its limits are chosen.
type Axis struct {
	Label, Unit string
	Log         bool
	Clock       Clock

	Limits  Range   // if set, the axis covers exactly this; otherwise it covers the data with round limits
	Cover   Range   // if set, it covers at least this
	Window  Range   // if set, it ignores data outside this, and goes no further
	Decades float64 // the most that it spans below the largest value when logarithmic; zero is 12
}

// Range is an interval. It is unset unless Min < Max.
type Range struct{ Min, Max float64 }

func (r Range) isSet() bool             { return r.Min < r.Max }
func (r Range) contains(v float64) bool { return v >= r.Min && v <= r.Max }

// Series is one curve. X increases, unless the stroke is Points.
type Series struct {
	Name  string // for the legend; a series without one is left out of it
	X, Y  []float64
	Style Style
	Aside bool   // takes no part in choosing the limits
	Key   string // if set, series that share it have one entry of this name in the legend of a colour terminal

	Errors []float64 // if set, each point has a bar this far above and below it, on paper
}

// Style is the look of a curve. Curves on one chart should differ in stroke or symbol, not in colour alone.
type Style struct {
	Color  theme.Role
	Stroke Stroke
	Symbol rune // if set, repeated along the curve
}

// Stroke is a kind of line.
type Stroke uint8

// The strokes.
const (
	Solid Stroke = iota
	Heavy
	Dashed
	Double // dash-dotted on paper
	Dotted
	Points
)

// Nth returns a style for curve i of a chart, counted from 0. The first three are those of νe, ν̄e and νx, and the
// first 28 differ in more than colour.
func Nth(i int) Style {
	colors := [...]theme.Role{theme.NuE, theme.AntiNuE, theme.NuX, theme.Change, theme.Matter, theme.Gain, theme.Shock}
	strokes := [...]Stroke{Heavy, Solid, Dashed, Double}
	symbols := [...]rune{0, '●', '▲', '×', '▼', '■', '◆'}
	return Style{colors[i%len(colors)], strokes[i%len(strokes)], symbols[i/len(strokes)%len(symbols)]}
}

// Marker is a labelled place on the x axis.
type Marker struct {
	X     float64
	Label string
	Color theme.Role
	Minor bool // a tick on the frame instead of a line across the chart

	Symbol rune   // of a minor marker; zero is a diamond
	Key    string // if set, what the legend says that the symbol means

	labelOnly bool
}

// Map is a field shown in colour, as columns that need not share their y values.
type Map struct {
	Z       Axis
	X       []float64 // increasing
	Columns []Column  // one for each X
	Probe   float64   // the y at which the cursor reads the field
}

// Column is a field along y, which increases.
type Column struct{ Y, Z []float64 }

// At returns the field at a point, from the last column at or before x. It is NaN outside the map.
func (m *Map) At(x, y float64) float64 {
	i := sort.Search(len(m.X), func(i int) bool { return m.X[i] > x }) - 1
	if i < 0 || x > m.X[len(m.X)-1] || len(m.Columns[i].Y) == 0 {
		return math.NaN()
	}
	column := m.Columns[i]
	return Series{X: column.Y, Y: column.Z}.at(max(y, column.Y[0]), Axis{}, m.Z)
}

// Caption returns the label with its unit.
func (a Axis) Caption() string {
	unit, _ := a.reading()
	return withUnit(a.Label, unit)
}

func withUnit(label, unit string) string {
	if unit == "" {
		return label
	}
	return label + " [" + unit + "]"
}

// largest bounds what an axis shows, so that differences and rounded limits stay finite.
const largest = 1e300

// Shows reports whether v has a place on an axis of this kind, whatever its limits.
func (a Axis) Shows(v float64) bool { return math.Abs(v) < largest && (!a.Log || v > 1/largest) }

// scale returns the coordinate in which the axis is even, or NaN.
func (a Axis) scale(v float64) float64 {
	switch {
	case !a.Shows(v):
		return math.NaN()
	case a.Log:
		return math.Log10(v)
	case a.IsLogClock():
		return math.Asinh(v / knee)
	}
	return v
}

func (a Axis) unscale(u float64) float64 {
	switch {
	case a.Log:
		return math.Pow(10, u)
	case a.IsLogClock():
		return knee * math.Sinh(u)
	}
	return u
}

// Fraction returns how far along an axis a value lies, from 0 at the lower limit to 1 at the upper. They must be set.
func (a Axis) Fraction(v float64) float64 { return a.ruler().fraction(v) }

// Value is the inverse of Fraction.
func (a Axis) Value(fraction float64) float64 { return a.ruler().value(fraction) }

// ruler converts between values and fractions of an axis whose limits are set.
type ruler struct {
	Axis
	from, span float64
}

func (a Axis) ruler() ruler {
	from := a.scale(a.Limits.Min)
	return ruler{a, from, a.scale(a.Limits.Max) - from}
}

func (r ruler) fraction(v float64) float64 { return (r.scale(v) - r.from) / r.span }
func (r ruler) value(f float64) float64    { return r.unscale(r.from + f*r.span) }

// cell returns which of n cells holds v, when the middles of the first and last lie on the limits; or -1.
func (r ruler) cell(v float64, n int) int {
	i := math.Round(r.fraction(v) * float64(n-1))
	if !(i >= 0 && i < float64(n)) {
		return -1
	}
	return int(i)
}

func (s Series) len() int { return min(len(s.X), len(s.Y)) }

// at returns the curve's value at x, interpolated as it is drawn on the given axes, or NaN.
func (s Series) at(x float64, xAxis, yAxis Axis) float64 {
	n := s.len()
	i := sort.SearchFloat64s(s.X[:n], x)
	switch {
	case s.Style.Stroke == Points || i == n:
		return math.NaN()
	case s.X[i] == x:
		return s.Y[i]
	case i == 0:
		return math.NaN()
	}
	x0, y0 := xAxis.scale(s.X[i-1]), yAxis.scale(s.Y[i-1])
	w := (xAxis.scale(x) - x0) / (xAxis.scale(s.X[i]) - x0)
	return yAxis.unscale(y0 + w*(yAxis.scale(s.Y[i])-y0))
}
