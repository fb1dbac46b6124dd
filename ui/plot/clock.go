package plot

import (
	"math"
	"slices"
	"strconv"
)

// Clock marks an axis of time, whose values are in ms, and says what becomes of it once it reaches past LongTime.
type Clock uint8

// The clocks.
const (
	NoClock   Clock = iota
	EvenClock       // it is read in seconds
	LogClock        // and it is logarithmic, but for the moments around zero: even in asinh(t / 20 ms)
)

// LongTime is a second, in ms.
const LongTime = 1000

// knee is the time in ms within which a logarithmic clock is linear. As asinh(5) ≈ ln 10, it spaces 0, 0.1, 1 and 10 s
// evenly.
const knee = 20

// Time writes a time that is given in ms briefly, with its unit.
func Time(ms float64) string {
	if math.Abs(ms) >= LongTime {
		return Number(ms/LongTime) + " s"
	}
	return Number(ms) + " ms"
}

// isLong reports whether the axis is a clock that is read in seconds.
func (a Axis) isLong() bool {
	const rounding = 1.01 // a run of one second ends a step later
	return a.Clock != NoClock && !a.Log && a.Limits.Max > rounding*LongTime
}

// IsLogClock reports whether the axis is a clock whose limits have made it logarithmic.
func (a Axis) IsLogClock() bool { return a.Clock == LogClock && a.isLong() }

// reading returns the unit in which the axis is read, and its size in that of the data.
func (a Axis) reading() (unit string, size float64) {
	if a.isLong() {
		return "s", LongTime
	}
	return a.Unit, 1
}

// flipped returns the axis made logarithmic if it would be linear, and the reverse. Its limits, if it has none of its
// own, would be those given.
func (a Axis) flipped(limits Range) Axis {
	fitted := a
	switch fitted.Limits = limits; {
	case fitted.IsLogClock():
		a.Clock = EvenClock
	case fitted.isLong():
		a.Clock = LogClock
	default:
		a.Log = !a.Log
	}
	return a
}

// clockTicks returns at most n ticks for a long clock, or the fewest that there can be.
func (a Axis) clockTicks(n int) (ticks []Tick) {
	if !a.IsLogClock() || a.Limits.Max < 5*a.Limits.Min {
		ticks = linearTicks(Range{a.Limits.Min / LongTime, a.Limits.Max / LongTime}, n)
		for i := range ticks {
			ticks[i].Value *= LongTime
		}
		return ticks
	}
	for _, multiples := range [][]float64{{1, 2, 5}, {1, 3}, {1}} {
		ticks = nil
		for _, v := range a.Multiples(multiples...) {
			ticks = append(ticks, Tick{v, strconv.FormatFloat(v/LongTime, 'f', -1, 64)})
		}
		if len(ticks) <= n {
			break
		}
	}
	return ticks
}

// Multiples returns, in order, the values on a logarithmic clock that are zero or one of some digits times a power of
// ten. It leaves out those in the linear part, which would crowd zero.
func (a Axis) Multiples(digits ...float64) []float64 {
	values := []float64{0}
	for decade := 10.0; decade <= max(a.Limits.Max, -a.Limits.Min); decade *= 10 {
		for _, digit := range digits {
			if v := digit * decade; v >= knee {
				values = append(values, -v, v)
			}
		}
	}
	slices.Sort(values)
	return slices.DeleteFunc(values, func(v float64) bool { return !a.Limits.contains(v) })
}

// faded returns the logarithmic y axis of a chart that Fades. It reaches down to the faintest value in the focus, so that
// a curve which rises from nothing before that does not stretch it.
func (c Chart) faded(focus Range) Axis {
	c.Y.Cover, c.Y.Decades = Range{}, fadingDecades
	if data := c.yExtentIn(focus); data.found && focus.isSet() {
		c.Y.Window = Range{roundDown(data.Min), largest}
		c.Y.Cover = Range{c.Y.Window.Min, 2 * c.Y.Window.Min}
	}
	return c.Y
}

// fadingDecades is the most that is shown below the peak. More would flatten all but the last gasp of a signal.
const fadingDecades = 4
