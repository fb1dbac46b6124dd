package plot

import "math"

// onRows widens an axis just enough for its ticks to fall on whole rows, evenly spaced, and returns those ticks.
// Rounding each tick to its nearest row would misplace it by up to half a row, and look ragged.
func (a Axis) onRows(rows int) (Axis, []Tick) {
	const overhang = 0.4  // rows: data this far beyond the last row still round to it
	const mostWaste = 1.3 // the most that the axis is widened by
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
	return best, bestTicks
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
