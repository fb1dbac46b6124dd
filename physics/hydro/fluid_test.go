package hydro

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/metric"
	"corebounce/physics/star"
	"corebounce/physics/units"
)

var gas = eos.IdealGas{Gamma: 5.0 / 3}

// shell returns gas of a density, pressure and velocity, with c = 1.
func shell(rho, press, v float64) star.Shell {
	return star.Shell{Rho: rho, Temp: press / rho * units.NeutronMass, Ye: 0.5, Vel: v * units.C}
}

func fluidOn(g *grid.Grid, gravity bool, at func(r float64) star.Shell) *Fluid {
	matter := make([]star.Shell, g.Len())
	for i, r := range g.Centre {
		matter[i] = at(r)
	}
	return New(metric.New(g, gravity), gas, matter)
}

func step(t testing.TB, f *Fluid, dt float64) {
	n := len(f.D)
	f.Predict(0, n, dt)
	f.Solve(0, n, dt)
	f.Update(0, n, dt)
	if zone := f.Recover(0, n); zone >= 0 {
		t.Fatalf("zone %d has no primitive variables", zone)
	}
	f.Finish(0, n)
}

func total(f *Fluid, density []float64) (sum float64) {
	for i, volume := range f.metric.Grid.Volume {
		sum += density[i] * volume
	}
	return sum
}

// roughStar returns strongly gravitating gas that differs at random from zone to zone.
func roughStar(seed uint64, zones int) *Fluid {
	random := rand.New(rand.NewPCG(seed, 0))
	return fluidOn(grid.New(grid.Spherical, grid.Stretched(zones, 1e4, 1e5, 2e6)), true, func(float64) star.Shell {
		s := shell(1e13*math.Exp(2*random.Float64()), 1e11*math.Exp(3*random.Float64()), 0.6*random.Float64()-0.3)
		s.Ye = 0.1 + 0.4*random.Float64()
		return s
	})
}

var methods = []Method{{PPM, HLLC, false}, {PPM, HLLE, false}, {TVD, HLLC, false}, {TVD, HLLE, false}}

func TestMassElectronsAndEnergyAreConserved(t *testing.T) {
	for _, method := range methods {
		f := roughStar(1, 50)
		f.Method = method
		arrays := [][]float64{f.D, f.DYe, f.metric.Matter.Energy}
		before := []float64{total(f, arrays[0]), total(f, arrays[1]), total(f, arrays[2])}
		for range 100 {
			step(t, f, 4e3)
		}
		for k, a := range arrays {
			if after := total(f, a); !(math.Abs(after/before[k]-1) <= 1e-13) {
				t.Errorf("%v: total %d went from %.15g to %.15g", method, k, before[k], after)
			}
		}
		followed := f.metric.Mass[25]
		if f.metric.Solve(); !(math.Abs(followed/f.metric.Mass[25]-1) <= 1e-12) {
			t.Errorf("%v: the enclosed mass is %g by its fluxes and %g by its sum", method, followed, f.metric.Mass[25])
		}
	}
}

func TestVectorKernelsMatchPlainOnes(t *testing.T) {
	const tolerance = 1e-11 // they are identical unless the compiler fuses the plain ones
	for seed := range uint64(20) {
		plain, vector := roughStar(seed, 43), roughStar(seed, 43)
		plain.Method, vector.Method = methods[seed%4], methods[seed%4]
		vector.Method.Vector = true
		for _, f := range []*Fluid{plain, vector} {
			step(t, f, 4e3)
			f.StepAsPaper(2e3)
		}
		for i := range plain.D {
			if !(math.Abs(plain.Rho[i]/vector.Rho[i]-1)+math.Abs(plain.Press[i]/vector.Press[i]-1)+
				math.Abs(plain.Vel[i]-vector.Vel[i])+math.Abs(plain.Ye[i]-vector.Ye[i]) <= tolerance) {
				t.Fatalf("seed %d, zone %d: ρ = %g and %g", seed, i, plain.Rho[i], vector.Rho[i])
			}
		}
	}
}

func TestOnlyHLLCKeepsAContact(t *testing.T) {
	leak := func(solver Riemann) float64 {
		f := fluidOn(grid.New(grid.Planar, grid.Uniform(20, 20)), false, func(x float64) star.Shell {
			if x < 10 {
				return shell(10, 0.1, 0)
			}
			return shell(1, 0.1, 0)
		})
		f.Method.Riemann = solver
		for range 50 {
			step(t, f, 0.5)
		}
		return math.Abs(f.Rho[10] - 1)
	}
	if kept, smeared := leak(HLLC), leak(HLLE); kept > 1e-12 || smeared < 1 {
		t.Errorf("the density beside a contact moved by %g with HLLC and %g with HLLE", kept, smeared)
	}
}

