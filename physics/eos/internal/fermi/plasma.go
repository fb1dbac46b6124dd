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
	return p
}

// At returns the gas with a positive net density of electrons, in fm⁻³.
func (p *Plasma) At(net float64) Gas {
	var g Gas
	if fermiEnergy := math.Hypot(math.Cbrt(3*net/phaseSpace), mass); fermiEnergy-mass > degenerate*p.temp {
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

// quadrature finds ψ = μ/T by Newton's method on ln n(ψ), which is concave, and so converges from any ψ > 0.
func (p *Plasma) quadrature(net, fermiEnergy float64) Gas {
	const tolerance, mostPasses = 1e-10, 50
	psi := fermiEnergy / p.temp
	if fermiEnergy-mass < p.temp {
		psi = p.dilutePsi(net)
	}
	for pass := 0; ; pass++ {
		electron, positron := math.Exp(psi-mass/p.temp), math.Exp(-psi-mass/p.temp)
		var excess, slope, press, energy float64
		for i := range p.levels {
			l := &p.levels[i]
			z := l.boltzmann
			a, b := 1/(z+electron), 1/(z+positron)
			excess += l.number * z * a * b
			slope += l.number * z * (electron*a*a + positron*b*b)
			press += l.press * (electron*a + positron*b)
			energy += l.energy * (electron*a + positron*b)
		}
		n := -excess * electron * math.Expm1(-2*psi) // electrons less positrons, with no cancellation
		miss := math.Log(n / net)
		if math.Abs(miss) < tolerance || pass == mostPasses {
			return Gas{Mu: psi * p.temp, Press: press, Energy: energy, Entropy: (energy+press)/p.temp - psi*net}
		}
		if next := psi - miss*n/slope; next > 0 {
			psi = next
		} else {
			psi *= net / n
		}
	}
}

// dilutePsi is exact both for a classical gas, n ∝ sinh ψ, and for a small excess among many pairs, n ∝ ψ.
func (p *Plasma) dilutePsi(net float64) float64 {
	fugacity, sum := math.Exp(-mass/p.temp), 0.0
	for i := range p.levels {
		l := &p.levels[i]
		sum += l.number * l.boltzmann / ((l.boltzmann + fugacity) * (l.boltzmann + fugacity))
	}
	return math.Asinh(net / (2 * fugacity * sum))
}
