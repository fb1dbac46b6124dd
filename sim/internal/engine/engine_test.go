package engine

import (
	"bytes"
	"errors"
	"math"
	"strings"
	"testing"

	"corebounce/physics/closure"
	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/hydro"
	"corebounce/physics/star"
	"corebounce/physics/transport"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// ledgerTolerance is the miss allowed 30 ms after bounce, over what has been radiated.
const ledgerTolerance = 0.005

func checkLedgers(t *testing.T, name string, s state.Sample) {
	t.Helper()
	leptons, energy := s.Leptons.Miss()/s.Leptons.Radiated, s.Energy.Miss()/s.Energy.Radiated
	if !(math.Abs(leptons) < ledgerTolerance && math.Abs(energy) < ledgerTolerance) {
		t.Errorf("%s: the ledgers miss %g of the leptons and %g of the energy radiated", name, leptons, energy)
	}
}

func TestStarBouncesAndItsShockStalls(t *testing.T) {
	s := resumed(t, &moments.shocked, 1, DefaultControls()).Sample()
	for _, c := range []struct {
		name           string
		got, low, high float64
	}{
		{"bounce, s", s.Bounce, 0.16, 0.24},
		{"central density", s.RhoC, 3e14, 4.2e14},
		{"central entropy", s.EntropyC, 1.1, 1.6},
		{"central lepton fraction", s.YlC, 0.31, 0.36},
		{"shock radius, km", s.ShockRadius / units.Kilometre, 85, 140},
		{"ν_e luminosity", s.Light[0].Lum, 3e52, 7e52},
		{"ν_x mean energy", s.Light[2].MeanEnergy, 12, 18},
		{"ν_x sphere over ν_e sphere", s.Neutrinosphere[2] / s.Neutrinosphere[0], 0.7, 1},
	} {
		if !(c.got > c.low && c.got < c.high) {
			t.Errorf("%s is %g, want %g to %g", c.name, c.got, c.low, c.high)
		}
	}
	checkLedgers(t, "default", s)
}

// variants returns controls that between them take every option.
func variants() map[string]Controls {
	all := map[string]Controls{}
	for name, change := range map[string]func(*Controls){
		"default":    func(*Controls) {},
		"paper":      func(c *Controls) { c.Scheme, c.Scattering = PaperScheme, SuppressedScattering },
		"implicit":   func(c *Controls) { c.Scattering, c.Coupling = ImplicitScattering, transport.ImplicitCoupling },
		"pairs":      func(c *Controls) { c.PairMethod = KernelPairs },
		"explosive":  func(c *Controls) { c.MixingLength, c.HeatingFactor = 1.5, 2 },
		"boltzmann":  func(c *Controls) { c.Closure = closure.Boltzmann },
		"frozen":     func(c *Controls) { c.FreezeMatter = true },
		"plain, TVD": func(c *Controls) { c.VectorKernels, c.Reconstruction, c.Riemann = false, hydro.TVD, hydro.HLLE },
	} {
		c := DefaultControls()
		change(&c)
		all[name] = c
	}
	return all
}

func TestThreadsDoNotChangeABit(t *testing.T) {
	for name, controls := range variants() {
		for _, moment := range []*[]byte{&moments.early, &moments.shocked} {
			one := resumed(t, moment, 1, controls)
			cycles(t, one, 12)
			for _, threads := range []int{2, 5} {
				many := resumed(t, moment, threads, controls)
				if cycles(t, many, 12); !bytes.Equal(marshal(t, one), marshal(t, many)) {
					t.Errorf("%s: %d threads give another state than one", name, threads)
				}
			}
		}
	}
}

func TestRestoredEngineContinuesExactly(t *testing.T) {
	for name, controls := range variants() {
		for _, moment := range []*[]byte{&moments.early, &moments.shocked} {
			original := resumed(t, moment, 1, controls)
			cycles(t, original, 7)
			copied := open(t, quickSetup(t), controls)
			if err := copied.UnmarshalBinary(marshal(t, original)); err != nil {
				t.Fatal(err)
			}
			if a, b := original.Frame().Zones[60].Step, copied.Frame().Zones[60].Step; a != b {
				t.Errorf("%s: a zone's step reads %g in the original and %g in the copy", name, a, b)
			}
			cycles(t, original, 20)
			if cycles(t, copied, 20); !bytes.Equal(marshal(t, original), marshal(t, copied)) {
				t.Errorf("%s: the copy went another way", name)
			}
		}
	}
}

func TestEveryOptionKeepsTheLedgers(t *testing.T) {
	for name, controls := range variants() {
		e := resumed(t, &moments.shocked, 1, controls)
		advance(t, e, pastBounce(e, 32))
		s := e.Sample()
		checkLedgers(t, name, s)
		if outside := controls.FreezeMatter || controls.MixingLength > 0; (s.Energy.Added != 0) != outside {
			t.Errorf("%s: %g erg came from outside", name, s.Energy.Added)
		}
	}
}

func TestEveryClosureSurvivesBounceAtTheLongestStep(t *testing.T) {
	for _, c := range closure.Choices() {
		controls := DefaultControls()
		controls.Closure, controls.Courant = c, 1
		e := resumed(t, &moments.falling, 1, controls)
		advance(t, e, pastBounce(e, 30))
		checkLedgers(t, c.String(), e.Sample())
	}
}

func TestStepAllocatesNothing(t *testing.T) {
	// The rates fill their tables as the star first reaches each state, so go over the same stretch twice.
	e := resumed(t, &moments.shocked, 1, DefaultControls())
	cycles(t, e, 25)
	if err := e.UnmarshalBinary(moments.shocked); err != nil {
		t.Fatal(err)
	}
	if allocations := testing.AllocsPerRun(20, func() { _ = e.Step(math.Inf(1)) }); allocations != 0 {
		t.Errorf("a step allocates %g times", allocations)
	}
}

func TestStepLandsOnTheTimeAskedFor(t *testing.T) {
	e := resumed(t, &moments.shocked, 1, DefaultControls())
	for _, ahead := range []float64{1e-12, 3e-7, 1.7e-4} {
		until := e.Time() + ahead
		for e.Time() < until {
			if err := e.Step(until); err != nil {
				t.Fatal(err)
			}
		}
		if e.Time() != until {
			t.Errorf("ended at %.17g, want %.17g", e.Time(), until)
		}
	}
	cycles(t, e, 10)
	checkLedgers(t, "after short steps", e.Sample())
}

func TestOutermostShockIsFoundBeforeALargerOne(t *testing.T) {
	e := open(t, tube(eos.IdealGas{Gamma: 5.0 / 3}), DefaultControls())
	for i := range 64 {
		v, press := -0.01, 1e-6 // ahead of the blast
		switch {
		case i < 10:
			v, press = 0, 1
		case i < 25:
			v, press = -0.25, 1e-3 // falling back
		case i < 40:
			v, press = 0.04, 1e-4
		}
		e.fluid.Vel[i], e.fluid.Press[i], e.fluid.Sound[i] = v, press, math.Sqrt(press)/2
	}
	if zone, radius := e.shock(); zone != 39 || !(math.Abs(radius-e.grid.Edge[40]) <= 1) {
		t.Errorf("the shock is at %g cm after zone %d, want %g after 39", radius, zone, e.grid.Edge[40])
	}
	for i := 25; i < 64; i++ { // a burning front, which only slows the infall
		e.fluid.Vel[i] -= 0.05
	}
	if zone, _ := e.shock(); zone != 9 {
		t.Errorf("under a front in the infall the shock is after zone %d, want 9", zone)
	}
}

func TestRefiningTheGridConserves(t *testing.T) {
	e := resumed(t, &moments.early, 1, DefaultControls())
	zones, before := e.grid.Len(), e.Sample()
	mass, _ := e.within(math.Inf(1))
	e.regrid(0)
	after := e.Sample()
	if refined, _ := e.within(math.Inf(1)); e.grid.Len() <= zones || !(math.Abs(refined/mass-1) <= 1e-14) {
		t.Errorf("%d zones became %d, and %.15g g became %.15g", zones, e.grid.Len(), mass, refined)
	}
	for _, c := range []struct {
		name              string
		change, tolerance float64
	}{
		{"electrons", after.Leptons.Matter/before.Leptons.Matter - 1, 1e-13},
		{"energy", (after.Energy.Matter - before.Energy.Matter) / (mass * units.C2), 1e-13},
		{"neutrino number", after.Leptons.Neutrinos/before.Leptons.Neutrinos - 1, 1e-3}, // J is kept, not XWU
	} {
		if !(math.Abs(c.change) <= c.tolerance) {
			t.Errorf("%s changed by %g", c.name, c.change)
		}
	}
	if !(math.Abs(after.EntropyC/before.EntropyC-1) <= 0.005) {
		t.Errorf("the central entropy went from %g to %g", before.EntropyC, after.EntropyC)
	}
}

// tube returns a relativistic blast in a tube.
func tube(gas eos.EOS) Setup {
	g := grid.New(grid.Planar, grid.Uniform(64, 64e5))
	matter := make([]star.Shell, 64)
	for i := range matter {
		matter[i] = star.Shell{Rho: 1, Temp: 1e-3, Ye: 0.5}
		if i < 32 {
			matter[i] = star.Shell{Rho: 10, Temp: 1e4, Ye: 0.5}
		}
	}
	return Setup{Grid: g, EOS: gas, Matter: matter, Threads: 1}
}

func TestFailedStepIsRetriedShorter(t *testing.T) {
	controls := DefaultControls()
	controls.Courant = 4 // unstable
	e := open(t, tube(eos.IdealGas{Gamma: 5.0 / 3}), controls)
	cycles(t, e, 5)
	if repairs := e.Repairs(); len(repairs) == 0 || repairs[0].Kind != state.RetriedStep {
		t.Errorf("repairs %v, want a retried step", repairs)
	}
	if s := e.Sample(); !(math.Abs(s.Energy.Miss()/s.Energy.Initial) <= 1e-12) {
		t.Errorf("the retries lost %g of the energy", s.Energy.Miss()/s.Energy.Initial)
	}
}

// brokenGas answers NaN while it is broken.
type brokenGas struct {
	eos.IdealGas
	broken func() bool
}

func (g brokenGas) AtEnergy(dst *eos.Thermo, rho, eps, ye float64) {
	if g.IdealGas.AtEnergy(dst, rho, eps, ye); g.broken() && rho < 1.5 {
		dst.Press = math.NaN()
	}
}

func TestFailureNamesItsZoneAndLeavesTheLastGoodState(t *testing.T) {
	var e *Engine
	const goodCycles = cyclesPerBackup + 3 // so that the last good state has to be found again
	controls := DefaultControls()
	controls.StepLevels = 0
	broken := func() bool { return e != nil && e.clock.steps >= goodCycles }
	e = open(t, tube(brokenGas{eos.IdealGas{Gamma: 5.0 / 3}, broken}), controls)
	cycles(t, e, goodCycles)
	time, rho := e.Time(), e.fluid.Rho[40]
	var failure *Failure
	if err := e.Step(math.Inf(1)); !errors.As(err, &failure) {
		t.Fatalf("got %v, want a failure", err)
	}
	text := failure.Error()
	if failure.Zone < 32 || !strings.Contains(text, "zone") || !strings.Contains(text, "ms") ||
		strings.Contains(text, "NaN") || e.Time() != time || e.fluid.Rho[40] != rho {
		t.Errorf("%s; time %g, was %g", text, e.Time(), time)
	}
}

func TestNewRefusesAStarInsideItsHorizon(t *testing.T) {
	setup := tube(eos.IdealGas{Gamma: 5.0 / 3})
	setup.Grid, setup.Gravity = grid.New(grid.Spherical, setup.Grid.Edge), true
	for i := range setup.Matter {
		setup.Matter[i] = star.Shell{Rho: 1e15, Temp: 1, Ye: 0.5}
	}
	if _, err := New(setup, DefaultControls()); err == nil || !strings.Contains(err.Error(), "horizon") {
		t.Errorf("got %v, want a word about the horizon", err)
	}
}
