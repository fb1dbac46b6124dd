package burning

import (
	"math"
	"os"
	"strings"
	"sync"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// cool holds Lattimer and Swesty's table, filled only from Ye = 0.4625 to 0.5125.
var cool = sync.OnceValues(func() (*Matter, error) { return joined(eos.LattimerSwesty{K: 180}) })

func joined(model eos.Model) (*Matter, error) {
	b, err := model.Builder()
	for slice := 0; err == nil && slice < b.Slices(); slice++ {
		if ye := b.Table().Axes().YeAt(slice); ye > 0.451 && ye < 0.515 {
			err = b.Fill(slice)
		}
	}
	if err != nil {
		return nil, err
	}
	return New(b.Table())
}

func matter(t *testing.T) *Matter {
	t.Helper()
	m, err := cool()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g within %.2g", what, got, want, tolerance)
	}
}

// workedRho is 3×10⁷ g/cm³ counted in atomic mass units, the density of an example that was computed independently.
const workedRho = 3e7 * units.NeutronMass / 931.49410

func TestSiliconIsAsComputedIndependently(t *testing.T) {
	m := matter(t)
	s := m.Of(Mix{Si28: 1}).State(workedRho, 0.44, 0.5)
	near(t, "ε in MeV", s.Eps/perBaryon-m.Offset(0.5), -8.0126, 0.005)
	near(t, "s", s.Entropy, 2.849, 0.01)
	near(t, "P/10²⁴", s.Press/1e24, 9.732, 0.05) // radiation is up to 0.9 % high between the nodes in T
	if s.Xh != 1 || s.A != 28 || s.Z != 14 || s.Xa != 0 {
		t.Errorf("silicon is described as %+v", s)
	}
}

// thermalEnergy returns that of the leptons and photons, and of one species as an ideal gas, in MeV per baryon.
func thermalEnergy(m *Matter, s Species, rho, temp float64) float64 {
	return m.leptons.State(rho/2, temp, 1).Eps/2/perBaryon + 1.5*temp/nuclei[s].a
}

func TestBurningReleasesTheDifferenceInBinding(t *testing.T) {
	const rho = 5e6
	m := matter(t)
	for _, c := range []struct {
		fuel, ash   Species
		temp, yield float64 // MeV
	}{{C12, Mg24, 0.22, 0.5805}, {O16, Si28, 0.31, 0.4716}, {Ne20, Si28, 0.31, 0.4155}} {
		var x, ash Mix
		x[c.fuel], ash[c.ash] = 1, 1
		var before, after eos.Thermo
		if x.Burn(0.95 * c.temp) {
			t.Errorf("%v burns at %g MeV", c.fuel, 0.95*c.temp)
		}
		m.Of(x).AtTemp(&before, rho, c.temp, 0.5)
		if !x.Burn(c.temp) || x != ash {
			t.Fatalf("%v became %v", c.fuel, x)
		}
		m.Of(x).AtEnergy(&after, rho, before.Eps, 0.5)
		heat := thermalEnergy(m, c.ash, rho, after.Temp) - thermalEnergy(m, c.fuel, rho, c.temp)
		t.Logf("%v: %.4f MeV of %.4f, and T from %.3f to %.3f MeV", c.fuel, heat, c.yield, c.temp, after.Temp)
		near(t, "the heat of "+c.fuel.String(), heat, c.yield, 0.02*c.yield)
	}
}

// join returns the temperature and entropy that a nucleus has after joining equilibrium at fixed energy.
func join(m *Matter, s Species, rho, temp float64) (float64, float64) {
	var x Mix
	var state eos.Thermo
	x[s] = 1
	m.Of(x).AtTemp(&state, rho, temp, 0.5)
	x.Burn(EquilibriumTemp)
	m.Of(x).AtEnergy(&state, rho, state.Eps, 0.5)
	return state.Temp, state.Entropy
}

// Silicon comes to the temperature that it would reach among real nuclei, whatever the table's own are.
func TestSiliconJoinsLattimerSwestyWithItsTrueHeat(t *testing.T) {
	m := matter(t)
	temp, _ := join(m, Si28, workedRho, EquilibriumTemp)
	near(t, "T", temp, 0.454, 0.003)
	logJoins(t, m)
}

func logJoins(t *testing.T, m *Matter) {
	t.Logf("offsets %.4f, %.4f, %.4f MeV at Ye = 0.5, 0.495, 0.4625", m.Offset(0.5), m.Offset(0.495), m.Offset(0.4625))
	for _, rho := range []float64{1e7, workedRho, 1e8} {
		temp, entropy := join(m, Si28, rho, EquilibriumTemp)
		t.Logf("at %.0e g/cm³ silicon joins at %.4f MeV and s = %.3f", rho, temp, entropy)
	}
}

func TestSiliconJoinsSFHoAsComputedIndependently(t *testing.T) {
	if os.Getenv("COREBOUNCE_LONG") == "" {
		t.Skip("set COREBOUNCE_LONG=1 to solve for SFHo")
	}
	m, err := joined(eos.SFHo)
	if err != nil {
		t.Fatal(err)
	}
	logJoins(t, m)
	temp, entropy := join(m, Si28, workedRho, EquilibriumTemp)
	near(t, "the offset", m.Offset(0.5), 0, 0.004)
	near(t, "T", temp, 0.454, 0.003)
	near(t, "s", entropy, 3.05, 0.02)
	// Nickel that is too cool to dissociate is the same in equilibrium as outside it.
	for _, rho := range []float64{1e7, 3e8} {
		temp, _ := join(m, Ni56, rho, 0.2)
		near(t, "the temperature of nickel", temp, 0.2, 0.002)
	}
}

