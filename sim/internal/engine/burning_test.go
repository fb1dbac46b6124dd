package engine

import (
	"bytes"
	"math"
	"testing"

	"corebounce/physics/burning"
	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/star"
	"corebounce/physics/units"
)

func joinedMatter(t *testing.T) *burning.Matter {
	t.Helper()
	equilibrium, err := table()
	if err != nil {
		t.Fatal(err)
	}
	matter, err := burning.New(equilibrium)
	if err != nil {
		t.Fatal(err)
	}
	return matter
}

// Oxygen in a closed box, just above its ignition, is left as silicon with the difference in binding as heat.
func TestABoxOfOxygenReleasesItsBinding(t *testing.T) {
	const zones, rho, temp, yield = 8, 5e6, 0.31, 0.4716
	matter := joinedMatter(t)
	equilibrium, _ := table()
	setup := Setup{
		Grid: grid.New(grid.Spherical, grid.Uniform(zones, 1e7)), EOS: equilibrium, Threads: 1,
		Burning: &Burning{Matter: matter},
	}
	for range zones {
		setup.Matter = append(setup.Matter, star.Shell{Rho: rho, Temp: temp, Ye: 0.5})
		setup.Burning.Mixes = append(setup.Burning.Mixes, burning.Mix{burning.O16: 1})
	}
	leptons, err := eos.NewLeptons()
	if err != nil {
		t.Fatal(err)
	}
	thermal := func(temp, a float64) float64 { // MeV per baryon
		return leptons.State(rho/2, temp, 1).Eps/2*units.BaryonMass/units.MeV + 1.5*temp/a
	}
	for _, scheme := range []Scheme{BalancedScheme, PaperScheme} {
		controls := DefaultControls()
		controls.Scheme = scheme
		e := open(t, setup, controls)
		if z := e.Frame().Zones[3]; z.XOxygen != 1 || math.Abs(z.Temp/temp-1) > 1e-6 {
			t.Fatalf("the box starts as %+v", z)
		}
		cycles(t, e, 2)
		z := e.Frame().Zones[3]
		heat := thermal(z.Temp, 28) - thermal(temp, 16)
		if math.Abs(z.XSilicon-1) > 1e-12 || !(math.Abs(heat/yield-1) < 0.02) {
			t.Errorf("%v: %g of silicon, and %g MeV of heat", scheme, z.XSilicon, heat)
		}
	}
}

func TestABurningStarIsRepeatableAndKeepsItsLedgers(t *testing.T) {
	setup := quickSetup(t)
	profile, err := star.Model15().Build(setup.EOS)
	if err != nil {
		t.Fatal(err)
	}
	mixes, _ := burning.Lay(profile, setup.Grid)
	for i := range mixes {
		mixes[i].Burn(setup.Matter[i].Temp)
	}
	setup.Burning = &Burning{joinedMatter(t), mixes}
	e := open(t, setup, DefaultControls())
	unburnt := func() (mass float64) {
		for i, z := range e.Frame().Zones {
			if share := z.XSilicon + z.XOxygen; share > 1+1e-12 || share > 0 && z.Temp > 1.001*burning.EquilibriumTemp {
				t.Errorf("zone %d holds %g of fuel at %g MeV", i, share, z.Temp)
			}
			mass += (z.XSilicon + z.XOxygen) * e.fluid.D[i] * e.grid.Volume[i] / units.SolarMass
		}
		return mass
	}
	before, zones := unburnt(), e.grid.Len()
	advance(t, e, func() bool { return e.fluid.Rho[0] > 3e11 })
	if burnt := before - unburnt(); e.grid.Len() == zones || !(burnt > 0.01 && burnt < 0.15) {
		t.Errorf("from %d zones to %d, %g of %g solar masses have burnt", zones, e.grid.Len(), burnt, before)
	}
	if _, l := e.ledgers(); !(math.Abs(l.Matter+l.Neutrinos+l.Radiated-l.Initial) < 1e-3*l.Radiated) {
		t.Errorf("the energy ledger is %+v", l)
	}

	setup.Threads = 3
	copied := open(t, setup, DefaultControls())
	if err := copied.UnmarshalBinary(marshal(t, e)); err != nil {
		t.Fatal(err)
	}
	cycles(t, e, 40)
	if cycles(t, copied, 40); !bytes.Equal(marshal(t, e), marshal(t, copied)) {
		t.Error("a restored star on three threads went another way")
	}
	if allocations := testing.AllocsPerRun(3, func() { e.fluid.Recover(0, e.grid.Len()) }); allocations > 0 {
		t.Errorf("the equation of state allocates %g times", allocations)
	}
}
