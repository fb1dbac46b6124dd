package engine

import (
	"math"
	"slices"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/physics/units"
)

// These tests take each term by which the engine joins the matter, the metric and the neutrinos.

func nearRatio(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s is %.8g, want %.8g within %g", what, got, want, tolerance)
	}
}

// fixedEntropy is an ideal gas that reports the entropy it is given.
type fixedEntropy struct {
	eos.IdealGas
	entropy float64
}

func (g fixedEntropy) AtEnergy(dst *eos.Thermo, rho, eps, ye float64) {
	g.IdealGas.AtEnergy(dst, rho, eps, ye)
	dst.Entropy = g.entropy
}

const (
	ballZones = 40
	ballZone  = 20 // the one that is looked at
	ballWidth = 0.25 * units.Kilometre
	ballStep  = 0.01 * ballWidth // far shorter than the Courant condition's
	ballGroup = 10.0             // MeV
)

// ball returns uniform gas at a velocity, with one group of uniform radiation and no opacity.
func ball(rho, v float64) Setup {
	return Setup{
		Grid: grid.New(grid.Spherical, grid.Uniform(ballZones, ballZones*ballWidth)), EOS: eos.IdealGas{Gamma: 5.0 / 3},
		Matter:  slices.Repeat([]star.Shell{{Rho: rho, Temp: 100, Ye: 0.4, Vel: v * units.C}}, ballZones),
		Threads: 1,
		Medium: &Medium{
			Groups: rates.Groups{Edges: []float64{0, 2 * ballGroup}, Centres: []float64{ballGroup}},
			At:     func(int, int) (_, _, _ float64) { return },
		},
		Radiation: func(int, rates.Species, int) (occupation, fluxFactor float64) { return 0.4, 0.3 },
	}
}

func stepBriefly(t *testing.T, e *Engine, length float64) {
	t.Helper()
	if err := e.Step(e.Time() + length/units.C); err != nil {
		t.Fatal(err)
	}
}

// In its own frame the matter gains the heat κ(J − B) and the momentum κH.
func TestCouplingGivesTheMatterTheBoostedForce(t *testing.T) {
	const v, opacity, factor = 0.4, 0.01 / ballWidth, 3
	for name, c := range map[string]struct{ rho, entropy, equilibrium, heating float64 }{
		"in the gain region": {1e10, 7, 0.1, factor}, "cooling": {1e10, 7, 0.9, 1},
		"dense": {4e10, 7, 0.1, 1}, "unshocked": {1e10, 5, 0.1, 1},
	} {
		setup, controls := ball(c.rho, v), DefaultControls()
		setup.EOS, controls.HeatingFactor = fixedEntropy{eos.IdealGas{Gamma: 5.0 / 3}, c.entropy}, factor
		setup.Medium.At = func(int, int) (absorption, _, equilibrium float64) { return opacity, 0, c.equilibrium }
		e, transparent := open(t, setup, controls), open(t, ball(c.rho, v), controls)
		J := e.field.Group(ballZone, rates.NuE, 0).J
		stepBriefly(t, e, ballStep)
		stepBriefly(t, transparent, ballStep)
		rate := func(with, without []float64) float64 { return (with[ballZone] - without[ballZone]) / ballStep }

		W, heat, push := 1/math.Sqrt(1-v*v), opacity*J*(1-c.equilibrium/0.4), opacity*0.3*J
		const tolerance = 2e-3 // first order in the step
		matter, alone := &e.metric.Matter, &transparent.metric.Matter
		nearRatio(t, name+": Ė", rate(matter.Energy, alone.Energy), W*(c.heating*heat+v*push), tolerance)
		nearRatio(t, name+": Ṡ", rate(matter.Momentum, alone.Momentum), W*(push+v*c.heating*heat), tolerance)
		nearRatio(t, name+": d(D·Ye)/dt", rate(e.fluid.DYe, transparent.fluid.DYe), heat*units.NeutronMass/ballGroup, tolerance)
	}
}

// Trapped neutrinos keep their number per baryon, and as a gas with Γ = 4/3 their mean energy goes as ρ^(1/3).
func TestCouplingCompressesTrappedNeutrinosWithTheMatter(t *testing.T) {
	setup := ball(1e14, 0)
	for i := range setup.Matter {
		setup.Matter[i].Vel = -1e-3 * (float64(i) + 0.5) * units.C
	}
	groups := rates.NewGroups(24, 250)
	setup.Medium = &Medium{Groups: groups, At: func(int, int) (_, scattering, _ float64) { return 0, 1e6 / ballWidth, 0 }}
	setup.Radiation = func(_ int, _ rates.Species, g int) (float64, float64) {
		return 1 / (1 + math.Exp(groups.Centres[g]/8)), 0
	}
	for _, scheme := range []Scheme{BalancedScheme, PaperScheme} {
		controls := DefaultControls()
		controls.Scheme = scheme
		e := open(t, setup, controls)
		logs := func() (rho, number, energy float64) {
			for g, epsilon := range groups.Centres {
				J := e.field.Group(ballZone, rates.NuE, g).J
				number, energy = number+J/epsilon, energy+J
			}
			return math.Log(e.fluid.Rho[ballZone]), math.Log(number), math.Log(energy)
		}
		stepBriefly(t, e, ballStep)
		rho0, number0, energy0 := logs()
		stepBriefly(t, e, ballStep)
		rho, number, energy := logs()
		nearRatio(t, scheme.String()+": dln n/dlnρ", (number-number0)/(rho-rho0), 1, 2e-3)
		nearRatio(t, scheme.String()+": dln J/dlnρ", (energy-energy0)/(rho-rho0), 4.0/3, 2e-3)
	}
}

