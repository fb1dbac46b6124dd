package engine

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/physics/units"
)

// gather moves the quick star's faces once towards a band far narrower than it needs so early.
func gather(e *Engine) {
	const km = units.Kilometre
	band := grid.Band{Inner: 16 * km, Outer: 17 * km, Width: 0.4 * km, InnerGrowth: 0.25, OuterGrowth: 0.25}
	e.moveFaces(e.towards(e.setup.Grid.Gathered(band, e.fieldZones)))
	e.clock.moves++
}

// gathered returns the quick star with zones so narrow at 16 km that its core takes longer steps than they do.
func gathered(t *testing.T, threads int, controls Controls) *Engine {
	t.Helper()
	if gatheredState == nil {
		e := resumed(t, &moments.shocked, 1, DefaultControls())
		for range 200 {
			gather(e)
			cycles(t, e, 1)
		}
		if e.clock.core == 0 {
			t.Fatalf("the core takes the shortest steps: %+v", e.schedule)
		}
		gatheredState = marshal(t, e)
	}
	return resumed(t, &gatheredState, threads, controls)
}

var gatheredState []byte

func TestMovingTheFacesConserves(t *testing.T) {
	e := resumed(t, &moments.shocked, 1, DefaultControls())
	for i, ye := range e.fluid.Ye[:30] {
		e.fluid.Turbulence[i] = 1e-4 * ye
	}
	dye := e.fluid.AddScalar("dye", e.fluid.Ye)
	totals := func() map[string]float64 {
		f, m, sums := e.fluid, e.metric, map[string]float64{}
		for i, volume := range e.grid.Volume {
			for name, density := range map[string]float64{
				"mass": f.D[i], "electrons": f.DYe[i], "a scalar": dye.D[i], "turbulence": f.D[i] * f.Turbulence[i],
				"momentum": m.Matter.Momentum[i], "energy": m.Matter.Energy[i], "neutrino energy": m.Neutrinos.Energy[i],
			} {
				sums[name] += density * volume
			}
			if i < e.fieldZones {
				sums["neutrino leptons"] += e.field.Leptons(i) * volume
			}
		}
		return sums
	}
	before, entropy := totals(), e.Sample().EntropyC
	for range 20 {
		gather(e)
	}
	for name, after := range totals() {
		tolerance := 1e-13
		if strings.HasPrefix(name, "neutrino") {
			tolerance = 1e-7 // beams are kept causal
		}
		nearRatio(t, name, after, before[name], tolerance)
	}
	nearRatio(t, "the central entropy", e.Sample().EntropyC, entropy, 1e-4)
}

func TestMovedStarIsRepeatable(t *testing.T) {
	goOn := func(e *Engine) []byte {
		cycles(t, e, 2)
		gather(e)
		cycles(t, e, 3)
		return marshal(t, e)
	}
	for name, controls := range variants() {
		one, many, copied := gathered(t, 1, controls), gathered(t, 3, controls), open(t, quickSetup(t), controls)
		first := goOn(one)
		if !bytes.Equal(goOn(many), first) {
			t.Errorf("%s: three threads give another state than one", name)
		}
		if err := copied.UnmarshalBinary(first); err != nil {
			t.Fatal(err)
		}
		gather(one)
		gather(copied)
		second := goOn(one)
		if !bytes.Equal(goOn(copied), second) {
			t.Errorf("%s: the copy went another way", name)
		}
		if one.rollBack(); !bytes.Equal(marshal(t, one), second) {
			t.Errorf("%s: repeating the cycles since the last move gives another state", name)
		}
		checkLedgers(t, name, one.Sample())
	}
}

// The neutrinos' moments in the fluid frame, which the next step starts from, hardly notice a small move.
func TestMovingTheFacesKeepsTheNeutrinosFrame(t *testing.T) {
	e := resumed(t, &moments.shocked, 1, DefaultControls())
	shocked, _ := e.shock()
	infall := shocked + 4
	before, edge := e.field.Group(infall, rates.NuE, 3), e.grid.Edge[infall]
	gather(e)
	if e.grid.Edge[infall] == edge || e.fluid.Vel[infall] > -0.05 {
		t.Fatalf("the zone has not moved, or falls at only %g c", e.fluid.Vel[infall])
	}
	nearRatio(t, "J", e.field.Group(infall, rates.NuE, 3).J, before.J, 0.02)
}

func TestCouplingShortensTheStepAtAJumpInVelocity(t *testing.T) {
	e := gathered(t, 1, DefaultControls())
	const zone, jump = 40, 0.5
	e.fluid.FaceVel[zone+1] = e.fluid.FaceVel[zone] - jump
	e.findLimits(SignalLimit)
	// The neutrinos' energy changes at the rate of the compression, in proper time and length.
	shift := jump / (e.grid.Width[zone] * e.metric.X[zone]) * e.limits[zone] * e.metric.Lapse[zone]
	nearRatio(t, "the shift in a full step", shift, e.field.MostShift()/2, 0.01)
}