func TestPartlyBurntMatterIsTheMeanByMass(t *testing.T) {
	m := matter(t)
	state := func(silicon float64) eos.State { return m.Of(Mix{Si28: silicon}).State(workedRho, 0.4, 0.5) }
	none, part, all := state(0), state(0.25), state(1)
	near(t, "the share of the way in ε", (part.Eps-none.Eps)/(all.Eps-none.Eps), 0.25, 1e-9)
	near(t, "the share of the way in P", (part.Press-none.Press)/(all.Press-none.Press), 0.25, 1e-9)
}

// An adiabat, dε = P dρ/ρ², keeps its entropy, and its slope is the sound speed.
func TestGasObeysTheFirstLaw(t *testing.T) {
	const steps, ye = 400, 0.498
	gas := matter(t).Of(Mix{He4: 0.1, O16: 0.5, Si28: 0.3, Fe54: 0.1})
	var s, middle eos.Thermo
	rho, ratio := 1e5, math.Pow(300, 1.0/steps)
	gas.AtTemp(&s, rho, 0.08, ye)
	start, press := s, s.Press
	for range steps {
		half := rho * math.Sqrt(ratio)
		gas.AtEnergy(&middle, half, s.Eps+s.Press*(1/rho-1/half), ye)
		gas.AtEnergy(&s, rho*ratio, s.Eps+middle.Press*(1-1/ratio)/rho, ye)
		press += middle.Sound2 * rho * (ratio - 1)
		rho *= ratio
	}
	near(t, "the entropy", s.Entropy, start.Entropy, 0.005*start.Entropy)
	near(t, "∫c²dρ over P", press/s.Press, 1, 0.01)
}

func TestDerivativesAreThoseOfTheGas(t *testing.T) {
	const rho, temp, ye, dYe, dEps = 2e7, 0.37, 0.494, 1e-5, 1e12
	for _, x := range []Mix{{O16: 1}, {Si28: 0.4}} {
		gas := matter(t).Of(x)
		var at, hotter, richer eos.Thermo
		gas.AtTemp(&at, rho, temp, ye)
		gas.AtEnergy(&hotter, rho, at.Eps+dEps, ye)
		gas.AtEnergy(&richer, rho, at.Eps, ye+dYe)
		near(t, "∂T/∂ε", (hotter.Temp-temp)/dEps/at.TempByEps, 1, 0.01)
		near(t, "∂P/∂ε", (hotter.Press-at.Press)/dEps/at.PressByEps, 1, 0.01)
		near(t, "∂T/∂Ye", (richer.Temp-temp)/dYe, at.TempByYe, 0.03)
		near(t, "∂lnP/∂Ye", (richer.Press/at.Press-1)/dYe, at.PressByYe/at.Press, 0.15)
	}
}

func TestTemperatureIsFoundFromAnyGuess(t *testing.T) {
	gas := matter(t).Of(Mix{C12: 0.3, O16: 0.6})
	var s eos.Thermo
	for _, rho := range []float64{1e3, 1e6, 1e9} {
		for _, temp := range []float64{0.011, 0.2, 3} {
			for _, guess := range []float64{math.NaN(), 0, 0.3, 1e9} {
				gas.AtTemp(&s, rho, temp, 0.5)
				s.Temp = guess
				gas.AtEnergy(&s, rho, s.Eps, 0.5)
				near(t, "T", s.Temp, temp, 1e-6*temp)
			}
		}
	}
	for eps, want := range map[float64]eos.Clamp{-1e20: eos.TempLow, 1e40: eos.TempHigh, math.NaN(): eos.TempLow} {
		if gas.AtEnergy(&s, 1e6, eps, 0.5); s.Clamped != want || !(s.Press > 0 && s.Sound2 > 0) {
			t.Errorf("ε = %g gives %+v", eps, s)
		}
	}
}

func TestATableThatLacksCoolMatterIsRefused(t *testing.T) {
	for lowest, cause := range map[float64]string{1e9: "does not reach", 1e5: "times the true pressure"} {
		axes := eos.Axes{
			Rho: eos.Axis{Min: lowest, Max: 1e15, N: 2}, Temp: eos.Axis{Min: 0.1, Max: 50, N: 2}, Ye: eos.Axis{Max: 0.6, N: 2},
		}
		table, err := eos.NewTable(axes, func(_, _, _ int) eos.Node { return eos.Node{State: eos.State{Press: 1e20}} })
		if err != nil {
			t.Fatal(err)
		}
		if _, err := New(table); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("a table from %g g/cm³: %v", lowest, err)
		}
	}
}

// In cold nickel the lattice takes 2 % from the electrons' stiffness.
func TestColdSoundFollowsTheIsotherm(t *testing.T) {
	const rho, temp, step = 1e8, 0.01, 1.3
	gas := matter(t).Of(Mix{Ni56: 1})
	var s eos.Thermo
	gas.AtTemp(&s, rho, temp, 0.5)
	gamma := math.Log(gas.State(rho*step, temp, 0.5).Press/gas.State(rho/step, temp, 0.5).Press) / (2 * math.Log(step))
	near(t, "Γ", s.Sound2*rho/s.Press, gamma, 0.005)
}
