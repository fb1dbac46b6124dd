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
	lnBetaByXX, lnHByXX float64
	lnHByX, lnHByLnTemp float64
	lnOccupation        float64 // ln(nᵢ/(n_Q A₀^(5/2)))
}

// nucleus sets c. It has β = NaN above the critical temperature, where there is no surface.
func (m *Model) nucleus(c *nucleus, etaN, etaP, temp float64) {
	m.bulk(&c.fluid, etaN, etaP, temp)
	c.n = c.neutrons + c.protons
	c.x = c.protons / c.n
	perX, perY := 1/c.x, 1/(1-c.x)
	reduced := temp * perX * perY / m.critical
	cool := 1 - reduced*reduced
	if cool <= 0 {
		c.beta = math.NaN()
		return
	}
	c.h = cool * cool
	c.lnHByLnTemp = -4 * reduced * reduced / cool
	c.lnHByX = -c.lnHByLnTemp * (perX - perY)
	c.lnHByXX = c.lnHByLnTemp * (2*(perX-perY)*(perX-perY)/cool + perX*perX + perY*perY)

	perX3, perY3 := perX*perX*perX, perY*perY*perY
	perAsymmetry := 1 / (perX3 + m.q + perY3)
	c.sigma = surfaceTension * c.h * (16 + m.q) * perAsymmetry
	root := math.Cbrt(c.protons * c.sigma)
	c.beta = m.coulomb * root * root
	tilt := 3 * (perX3*perX - perY3*perY) * perAsymmetry // ∂ln(σ/h)/∂x
	c.lnBetaByX = 2.0 / 3 * (perX + c.lnHByX + tilt)
	c.lnBetaByXX = 2.0 / 3 * (c.lnHByXX - perX*perX + tilt*tilt - 12*(perX3*perX*perX+perY3*perY*perY)*perAsymmetry)
	c.lnOccupation = math.Log(c.n / (quantumDensity(temp) * typicalMass * typicalMass * math.Sqrt(typicalMass)))
}

// lattice is the geometry of the drops, which turn into bubbles as u nears 1. With v = 1 − u,
//
//	𝒟 = uv [v d(u)^(1/3) + u d(v)^(1/3)]/(u² + v² + 0.6u²v²)      d(u) = 1 − 1.5u^(1/3) + u/2
type lattice struct {
	u, v, lnUV      float64
	shape, shapeByU float64 // 𝒟/u and d𝒟/du
	curvature       float64 // the derivative of shapeByU by ln(u/v)
}

// setLattice takes ln(u/v), which keeps both fractions accurate however small. Its rates are derivatives by that.
func (l *lattice) setLattice(logit float64) {
	odds := math.Exp(logit)
	v := 1 / (1 + odds)
	u := odds * v
	uv := u * v
	drop, dropSlope, dropBend := screening(u, v)
	bubble, bubbleSlope, bubbleBend := screening(v, u)
	top, perBottom := v*drop+u*bubble, 1/(u*u+v*v+0.6*uv*uv)
	topRate := uv*(bubble-drop) + v*v*drop*dropSlope - u*u*bubble*bubbleSlope
	lnBottomRate := uv * (u - v) * (2 - 1.2*uv) * perBottom
	l.u, l.v, l.lnUV = u, v, math.Log(uv)
	l.shape = v * top * perBottom
	l.shapeByU = ((v-u-lnBottomRate)*top + topRate) * perBottom

	topRate2 := uv*(v-u)*(bubble-drop) +
		v*v*drop*(dropSlope*(v*dropSlope-3*u)+v*dropBend) + u*u*bubble*(bubbleSlope*(u*bubbleSlope-3*v)+u*bubbleBend)
	lnBottomRate2 := (v-u-lnBottomRate)*lnBottomRate + uv*uv*(4-2.4*uv+1.2*(u-v)*(u-v))*perBottom
	l.curvature = ((v-u-lnBottomRate)*topRate+topRate2-(2*uv+lnBottomRate2)*top)*perBottom - l.shapeByU*lnBottomRate
}

// screening returns d(u)^(1/3), and the first two derivatives of its logarithm by ln u. It factors d = (1−c)²(2+c)/2,
// c = u^(1/3), which does not cancel near u = 1.
func screening(u, v float64) (root, slope, bend float64) {
	c := math.Cbrt(u)
	gap := v / (1 + c + c*c)
	per := 1 / (3 * gap * (2 + c))
	return math.Cbrt(gap * gap * (2 + c) / 2), -c * (1 + c) * per, -2 * c * (1 + 2*c) * per * per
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

// finiteSizeSlope returns the changes in n·wByN, wByX and gByU that follow small changes in ln nᵢ, x and ln(u/v).
func finiteSizeSlope(c *nucleus, l *lattice, temp, lnN, x, logit float64) (nwByN, wByX, gByU float64) {
	surface, ln, thermal := c.beta*l.shape, l.lnUV+c.lnOccupation, c.n*c.h*temp/typicalMass
	dBeta := c.beta * (2.0/3*lnN + c.lnBetaByX*x)
	dSurface := dBeta*l.shape + c.beta*(l.shapeByU-l.shape)*l.v*logit
	dLn, dLnThermal := lnN+(l.v-l.u)*logit, lnN+c.lnHByX*x
	dLnMotion := dLnThermal - l.u*logit // of v·thermal
	nwByN = 2.0/3*dSurface + l.v*thermal*(dLnMotion*ln+dLn)
	wByX = dSurface*c.lnBetaByX + surface*c.lnBetaByXX*x +
		l.v*thermal*((dLnMotion*(ln-1)+dLn)*c.lnHByX+(ln-1)*c.lnHByXX*x)
	gByU = dBeta*l.shapeByU + c.beta*l.curvature*logit + thermal*((l.v-l.u)*(dLnThermal*ln+dLn)-2*l.u*l.v*logit*ln)
	return nwByN, wByX, gByU
}