func TestDamagedFacesAreRefused(t *testing.T) {
	e := gathered(t, 1, DefaultControls())
	for _, damage := range []func(records){
		func(r records) { delete(r, edgesName) },
		func(r records) { r[edgesName][30] = r[edgesName][31] },
		func(r records) { r[edgesName][30] = math.NaN() },
	} {
		all, _ := decode(gatheredState[8:])
		damage(all)
		if err := e.UnmarshalBinary(all.encode()); err == nil || !bytes.Equal(marshal(t, e), gatheredState) {
			t.Errorf("got %v, or the state has changed", err)
		}
	}
}

func TestCouplingAcrossTheCoresBorderMatchesOneStepForAll(t *testing.T) {
	plain := DefaultControls()
	plain.StepLevels = 0
	e, want := gathered(t, 1, DefaultControls()), gathered(t, 1, plain)
	core, frame := int(e.clock.core), e.Frame()
	start, until := e.Sample(), e.Time()+units.Millisecond
	for _, each := range []*Engine{e, want} {
		for each.Time() < until {
			if err := each.Step(until); err != nil {
				t.Fatal(err)
			}
		}
	}
	end := e.Sample()
	if !(frame.Zones[core-1].Step > frame.Zones[core].Step) {
		t.Errorf("the core's last zone has a step of %g s and the next of %g", frame.Zones[core-1].Step, frame.Zones[core].Step)
	}
	for i := core - 2; i < core+2; i++ {
		nearRatio(t, "the density", e.fluid.Rho[i], want.fluid.Rho[i], 1e-3)
		nearRatio(t, "the neutrinos' energy", e.field.Energy(i), want.field.Energy(i), 3e-3)
	}
	if miss := (end.Leptons.Miss() - start.Leptons.Miss()) / (end.Leptons.Radiated - start.Leptons.Radiated); !(math.Abs(miss) < 1e-4) {
		t.Errorf("the ledger misses %g of the leptons radiated meanwhile", miss)
	}
}

// steepStar returns a neutron star in hydrostatic balance: a stiff polytrope under an isothermal
// atmosphere, whose scale height is about 800 m. Its zones are 500 m wide, out to a wall at a density of 10⁹ g/cm³.
func steepStar() Setup {
	const stiffness, atmosphere = 1.6e-16, 0.01 // P = Kρ² + aρ, with c = 1
	const g, step = units.G / units.C2, 100.0
	rho, mass, r := 7e14, 0.0, step/2
	var profile []float64
	for ; rho > 1e9; r += step {
		press := rho * (stiffness*rho + atmosphere)
		mass += 4 * math.Pi * r * r * step * (rho + press)
		pull := g * (mass + 4*math.Pi*r*r*r*press) / (r * (r - 2*g*mass))
		rho -= step * (rho + 2*press) * pull / (2*stiffness*rho + atmosphere)
		profile = append(profile, rho)
	}
	zones := int(r / (0.5 * units.Kilometre))
	setup := Setup{
		Grid: grid.New(grid.Spherical, grid.Uniform(zones, r-step)), EOS: eos.IdealGas{Gamma: 2},
		Gravity: true, Collapse: true, Threads: 1,
	}
	for _, centre := range setup.Grid.Centre {
		rho := profile[int(centre/step)]
		setup.Matter = append(setup.Matter, star.Shell{Rho: rho, Temp: (stiffness*rho + atmosphere) * units.NeutronMass, Ye: 0.1})
	}
	return setup
}

// Hundreds of moves to and fro disturb a static star no more than its own settling on the grid does.
func TestStaticStarStaysStillUnderMovingFaces(t *testing.T) {
	run := func(amplitude float64) (density, speed float64) {
		e := open(t, steepStar(), Controls{Courant: SignalCourant, StepLimit: SignalLimit})
		g := e.grid
		for move := range 400 {
			edges := slices.Clone(g.Edge)
			for i := 1; i < g.Len(); i++ {
				edges[i] += amplitude * g.Width[0] * math.Sin(math.Pi*float64(i)/float64(g.Len())) * math.Sin(2*math.Pi*float64(move)/100)
			}
			e.moveFaces(grid.New(grid.Spherical, edges))
			cycles(t, e, 30)
			if move >= 300 {
				density, speed = density+e.fluid.Rho[0]/100, max(speed, math.Abs(e.fluid.Vel[g.Len()/2]))
			}
		}
		return density, speed
	}
	restingDensity, restingSpeed := run(0)
	density, speed := run(longestMove * 100 / (2 * math.Pi))
	nearRatio(t, "the central density", density, restingDensity, 2e-3)
	if !(speed < 2*restingSpeed) {
		t.Errorf("the core rings at %g c, and at %g c with its faces at rest", speed, restingSpeed)
	}
}

