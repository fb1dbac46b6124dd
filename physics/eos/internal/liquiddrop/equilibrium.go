package liquiddrop

import "math"

// The unknowns are all logarithmic, so that a trace of vapour or of nuclei is as well resolved as the bulk.
const (
	etaNOut = iota
	etaPOut
	etaNIn // this and those below exist only with nuclei
	etaPIn
	logitU
	unknowns
)

type vector [unknowns]float64

// phase is a solution of the equilibrium equations, or a guess at one. The zero value is no solution.
type phase struct {
	at     Point
	size   int // the number of unknowns: uniformSize or nucleiSize
	x      vector
	matter Matter // the baryons alone
}

const (
	uniformSize = etaNIn
	nucleiSize  = unknowns
)

func (p *phase) exists() bool { return p.size > 0 }

// cell is the pieces of matter for one value of the unknowns.
type cell struct {
	out fluid
	in  nucleus
	lattice
	finite            finiteSize
	neutrons, protons float64 // in all, per fm³
}

// residuals sets c, and returns what is zero where the free energy is stationary: the counts of neutrons and protons are
// right, and μ_n, μ_p and the pressure are the same inside and outside once the finite-size terms are added.
func (m *Model) residuals(c *cell, p *phase) (r vector) {
	in, out, g := &c.in, &c.out, &c.finite
	m.vapour(out, p.x[etaNOut], p.x[etaPOut], p.at.Temp)
	c.v, c.neutrons, c.protons = 1, out.neutrons+2*out.alphas, out.protons+2*out.alphas
	if p.size == nucleiSize {
		m.nucleus(in, p.x[etaNIn], p.x[etaPIn], p.at.Temp)
		c.setLattice(p.x[logitU])
		*g = newFiniteSize(in, &c.lattice, p.at.Temp)
		c.neutrons, c.protons = c.u*in.neutrons+c.v*c.neutrons, c.u*in.protons+c.v*c.protons
		r[2] = in.muN + g.wByN - in.x*g.wByX/in.n - out.muN
		r[3] = in.muP + g.wByN + (1-in.x)*g.wByX/in.n - out.muP
		r[4] = (in.press + in.n*g.wByN - g.gByU - out.press) * (1 / saturation)
	}
	r[0], r[1] = logNearOne(c.neutrons/(p.at.N*(1-p.at.Ye))), logNearOne(c.protons/(p.at.N*p.at.Ye))
	return r
}

// logNearOne is math.Log, but quick for the arguments of Newton's last steps.
func logNearOne(x float64) float64 {
	if d := x - 1; math.Abs(d) < 1e-3 {
		return d * (1 - d*(1.0/2-d*(1.0/3-d*(1.0/4-d*(1.0/5)))))
	}
	return math.Log(x)
}

// jacobian sets j[i][k] to the derivative of residual i by unknown k.
func (c *cell) jacobian(j *[unknowns]vector, p *phase) {
	in, out, g := &c.in, &c.out, &c.finite
	perNeutron, perProton := 1/c.neutrons, 1/c.protons
	for k := range out.by {
		d := &out.by[k]
		j[0][k], j[1][k] = c.v*(d.neutrons+2*d.alphas)*perNeutron, c.v*(d.protons+2*d.alphas)*perProton
		j[2][k], j[3][k], j[4][k] = -d.muN, -d.muP, -d.press*(1/saturation)
	}
	if p.size == uniformSize {
		return
	}
	perN := 1 / in.n
	inside := func(k int, d *fluidSlope, logit float64) {
		lnN := (d.neutrons + d.protons) * perN
		x := d.protons*perN - in.x*lnN
		nwByN, wByX, gByU := finiteSizeSlope(in, &c.lattice, p.at.Temp, lnN, x, logit)
		byX := (wByX - g.wByX*lnN) * perN // of wByX/nᵢ
		neutron := nwByN*perN - g.wByN*lnN - in.x*byX - x*g.wByX*perN
		j[0][k] = c.u * (d.neutrons + c.v*logit*(in.neutrons-out.neutrons-2*out.alphas)) * perNeutron
		j[1][k] = c.u * (d.protons + c.v*logit*(in.protons-out.protons-2*out.alphas)) * perProton
		j[2][k], j[3][k], j[4][k] = d.muN+neutron, d.muP+neutron+byX, (d.press+nwByN-gByU)*(1/saturation)
	}
	inside(etaNIn, &in.by[0], 0)
	inside(etaPIn, &in.by[1], 0)
	inside(logitU, &fluidSlope{}, 1)
}

// matter gives the thermodynamics at equilibrium, where s = −∂f/∂T at fixed unknowns.
func (c *cell) matter(p *phase) Matter {
	in, out, share := &c.in, &c.out, c.v/p.at.N
	m := Matter{
		Press: out.press, Energy: c.v * out.energy, Entropy: c.v * out.entropy, MuN: out.muN, MuP: out.muP,
		Xn: share * out.neutrons, Xp: share * out.protons, Xa: 4 * share * out.alphas,
	}
	if p.size == nucleiSize {
		g := &c.finite
		m.Press += c.u * (g.gByU - g.w)
		m.Energy += c.u * (in.energy + g.w - p.at.Temp*g.wByTemp)
		m.Entropy += c.u * (in.entropy - g.wByTemp)
		radius := 4.5 * in.sigma * c.v / (in.beta * c.shape)
		m.Xh, m.A = c.u*in.n/p.at.N, 4*math.Pi/3*in.n*radius*radius*radius
		m.Z = in.x * m.A
	}
	return m
}

// leastContrast is the least ratio of the densities inside and outside a nucleus. The equations also have a root in
// which the two are alike, at any density: there the surface costs nothing, and f_tr gains entropy from drops that
// are not there.
const leastContrast = 1.1

// physical rejects that root, and those in which the alphas overfill the vapour.
func (c *cell) physical(p *phase) bool {
	return c.out.alphas*alphaVolume < 1 &&
		(p.size == uniformSize || c.in.n > leastContrast*(c.out.neutrons+c.out.protons))
}