// When the enclosed mass falls so does X, and that compresses the matter. It must do so adiabatically.
func TestCouplingCompressesTheEnvelopeAdiabatically(t *testing.T) {
	setup := ball(5e14, 0)
	setup.Gravity, setup.TransportRadius = true, 30*ballWidth
	for i := 30; i < ballZones; i++ {
		setup.Matter[i].Rho = 1e11 // an envelope weighs little itself
	}
	e := open(t, setup, DefaultControls())
	f, zone := e.fluid, e.fieldZones
	rho, press, lost := f.Rho[zone], f.Press[zone], 1e-6*e.metric.Mass[zone]
	e.metric.Matter.Energy[zone-1] -= lost / e.grid.Volume[zone-1]
	e.passThroughEnvelope(lost)
	e.metric.Solve()
	f.Recover(0, ballZones)
	nearRatio(t, "dlnP/dlnρ", math.Log(f.Press[zone]/press)/math.Log(f.Rho[zone]/rho), 5.0/3, 0.005)
}

func TestCouplingToTheObserver(t *testing.T) {
	const v, f, chi = -0.4, 0.3, 1.0/3 + 2.0/15*(3*0.09-0.027+3*0.0081)
	setup := ball(5e14, v)
	r := setup.Grid.Centre[30]
	setup.Gravity, setup.Frozen, setup.ObserverRadius = true, true, r
	e := open(t, setup, DefaultControls())
	J, lapse, X := e.field.Group(30, rates.NuE, 0).J*units.C2, e.metric.Lapse[30], e.metric.X[30]
	W, sphere, l := 1/math.Sqrt(1-v*v), 4*math.Pi*r*r*units.C, e.light(rates.NuE)
	nearRatio(t, "the luminosity", l.Lum, sphere*lapse/X*W*W*J*((1+v*v)*f+v*(1+chi)), 1e-6)
	nearRatio(t, "the fluid's luminosity", l.FluidLum, sphere*W/X*J*f, 1e-6)
	nearRatio(t, "the flow of number", l.NumberLum[0], sphere*lapse*W*J*(f+v)/(ballGroup*units.MeV), 1e-6)
	nearRatio(t, "the mean energy", l.MeanEnergy, ballGroup*math.Sqrt((1+v)/(1-v)), 1e-6)
}

func TestCouplingSuppressesScatteringAsThePaperDoes(t *testing.T) {
	heating := func(method Scattering) (rate, rho float64) {
		controls := DefaultControls()
		controls.Scattering, controls.Processes, controls.ScatteringInterval = method, 0, 1
		controls.Processes |= rates.ElectronScattering
		setup := quickSetup(t)
		setup.Collapse, setup.Frozen, setup.Gravity = false, true, false
		setup.Matter = slices.Repeat([]star.Shell{{Rho: 2e13, Temp: 5, Ye: 0.1}}, len(setup.Matter))
		setup.Radiation = func(_ int, _ rates.Species, g int) (float64, float64) { return 0.1 / float64(1+g*g*g), 0 }
		e := open(t, setup, controls)
		stepBriefly(t, e, 1) // so short that no pair of groups is slowed
		return e.notes[5][heatingRate], e.fluid.Rho[5]
	}
	plain, rho := heating(LimitedScattering)
	suppressed, _ := heating(SuppressedScattering)
	nearRatio(t, "the suppression", suppressed/plain, math.Pow(rho/5e12, -1.5), 1e-3)
}

// stalled returns a star with a shock, as if it had bounced at its start.
func stalled(t *testing.T, controls Controls) *Engine {
	setup := ball(1e14, 0)
	setup.Gravity, setup.Collapse, controls.CoarseStart = true, true, false
	for i := 35; i < ballZones; i++ {
		setup.Matter[i] = star.Shell{Rho: 1e13, Temp: 1, Ye: 0.4, Vel: -0.2 * units.C}
	}
	setup.Medium.At = func(int, int) (_, scattering, _ float64) { return 0, 1e6 / ballWidth, 0 }
	setup.Radiation = func(i int, _ rates.Species, _ int) (float64, float64) { return 0.2 + 0.2*float64(i%2), 0 }
	e := open(t, setup, controls)
	e.clock.bounce = 0
	return e
}

// Where the neutrinos per baryon and Ye alternate together, turbulence evens both out alike.
func TestCouplingMixesTrappedNeutrinosWithTheElectrons(t *testing.T) {
	const zone = 27
	controls := DefaultControls()
	controls.MixingLength = 1
	e := stalled(t, controls)
	f := e.fluid
	for i := range ballZones {
		f.Ye[i], f.Turbulence[i] = 0.2+0.2*float64(i%2), 1e-3
	}
	f.Settle()
	ye, leptons := f.Ye[zone], e.field.Leptons(zone)
	if failure := e.stir(ballStep); failure != nil {
		t.Fatal(failure)
	}
	nearRatio(t, "the neutrinos' change", e.field.Leptons(zone)/leptons-1, f.Ye[zone]/ye-1, 0.01)
}

func TestCouplingHalvesThePapersStepAroundBounce(t *testing.T) {
	step := func(afterBounce float64) float64 {
		controls := DefaultControls()
		controls.Scheme, controls.FreezeMatter = PaperScheme, true
		e := stalled(t, controls)
		e.clock.time = afterBounce * units.Millisecond
		cycles(t, e, 1)
		return e.clock.step
	}
	nearRatio(t, "the step at 19 ms over that at 21 ms", step(19)/step(21), 0.5, 1e-12)
}
