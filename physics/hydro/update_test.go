package hydro

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/metric"
	"corebounce/physics/star"
	"corebounce/physics/units"
)

// flows are slower and faster than sound, inwards and outwards.
var flows = []flow{{speed: -0.45}, {speed: -0.15}, {speed: 0.15}, {speed: 0.45}}

func conservedAt(f *Fluid, i int) [4]float64 {
	return [4]float64{f.D[i], f.DYe[i], f.metric.Matter.Energy[i], f.metric.Matter.Momentum[i]}
}

func (s flow) checkRates(t *testing.T, f *Fluid, advance func(*Fluid, float64)) {
	t.Helper()
	before := conservedAt(f, probe)
	advance(f, instant)
	var want [4]float64
	want[0], want[1], want[2], want[3] = s.conservationLaws(probeRadius)
	for k, name := range []string{"Ḋ", "d(D·Ye)/dt", "Ė", "Ṡ"} {
		near(t, name, (conservedAt(f, probe)[k]-before[k])/instant, want[k], 0.2*truncation*flowDensity/probeRadius)
	}
}

func TestStepObeysTheConservationLaws(t *testing.T) {
	everyStepper(t, func(t *testing.T, advance func(*Fluid, float64)) {
		for _, s := range flows {
			for _, method := range methods {
				f := s.fluid(flowZones)
				f.Method = method
				s.checkRates(t, f, advance)
			}
		}
	})
}

func TestMetricFollowsTheFlow(t *testing.T) {
	everyStepper(t, func(t *testing.T, advance func(*Fluid, float64)) {
		s := flow{speed: -0.3}
		f := s.fluid(flowZones)
		m := f.metric
		face, mass, X := m.Grid.Edge[probe], m.Mass[probe], m.X[probe]
		advance(f, instant)
		_, _, S, _ := s.lab(face)
		outflow := 4 * math.Pi * face * face * s.lapse(face) / s.X(face) * S
		nearRatio(t, "−ṁ", (mass-m.Mass[probe])/instant, outflow, truncation)
		nearRatio(t, "the recorded outflow", m.Outflow[probe], outflow, truncation)
		nearRatio(t, "Ẋ/X", (m.X[probe]/X-1)/instant, s.stretch(probeRadius), truncation)
		nearRatio(t, "the face's velocity", f.FaceVel[probe], s.vel(face), truncation)
	})
}

func TestNewSolvesForTheMetric(t *testing.T) {
	s := flow{speed: -0.45}
	f := fluidOn(grid.New(grid.Spherical, grid.Uniform(flowZones, flowZones*flowWidth)), true, func(r float64) star.Shell {
		return shell(s.rho(r), s.press(r), s.vel(r))
	})
	nearRatio(t, "α", f.metric.Lapse[probe], s.lapse(probeRadius), truncation)
	nearRatio(t, "ρ", f.Rho[probe], s.rho(probeRadius), 1e-7)
}

func TestFacesStartWithTheVelocityOfTheFlow(t *testing.T) {
	s := flow{speed: -0.3}
	f := s.fluid(flowZones)
	for _, face := range []int{probe, flowZones - 1} {
		nearRatio(t, "the face's velocity", f.FaceVel[face], s.vel(f.metric.Grid.Edge[face]), truncation)
	}
}

// The force of the last step acts in Update, and Exchange replaces it by what the neutrinos really gave.
func TestForceOfNeutrinosIsLentAndTakenBack(t *testing.T) {
	pushed, free := flow{speed: -0.3, push: 0.1}, flow{speed: -0.3}
	pushed.checkRates(t, pushed.fluid(flowZones), func(f *Fluid, dt float64) { step(t, f, dt) })
	free.checkRates(t, pushed.fluid(flowZones), func(f *Fluid, dt float64) {
		step(t, f, dt)
		f.Exchange(probe, dt, 0, 0, 0)
	})
	free.checkRates(t, pushed.fluid(flowZones), func(f *Fluid, dt float64) { f.StepAsPaper(dt) })
}

// leptonGas is the ideal gas with a pressure that is 1 + Ye times as high.
type leptonGas struct{ eos.IdealGas }

func (g leptonGas) AtEnergy(dst *eos.Thermo, rho, eps, ye float64) {
	g.IdealGas.AtEnergy(dst, rho, eps, ye)
	dst.PressByYe, dst.Press, dst.PressByEps = dst.Press, (1+ye)*dst.Press, (1+ye)*dst.PressByEps
}

func TestExchangeReachesThePrimitives(t *testing.T) {
	const dt, energy, momentum, electrons = 2, 1e-5, 3e-5, -2e-5
	g := grid.New(grid.Planar, grid.Uniform(4, 4))
	f := New(metric.New(g, false), leptonGas{gas}, slices.Repeat([]star.Shell{shell(1, 0.1, 0)}, 4))
	f.Recover(0, 4)
	f.Exchange(1, dt, energy, momentum, electrons)
	f.Finish(0, 4)
	const eps, ye = 0.15 + energy, 0.5 + electrons
	const press = (1 + ye) * eps * 2 / 3
	near(t, "ε", f.Eps[1], eps, 1e-8)
	near(t, "Ye", f.Ye[1], ye, 1e-12)
	near(t, "v", f.Vel[1], momentum/(1+eps+press), 1e-8)
	near(t, "P", f.Press[1], press, 1e-8)
	near(t, "the force", f.force[1], momentum/dt, 1e-18)
}

