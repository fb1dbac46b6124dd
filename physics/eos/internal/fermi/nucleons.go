package fermi

import "math"

// Nucleons is a relativistic gas of one kind of nucleon, without antiparticles.
type Nucleons struct {
	N, Scalar float64 // ∫dn and ∫(m/E) dn, fm⁻³
	Press     float64 // MeV/fm³
	Entropy   float64 // k_B/fm³

	// Derivatives by η at fixed mass, and by the mass at fixed η.
	NByEta, ScalarByEta   float64
	NByMass, ScalarByMass float64
}

// Quadrature integrates over the states of a gas of nucleons.
type Quadrature struct {
	boltzmann [points + 1]float64 // e^(t²)
}

// NewQuadrature prepares the rule.
func NewQuadrature() *Quadrature {
	var q Quadrature
	for j := range q.boltzmann {
		q.boltzmann[j] = math.Exp(float64(j*j) * step * step)
	}
	return &q
}

// Emptiest is the η at which a gas stops thinning, so that its density never underflows.
const Emptiest = -300

// Nucleons sets g to the gas of that mass and temperature, with η = (μ − m)/T.
func (q *Quadrature) Nucleons(g *Nucleons, m, eta, temp float64) {
	if eta > degenerate {
		g.sommerfeld(m, eta*temp, temp)
		return
	}
	eta = max(eta, Emptiest)
	stride := 1 // a softer Fermi surface allows longer steps for the same error
	if eta < 0 && temp < m {
		stride = 3
	} else if eta < 6 {
		stride = 2
	}
	const tail = 30 // in E/T, beyond the Fermi surface
	last := min(int(math.Sqrt(max(eta, 0)+tail)/step), points)
	fugacity := math.Exp(eta)
	var n, scalar, press, kinetic, nByEta, scalarByEta, nByMass, scalarByMass float64
	for j := stride; j <= last; j += stride {
		k := temp * step * step * float64(j*j) // the kinetic energy
		z, energy, span := q.boltzmann[j], k+m, k+2*m
		root := math.Sqrt(span)
		per := 1 / ((z + fugacity) * root)
		thin := k * fugacity * per // t·(k/p)·f, and then t·p·f, both times √T
		full, empty := thin*span, z*root*per
		n, scalar = n+full*energy, scalar+full
		press, kinetic = press+full*k*span, kinetic+full*energy*k
		nByEta, scalarByEta = nByEta+full*energy*empty, scalarByEta+full*empty
		nByMass, scalarByMass = nByMass+thin*energy, scalarByMass+thin
	}
	w := phaseSpace * 2 * math.Sqrt(temp) * step * float64(stride)
	*g = Nucleons{
		N: w * n, Scalar: w * m * scalar, Press: w * press / 3, Entropy: w * ((kinetic+press/3)/temp - eta*n),
		NByEta: w * nByEta, ScalarByEta: w * m * scalarByEta,
		NByMass: w * (nByMass + scalar), ScalarByMass: w * (scalar + m*scalarByMass),
	}
}

// sommerfeld expands P(μ, m, T) as the Plasma's does. The scalar density is −∂P/∂m at fixed μ.
func (g *Nucleons) sommerfeld(m, kinetic, temp float64) {
	mu, m2, t2 := m+kinetic, m*m, temp*temp
	c2, c4 := pi2/6*t2, 7*pi2*pi2/360*t2*t2
	k := math.Sqrt(kinetic * (kinetic + 2*m))
	perK := 1 / k
	perK3, rapidity := perK*perK*perK, math.Log1p((k+kinetic)/m)
	bend := mu * (2*mu*mu - 3*m2) * perK3 // ∂⁴P₀/∂μ⁴
	scalar := (k*mu-m2*rapidity)/2 + c2*mu*perK + 3*c4*m2*mu*perK3*perK*perK
	nByMu, scalarByMu := k*mu+c2*bend, m*(k-c2*m2*perK3)
	*g = Nucleons{
		N:       phaseSpace * (k*k*k/3 + c2*(2*mu*mu-m2)*perK + 3*c4*m2*m2*perK3*perK*perK),
		Scalar:  phaseSpace * m * scalar,
		Press:   phaseSpace * ((mu*k*(2*k*k-3*m2)+3*m2*m2*rapidity)/24 + c2*k*mu + c4*bend),
		Entropy: phaseSpace * (2*c2*k*mu + 4*c4*bend) / temp,
		NByEta:  phaseSpace * temp * nByMu, ScalarByEta: phaseSpace * temp * scalarByMu,
		NByMass:      phaseSpace * (nByMu - scalarByMu),
		ScalarByMass: phaseSpace * (scalar + m2*(c2*mu*perK3-rapidity) + scalarByMu),
	}
}
