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
	Deficit        float64 // the share of the iron core's weight that its pressure fails to bear

	Iron, Silicon, Oxygen Layer
}

// Layer is a part of a Model. Entropy and Ye are linear in the enclosed mass across it.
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
	largestModel   = 1e10 // cm
	zoneFraction   = 0.04 // a zone's width over the pressure scale height, or over the radius if that is less
	maxModelZones  = 5000
)

// Build integrates the model's structure outwards,
//
//	dP/dr = −(1 − Deficit) G m ρ/r²,    dm/dr = 4πr²ρ,
//
// with ρ(P, s, Ye) from the equation of state and no deficit outside the iron core. The oxygen layer's gradient of
// entropy continues past its mass, until the density falls to 2×10³ g/cm³ or the radius reaches 100,000 km.
func (m Model) Build(e eos.EOS) (Profile, error) {
	if err := m.Validate(); err != nil {
		return Profile{}, err
	}
	gas := Zone{Rho: m.CentralDensity, Ye: m.Iron.Ye}
	if err := gas.heatTo(e, m.Iron.Entropy); err != nil {
		return Profile{}, fmt.Errorf("model star, at the centre: %w", err)
	}
	press := gas.Press
	coreRadius := math.Sqrt(press / (2 * math.Pi / 3 * units.G * gas.Rho * gas.Rho)) // P ≈ P_c(1 − r²/coreRadius²)

	var zones []Zone
	var r, mass, base float64
	layers := []Layer{m.Iron, m.Silicon, m.Oxygen}
	for k, layer := range layers {
		top, support := base+layer.Mass*units.SolarMass, 1.0
		if k == 0 {
			support -= m.Deficit
		}
		outermost := k == len(layers)-1
		for done := false; !done; {
			if gas.Rho < thinnestMatter || r >= largestModel || len(zones) == maxModelZones {
				if !outermost {
					return Profile{}, fmt.Errorf("model star ends at %.3g solar masses, beneath its oxygen layer: "+
						"raise the entropies or lower the layers' masses", mass/units.SolarMass)
				}
				break
			}
			width := zoneFraction * max(r, coreRadius/2)
			if r > 0 {
				width = min(width, zoneFraction*press*r*r/(units.G*mass*gas.Rho))
			}
			outer, drop := r+width, 0.0
			for range 3 { // the midpoint rule, iterated because the zone's density sets its own weight
				outer = r + width
				if full := radiusAfter(r, (top-mass)/gas.Rho); !outermost && full < r+1.3*width {
					outer, done = full, true
				} else {
					done = false
				}
				mid := (r + outer) / 2
				midMass := mass + gas.Rho*shellVolume(r, mid)
				drop = support * units.G * midMass * gas.Rho / (mid * mid) * (outer - r)
				depth := (midMass - base) / (top - base)
				gas.Ye = layer.Ye + layer.YeRise*min(depth, 1)
				if err := gas.settle(e, press-drop/2, layer.Entropy+layer.EntropyRise*depth); err != nil {
					return Profile{}, fmt.Errorf("model star, at %.3g solar masses: %w", midMass/units.SolarMass, err)
				}
			}
			mass += gas.Rho * shellVolume(r, outer)
			r, press = outer, press-drop
			gas.Radius = r
			zones = append(zones, gas)
		}
		base = top
	}
	p := Profile{Zones: zones}
	m.setInfall(p)
	return p, nil
}

// setInfall gives the profile the velocity −InfallSpeed · 4x/(3 + x⁴), where x is the radius over that of InfallMass:
// homologous inside, and dying away through the shells.
func (m Model) setInfall(p Profile) {
	peak := p.Radius()
	if xi, ok := p.Compactness(m.InfallMass); ok {
		peak = m.InfallMass * 1000 * units.Kilometre / xi
	}
	for i, z := range p.Zones {
		x := z.Radius / peak
		p.Zones[i].Vel = -m.InfallSpeed * 4 * x / (3 + x*x*x*x)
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
		within(name+"rise in entropy", layer.EntropyRise, 0, 50)
		within(name+"Ye", layer.Ye, 0.35, 0.52)
		if layer.YeRise != 0 {
			within(name+"Ye at its top", layer.Ye+layer.YeRise, 0.35, 0.52)
		}
	}
	return errors.Join(faults...)
}
