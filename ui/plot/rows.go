package plot

import (
	"math"
	"slices"
	"strings"
)

// onRows widens an axis just enough for its ticks to fall on whole rows, evenly spaced, and returns those ticks.
// Rounding each tick to its nearest row would misplace it by up to half a row, and look ragged.
func (a Axis) onRows(rows int) (Axis, []Tick) {
	const overhang = 0.3 // rows: data this far beyond the last row still round to it
	mostWaste := 1.3     // the most that the axis is widened by
	if a.Log {
		mostWaste = 1.12 // here a little is whole decades
	}
	usual := min(rows/2+1, rows/4+4)
	r, best, bestTicks, least := a.ruler(), a, a.Ticks(usual), math.Inf(1)
	for n := max(usual/2, 2); n <= min(usual+2, rows/2+1); n++ {
		ticks := a.Ticks(n)
		if len(ticks) < 2 || !a.isEven(ticks) {
			continue
		}
		first := a.scale(ticks[0].Value)
		step := a.scale(ticks[1].Value) - first
		for perTick := rows - 1; perTick >= 1; perTick-- {
			row := step / float64(perTick)
			below, above := math.Ceil((first-r.from)/row-overhang), math.Ceil((r.from+r.span-first)/row-overhang)
			if zero := math.Round(-first / row); !a.Log && a.Limits.contains(0) { // each sign that there is needs a row
				below, above = max(below, onePast(-a.Limits.Min)-zero), max(above, zero+onePast(a.Limits.Max))
			}
			spare := float64(rows-1) - below - above
			if spare < 0 {
				continue
			}
			if r.from+r.span <= 0 && !a.Log { // the spare rows go away from zero
				below += spare
			}
			wider := a
			wider.Limits = Range{a.unscale(first - below*row), a.unscale(first + (float64(rows-1)-below)*row)}
			waste := row * float64(rows-1) / r.span
			if cost := waste + 1/float64(len(ticks)); waste < mostWaste && cost < least && wider.isFixed() {
				best, bestTicks, least = wider, wider.Ticks((rows-1)/perTick+1), cost
			}
			break
		}
	}
	if math.IsInf(least, 1) && !a.Log && a.Limits.contains(0) {
		return a.zeroOnRow(rows)
	}
	return best, slices.DeleteFunc(bestTicks, func(t Tick) bool {
		return a.Window.isSet() && !a.Window.contains(t.Value) && !a.Limits.contains(t.Value*(1-tickSlack))
	})
}

// zeroOnRow is for an axis with too few rows for even ticks. Zero still gets a row of its own, or a value close to it
// could be drawn on its wrong side. The furthest row, or both if they are as far, gets a round number.
func (a Axis) zeroOnRow(rows int) (Axis, []Tick) {
	last := float64(rows - 1)
	below := math.Round(-a.Limits.Min / (a.Limits.Max - a.Limits.Min) * last)
	below = min(max(below, onePast(-a.Limits.Min)), last-onePast(a.Limits.Max))
	further := max(below, last-below)
	end := further * max(-a.Limits.Min/max(below, 1), a.Limits.Max/max(last-below, 1))
	digit := power(math.Floor(math.Log10(end))) / 2
	end = digit * math.Ceil(end/digit-tickSlack)
	wider := a
	wider.Limits = Range{-end * below / further, end * (last - below) / further}
	if !wider.isFixed() {
		return a, a.Ticks(2)
	}
	ticks := []Tick{{0, "0"}}
	for value, rows := range map[float64]float64{-end: below, end: last - below} {
		if rows == further {
			ticks = append(ticks, Tick{value, strings.TrimSuffix(number(value, 2), ".0")})
		}
	}
	return wider, ticks
}

// onePast returns the least number of rows past zero that a limit needs.
func onePast(v float64) float64 {
	if v > 0 {
		return 1
	}
	return 0
}

// isEven reports whether ticks are evenly spaced along the axis.
func (a Axis) isEven(ticks []Tick) bool {
	step := a.scale(ticks[1].Value) - a.scale(ticks[0].Value)
	for i := 2; i < len(ticks); i++ {
		if math.Abs(a.scale(ticks[i].Value)-a.scale(ticks[i-1].Value)-step) > 1e-6*step {
			return false
		}
	}
	return true
}
