package star

import (
	"flag"
	"math"
	"testing"

	"pgregory.net/rapid"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/units"
)

var idealGas = eos.IdealGas{Gamma: 5.0 / 3}

func near(t rapid.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Fatalf("%s = %.9g, want %.9g within %g", what, got, want, tolerance)
	}
}

// plummer is a star with a known density, mass and hydrostatic pressure.
type plummer struct{}

const plummerRadius, plummerDensity = 3e7, 1e10

func (plummer) density(r float64) float64 {
	return plummerDensity * math.Pow(1+r*r/(plummerRadius*plummerRadius), -2.5)
}

func (plummer) mass(r float64) float64 {
	return plummerDensity * shellVolume(0, r) * math.Pow(1+r*r/(plummerRadius*plummerRadius), -1.5)
}

func (s plummer) temp(r float64) float64 {
	total := plummerDensity * shellVolume(0, plummerRadius)
	return units.G * total / (6 * math.Hypot(r, plummerRadius)) * units.BaryonMass / units.MeV
}

// profile has zones like a stellar evolution code's: the first is far wider than the next.
func (s plummer) profile() Profile {
	var p Profile
	for inner := 0.0; inner < 1e9; {
		r := max(5e6, inner+max(1e6, 0.03*inner))
		p.Zones = append(p.Zones, Zone{
			Radius: r, Vel: -r, Rho: (s.mass(r) - s.mass(inner)) / shellVolume(inner, r),
			Temp: average(inner, r, s.temp), Ye: 0.45,
		})
		inner = r
	}
	return p
}

func fineGrid(outer float64) *grid.Grid {
	return grid.New(grid.Spherical, grid.Stretched(600, 2e4, 2e6, outer))
}

func TestMapIsSmoothWithinCoarseZones(t *testing.T) {
	var s plummer
	g := fineGrid(5e8)
	shells := Map(s.profile(), g, idealGas)
	for i, r := range g.Centre {
		near(t, "density", shells[i].Rho, average(g.Edge[i], g.Edge[i+1], s.density), 2e-3)
		near(t, "velocity", shells[i].Vel, -r, 1e-12)
		if i > 0 { // a stair-step would show in the gradient
			near(t, "fall in density", shells[i-1].Rho-shells[i].Rho,
				average(g.Edge[i-1], g.Edge[i], s.density)-average(g.Edge[i], g.Edge[i+1], s.density), 0.05)
		}
	}
}

func TestMapKeepsInterfacesSharp(t *testing.T) {
	p := plummer{}.profile()
	const first = 40
	for i := first; i < len(p.Zones); i++ {
		p.Zones[i].Rho /= 2
		p.Zones[i].Ye = 0.5
	}
	g := fineGrid(5e8)
	for i, s := range Map(p, g, idealGas) {
		switch rho := (plummer{}).density(g.Centre[i]); {
		case g.Edge[i+1] < p.inner(first):
			near(t, "Ye below", s.Ye, 0.45, 1e-12)
			near(t, "density below", s.Rho, rho, 0.01)
		case g.Edge[i] > p.inner(first):
			near(t, "Ye above", s.Ye, 0.5, 1e-12)
			near(t, "density above", s.Rho, rho/2, 0.01)
		}
	}
}

func TestMapConservesMassOfRoughProfiles(t *testing.T) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		_ = seed.Set("1")
	}
	rapid.Check(t, func(t *rapid.T) {
		var p Profile
		z := Zone{Radius: 1e6, Rho: 1e10, Temp: 1}
		for range rapid.IntRange(2, 30).Draw(t, "zones") {
			z.Radius *= rapid.Float64Range(1.001, 1.5).Draw(t, "growth")
			z.Rho *= rapid.Float64Range(0.2, 1.5).Draw(t, "fall")
			z.Ye = rapid.Float64Range(0.42, 0.5).Draw(t, "ye")
			p.Zones = append(p.Zones, z)
		}
		g := grid.New(grid.Spherical, grid.Uniform(rapid.IntRange(1, 300).Draw(t, "grid"), p.Radius()))
		mass := 0.0
		for i, s := range Map(p, g, idealGas) {
			mass += s.Rho * g.Volume[i]
			if g.Edge[i] >= p.inner(1) && g.Edge[i+1] <= p.inner(len(p.Zones)-1) { // the end zones extrapolate
				near(t, "Ye", s.Ye, 0.46, 0.12)
			}
		}
		near(t, "mass", mass, p.Mass(), 1e-12)
	})
}

