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
//
// The parabola passes through face values of fifth order, each leaning towards the zone. Colella and Woodward's are of
// fourth order and shared by both zones, which leaves a zigzag on a steep slope undamped at our short steps.
func offsets(d0, d1, d2, d3, parabolic, steepness float64) (inner, outer float64) {
	rise := minmod((-3*d0+24*d1+11*d2-2*d3)*(1.0/60), d1) // from the inner face to the mean
	more := minmod((-2*d0+11*d1+24*d2-3*d3)*(1.0/60), d2) // from the mean to the outer face
	linear := 0.5 * slope(d1, d2)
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
