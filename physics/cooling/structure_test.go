package cooling

import (
	"errors"
	"math"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// stresses returns zone i's density of energy, its radial pressure, and by how much that exceeds the tangential one.
func (d drawn) stresses(i int) (energy, press, excess float64) {
	z, chi := &d.zones[i], d.ofZone(d.chi, i)[0]
	J, _ := d.sum(d.occupations(&d.next, i))
	viscous := viscousTime * math.Log(z.Rho/d.value(&d.now, i, lnRho)) / drawnStep
	return z.Rho*(units.C2+z.Eps) + J, z.Press*(1+viscous) + chi*J, (3*chi - 1) * J / 2
}

func TestStructureSolvesEinsteinsEquations(t *testing.T) {
	d := smoothStar(t)
	for _, i := range samples {
		z, inner := &d.zones[i], &d.zones[i-1]
		shell := 4 * math.Pi / 3 * (cube(z.radius) - cube(inner.radius))
		_, innerX, _, _ := d.metric(i - 1)
		r, X, lapse, pull := d.metric(i)
		own, _, _ := d.stresses(i)
		near(t, "the proper volume", d.restMass[i]/z.Rho, shell*(innerX+X)/2, 1e-3)
		near(t, "the mass", z.mass-inner.mass, own*shell/units.C2, 1e-6)
		near(t, "the equation of r", 1+d.row(i, lnRadius)/shell, 1, 1e-6)
		near(t, "the equation of m", 1+d.row(i, lnMass)/d.restMass[i], 1, 1e-6)

		width := (d.zones[i+1].radius - inner.radius) / 2
		energy, _ := d.onFace(i, func(i int) float64 { e, _, _ := d.stresses(i); return e })
		press, slope := d.onFace(i, func(i int) float64 { _, p, _ := d.stresses(i); return p })
		excess, _ := d.onFace(i, func(i int) float64 { _, _, x := d.stresses(i); return x })
		near(t, "d ln α/dr", pull, gravity*X*X*(z.mass+4*math.Pi*r*r*r*press/units.C2)/(r*r), 2e-3)
		near(t, "the face's lapse", d.faces[i+1].lapse, lapse, 1e-4)
		near(t, "the distance between zones", d.faces[i+1].below+d.faces[i+1].above, X*width, 2e-3)
		weight := (energy + press) * pull
		near(t, "the weight that is borne", -d.row(i, lnRho)/width-slope-2*excess/r, weight, 3e-3)
	}
	last := &d.zones[d.Len()-1]
	near(t, "the surface's lapse", last.lapse, math.Sqrt(1-2*gravity*last.mass/last.radius), 1e-4)
}

// The last zone of a drawn star has half the density that it should, and is light.
func TestOuterPressureHoldsTheLastZone(t *testing.T) {
	d := smoothStar(t)
	i := d.Len() - 1
	pressed := d.clock.outerPress * math.Pow(2*math.Exp(-0.004), drawnStep/outerTime)
	near(t, "the outer pressure", d.outerPress(), pressed, 1e-9)
	near(t, "the matter's excess over it", d.row(i, lnRho), d.zones[i].Press*(1+0.004*viscousTime/drawnStep)-pressed, 1e-3)
}

// The polytrope P = ρ² has its heaviest star at ρ = 0.318, with a rest mass of 0.180. The one with 0.128 in its centre has
// a rest mass of 0.1506, a mass of 0.1400 and a radius of 0.9586.
func TestColdStarIsTheKnownPolytrope(t *testing.T) {
	star, err := Cold(toyMatter{}, 0.1506*unitMass)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "the mass", star.GravitationalMass/unitMass, 0.1400, 5e-4)
	near(t, "the radius", star.Radius/unitLength, 0.9586, 5e-3) // with a thin atmosphere at 0.05 MeV
	near(t, "the central density", star.CentralDensity/unitDensity, 0.128, 5e-3)
	near(t, "the binding energy", star.BindingEnergy/(unitMass*units.C2), 0.1506*930.412/939.565-0.1400, 0.01)
	if _, err := Cold(toyMatter{}, 0.181*unitMass); !errors.Is(err, ErrBlackHole) {
		t.Errorf("a star above the heaviest gave the error %v", err)
	}
}

func TestOnlyAStarAboveTheHeaviestCollapses(t *testing.T) {
	setup := toySetup()
	setup.Zones = 80
	for restMass, want := range map[float64]error{0.1795: nil, 0.1805: ErrBlackHole, 0.3: ErrBlackHole} {
		p := toyProfile(restMass*unitMass, 0.3, 0)
		for i := range p.Ye {
			p.Ye[i] = 0.1
		}
		if _, err := New(setup, Controls{}, p); !errors.Is(err, want) {
			t.Errorf("a rest mass of %g gave the error %v, want %v", restMass, err, want)
		}
	}
}

func TestStabilityIsLostAtTheHeaviestStar(t *testing.T) {
	const zones = 200
	for centre, want := range map[float64]bool{0.305: true, 0.33: false} {
		s, err := Blank(Setup{EOS: toyMatter{}, Rates: toySetup().Rates, Zones: zones}, Controls{})
		if err != nil {
			t.Fatal(err)
		}
		// The equation of Tolman, Oppenheimer and Volkoff, in small steps out to r = 0.75, just within the surface.
		const substeps = 200
		const dr = 0.75 / (zones * substeps)
		rho, mass := centre, 0.0
		for k := range zones * substeps {
			r, i := (float64(k)+0.5)*dr, k/substeps
			shell, X2 := 4*math.Pi*r*r*dr, 1/(1-2*mass/r)
			rho -= dr * (0.5 + rho) * X2 * (mass/(r*r) + 4*math.Pi*r*rho*rho)
			mass += shell * rho * (1 + rho)
			s.restMass[i] += shell * rho * math.Sqrt(X2) * unitMass
			logs := s.logs(&s.next, i)
			logs[lnTemp], logs[lnYe], logs[lnRadius], logs[lnMass] = -10, math.Log(0.1), math.Log((r+dr/2)*unitLength), math.Log(mass*unitMass)
			if k%substeps == substeps/2 {
				logs[lnRho] = math.Log(rho * unitDensity)
			}
		}
		for i := range zones {
			s.findMatter(i)
		}
		if s.holdMetric(); s.stable() != want {
			t.Errorf("with %g in its centre the star is stable: %t", centre, !want)
		}
	}
}

func TestStarThatOnlyItsHeatHoldsUpCollapsesAsItCools(t *testing.T) {
	setup := toySetup()
	setup.Rates = toyRates{setup.Rates.Groups(), func(m *eos.State, _ float64) float64 { return 1e-5 * m.Rho / 3e14 }}
	s, err := New(setup, Controls{}, toyProfile(0.184*unitMass, 25, 0.3))
	for err == nil && s.Time() < 100 {
		err = s.Step(100)
	}
	if !errors.Is(err, ErrBlackHole) || s.Time() < 0.01 {
		t.Fatalf("the star ends with the error %v", err)
	}
	if err := s.Step(200); !errors.Is(err, ErrBlackHole) {
		t.Errorf("a further step gave the error %v", err)
	}
}