// exponentialStar returns the usual grid, with a core whose density falls beyond 12 km: down to 10¹² g/cm³ with one scale
// height in km, and then with another.
func exponentialStar(t *testing.T, inner, outer float64, follow bool) *Engine {
	const km = units.Kilometre
	setup := Setup{Grid: grid.New(grid.Spherical, grid.Stretched(usualZones, 0.6*km, 12*km, 15000*km)),
		EOS: eos.IdealGas{Gamma: 2}, Collapse: true, Threads: 1}
	density := func(r float64) float64 {
		depth := 12 + inner*math.Log(100) - r/km
		return min(1e12*max(math.Exp(depth/inner), math.Exp(depth/outer)), 1e14) + 1e6
	}
	for _, r := range setup.Grid.Centre {
		setup.Matter = append(setup.Matter, star.Shell{Rho: density(r), Temp: 5, Ye: 0.1})
	}
	e := open(t, setup, Controls{FollowSurface: follow})
	e.clock.bounce, e.clock.time = 0, 1
	for range 300 {
		e.followSurface()
		e.clock.time += 1.001 * moveInterval
		for i, r := range e.grid.Centre { // as gravity would keep it
			e.fluid.Rho[i] = density(r)
		}
	}
	return e
}

func TestFacesFollowOnlyASurfaceThatNeedsThem(t *testing.T) {
	for _, e := range []*Engine{exponentialStar(t, 1.5, 1.5, true), exponentialStar(t, 0.3, 0.3, false)} {
		if e.grid != e.setup.Grid {
			t.Error("the faces have moved")
		}
	}
	e := exponentialStar(t, 0.3, 0.3, true)
	nearRatio(t, "the zones in a scale height", e.health(0).SurfaceZones, surfaceZones, 0.03)
	if width := e.grid.Width[int(e.placeOf(1e12))]; !(width < 0.5*units.Kilometre) {
		t.Errorf("they are %g cm wide", width)
	}
}

func TestFacesResolveTheSteepestPartOfTheSurface(t *testing.T) {
	e := exponentialStar(t, 0.25, 0.8, true)
	nearRatio(t, "the zones in a scale height", (e.placeOf(cliffTop)-e.placeOf(cliffBase))/math.Log(cliffBase/cliffTop), surfaceZones, 0.1)
}

// blast returns a hot ball in cold gas, on zones of 1 km.
func blast(t *testing.T, zones int, follow bool) *Engine {
	setup := Setup{Grid: grid.New(grid.Spherical, grid.Uniform(zones, float64(zones)*units.Kilometre)),
		EOS: eos.IdealGas{Gamma: 5.0 / 3}, Threads: 1,
		Matter: slices.Repeat([]star.Shell{{Rho: 1, Temp: 1e-3, Ye: 0.5}}, zones),
	}
	for i := range 10 {
		setup.Matter[i].Temp = 50
	}
	controls := DefaultControls()
	controls.FollowSurface = follow
	e := open(t, setup, controls)
	e.clock.bounce = 0
	return e
}

func TestCouplingLetsAShockLeaveTheGrid(t *testing.T) {
	const zones = 60
	e, walled, wide := blast(t, zones, true), blast(t, zones, false), blast(t, 2*zones, true)
	energy := wide.Sample().Energy.Initial
	advance(t, wide, func() bool { return wide.Sample().ShockRadius > 1.1*zones*units.Kilometre })
	warned, furthest := map[*Engine]bool{}, 0.0
	for _, each := range []*Engine{e, walled} {
		for each.Time() < wide.Time() {
			if err := each.Step(wide.Time()); err != nil {
				t.Fatal(err)
			}
			warned[each] = warned[each] || each.Sample().ShockRadius > each.grid.Edge[zones-edgeZones] && !each.open()
			if r := e.Sample().ShockRadius; r > furthest {
				furthest = r
			}
		}
	}
	s := e.Sample()
	if warned[e] || !warned[walled] || !math.IsNaN(s.ShockRadius) || walled.Sample().Energy.Dropped != 0 {
		t.Errorf("the shock is at %g; it met a wall: %v, and with the setting off: %v", s.ShockRadius, warned[e], warned[walled])
	}
	if !(s.Energy.Dropped > 0.2*energy && math.Abs(s.Energy.Miss()) < 1e-10*energy && math.Abs(s.Leptons.Miss()) < 1e-12*s.Leptons.Initial) {
		t.Errorf("the ledgers are %+v and %+v", s.Energy, s.Leptons)
	}
	if !(furthest > e.grid.Edge[zones-edgeZones]) {
		t.Errorf("the shock was given up at %g cm", furthest)
	}
	nearRatio(t, "the density near the end", e.fluid.Rho[zones-3], wide.fluid.Rho[zones-3], 0.05)
	nearRatio(t, "the explosion energy", s.ExplosionEnergy, wide.Sample().ExplosionEnergy, 0.02)
}
