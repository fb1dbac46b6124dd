package star

import (
	"math"
	"strings"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// polytrope has P = K s ρ^(4/3), and so makes a Lane–Emden star of index 3 at uniform entropy.
type polytrope struct{ eos.IdealGas }

const polytropeK = 5e14

func (g polytrope) AtTemp(dst *eos.Thermo, rho, temp, ye float64) {
	g.IdealGas.AtTemp(dst, rho, temp, ye)
	dst.Entropy = dst.Press / (polytropeK * math.Pow(rho, 4.0/3))
}

func uniformModel() Model {
	return Model{
		CentralDensity: 1e10, InfallSpeed: 1e8, InfallMass: 1,
		Iron:    Layer{Mass: 1, Entropy: 1, Ye: 0.45},
		Silicon: Layer{Mass: 0.1, Entropy: 1, Ye: 0.49},
		Oxygen:  Layer{Mass: 0.1, Entropy: 1, Ye: 0.5},
	}
}

func TestBuildMatchesLaneEmden(t *testing.T) {
	for _, deficit := range []float64{0, 0.1} {
		m := uniformModel()
		m.Deficit = deficit
		p, err := m.Build(polytrope{eos.IdealGas{Gamma: 4.0 / 3}})
		if err != nil {
			t.Fatal(err)
		}
		const surfaceMass = 2.01824 // −ξ²θ′ at the first zero
		near(t, "mass", p.Mass(), 4*math.Pi*surfaceMass*math.Pow(polytropeK/(math.Pi*units.G*(1-deficit)), 1.5), 2e-3)

		for i, z := range p.Zones {
			if z.Ye > 0.45 {
				near(t, "mass of the iron core", p.MassWithin(p.inner(i)), units.SolarMass, 1e-4)
				near(t, "velocity at its edge", p.Zones[i-1].Vel, -m.InfallSpeed, 1e-6)
				break
			}
		}
	}
}

func TestBuildNamesBadParameters(t *testing.T) {
	for want, spoil := range map[string]func(*Model){
		"central density":             func(m *Model) { m.CentralDensity = math.NaN() },
		"infall speed":                func(m *Model) { m.InfallSpeed = -1 },
		"silicon layer's mass":        func(m *Model) { m.Silicon.Mass = 0 },
		"iron core's Ye at its top":   func(m *Model) { m.Iron.YeRise = 0.3 },
		"oxygen layer's entropy":      func(m *Model) { m.Oxygen.Entropy = 0 },
		"ends beneath its oxygen lay": func(m *Model) { m.Iron.Mass = 3 },
	} {
		m := uniformModel()
		spoil(&m)
		_, err := m.Build(polytrope{eos.IdealGas{Gamma: 4.0 / 3}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
}
