package star

import (
	"errors"
	"fmt"
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// Model is a star at the onset of collapse, made from a few physical parameters: an iron core that has begun to fall,
// under shells of silicon and oxygen. It is a construction, not the result of stellar evolution.
type Model struct {
	CentralDensity float64 // g/cm³
	InfallSpeed    float64 // the fastest infall, cm/s, positive
	InfallMass     float64 // the enclosed mass at which the infall is fastest, M☉
	Deficit        float64 // the share of the star's weight that its pressure fails to bear

	Iron, Silicon, Oxygen Layer
}

// Layer is a part of a Model. Entropy and Ye are linear in the enclosed mass across it, except that the iron core's
// entropy steepens outwards, as (x + 2x⁴)/3 at a share x of its mass.
type Layer struct {
	Mass        float64 // of this layer alone, M☉
	Entropy     float64 // at its base, k_B per baryon
	EntropyRise float64 // from its base to its top
	Ye          float64 // at its base
	YeRise      float64 // from its base to its top
}

// Where a model ends, and how finely it is zoned.
const (
	thinnestMatter = 2e3  // g/cm³, where the paper cuts its stars
	largestModel   = 3e9  // cm
	zoneFraction   = 0.04 // a zone's width over the pressure scale height, or over the radius if that is less
)

// Build integrates the model's structure outwards,
//
//	dP/dr = −(1 − Deficit) G m ρ/r²,    dm/dr = 4πr²ρ,
//
// with ρ(P, s, Ye) from the equation of state. The matter at the top of the oxygen layer continues until the density
// falls to 2×10³ g/cm³ or the radius reaches 30,000 km. The shells are pure ²⁸Si and ¹⁶O, and the iron core has no
// composition of its own.
func (m Model) Build(e eos.EOS) (Profile, error) {
	if err := m.Validate(); err != nil {
		return Profile{}, err
	}
	b := builder{eos: e, support: 1 - m.Deficit, gas: Zone{Rho: m.CentralDensity, Ye: m.Iron.Ye}}
	if _, err := b.gas.heatTo(e, m.Iron.Entropy); err != nil {
		return Profile{}, fmt.Errorf("model star, at the centre: %w", err)
	}
	b.press = b.gas.Press
	b.coreRadius = math.Sqrt(b.press/(2*math.Pi/3*units.G)) / m.CentralDensity

	linear := func(x float64) float64 { return x }
	steepening := func(x float64) float64 { return x * (1 + 2*x*x*x) / 3 }
	made := Composition{Nuclides: []Nuclide{{14, 28}, {8, 16}}}
	for _, part := range []struct {
		layer     Layer
		shape     func(float64) float64
		fractions [2]float64
		endless   bool
	}{
		{m.Iron, steepening, [2]float64{}, false},
		{m.Silicon, linear, [2]float64{1, 0}, false},
		{m.Oxygen, linear, [2]float64{0, 1}, true},
	} {
		if err := b.add(part.layer, part.shape, part.endless); err != nil {
			return Profile{}, fmt.Errorf("model star, at %.3g solar masses: %w", b.mass/units.SolarMass, err)
		}
		for len(made.Fractions) < len(b.zones) {
			fractions := part.fractions
			made.Fractions = append(made.Fractions, fractions[:])
		}
	}
	p := Profile{Zones: b.zones, Composition: made}
	m.setInfall(p)
	return p, nil
}

// builder is a model star that has been integrated out to a radius.
type builder struct {
	eos        eos.EOS
	support    float64 // the share of the weight that pressure bears
	coreRadius float64 // near the centre, P = P_c (1 − r²/coreRadius²)

	zones          []Zone
	gas            Zone    // the last zone
	r, mass, press float64 // at its outer edge
}

// add lays a layer on the star, so that its top is an edge. An endless layer goes on to the star's end instead. The
// shape gives the share of the rise in entropy at a share of the layer's mass.
func (b *builder) add(layer Layer, shape func(float64) float64, endless bool) error {
	base, top := b.mass, b.mass+layer.Mass*units.SolarMass
	for last := false; !last; {
		if b.gas.Rho < thinnestMatter || b.r >= largestModel {
			if endless {
				return nil
			}
			return errors.New("the star ends beneath its oxygen layer: raise the entropies or lower the masses")
		}
		width := zoneFraction * max(b.r, b.coreRadius/2)
		if b.r > 0 {
			width = min(width, zoneFraction*b.press*b.r*b.r/(units.G*b.mass*b.gas.Rho))
		}
		var drop float64
		for range 3 { // the midpoint rule, iterated because the zone's density sets its own weight
			b.gas.Radius = radiusAfter(b.r, (top-b.mass)/b.gas.Rho)
			if last = !endless && b.gas.Radius < b.r+1.3*width; !last {
				b.gas.Radius = b.r + width
			}
			mid := (b.r + b.gas.Radius) / 2
			enclosed := b.mass + b.gas.Rho*shellVolume(b.r, mid)
			drop = b.support * units.G * enclosed * b.gas.Rho / (mid * mid) * (b.gas.Radius - b.r)
			height := min((enclosed-base)/(top-base), 1)
			b.gas.Ye = layer.Ye + layer.YeRise*height
			if err := b.gas.settle(b.eos, b.press-drop/2, layer.Entropy+layer.EntropyRise*shape(height)); err != nil {
				return err
			}
		}
		b.mass += b.gas.Rho * shellVolume(b.r, b.gas.Radius)
		b.r, b.press = b.gas.Radius, b.press-drop
		b.zones = append(b.zones, b.gas)
	}
	return nil
}

// setInfall gives the profile the velocity −InfallSpeed · 3x/(2 + x³), where x is the radius over that of InfallMass:
// homologous inside, and dying away through the shells.
func (m Model) setInfall(p Profile) {
	peak, ok := p.radiusOfMass(m.InfallMass * units.SolarMass)
	if !ok {
		peak = p.Radius()
	}
	for i, z := range p.Zones {
		x := z.Radius / peak
		p.Zones[i].Vel = -m.InfallSpeed * 3 * x / (2 + x*x*x)
	}
}

// Validate reports the parameters that lie outside the range in which a model makes sense.
func (m Model) Validate() error {
	var faults []error
	within := func(name string, value, low, high float64) {
		if !(value >= low && value <= high) {
			faults = append(faults, fmt.Errorf("model star: %s is %.4g, outside %g to %g", name, value, low, high))
		}
	}
	within("the central density (g/cm³)", m.CentralDensity, 1e8, 1e11)
	within("the infall speed (cm/s)", m.InfallSpeed, 0, 1e9)
	within("the mass of fastest infall (solar masses)", m.InfallMass, 0.1, 5)
	within("the pressure deficit", m.Deficit, -0.1, 0.3)
	for i, layer := range []Layer{m.Iron, m.Silicon, m.Oxygen} {
		name := [...]string{"the iron core's ", "the silicon layer's ", "the oxygen layer's "}[i]
		within(name+"mass (solar masses)", layer.Mass, 0.001, 20)
		within(name+"entropy", layer.Entropy, 0.3, 20)
		if layer.EntropyRise != 0 {
			within(name+"entropy at its top", layer.Entropy+layer.EntropyRise, 0.3, 20)
		}
		within(name+"Ye", layer.Ye, 0.35, 0.52)
		if layer.YeRise != 0 {
			within(name+"Ye at its top", layer.Ye+layer.YeRise, 0.35, 0.52)
		}
	}
	return errors.Join(faults...)
}
