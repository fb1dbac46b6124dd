package hydro

import "corebounce/physics/internal/simd"

// minmod returns the one of a and b nearer to zero, or zero if their signs differ.
func minmod(a, b float64) float64 { return simd.Max(simd.Min(a, b), simd.Min(simd.Max(a, b), 0)) }

// slope returns the change across a zone from the jumps to its neighbours, by the monotonised central limiter.
func slope(below, above float64) float64 { return minmod(0.5*(below+above), 2*minmod(below, above)) }

func clamp(x, low, high float64) float64 { return simd.Min(simd.Max(x, low), high) }

// offsets returns the departures from a zone's mean on its inner and outer face. The d are the jumps across four
// faces in turn, of which d1 and d2 are the zone's own. The result is linear for parabolic = 0 and PPM for 1, and is
// scaled by steepness. Zones are taken as equal: their widths change by a few per cent from one to the next.
func offsets(d0, d1, d2, d3, parabolic, steepness float64) (inner, outer float64) {
	own := slope(d1, d2)
	rise := 0.5*d1 + (own-slope(d0, d1))*(1.0/6) // from the inner face to the mean
	more := 0.5*d2 - (slope(d2, d3)-own)*(1.0/6) // from the mean to the outer face
	linear := 0.5 * own
	inner = -steepness * (linear + parabolic*(minmod(rise, 2*more)-linear))
	outer = steepness * (linear + parabolic*(minmod(more, 2*rise)-linear))
	return inner, outer
}

// offsetsOf is offsets for the values in five zones in turn.
func offsetsOf(a0, a1, a2, a3, a4, parabolic, steepness float64) (inner, outer float64) {
	return offsets(a1-a0, a2-a1, a3-a2, a4-a3, parabolic, steepness)
}

// shockWeight rises from 0 to 1 where the flow converges across a zone at a good part of the sound speed and the
// pressure jumps as well.
func shockWeight(convergence, sound, pressBelow, pressAbove float64) float64 {
	low, high := simd.Min(pressBelow, pressAbove), simd.Max(pressBelow, pressAbove)
	return clamp(simd.Min(4*convergence/sound-1, high/low-1.5), 0, 1)
}
