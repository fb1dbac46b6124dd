package boltzmann

import "math"

// solveMoments returns J on each shell, given χ = K/J there and H/J on the last. With opacities per unit of radius,
// and L = r²H,
//
//	dL/dr = r² κ_a (B − J)        d(qχJ)/dr = −κ q L/r²        d ln q/d ln r = 3 − 1/χ
//
// J lives on the shells and L between them. Going outwards, L = gain − loss·J sums up everything inside; the boundary
// then fixes the last J, and the rest follow inwards. No step divides by an opacity, so a vacuum needs no care.
func (m *mesh) solveMoments(field []Moments) []float64 {
	// Across cell i, J[i] = ratio·J[i+1] + resistance·L.
	type link struct{ gain, loss, ratio, resistance float64 }
	links := make([]link, len(m.cells))
	var gain, loss float64
	for i, c := range m.cells {
		inner, outer := m.radius[i], m.radius[i+1]
		centre, halfWidth := (inner+outer)/2, (outer-inner)/2
		absorb := func(from, to, equilibrium float64) {
			rate := c.absorption * halfWidth * (from*from + from*to + to*to) / 3
			gain, loss = gain+rate*equilibrium, loss+rate
		}
		chiInner, chiOuter, growth := eddington(field[i]), eddington(field[i+1]), 1.0
		if inner > 0 {
			growth = math.Pow(outer/inner, 3-2/(chiInner+chiOuter))
		}
		l := link{
			ratio:      growth * chiOuter / chiInner,
			resistance: c.opacity() * 2 * halfWidth * math.Sqrt(growth) / (centre * centre * chiInner),
		}
		absorb(inner, centre, c.inner)
		damping := 1 + loss*l.resistance
		gain, loss = gain/damping, loss*l.ratio/damping
		l.gain, l.loss = gain, loss
		links[i] = l
		absorb(centre, outer, c.outer)
	}

	last := len(m.cells)
	escape := 0.5 // H/J of radiation that fills the outward half of the sky
	if field[last].J > dark {
		escape = field[last].FluxFactor()
	}
	mean := make([]float64, last+1)
	mean[last] = gain / (loss + escape*m.radius[last]*m.radius[last])
	for i := last - 1; i >= 0; i-- {
		l := links[i]
		// loss·resistance < ratio, so both terms are positive.
		mean[i] = max(l.ratio-l.resistance*l.loss, 0)*mean[i+1] + l.resistance*l.gain
	}
	return mean
}

// dark is an occupation number so small that ratios of its moments are rounding error.
const dark = 1e-280

func eddington(m Moments) float64 {
	if m.J > dark {
		return m.Eddington()
	}
	return 1.0 / 3
}
