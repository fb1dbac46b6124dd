package cooling

import (
	"math"
	"testing"

	"corebounce/physics/cooling/internal/matter"
	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// In a thin ideal gas ω² = −g (1 − 1/Γ) ds/dr, with s in units that make c_P = Γ/(Γ − 1) one over that factor.
func TestEddiesHaveTheSpeedOfMixingLengthTheory(t *testing.T) {
	const distance, pull = 1e3, 1e13
	gas := eos.IdealGas{Gamma: 5.0 / 3}
	inner, outer := gas.State(1e8, 1.001, 0.3), gas.State(1e8, 1, 0.3)
	omega := math.Sqrt(pull * 0.4 * (inner.Entropy - outer.Entropy) / distance)
	for radius, want := range map[float64]float64{1e7: perBaryon / pull, 1e4: 1e4} {
		speed, length := Eddies(gas, inner, outer, radius, distance, pull)
		near(t, "the mixing length", length, want, 2e-3)
		near(t, "the speed", speed, want*omega/math.Sqrt2, 3e-3)
	}
	if speed, _ := Eddies(gas, outer, inner, 1e7, distance, pull); speed != 0 {
		t.Errorf("stable gas has eddies of %g cm/s", speed)
	}
	speed, _ := Eddies(gas, inner, outer, 1e7, 1e-3, pull)
	near(t, "the fastest eddy", speed, math.Sqrt(perBaryon), 2e-3)
}

func TestEddiesSlowDownWhereTheTwoGradientsCancel(t *testing.T) {
	l := layer{pull: 1e14, length: 1e5}
	full := l.speed(matter.Buoyancy{Excess: 1e-4, Terms: 1e-4}, 1e4)
	near(t, "the share of the speed", l.speed(matter.Buoyancy{Excess: 1e-4, Terms: 4e-4}, 1e4)/full, 17.0/32, 1e-12)
}

func TestAnEddyFeelsTheBuoyancyAcrossItsWidth(t *testing.T) {
	layers := make([]layer, 201)
	for i := range layers {
		away := float64(i-100) * 1e3
		layers[i] = layer{Buoyancy: matter.Buoyancy{Excess: away * away, Terms: 2}, distance: 1e3, length: 1e5}
	}
	sum, distance := meanAround(layers, 100)
	near(t, "the width", math.Sqrt(sum.Excess/distance*1e3), eddyWidth*1e5, 1e-4)
	near(t, "a uniform gradient", sum.Terms/distance, 2e-3, 1e-12)
}

// Through a sphere go −4πr²α nD ∂Yl/∂l leptons, and −4πr²α² nD (T ∂s/∂l + μ_ν ∂Yl/∂l) of energy at infinity.
func TestEddiesDiffuseEntropyAndLeptons(t *testing.T) {
	d := smoothStar(t)
	for _, i := range samples {
		r, X, lapse, pull := d.metric(i)
		mean := func(of func(*eos.State, matter.Neutrinos) float64) (float64, float64) {
			return d.onFace(i, func(i int) float64 { return of(&d.zones[i].State, matter.Trapped(&d.zones[i].State)) })
		}
		rho, _ := mean(func(s *eos.State, _ matter.Neutrinos) float64 { return s.Rho })
		temp, _ := mean(func(s *eos.State, _ matter.Neutrinos) float64 { return s.Temp })
		mu, _ := mean(func(s *eos.State, _ matter.Neutrinos) float64 { return s.MuNu() })
		press, _ := mean(func(s *eos.State, n matter.Neutrinos) float64 { return s.Press + n.Press })
		_, entropy := mean(func(s *eos.State, n matter.Neutrinos) float64 { return s.Entropy + n.Entropy })
		_, leptons := mean(func(s *eos.State, n matter.Neutrinos) float64 { return s.Ye + n.Leptons })
		length := min(press*X/(rho*pull*units.C2), r)
		conductance := 4 * math.Pi * r * r * lapse * rho / units.BaryonMass * length * d.eddySpeed[i] / (3 * X)
		near(t, "the flow of leptons", d.faces[i+1].eddyLeptons, -conductance*leptons, 1e-3)
		near(t, "the flow of heat", d.faces[i+1].eddyHeat, -conductance*lapse*(temp*entropy+mu*leptons)*units.MeV, 1e-3)
	}
}

func TestEddiesTendToTheirSteadySpeed(t *testing.T) {
	d := smoothStar(t)
	for range 40 {
		d.driveEddies()
	}
	i := samples[1]
	r, X, _, pull := d.metric(i)
	want, _ := Eddies(toyMatter{}, d.zones[i].State, d.zones[i+1].State, r, X*(d.zones[i+1].radius-d.zones[i-1].radius)/2, pull*units.C2/X)
	if near(t, "the speed", d.eddySpeed[i], want, 0.01); want == 0 {
		t.Error("the star is stable")
	}
}

func TestConvectionMixesOnlyAnUnstableStar(t *testing.T) {
	for power, unstable := range map[float64]bool{1: true, 0.3: false} {
		s, err := New(toySetup(), Controls{Convection: true}, toyProfile(0.14*unitMass, 15, power))
		if err != nil {
			t.Fatal(err)
		}
		drop := func() float64 { return s.Zone(2).Entropy - s.Zone(12).Entropy }
		before := drop()
		advance(t, s, 0.03)
		if left := drop() / before; (math.Abs(left) < 0.2) != unstable || (s.Zone(8).ConvectiveSpeed > 0) != unstable {
			t.Errorf("T ∝ ρ^%g: %g of the entropy's gradient is left, with eddies of %g cm/s", power, left, s.Zone(8).ConvectiveSpeed)
		}
	}
}