func TestFinishGivesTheSoundSpeedAndTheStress(t *testing.T) {
	for _, s := range []flow{{speed: 0.45}, {speed: 0.45, eddies: 0.02}} {
		f, r := s.fluid(flowZones), probeRadius
		_, _, _, T := s.lab(r)
		// The eddies are a gas with Γ = 2, whose inertia is left out.
		sound2 := gas.Gamma*s.gasPressure(r)/(s.rho(r)*(1+s.eps(r))+s.press(r)) + 2*s.eddies
		nearRatio(t, "ρ", f.Rho[probe], s.rho(r), 1e-7)
		nearRatio(t, "P", f.Press[probe], s.press(r), 1e-7)
		nearRatio(t, "c_s²", square(f.Sound[probe]), sound2, 1e-7)
		nearRatio(t, "T", f.metric.Matter.Stress[probe], T, 1e-7)
	}
}

// A uniform ball of slow dust obeys ä = −(4π/3) Gρa. In one long step its weight changes, and must be taken at half time.
func TestLongStepOfGravityIsOfSecondOrder(t *testing.T) {
	const zones, zone, radius, rho = 400, 300, 1e6, 1e6
	omega2 := 4 * math.Pi / 3 * newtonG * rho
	hubble := -math.Sqrt(omega2)
	g := grid.New(grid.Spherical, grid.Uniform(zones, radius))
	f := fluidOn(g, true, func(r float64) star.Shell { return shell(rho, 1e-13*rho, hubble*r) })
	dt := -0.5 / (hubble * zones)
	before := f.metric.Matter.Momentum[zone]
	step(t, f, dt)

	// S = ρ₀ r ȧ/a⁴, where a = 1 at the start and ä = −ω²/a².
	first := -omega2 - 4*hubble*hubble
	second := 14*hubble*omega2 + 20*hubble*hubble*hubble
	change := rho * g.Centre[zone] * dt * (first + dt/2*second)
	nearRatio(t, "the change in S", f.metric.Matter.Momentum[zone]-before, change, truncation)
}

// However rough the density, a star whose pressure bears each half zone's weight has no jump on any face.
func TestStarInBalanceStaysStill(t *testing.T) {
	const zones, dt = 16, 2e4
	g := grid.New(grid.Spherical, grid.Uniform(zones, 1e6))
	random := rand.New(rand.NewPCG(7, 8))
	matter := make([]star.Shell, zones)
	for i := range matter {
		matter[i] = shell(1e14*(1+random.Float64()), 1e12, 0)
	}
	var f *Fluid
	for range 30 {
		f = New(metric.New(g, true), gas, matter)
		press := 1e12 // on the outer face
		for i := zones - 1; i >= 0; i-- {
			half := g.Width[i] / 2 * (f.metric.Matter.Energy[i] + f.Press[i]) * f.metric.Pull[i]
			matter[i], press = shell(matter[i].Rho, press+half, 0), press+2*half
		}
	}
	step(t, f, dt)
	for i := range zones {
		near(t, "v", math.Abs(f.Vel[i])+math.Abs(f.FaceVel[i]), 0, 1e-9*dt*f.metric.Pull[i])
	}
}

func TestWallIsAMirror(t *testing.T) {
	const zones = 8
	everyStepper(t, func(t *testing.T, advance func(*Fluid, float64)) {
		// This is even about 0 and 8, and its velocity is odd. So a tube three times as long repeats it in its middle.
		periodic := func(shift float64) func(x float64) star.Shell {
			return func(x float64) star.Shell {
				sin, cos := math.Sincos((x - shift) * math.Pi / zones)
				s := shell(2+cos, 0.2-0.1*cos, 0.1*sin)
				s.Ye = 0.3 + 0.1*cos
				return s
			}
		}
		short := fluidOn(grid.New(grid.Planar, grid.Uniform(zones, zones)), false, periodic(0))
		long := fluidOn(grid.New(grid.Planar, grid.Uniform(3*zones, 3*zones)), false, periodic(zones))
		a, b := short.AddScalar("q", short.Rho), long.AddScalar("q", long.Rho)
		advance(short, 0.5)
		advance(long, 0.5)
		for i := range zones {
			for k, got := range conservedAt(short, i) {
				near(t, "a conserved variable", got, conservedAt(long, zones+i)[k], 1e-13)
			}
			near(t, "a scalar", a.D[i], b.D[zones+i], 1e-13)
		}
	})
}

// localSteps takes one step of 2dt in the outer half of the zones, and two of dt in the inner half.
func localSteps(f *Fluid, dt float64) {
	zones, border := len(f.D), len(f.D)/2
	f.Predict(border, zones, 2*dt)
	for k := range 2 {
		f.Predict(0, border, dt)
		if f.Solve(0, border, dt); k == 0 {
			f.Solve(border, zones, 2*dt)
		}
		f.Update(0, border, dt)
		f.Recover(0, border)
		f.Finish(0, border)
	}
	f.Update(border, zones, 2*dt)
}

func TestLongStepReceivesTheSumOfShortOnes(t *testing.T) {
	f := roughStar(2, 50)
	arrays := [][]float64{f.D, f.DYe, f.metric.Matter.Energy, f.AddScalar("q", f.Ye).D}
	var before []float64
	for _, a := range arrays {
		before = append(before, total(f, a))
	}
	localSteps(f, 0.02*units.Kilometre)
	for k, a := range arrays {
		nearRatio(t, "a total", total(f, a), before[k], 1e-13)
	}

	f = fluidOn(grid.New(grid.Planar, grid.Uniform(40, 40)), false, func(float64) star.Shell { return shell(1, 0.1, 0.3) })
	momentum := f.metric.Matter.Momentum[20]
	localSteps(f, 0.25)
	nearRatio(t, "S of a uniform flow", f.metric.Matter.Momentum[20], momentum, 1e-13)
}
