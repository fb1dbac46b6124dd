package engine

import (
	"bytes"
	"math"
	"strings"
	"sync"
	"testing"

	"corebounce/physics/cooling"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

func explosive() Controls {
	c := DefaultControls()
	c.HeatingFactor = 3
	return c
}

func sequelOf(t testing.TB, saved []byte) *Sequel {
	t.Helper()
	setup := quickSetup(t)
	setup.CoolingZones = 40
	s := open(t, setup, explosive()).WithCooling()
	if err := s.UnmarshalBinary(saved); err != nil {
		t.Fatal(err)
	}
	return s
}

var exploded struct {
	sync.Once
	state []byte
}

// atHandOver returns the quick star, exploded by extra heating, when its next step is the first of the cooling.
func atHandOver(t testing.TB) *Sequel {
	t.Helper()
	exploded.Do(func() {
		e := resumed(t, &moments.shocked, 1, explosive())
		advance(t, e, func() bool { return e.accretionHasEnded() || pastBounce(e, 1000)() })
		exploded.state = marshal(t, e)
	})
	return sequelOf(t, exploded.state)
}

func stepsOf(t testing.TB, s *Sequel, n int) (saved []byte) {
	t.Helper()
	var err error
	for ; n > 0 && err == nil; n-- {
		err = s.Step(math.Inf(1))
	}
	if err == nil {
		saved, err = s.MarshalBinary()
	}
	if err != nil {
		t.Fatal(err)
	}
	return saved
}

func TestAnAccretingStarIsNotHandedOver(t *testing.T) {
	s := sequelOf(t, marshal(t, resumed(t, &moments.shocked, 1, DefaultControls())))
	plain := resumed(t, &moments.shocked, 1, explosive())
	cycles(t, plain, 5)
	if !bytes.Equal(stepsOf(t, s, 5), marshal(t, plain)) {
		t.Error("it took other steps than an engine without a sequel")
	}
}

func TestTheHandOverKeepsTheStarAndItsLedgers(t *testing.T) {
	s := atHandOver(t)
	before, envelope := s.Sample(), s.Frame().Zones
	stepsOf(t, s, 3)
	after := s.Sample()
	if before.QuasiStatic() || !before.Revived() || after.Remnant.HandOver != before.Time || !math.IsNaN(after.ShockRadius) {
		t.Fatalf("the hand-over is at %g s, from a shock at %g cm at %g s", after.Remnant.HandOver, before.ShockRadius, before.Time)
	}
	nearRatio(t, "the core's mass", after.CoreGravitationalMass, before.CoreGravitationalMass, 0.002)
	if whole, inside := after.Remnant.RestMass+after.Remnant.DroppedMass, envelope[len(envelope)-1].RestMass; whole < inside || whole > 1.05*inside {
		t.Errorf("%g g are kept or dropped, of %g g inside the last zone", whole, inside)
	}
	var step float64
	for species, l := range after.Light {
		was, name := before.Light[species], rates.Species(species).String()
		step = max(step, math.Abs(l.Lum/was.Lum-1))
		// What was on its way to the edge of the transport now counts as radiated.
		nearRatio(t, name+" energy in flight", l.RadiatedEnergy-was.RadiatedEnergy, was.Lum*s.setup.TransportRadius/units.C, 0.25)
	}
	// These zones are too coarse for the light to be smooth. Package sim holds the step itself, on the usual ones.
	nearRatio(t, "the step in the light", after.Remnant.LightStep, step, 0.05)
	stepsOf(t, s, 25)
	later := s.Sample()
	for name, of := range map[string]func(*state.Sample) state.Ledger{
		"energy": func(s *state.Sample) state.Ledger { return s.Energy }, "leptons": func(s *state.Sample) state.Ledger { return s.Leptons },
	} {
		was, is := of(&before), of(&later)
		if since := is.Radiated - was.Radiated; is.Dropped == was.Dropped || !(math.Abs(is.Miss()-was.Miss()) < 0.01*since) {
			t.Errorf("the %s went from %+v to %+v", name, was, is)
		}
	}
	fall := (after.CoreGravitationalMass - later.CoreGravitationalMass) - (after.CoreRestMass - later.CoreRestMass)
	nearRatio(t, "the fall in mass", fall*units.C2, later.RadiatedEnergy()-after.RadiatedEnergy(), 0.1)
}

func TestEitherSideOfTheHandOverIsRestoredExactly(t *testing.T) {
	s := atHandOver(t)
	first, later := stepsOf(t, s, 1), stepsOf(t, s, 3)
	if !bytes.Equal(stepsOf(t, sequelOf(t, first), 3), later) {
		t.Error("the restored cooling went another way")
	}
	if err := s.UnmarshalBinary(exploded.state); err != nil || s.star != nil || !bytes.Equal(stepsOf(t, s, 4), later) {
		t.Errorf("going back across the hand-over did not repeat it: %v", err)
	}

	all, _ := decode(first[8:])
	delete(all, "cooling.rest_mass")
	if err := s.UnmarshalBinary(all.encode()); err == nil || !bytes.Equal(stepsOf(t, s, 0), later) {
		t.Errorf("a star without mass gave the error %v, or changed the state", err)
	}
	other := atHandOver(t)
	other.setup.CoolingZones++
	if err := other.UnmarshalBinary(first); err == nil || !strings.Contains(err.Error(), "values of") {
		t.Errorf("a star of other zones gave the error %v", err)
	}
}

func TestAFailedHandOverLosesNothing(t *testing.T) {
	s := atHandOver(t)
	s.setup.CoolingZones = cooling.MinZones - 1
	if err := s.Step(math.Inf(1)); err == nil || !bytes.Equal(stepsOf(t, s, 0), exploded.state) {
		t.Errorf("the error is %v, or the state has changed", err)
	}
}

// In one cycle the eddies carry leptons and heat outward through the unstable mantle.
func TestCouplingOfTheCoresEddies(t *testing.T) {
	c := DefaultControls()
	c.CoreConvection = true
	e := atHandOver(t).Engine // which has not convected so far
	e.SetControls(c)
	zones, fastest := e.Frame().Zones, 0
	for i := range zones {
		if zones[i].TurbulentSpeed > zones[fastest].TurbulentSpeed {
			fastest = i
		}
	}
	if z := zones[fastest]; z.TurbulentSpeed < 1e7 || z.TurbulentSpeed > z.SoundSpeed || z.Rho < coreDensity {
		t.Fatalf("the fastest eddies have %g cm/s at %g g/cm³", z.TurbulentSpeed, z.Rho)
	}
	f, g, m := e.fluid, e.grid, e.metric
	inside := func(density []float64) (sum float64) {
		for i := range fastest + 1 {
			sum += density[i] * g.Volume[i]
		}
		return sum
	}
	const dt = 1e-8 // s
	face, electrons, energy := fastest+1, inside(f.DYe), inside(m.Matter.Energy)
	inner, outer := e.setup.EOS.State(f.Rho[fastest], f.Temp[fastest], f.Ye[fastest]), e.setup.EOS.State(f.Rho[face], f.Temp[face], f.Ye[face])
	distance := m.FaceX[face] * (g.Centre[face] - g.Centre[fastest])
	speed, length := cooling.Eddies(e.setup.EOS, inner, outer, g.Edge[face], distance, units.C2*(m.Pull[fastest]+m.Pull[face])/2/m.FaceX[face])
	heat, leptons := cooling.Carry(inner, outer)
	swapped := g.Area[face] * (inner.Rho + outer.Rho) / 2 * speed * length / 3 / distance * m.FaceLapse[face] * dt
	if failure := e.stir(dt * units.C); failure != nil {
		t.Fatal(failure)
	}
	nearRatio(t, "the electrons carried", electrons-inside(f.DYe), swapped*leptons, 0.01)
	nearRatio(t, "the heat carried", (energy-inside(m.Matter.Energy))*units.C2*m.FaceX[face], swapped/units.BaryonMass*heat*units.MeV, 0.01)
}
