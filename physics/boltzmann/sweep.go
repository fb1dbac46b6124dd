package boltzmann

import (
	"math"
	"sort"
)

// crossing is where a ray meets a shell, on its way in and on its way out.
type crossing struct{ inward, outward float64 }

// cosine returns |μ| at radius r on the ray with impact parameter p. At the centre every ray is radial.
func cosine(p, r float64) float64 {
	if p == 0 {
		return 1
	}
	return math.Sqrt((r-p)*(r+p)) / r
}

// sweep follows every ray through the source that belongs to a given J, and puts each shell's moments in field.
func (m *mesh) sweep(field []Moments, mean []float64) *Solution {
	shells := len(m.radius)
	innerSource, outerSource := make([]float64, len(m.cells)), make([]float64, len(m.cells))
	for i, c := range m.cells {
		if k := c.opacity(); k > 0 {
			innerSource[i] = (c.absorption*c.inner + c.scattering*mean[i]) / k
			outerSource[i] = (c.absorption*c.outer + c.scattering*mean[i+1]) / k
		}
	}
	clear(field)
	s := &Solution{crossings: make([][]crossing, len(m.middles))}
	for zone, i := range m.middles {
		s.crossings[zone] = make([]crossing, 0, sort.SearchInts(m.tangent, i+1))
	}
	ray, mu, steps := make([]crossing, shells), make([]float64, shells), make([]step, shells)
	lastRay, lastMu := make([]crossing, shells), make([]float64, shells)
	for k, first := range m.tangent {
		p := m.radius[first]
		mu[shells-1], ray[shells-1].inward = cosine(p, m.radius[shells-1]), 0
		for i := shells - 2; i >= first; i-- {
			mu[i] = cosine(p, m.radius[i])
			steps[i] = newStep(m.cells[i].opacity() * (mu[i+1]*m.radius[i+1] - mu[i]*m.radius[i]))
			ray[i].inward = steps[i].carry(ray[i+1].inward, outerSource[i], innerSource[i])
		}
		ray[first].outward = ray[first].inward
		for i := first; i+1 < shells; i++ {
			ray[i+1].outward = steps[i].carry(ray[i].outward, innerSource[i], outerSource[i])
		}

		for i := first; i < shells; i++ {
			if k > 0 {
				field[i].add(mu[i], lastMu[i], ray[i].outward, lastRay[i].outward)
				field[i].add(-lastMu[i], -mu[i], lastRay[i].inward, ray[i].inward)
			}
			lastRay[i], lastMu[i] = ray[i], mu[i]
		}
		s.impact = append(s.impact, p)
		for zone, i := range m.middles {
			if i >= first {
				s.crossings[zone] = append(s.crossings[zone], ray[i])
			}
		}
	}
	for i := range field { // the directions between the two of the outermost ray, unless that is tangent
		field[i].add(-lastMu[i], lastMu[i], lastRay[i].inward, lastRay[i].outward)
	}
	for _, i := range m.middles {
		s.Moments, s.radius = append(s.Moments, field[i]), append(s.radius, m.radius[i])
	}
	return s
}

// step is the exact solution across an optical depth τ in which S is linear:
//
//	I₁ = I₀ e^−τ + S₀ (w − e^−τ) + S₁ (1 − w)        w = (1 − e^−τ)/τ
type step struct{ kept, behind, ahead float64 }

func newStep(depth float64) step {
	if depth < 1e-4 { // the series is then good to 10⁻⁸, and the formula is not
		behind, ahead := depth*(0.5-depth/3), depth*(0.5-depth/6)
		return step{1 - behind - ahead, behind, ahead}
	}
	kept := math.Exp(-depth)
	w := (1 - kept) / depth
	return step{kept, w - kept, 1 - w}
}

func (s step) carry(occupation, sourceBehind, sourceAhead float64) float64 {
	return s.kept*occupation + s.behind*sourceBehind + s.ahead*sourceAhead
}

// add includes the directions from μ = a to b, over which I is linear. Simpson's rule is exact for all three moments,
// so isotropic radiation has K/J = 1/3 however few the rays.
func (m *Moments) add(a, b, atA, atB float64) {
	weight, centre, atCentre := (b-a)/12, (a+b)/2, 2*(atA+atB)
	m.J += weight * (atA + atCentre + atB)
	m.H += weight * (a*atA + centre*atCentre + b*atB)
	m.K += weight * (a*a*atA + centre*centre*atCentre + b*b*atB)
}