func TestMapContinuesPastTheProfile(t *testing.T) {
	p := plummer{}.profile()
	g := fineGrid(2 * p.Radius())
	last := g.Len() - 1
	near(t, "density", Map(p, g, idealGas)[last].Rho,
		p.Zones[len(p.Zones)-1].Rho*math.Pow(p.Radius()/g.Centre[last], 3), 1e-3)
}

// narrowGas covers Ye up to 0.44 only.
type narrowGas struct{ eos.IdealGas }

func (g narrowGas) AtTemp(dst *eos.Thermo, rho, temp, ye float64) {
	if g.IdealGas.AtTemp(dst, rho, temp, ye); ye > 0.44 {
		dst.Clamped |= eos.YeHigh
	}
}

func TestMapLimitsYe(t *testing.T) {
	near(t, "Ye", Map(plummer{}.profile(), fineGrid(5e8), narrowGas{idealGas})[0].Ye, 0.44, 1e-8)
}

func TestKeepPressure(t *testing.T) {
	var s plummer
	g := fineGrid(2e8)
	balanced, stated := s.profile(), s.profile()
	for i, z := range stated.Zones {
		balanced.Zones[i].Temp *= 0.8
		stated.Zones[i].Press = 1.1 * idealGas.State(z.Rho, z.Temp, z.Ye).Press
	}
	fromBalance, fromFile := KeepPressure.Map(balanced, g, idealGas), KeepPressure.Map(stated, g, idealGas)
	for i, r := range g.Centre {
		near(t, "temperature from the force balance", fromBalance[i].Temp, s.temp(r), 0.01)
		near(t, "temperature from the stated pressure", fromFile[i].Temp, 1.1*s.temp(r), 0.001)
	}
}

func TestAutomaticKeepsTemperatureUnlessOutOfBalance(t *testing.T) {
	g := fineGrid(2e8)
	for _, c := range []struct{ heating, want float64 }{{0.96, 0.96}, {1.5, 1}, {0.7, 1}} {
		p := plummer{}.profile()
		for i := range p.Zones {
			p.Zones[i].Temp *= c.heating
		}
		near(t, "central temperature", Automatic.Map(p, g, idealGas)[0].Temp, c.want*plummer{}.temp(0), 0.01)
	}
}

func TestMappingNames(t *testing.T) {
	for _, want := range Mappings() {
		var got Mapping
		if err := got.UnmarshalText([]byte(want.String())); err != nil || got != want {
			t.Errorf("%s came back as %s, %v", want, got, err)
		}
	}
	if new(Mapping).UnmarshalText([]byte("entropy")) == nil {
		t.Error("an unknown name was accepted")
	}
}

func TestProfileMeasures(t *testing.T) {
	var s plummer
	p := s.profile()
	near(t, "mass", p.Mass(), s.mass(p.Radius()), 1e-12)
	near(t, "radius at a density", p.RadiusAtDensity(s.density(1e8)), 1e8, 0.02)
	near(t, "radius at a density never reached", p.RadiusAtDensity(0), p.Radius(), 0)
	solarMasses := s.mass(5e7) / units.SolarMass
	xi, _ := p.Compactness(solarMasses)
	near(t, "compactness", xi, solarMasses/0.5, 1e-3)
	if _, ok := p.Compactness(1.75); ok {
		t.Error("a star of 0.57 solar masses has a compactness at 1.75")
	}
}
