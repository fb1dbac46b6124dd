package rates

import "math"

// The kernels of electrons are integrals of a polynomial in the electron's energy E, times two Fermi factors that
// leave a window of energies open. So they need only the integrals of the powers of E over that window.

// window is the function 1/[(floor + u)(1 + v)], with u = e^((low − E)/T), v = e^((E − high)/T), low ≤ high and
// floor ≤ 1.
type window struct {
	low, high float64 // MeV
	floor     float64
	perTemp   float64 // log₂e/T
	product   float64 // uv, which does not depend on E
}

func newWindow(low, high, temp, floor float64) window {
	beta := 1 / temp
	return window{low, high, floor, math.Log2E * beta, exp2(limited((low - high) * beta))}
}

// panel is a window between two energies. With s running from 0 to 1 over it and x = 2^(first + rise·s), which is
// the larger of u and v, the window is x/(square·x² + linear·x + constant).
type panel struct{ first, rise, square, linear, constant float64 }

func (w *window) panel(start, end float64) panel {
	rise, linear := (end-start)*w.perTemp, w.floor+w.product
	p := panel{(w.low - start) * w.perTemp, -rise, 1, linear, w.floor * w.product}
	if start+end > w.low+w.high {
		p = panel{(start - w.high) * w.perTemp, rise, w.floor, linear, w.product}
	}
	if least := -maxExponent * math.Log2E / 2; p.first < least || p.first+p.rise < least {
		// The panel reaches deep into a wide window. Breaks keep such panels far from its ends, so it is flat.
		return panel{linear: w.floor}
	}
	return p
}

// powers holds the integrals of t⁰ to t⁷.
type powers [8]float64

// addLowPowers integrates the window times 1, E and E² from start to end, and adds them to sum.
func (w *window) addLowPowers(sum *powers, r *rule, start, end float64) {
	p, width, weights := w.panel(start, end), end-start, r.weights[:len(r.nodes)]
	var s0, s1, s2 float64
	for k, node := range r.nodes {
		x, e := exp2(p.first+p.rise*node), start+width*node
		open := weights[k] * x / (p.constant + x*(p.linear+x*p.square))
		s0, s1, s2 = s0+open, s1+open*e, s2+open*e*e
	}
	sum[0], sum[1], sum[2] = sum[0]+width*s0, sum[1]+width*s1, sum[2]+width*s2
}

// addHighPowers does the same for t³ to t⁷, with t = |E − origin| and the origin outside the panel.
func (w *window) addHighPowers(sum *powers, r *rule, start, end, origin float64) {
	p, width, weights := w.panel(start, end), end-start, r.weights[:len(r.nodes)]
	first := math.Abs(start - origin)
	rise := math.Abs(end-origin) - first
	var s3, s4, s5, s6, s7 float64
	for k, node := range r.nodes {
		x, t := exp2(p.first+p.rise*node), first+rise*node
		square := t * t
		third := weights[k] * square * t * x / (p.constant + x*(p.linear+x*p.square))
		fifth := third * square
		s3, s4, s5, s6, s7 = s3+third, s4+third*t, s5+fifth, s6+fifth*t, s7+fifth*square
	}
	sum[3], sum[4], sum[5] = sum[3]+width*s3, sum[4]+width*s4, sum[5]+width*s5
	sum[6], sum[7] = sum[6]+width*s6, sum[7]+width*s7
}

// fermiTail is the distance from a Fermi surface, in units of T, past which integrals are cut off.
const fermiTail = 32

// panels holds the breaks between the panels of an integral, in order. The first and last are its limits.
type panels struct {
	at    [18]float64
	count int
}

func newPanels(low, high float64) panels { return panels{at: [18]float64{low, high}, count: 2} }

func (p *panels) breaks() []float64 { return p.at[:p.count] }

// split adds a break, unless it lies outside the limits or is there already.
func (p *panels) split(x float64) {
	i := p.count - 1
	if !(x > p.at[0] && x < p.at[i]) {
		return
	}
	for p.at[i-1] > x {
		i--
	}
	if p.at[i-1] == x {
		return
	}
	for ; i <= p.count; i++ {
		p.at[i], x = x, p.at[i]
	}
	p.count++
}

// resolveSurface adds breaks around a Fermi surface at the given energy.
func (p *panels) resolveSurface(energy, temp float64) {
	for _, distance := range [...]float64{-fermiTail, -13, -4, 0, 4, 13, fermiTail} {
		p.split(energy + distance*temp)
	}
}
