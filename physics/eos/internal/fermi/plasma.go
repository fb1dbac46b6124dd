package fermi

import (
	"math"

	"corebounce/physics/units"
)

const (
	mass       = units.ElectronMass
	pi2        = math.Pi * math.Pi
	phaseSpace = 1 / (pi2 * units.HbarC * units.HbarC * units.HbarC) // dn = phaseSpace·p²dp, both spins
)

// Gas is electrons, positrons and photons. Mu and Energy include the rest mass.
type Gas struct {
	Mu      float64 // of the electrons, MeV
	Press   float64 // MeV/fm³
	Energy  float64 // MeV/fm³
	Entropy float64 // k_B/fm³
}

// Plasma evaluates the Gas at one temperature, for any degeneracy and any degree of relativity.
type Plasma struct {
	temp   float64
	levels [points]level
	pairs  float64 // the net density over sinh(μ/T), for a small μ
}

// level is a point of the quadrature: e^(kinetic energy/T), and its weight in each integral.
type level struct{ boltzmann, number, press, energy float64 }

// NewPlasma prepares the quadrature for a temperature.
func NewPlasma(temp float64) *Plasma {
	p := &Plasma{temp: temp}
	for j := range p.levels {
		t := float64(j+1) * step
		kinetic := temp * t * t
		energy, momentum2 := mass+kinetic, kinetic*(kinetic+2*mass)
		states := phaseSpace * math.Sqrt(momentum2) * 2 * temp * t * step
		p.levels[j] = level{math.Exp(t * t), states * energy, states * momentum2 / 3, states * energy * energy}
	}
	fugacity := math.Exp(-mass / temp)
	for _, l := range p.levels {
		p.pairs += 2 * fugacity * l.number * l.boltzmann / ((l.boltzmann + fugacity) * (l.boltzmann + fugacity))
	}
	return p
}

// At returns the gas with a positive net density of electrons, in fm⁻³.
func (p *Plasma) At(net float64) Gas {
	var g Gas
	momentum := math.Cbrt(3 * net / phaseSpace)
	if fermiEnergy := math.Sqrt(momentum*momentum + mass*mass); fermiEnergy-mass > degenerate*p.temp {
		g = p.sommerfeld(net, fermiEnergy)
	} else {
		g = p.quadrature(net, fermiEnergy)
	}
	t3 := p.temp * p.temp * p.temp
	photons := pi2 * pi2 * phaseSpace / 45 * t3 // P/T
	return Gas{g.Mu, g.Press + photons*p.temp, g.Energy + 3*photons*p.temp, g.Entropy + 4*photons}
}

// sommerfeld expands P(μ, T) = P₀ + (π²/6)T² ∂²P₀/∂μ² + (7π⁴/360)T⁴ ∂⁴P₀/∂μ⁴, with n = ∂P/∂μ and s = ∂P/∂T.
func (p *Plasma) sommerfeld(net, mu float64) Gas {
	const m2 = mass * mass
	t2 := p.temp * p.temp
	c2, c4 := pi2/6*t2, 7*pi2*pi2/360*t2*t2
	k := math.Sqrt(mu*mu - m2)
	for range 4 { // each pass gains more than three digits
		k3 := k * k * k
		n := k3/3 + c2*(2*mu*mu-m2)/k + c4*3*m2*m2/(k3*k*k)
		mu -= (n - net/phaseSpace) / (k * mu)
		k = math.Sqrt(mu*mu - m2)
	}
	cold := (mu*k*(2*k*k-3*m2) + 3*m2*m2*math.Log((k+mu)/mass)) / 24
	second, fourth := c2*k*mu, c4*mu*(2*mu*mu-3*m2)/(k*k*k)
	press, heat := phaseSpace*(cold+second+fourth), phaseSpace*(2*second+4*fourth)
	return Gas{Mu: mu, Press: press, Energy: mu*net + heat - press, Entropy: heat / p.temp}
}

// quadrature finds ψ = μ/T by Newton's method on ln n(ψ), which is concave, and so converges from any ψ > 0. The last
// step moves the integrals along their slopes, with an error of its square.
func (p *Plasma) quadrature(net, fermiEnergy float64) Gas {
	const lastStep, mostPasses = 3e-6, 50
	psi := p.guessPsi(net, fermiEnergy)
	for pass := 0; ; pass++ {
		electron, positron := math.Exp(psi-mass/p.temp), math.Exp(-psi-mass/p.temp)
		var excess, slope, press, energy, energySlope float64
		for i := range p.levels {
			l := &p.levels[i]
			z := l.boltzmann
			ab := 1 / ((z + electron) * (z + positron))
			a, b := ab*(z+positron), ab*(z+electron)
			filledA, filledB := electron*a, positron*b
			excess += l.number * z * ab
			slope += l.number * z * (filledA*a + filledB*b)
			press += l.press * (filledA + filledB)
			energy += l.energy * (filledA + filledB)
			energySlope += l.energy * z * (filledA*a - filledB*b)
		}
		n := -excess * electron * math.Expm1(-2*psi) // electrons less positrons, with no cancellation
		miss := math.Log(n / net)
		if math.Abs(miss) < lastStep || pass == mostPasses {
			rise := (net - n) / slope
			psi, press, energy = psi+rise, press+n*p.temp*rise, energy+energySlope*rise
			return Gas{Mu: psi * p.temp, Press: press, Energy: energy, Entropy: (energy+press)/p.temp - psi*net}
		}
		if next := psi - miss*n/slope; next > 0 {
			psi = next
		} else {
			psi *= net / n
		}
	}
}

// guessPsi starts the search for ψ. For degenerate electrons it has Sommerfeld's first term. Otherwise it is exact both
// for a classical gas, n ∝ sinh ψ, and for a small excess among many pairs, n ∝ ψ.
func (p *Plasma) guessPsi(net, fermiEnergy float64) float64 {
	if fermiEnergy-mass < 2*p.temp {
		return math.Asinh(net / p.pairs)
	}
	energy2 := fermiEnergy * fermiEnergy
	return fermiEnergy/p.temp - pi2/6*p.temp*(2*energy2-mass*mass)/(fermiEnergy*(energy2-mass*mass))
}
