package liquiddrop

import "math"

// nucleus is the inside of a drop, and the parts of its finite-size energy that do not depend on u:
//
//	β = 9(πe²/15)^(1/3) (x nᵢ σ)^(2/3)      σ = σ_s h (16 + q)/(x⁻³ + q + (1−x)⁻³)
//	h = (1 − T²/T_c²)²                      T_c = 87.76 √(K/375) x(1−x)
type nucleus struct {
	fluid
	n, x                float64
	sigma, beta, h      float64
	lnBetaByX           float64
	lnHByX, lnHByLnTemp float64
	lnOccupation        float64 // ln(nᵢ/(n_Q A₀^(5/2)))
}

// nucleus has β = NaN above the critical temperature, where there is no surface.
func (m *Model) nucleus(etaN, etaP, temp float64) nucleus {
	c := nucleus{fluid: m.bulk(etaN, etaP, temp)}
	c.n = c.neutrons + c.protons
	c.x = c.protons / c.n
	perX, perY := 1/c.x, 1/(1-c.x)
	reduced := temp * perX * perY / m.critical
	cool := 1 - reduced*reduced
	if cool <= 0 {
		c.beta = math.NaN()
		return c
	}
	c.h = cool * cool
	c.lnHByLnTemp = -4 * reduced * reduced / cool
	c.lnHByX = -c.lnHByLnTemp * (perX - perY)

	perX3, perY3 := perX*perX*perX, perY*perY*perY
	asymmetry := perX3 + m.q + perY3
	c.sigma = surfaceTension * c.h * (16 + m.q) / asymmetry
	root := math.Cbrt(c.protons * c.sigma)
	c.beta = m.coulomb * root * root
	c.lnBetaByX = 2.0 / 3 * (perX + c.lnHByX + 3*(perX3*perX-perY3*perY)/asymmetry)
	c.lnOccupation = math.Log(c.n / (quantumDensity(temp) * typicalMass * typicalMass * math.Sqrt(typicalMass)))
	return c
}

// lattice is the geometry of the drops, which turn into bubbles as u nears 1. With v = 1 − u,
//
//	𝒟 = uv [v d(u)^(1/3) + u d(v)^(1/3)]/(u² + v² + 0.6u²v²)      d(u) = 1 − 1.5u^(1/3) + u/2
type lattice struct {
	u, v, lnUV      float64
	shape, shapeByU float64 // 𝒟/u and d𝒟/du
}

// newLattice takes ln(u/v), which keeps both fractions accurate however small.
func newLattice(logit float64) lattice {
	odds := math.Exp(logit)
	v := 1 / (1 + odds)
	u := odds * v
	drop, dropSlope := screening(u, v)
	bubble, bubbleSlope := screening(v, u)
	top, bottom := v*drop+u*bubble, u*u+v*v+0.6*u*u*v*v
	uvTopByU := u*v*(bubble-drop) + v*v*drop*dropSlope - u*u*bubble*bubbleSlope
	bottomByU := (u - v) * (2 - 1.2*u*v)
	return lattice{
		u: u, v: v, lnUV: math.Log(u * v),
		shape:    v * top / bottom,
		shapeByU: ((v-u)*top + uvTopByU - u*v*top*bottomByU/bottom) / bottom,
	}
}

// screening returns d(u)^(1/3) and its logarithmic slope. It factors d = (1−c)²(2+c)/2, c = u^(1/3), which does not
// cancel near u = 1.
func screening(u, v float64) (root, slope float64) {
	c := math.Cbrt(u)
	gap := v / (1 + c + c*c)
	return math.Cbrt(gap * gap * (2 + c) / 2), -c * (1 + c) / (3 * gap * (2 + c))
}

// finiteSize is the surface, Coulomb and translational free energy g = u·w, and its derivatives:
//
//	g = β𝒟 + uv nᵢ (h/A₀) T [ln(uv nᵢ/(n_Q A₀^(5/2))) − 1]
type finiteSize struct {
	w, wByN, wByX, wByTemp float64
	gByU                   float64
}

func newFiniteSize(c *nucleus, l *lattice, temp float64) finiteSize {
	surface := c.beta * l.shape
	ln := l.lnUV + c.lnOccupation
	thermal := c.n * c.h * temp / typicalMass
	motion := l.v * thermal * (ln - 1)
	return finiteSize{
		w:       surface + motion,
		wByN:    (2.0/3*surface + l.v*thermal*ln) / c.n,
		wByX:    surface*c.lnBetaByX + motion*c.lnHByX,
		wByTemp: (2.0/3*surface*c.lnHByLnTemp + motion*(1+c.lnHByLnTemp) - 1.5*l.v*thermal) / temp,
		gByU:    c.beta*l.shapeByU + (l.v-l.u)*thermal*ln,
	}
}
