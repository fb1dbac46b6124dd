package exact

import "math"

// Gas is a state of an ideal gas.
type Gas struct {
	Rho, Press, Vel float64
}

// ShockTube is the special-relativistic Riemann problem of two gases at rest, the left at the higher pressure. A
// rarefaction runs to the left; a contact and a shock run to the right.
type ShockTube struct {
	gamma       float64
	left, right Gas
	rarefied    Gas // between the rarefaction and the contact
	shocked     Gas // between the contact and the shock
	shockSpeed  float64
}

// NewShockTube finds the pressure at which the rarefied and the shocked gas move together.
func NewShockTube(gamma float64, left, right Gas) ShockTube {
	s := ShockTube{gamma: gamma, left: left, right: right}
	press := Root(func(p float64) float64 { return s.rarefy(p).Vel - s.shock(p).Vel }, right.Press, left.Press)
	s.rarefied, s.shocked = s.rarefy(press), s.shock(press)
	d := s.shocked.Rho / math.Sqrt(1-s.shocked.Vel*s.shocked.Vel)
	s.shockSpeed = d * s.shocked.Vel / (d - right.Rho) // conserves rest mass
	return s
}

// At returns the gas at a distance x to the right of the membrane, a time t after it broke.
func (s ShockTube) At(x, t float64) Gas {
	switch {
	case x <= t*s.leftWave(s.left):
		return s.left
	case x < t*s.leftWave(s.rarefied):
		return s.rarefy(Root(func(p float64) float64 { return s.leftWave(s.rarefy(p)) - x/t },
			s.rarefied.Press, s.left.Press))
	case x < t*s.shocked.Vel:
		return s.rarefied
	case x < t*s.shockSpeed:
		return s.shocked
	}
	return s.right
}

func (s ShockTube) enthalpy(g Gas) float64 { return 1 + s.gamma/(s.gamma-1)*g.Press/g.Rho }

func (s ShockTube) sound(g Gas) float64 {
	return math.Sqrt(s.gamma * g.Press / (g.Rho * s.enthalpy(g)))
}

// leftWave returns the speed of sound waves that run to the left.
func (s ShockTube) leftWave(g Gas) float64 {
	c := s.sound(g)
	return (g.Vel - c) / (1 - g.Vel*c)
}

// rarefy expands the left gas to a pressure, keeping its entropy and the Riemann invariant
// artanh v + (2/k) artanh(c_s/k), where k = √(Γ−1).
func (s ShockTube) rarefy(press float64) Gas {
	g := Gas{Rho: s.left.Rho * math.Pow(press/s.left.Press, 1/s.gamma), Press: press}
	k := math.Sqrt(s.gamma - 1)
	g.Vel = math.Tanh(2 / k * (math.Atanh(s.sound(s.left)/k) - math.Atanh(s.sound(g)/k)))
	return g
}

// shock takes the right gas to a pressure along Taub's adiabat, [h²] = (h₁/ρ₁ + h₂/ρ₂)[P], a quadratic in h₂.
func (s ShockTube) shock(press float64) Gas {
	ahead := s.right
	h1, jump := s.enthalpy(ahead), press-ahead.Press
	q := (s.gamma - 1) / s.gamma * jump / press
	h2 := (math.Sqrt(q*q+4*(1-q)*(h1*h1+h1*jump/ahead.Rho)) - q) / (2 * (1 - q))
	rho := s.gamma * press / ((s.gamma - 1) * (h2 - 1))
	e1, e2 := ahead.Rho*h1-ahead.Press, rho*h2-press
	return Gas{Rho: rho, Press: press, Vel: math.Sqrt(max(jump*(e2-e1), 0) / ((e1 + press) * (e2 + ahead.Press)))}
}
