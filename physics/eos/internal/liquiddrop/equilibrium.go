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

// cell is the pieces of matter for one value of the unknowns. A change to one unknown changes one piece.
type cell struct {
	out fluid
	in  nucleus
	lattice
}

func (m *Model) update(c *cell, p *phase, changed int) {
	switch changed {
	case etaNOut, etaPOut:
		c.out = m.vapour(p.x[etaNOut], p.x[etaPOut], p.at.Temp)
	case etaNIn, etaPIn:
		c.in = m.nucleus(p.x[etaNIn], p.x[etaPIn], p.at.Temp)
	case logitU:
		c.lattice = newLattice(p.x[logitU])
	}
}

func (m *Model) cell(p *phase) cell {
	c := cell{lattice: lattice{v: 1}}
	m.update(&c, p, etaNOut)
	if p.size == nucleiSize {
		m.update(&c, p, etaNIn)
		m.update(&c, p, logitU)
	}
	return c
}

// residuals are zero where the free energy is stationary: the counts of neutrons and protons are right, and μ_n, μ_p
// and the pressure are the same inside and outside once the finite-size terms are added.
func (c *cell) residuals(p *phase) (r vector) {
	in, out := &c.in, &c.out
	r[0] = math.Log((c.u*in.neutrons + c.v*(out.neutrons+2*out.alphas)) / (p.at.N * (1 - p.at.Ye)))
	r[1] = math.Log((c.u*in.protons + c.v*(out.protons+2*out.alphas)) / (p.at.N * p.at.Ye))
	if p.size == nucleiSize {
		g := newFiniteSize(in, &c.lattice, p.at.Temp)
		r[2] = in.muN + g.wByN - in.x*g.wByX/in.n - out.muN
		r[3] = in.muP + g.wByN + (1-in.x)*g.wByX/in.n - out.muP
		r[4] = (in.press + in.n*g.wByN - g.gByU - out.press) / saturation
	}
	return r
}

// matter gives the thermodynamics at equilibrium, where s = −∂f/∂T at fixed unknowns.
func (c *cell) matter(p *phase) Matter {
	in, out, share := &c.in, &c.out, c.v/p.at.N
	m := Matter{
		Press: out.press, Energy: c.v * out.energy, Entropy: c.v * out.entropy, MuN: out.muN, MuP: out.muP,
		Xn: share * out.neutrons, Xp: share * out.protons, Xa: 4 * share * out.alphas,
	}
	if p.size == nucleiSize {
		g := newFiniteSize(in, &c.lattice, p.at.Temp)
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
