package matter

import (
	"math"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s = %.7g, want %.7g", what, got, want)
	}
}

// gas has a μ_ν that rises with Ye, and ends at Ye = 0.04 as a table does.
type gas struct{ eos.IdealGas }

func (gas) State(rho, temp, ye float64) eos.State {
	s := eos.IdealGas{Gamma: 5.0 / 3}.State(rho, temp, max(ye, 0.04))
	s.MuE = 100 * s.Ye
	return s
}

func TestPotentialsGoOnBelowTheTable(t *testing.T) {
	s := At(gas{}, 1e14, 2, 0.005)
	near(t, "μ_e", s.MuE, 2, 1e-12)
	near(t, "μ_p", s.MuP, -2*math.Log(8), 1e-12)
	near(t, "the protons", s.Xp, 0.005, 1e-12)
}

func TestTrappedNeutrinosAreFermiGases(t *testing.T) {
	const step, cell = 0.05, 2 * math.Pi * units.HbarC * units.Fermi
	s := gas{}.State(1e13, 10, 0.3)
	var energy, leptons float64
	for e := step / 2; e < 400; e += step {
		states := 4 * math.Pi * e * e * step / (cell * cell * cell)
		fermi := func(mu float64) float64 { return 1 / (1 + math.Exp((e-mu)/s.Temp)) }
		energy += states * e * (fermi(s.MuE) + fermi(-s.MuE) + 4*fermi(0))
		leptons += states * (fermi(s.MuE) - fermi(-s.MuE))
	}
	got, baryons := Trapped(&s), s.Rho/units.BaryonMass
	near(t, "the pressure", got.Press, energy*units.MeV/3, 1e-6)
	near(t, "the leptons", got.Leptons, leptons/baryons, 1e-6)
	near(t, "the entropy", got.Entropy, (4*energy/3-s.MuE*leptons)/(s.Temp*baryons), 1e-6)
}

// Two layers that are at one pressure already show their excess of density directly.
func TestOverweightIsTheExcessOfDensityAtOnePressure(t *testing.T) {
	for rho, carried := range map[float64]float64{1e12: 0.5, 3e12: 0.9} {
		press := func(s eos.State) float64 { return s.Press + carried*Trapped(&s).Press }
		inner := gas{}.State(rho, 10, 0.3)
		for _, change := range [][2]float64{{1.001, 1}, {1, 0.999}, {1.0001, 0.998}} {
			outer := gas{}.State(rho, 10*change[0], 0.3*change[1])
			outer = gas{}.State(rho*(1+(press(inner)-press(outer))/outer.Press), outer.Temp, outer.Ye)
			b := Overweight(gas{}, &inner, &outer)
			near(t, "the excess", b.Excess, math.Log(outer.Rho/inner.Rho), 0.01)
			near(t, "P/ρ", PressByRho(&inner, &outer), press(inner)/rho, 2e-3)
		}
	}
}

func TestTermsOfBuoyancyDoNotCancel(t *testing.T) {
	inner := gas{}.State(3e12, 10, 0.3)
	excess := func(temp, ye float64) Buoyancy {
		outer := gas{}.State(3e12, temp, ye)
		return Overweight(gas{}, &inner, &outer)
	}
	heat, leptons := excess(10.01, 0.3), excess(10, 0.297)
	share := -leptons.Excess / heat.Excess
	if both := excess(10+0.01*share, 0.297); !(math.Abs(both.Excess) < 0.02*both.Terms) {
		t.Errorf("neutral layers have %+v", both)
	}
}