// A wave of density in a uniform flow must converge at second order or better, in both ways of stepping.
func TestSmoothFlowConverges(t *testing.T) {
	const v, end = 0.4, 0.25
	wave := func(x float64) float64 { return 1 + 0.5*math.Exp(-100*(x-0.8)*(x-0.8)) }
	steppers := map[string]func(*Fluid, float64){
		"Hancock":     func(f *Fluid, dt float64) { step(t, f, dt) },
		"Runge–Kutta": func(f *Fluid, dt float64) { f.StepAsPaper(dt) },
	}
	for name, advance := range steppers {
		miss := func(zones int) (sum float64) {
			g := grid.New(grid.Planar, grid.Uniform(zones, 2))
			f := fluidOn(g, false, func(x float64) star.Shell { return shell(wave(x), 0.05, v) })
			for range zones / 4 {
				advance(f, end/float64(zones/4))
			}
			for i := zones / 4; i < 3*zones/4; i++ { // what the walls send in has not come this far
				sum += math.Abs(f.Rho[i]-wave(g.Centre[i]-v*end)) / float64(zones)
			}
			return sum
		}
		if coarse, fine := miss(100), miss(200); coarse/fine < 3.5 {
			t.Errorf("%s: the error went from %g to %g", name, coarse, fine)
		}
	}
}

// A force that bears the weight, as trapped neutrinos do in part, must hold uniform gas still.
func TestForceOfNeutrinosJoinsTheBalance(t *testing.T) {
	f := fluidOn(grid.New(grid.Spherical, grid.Uniform(16, 1e6)), true, func(float64) star.Shell {
		return shell(1e14, 1e12, 0)
	})
	const dt = 2e4
	m, n := f.metric, len(f.D)
	for i := range n {
		f.force[i] = f.weight[i] * m.Lapse[i] / m.X[i]
	}
	f.Finish(0, n)
	f.Predict(0, n, dt)
	f.Solve(0, n, dt)
	f.Update(0, n, dt)
	f.Recover(0, n)
	for i := range n {
		if unopposed := dt * m.Pull[i]; !(math.Abs(f.Vel[i])+math.Abs(f.FaceVel[i]) <= 1e-9*unopposed) {
			t.Errorf("zone %d moves at %g, its face at %g; in free fall it would be %g", i, f.Vel[i], f.FaceVel[i], unopposed)
		}
	}
}

func TestRecoverFindsThePrimitivesFromABadGuess(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		rho, v := math.Exp(20*random.Float64()), 1.9*random.Float64()-0.95
		press := rho * math.Exp(-8*random.Float64())
		f := fluidOn(grid.New(grid.Planar, grid.Uniform(4, 1)), false, func(float64) star.Shell {
			return shell(rho, press, v)
		})
		f.Press[1] *= math.Exp(4*random.Float64() - 2)
		if f.Recover(0, 4) >= 0 || !(math.Abs(f.Rho[1]/rho-1)+math.Abs(f.Press[1]/press-1) <= 1e-5) {
			t.Fatalf("ρ = %g, P = %g at v = %g came back as %g and %g", rho, press, v, f.Rho[1], f.Press[1])
		}
	}
}

func TestRecoverNamesAZoneWithoutASolution(t *testing.T) {
	for name, spoil := range map[string]func(*Fluid){
		"negative mass":     func(f *Fluid) { f.D[5] = -1 },
		"faster than light": func(f *Fluid) { f.metric.Matter.Momentum[5] = 2 * f.metric.Matter.Energy[5] },
		"NaN energy":        func(f *Fluid) { f.metric.Matter.Energy[5] = math.NaN() },
		"NaN electrons":     func(f *Fluid) { f.DYe[5] = math.NaN() },
	} {
		f := roughStar(1, 32)
		spoil(f)
		if zone := f.Recover(0, 32); zone != 5 {
			t.Errorf("%s: got zone %d, want 5", name, zone)
		}
	}
}

func TestReconstructionMakesNoNewExtremum(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 10000 {
		d0, d1, d2, d3 := random.NormFloat64(), random.NormFloat64(), random.NormFloat64(), random.NormFloat64()
		inner, outer := offsets(d0, d1, d2, d3, random.Float64(), 1)
		if -inner/d1 < 0 || -inner/d1 > 1+1e-15 || outer/d2 < 0 || outer/d2 > 1+1e-15 {
			t.Fatalf("jumps %g, %g gave offsets %g, %g", d1, d2, inner, outer)
		}
	}
}

// BenchmarkStep times a whole step with an ideal gas.
func BenchmarkStep(b *testing.B) {
	for _, vector := range []bool{false, true} {
		b.Run(fmt.Sprint("vector=", vector), func(b *testing.B) {
			f := roughStar(1, 128)
			f.Method.Vector = vector
			for b.Loop() {
				step(b, f, 1e-3)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*128), "ns/zone")
		})
	}
}
