package star

import (
	"math"
	"slices"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

func TestIsotopes(t *testing.T) {
	for _, c := range []struct {
		element string
		a, z    int // z is zero for what is no nuclide
		name    string
	}{
		{"h", 1, 1, "H1"}, {"HE", 3, 2, "He3"}, {"c", 9, 6, "C9"}, {"p", 31, 15, "P31"}, {"cr", 60, 24, "Cr60"},
		{"Sn", 132, 50, "Sn132"}, {"pb", 208, 82, "Pb208"}, {"pu", 244, 94, "Pu244"},
		{"v", 2, 0, ""}, {"b", 100, 0, ""}, {"t", 9, 0, ""}, {"", 0, 0, ""},
	} {
		if n, ok := Isotope(c.element, c.a); ok != (c.z > 0) || ok && (n != Nuclide{c.z, c.a} || n.String() != c.name) {
			t.Errorf("%s%d: %v, %t", c.element, c.a, n, ok)
		}
	}
}

func TestStrata(t *testing.T) {
	p := Profile{Composition: Composition{Nuclides: []Nuclide{{1, 1}, {2, 4}, {8, 16}, {10, 20}, {14, 28}}}}
	mass := 0.0
	for _, z := range []struct {
		mass, temp, ye float64
		x              []float64
	}{
		{1, 0.9, 0.43, []float64{0, 1, 0, 0, 0}}, // iron that has been broken up
		{1, 0.4, 0.46, []float64{0, 0, 0, 0, 0}}, // no nuclides listed
		{1, 0.3, 0.5, []float64{0, 0, 0, 0, 1}},
		{1, 0.2, 0.5, []float64{0, 0, 0.3, 0.3, 0.4}}, // oxygen and neon together prevail
		{1e-4, 0.2, 0.5, []float64{0, 0, 0, 0, 1}},    // too thin to count
		{3, 0.1, 0.5, []float64{0, 0, 1, 0, 0}},
		{1, 0.01, 0.6, []float64{0.2, 0.8, 0, 0, 0}},
	} {
		mass += z.mass
		p.Zones = append(p.Zones, Zone{Radius: radiusAfter(0, mass), Rho: 1, Temp: z.temp, Ye: z.ye})
		p.Composition.Fractions = append(p.Composition.Fractions, z.x)
	}
	var materials []Material
	for _, s := range p.Strata() {
		materials = append(materials, s.Material)
	}
	if !slices.Equal(materials, []Material{IronGroup, Silicon, Oxygen, Hydrogen}) {
		t.Fatal(materials)
	}
	if s := p.Strata()[2]; math.Abs(s.InnerMass-3) > 1e-9 || math.Abs(s.OuterMass-7.0001) > 1e-9 ||
		s.Radius != p.Zones[5].Radius || math.Abs(s.Fractions[2]-3.3/4.0001) > 1e-9 {
		t.Errorf("%+v", s)
	}
	if ye := p.Composition.Ye(6); math.Abs(ye-0.6) > 1e-12 {
		t.Errorf("Ye = %g", ye)
	}
}

// In each limit, one term of the bounds is a textbook pressure.
func TestPressureBounds(t *testing.T) {
	const (
		radiation = 7.5657e-15 / 3     // erg/(cm³ K⁴)
		gas       = 8.3145e7 / 1.00866 // erg/(g K), for a particle to each neutron mass
	)
	for what, c := range map[string]struct{ rho, kelvin, low, high float64 }{
		"degenerate": {1e12, 1e3, 1.2435e15 * math.Pow(0.5e12/1.00866, 4.0/3), 1.2435e15 * math.Pow(0.5e12/1.00866, 4.0/3)},
		"ideal":      {1, 2e6, 0.5*gas*2e6 + radiation*16e24, 0.75*gas*2e6 + 2.75*radiation*16e24 + 3.1e12},
		"radiation":  {1, 1e9, radiation * 1e36, 2.75 * radiation * 1e36},
	} {
		low, high := Zone{Rho: c.rho, Temp: c.kelvin * units.Kelvin, Ye: 0.5}.PressureBounds()
		if math.Abs(low/c.low-1) > 2e-3 || math.Abs(high/c.high-1) > 2e-3 {
			t.Errorf("%s: %g to %g, want %g to %g", what, low, high, c.low, c.high)
		}
	}
}

func TestAutomaticChoosesByThePressure(t *testing.T) {
	gas := eos.IdealGas{Gamma: 1.5}
	for ratio, want := range map[float64]Mapping{0.95: KeepTemperature, 0.8: KeepPressure, 2: KeepPressure} {
		z := Zone{Radius: 1e7, Rho: 1e9, Temp: 0.5, Ye: 0.5, Press: gas.State(1e9, 0.5, 0.5).Press / ratio}
		p := Profile{Zones: []Zone{z, z}}
		p.Zones[1].Radius *= 2
		if got, found := Automatic.Choose(p, gas); got != want || math.Abs(found-ratio) > 1e-12 {
			t.Errorf("%g: %v at %g", ratio, got, found)
		}
	}
}
