package cooling

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

func TestDifferencesInTimeAreExactForAParabola(t *testing.T) {
	const last, dt = 0.2, 0.3
	y := func(t float64) float64 { return 0.3 + 0.2*t + 0.5*t*t }
	s := toyStar(t, toySetup(), Controls{})
	for time, l := range map[float64]*level{-last: &s.before, 0: &s.now} {
		l.eps[0], s.logs(l, 0)[lnYe], s.logs(l, 0)[lnRho] = y(time), math.Log(y(time)), math.Log(s.restMass[0]/y(time))
		s.occupations(l, 0)[0] = 1
	}
	s.begin(dt, last)
	p := s.zones[0].past
	for name, past := range map[string]float64{"ε": p.eps, "Ye": p.ye, "V": p.volume, "nV": p.content[0]} {
		near(t, "the rate of "+name, (y(dt)-past)/s.step.span, 0.2+dt, 1e-12)
	}
}

// The mass comes from the structure, and the light from the flux: no equation makes one the other.
func TestLightCarriesOffTheMassAndTheLeptons(t *testing.T) {
	s := toyStar(t, toySetup(), Controls{})
	advance(t, s, 0.01)
	light := func() (energy, leptons float64) {
		for species := range rates.Species(rates.NumSpecies) {
			l := s.Light(species, math.Inf(1))
			energy, leptons = energy+species.Multiplicity()*l.Lum, leptons+species.LeptonNumber()*floats.Sum(l.NumberLum)
			near(t, "the mean energy", l.MeanEnergy*units.MeV*floats.Sum(l.NumberLum), l.Lum, 1e-9)
		}
		return energy, leptons
	}
	first := s.Totals()
	var energy, leptons float64
	for s.Time() < 0.3 {
		e0, l0 := light()
		if err := s.Step(0.3); err != nil {
			t.Fatal(err)
		}
		e1, l1 := light()
		energy, leptons = energy+s.Totals().LastStep*(e0+e1)/2, leptons+s.Totals().LastStep*(l0+l1)/2
	}
	last := s.Totals()
	fall := (first.GravitationalMass-last.GravitationalMass)*units.C2 + last.SurfaceWork - first.SurfaceWork
	near(t, "the light's energy", energy, fall, 5e-3)
	near(t, "the energy radiated", floats.Sum(last.RadiatedEnergy[:])-floats.Sum(first.RadiatedEnergy[:]), fall, 1e-3)
	lost := first.MatterLeptons + first.NeutrinoLeptons - last.MatterLeptons - last.NeutrinoLeptons
	near(t, "the light's leptons", leptons, lost, 5e-3)
	net := func(t Totals) float64 { return t.RadiatedNumber[rates.NuE] - t.RadiatedNumber[rates.AntiNuE] }
	near(t, "the leptons radiated", net(last)-net(first), lost, 1e-4)
}

func TestNewStarKeepsTheEntropyAndYeOfItsProfile(t *testing.T) {
	p, s := toyProfile(0.14*unitMass, 15, 0.3), toyStar(t, toySetup(), Controls{})
	near(t, "the rest mass", s.Totals().RestMass, 0.14*unitMass, 1e-12)
	for _, i := range []int{5, 10} {
		z := s.Zone(i)
		share := math.Pow(1-z.RestMass/(0.14*unitMass), 0.6)
		want := toyMatter{}.State(0.11*unitDensity*share, 15*math.Pow(share, 0.3), 0.1+0.1*share)
		near(t, "the entropy", z.Entropy, want.Entropy, 1e-4)
		near(t, "Ye", z.Ye, want.Ye, 1e-4)
	}
	for want, spoil := range map[string]func(*Profile){
		"zone 7":       func(p *Profile) { p.Temp[7] = math.NaN() },
		"zone 3":       func(p *Profile) { p.Rho[3] = -1 },
		"of each kind": func(p *Profile) { p.Ye = p.Ye[1:] },
		"finite time":  func(p *Profile) { p.Time = math.Inf(1) },
	} {
		p = toyProfile(0.14*unitMass, 15, 0.3)
		spoil(&p)
		if _, err := New(toySetup(), Controls{}, p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}

func stateOf(s *Star) map[string][]float64 {
	all := map[string][]float64{}
	s.VisitNamed(func(name string, values []float64) { all[name] = slices.Clone(values) })
	return all
}

func TestCopyGoesOnExactlyAsTheStarDoes(t *testing.T) {
	controls := Controls{Convection: true}
	s, err := New(toySetup(), controls, toyProfile(0.14*unitMass, 15, 1))
	twin, twinErr := Blank(toySetup(), controls)
	if err := errors.Join(err, twinErr); err != nil {
		t.Fatal(err)
	}
	advance(t, s, 1e-3)
	saved := stateOf(s)
	twin.VisitNamed(func(name string, values []float64) { copy(values, saved[name]) })
	advance(t, s, 2e-3)
	advance(t, twin, 2e-3)
	if !reflect.DeepEqual(stateOf(s), stateOf(twin)) {
		t.Error("the two have parted")
	}
}

// faultyMatter has no pressure for its next few answers about matter of one entropy.
type faultyMatter struct {
	toyMatter
	entropy float64
	answers int
}

func (m *faultyMatter) State(rho, temp, ye float64) eos.State {
	s := m.toyMatter.State(rho, temp, ye)
	if m.answers > 0 && math.Abs(s.Entropy-m.entropy) < 1e-3 {
		s.Press, m.answers = math.NaN(), m.answers-1
	}
	return s
}

func TestStepIsRetriedShorterAndAFailureNamesItsZone(t *testing.T) {
	const zone = 11
	matter, setup := &faultyMatter{}, toySetup()
	setup.EOS = matter
	s := toyStar(t, setup, Controls{})
	advance(t, s, 1e-3)
	matter.entropy, matter.answers = s.Zone(zone).Entropy, 1
	aim, retries := s.clock.nextStep, s.Totals().Retries
	if err := s.Step(1); err != nil || s.Totals().Retries != retries+1 || s.Totals().LastStep > aim/2 {
		t.Errorf("a passing fault gave the error %v, and %+v", err, s.Totals())
	}

	before := stateOf(s)
	matter.answers = math.MaxInt
	if failure, ok := errors.AsType[*Failure](s.Step(1)); !ok || failure.Zone != zone || failure.Time != s.Time() {
		t.Errorf("a lasting fault gave %v", failure)
	}
	if !reflect.DeepEqual(stateOf(s), before) {
		t.Error("the failure changed the star")
	}
	matter.answers = 0
	advance(t, s, 3e-3)

	matter.entropy = s.Zone(zone).Entropy
	s.setup.Rates = toyRates{setup.Rates.Groups(), func(m *eos.State, _ float64) float64 {
		return 1e-3 * math.Sqrt(math.Abs(m.Entropy-matter.entropy)-1e-3)
	}}
	if failure, ok := errors.AsType[*Failure](s.Step(1)); !ok || failure.Zone != zone {
		t.Errorf("a fault of the rates gave %v", failure)
	}
}
