package rates

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// infall has every kind of target, and a nucleus that can capture electrons.
var infall = eos.State{
	Rho: 2e10, Temp: 1.1, Ye: 0.43, MuE: 10, MuN: 5, Xn: 0.01, Xp: 1e-3, Xa: 0.01, Xh: 0.979, A: 66, Z: 28,
}

var hotCore = eos.State{Rho: 3e14, Temp: 12, Ye: 0.29, MuE: 230, MuN: 70, Xn: 0.71, Xp: 0.29, A: 1, Z: 0.5}

const corrections = WeakMagnetism | IonCorrelation | FormFactor | ElectronPolarization

func flatOpacities(b *BuiltIn, matter eos.State, on Processes) (all []float64) {
	o := NewOpacities(b.groups.Len())
	b.Opacities(o, matter, on)
	for s := range NumSpecies {
		all = append(append(all, o.Absorption[s]...), o.Scattering[s]...)
	}
	return all
}

func TestSharesOfProcessesSumToTotal(t *testing.T) {
	b := NewBuiltIn(NewGroups(12, 250))
	total := flatOpacities(b, infall, AllProcesses)
	sum := make([]float64, len(total))
	for p := range (AllProcesses &^ corrections).All() {
		for i, share := range flatOpacities(b, infall, p|corrections) {
			sum[i] += share
		}
	}
	for i := range sum {
		if math.Abs(sum[i]-total[i]) > 1e-13*total[i] {
			t.Errorf("value %d: the shares sum to %g, want %g", i, sum[i], total[i])
		}
	}
}

func TestEverySwitchMatters(t *testing.T) {
	b := NewBuiltIn(NewGroups(12, 250))
	total := flatOpacities(b, infall, AllProcesses)
	for p := range (AllProcesses &^ ElectronScattering).All() {
		change := 0.0
		for i, without := range flatOpacities(b, infall, AllProcesses&^p) {
			change = max(change, math.Abs(without-total[i])/(total[i]+negligible))
		}
		if change < 1e-5 {
			t.Errorf("switching off %v changes the opacities by only %g", p, change)
		}
	}
}

func TestOpacitiesAreSaneForAnyState(t *testing.T) {
	b := NewBuiltIn(NewGroups(6, 250))
	rng := rand.New(rand.NewPCG(3, 4))
	pick := func(values ...float64) float64 { return values[rng.IntN(len(values))] }
	fraction := func() float64 { return pick(0, -1e-3, 1e-310, 1e-20, 0.5, 0.5001, 1, rng.Float64(), math.NaN()) }
	kernels := NewKernels(6)
	for trial := range 20000 {
		matter := eos.State{
			Rho: logUniform(rng, 1, 5e15), Temp: pick(0, 0.01, 0.05, 1, 20, 250), Ye: fraction(),
			MuE: pick(-1, 0, 1e-11, 0.5, 30, 700), MuN: pick(-90, -5, 0, massDifference, 1.3, 20, 1600),
			Xn: fraction(), Xp: fraction(), Xa: fraction(), Xh: fraction(),
			A: pick(0, 1e-9, 1, 56, 3000), Z: pick(0, 0.5, 26, 900),
		}
		// No baryon has a cross-section above that of coherent scattering at the highest energy.
		limit := 1 + matter.Rho/units.BaryonMass*sigmaPerMeV2*2000*2000*3000
		on := AllProcesses
		if trial%2 == 1 {
			on |= ModernRates
			matter.DeltaU, matter.MassShift = pick(0, -30, 120, math.NaN()), pick(0, 0, 600)
		}
		for _, opacity := range flatOpacities(b, matter, on) {
			if opacity != 0 && !(opacity > 1e-100 && opacity < limit) {
				t.Fatalf("opacity %g for %+v", opacity, matter)
			}
		}
		for _, fill := range []func(*Kernels, eos.State, Processes){b.ScatteringKernels, b.AnnihilationKernels} {
			fill(kernels, matter, on)
			if slices.ContainsFunc(kernels.Phi0[NuX], func(phi float64) bool { return !(phi >= 0 && phi < 1) }) {
				t.Fatalf("kernels %g for %+v", kernels.Phi0[NuX], matter)
			}
		}
	}
}

func TestAbsorptionIsSmoothThroughSymmetricMatter(t *testing.T) {
	b := NewBuiltIn(Groups{Centres: []float64{20}})
	at := func(excess, noise float64) float64 {
		xn, xp := 0.5+excess, 0.5-excess
		muHat := massDifference + 8*math.Log(xn/xp) + noise
		matter := eos.State{Rho: 5e11, Temp: 8, MuE: 20, Xn: xn, Xp: xp, MuN: muHat}
		return flatOpacities(b, matter, NucleonAbsorption)[0]
	}
	want := (at(0.02, 0) + at(-0.02, 0)) / 2
	for _, c := range [][2]float64{{0, 0}, {1e-6, -1e-3}, {0, 0.05}, {1e-3, 0}} {
		if got := at(c[0], c[1]); math.Abs(got/want-1) > 0.02 {
			t.Errorf("excess and noise %v: %g, want %g", c, got, want)
		}
	}
}

func TestAngleRuleResolvesFormFactor(t *testing.T) {
	var errs worst
	short, long := newRule(angleOrder), newRule(400)
	for _, a := range []float64{4, 56, 150, 1000} {
		for _, muE := range []float64{0.5, 5, 30, 100, 200} {
			for _, energy := range NewGroups(18, 250).Centres {
				s := scatterer{
					charge: 0.55, cloudCharge: 0.8,
					size2:      math.Pow(a/100, 2.0/3) / (56 * 56),
					cloudSize2: math.Pi / (4 * units.FineStructure * muE * muE),
				}
				errs.add(s.overAngles(energy, short)/s.overAngles(energy, long)-1, a, muE, energy)
			}
		}
	}
	errs.check(t, "integral over angle", 0.01)
}

func TestQuickExp2(t *testing.T) {
	var errs worst
	for y := -400.0; y < 400; y += 0.0137 {
		errs.add(quickExp2(y)/math.Exp2(y)-1, y)
	}
	errs.check(t, "2^y", 4e-6)
}

func TestExp2AndCubeRoot(t *testing.T) {
	var power, root worst
	for y := -300.0; y < 300; y += 0.0137 {
		x := math.Exp2(y)
		power.add(exp2(y)/x-1, y)
		root.add(cubeRoot(x)/math.Cbrt(x)-1, x)
	}
	power.check(t, "2^y", 6e-9)
	root.check(t, "cube root", 1e-12)
}

func TestWarmCallsDoNotAllocate(t *testing.T) {
	b := NewBuiltIn(NewGroups(40, 250))
	opacities, kernels := NewOpacities(40), NewKernels(40)
	if n := testing.AllocsPerRun(5, func() {
		b.Opacities(opacities, infall, AllProcesses)
		b.ElectronScattering(kernels, 3, 20)
		b.PairKernels(kernels, 3, 20)
		b.Opacities(opacities, hotCore, AllProcesses|ModernRates)
		Scatter(kernels, b, hotCore, AllProcesses|ModernRates)
		b.AnnihilationKernels(kernels, hotCore, AllProcesses|ModernRates)
	}); n != 0 {
		t.Errorf("%g allocations", n)
	}
}

func BenchmarkOpacities(b *testing.B) {
	source, dst := NewBuiltIn(NewGroups(12, 250)), NewOpacities(12)
	for name, matter := range map[string]eos.State{"nuclei": infall, "nucleons": hotCore} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				source.Opacities(dst, matter, AllProcesses)
			}
		})
		b.Run("modern_"+name, func(b *testing.B) {
			for b.Loop() {
				source.Opacities(dst, matter, AllProcesses|ModernRates)
			}
		})
	}
}

func BenchmarkElectronScattering(b *testing.B) {
	source, dst := NewBuiltIn(NewGroups(12, 250)), NewKernels(12)
	for b.Loop() {
		source.ElectronScattering(dst, 4, 30)
	}
}

func BenchmarkPairKernels(b *testing.B) {
	source, dst := NewBuiltIn(NewGroups(12, 250)), NewKernels(12)
	for b.Loop() {
		source.PairKernels(dst, 4, 30)
	}
}

func BenchmarkTableNodes(b *testing.B) {
	source := NewBuiltIn(NewGroups(12, 250))
	for b.Loop() {
		source.scatteringNode(4, 30)
		source.pairOpacityNode(4, 30)
	}
}

func BenchmarkNewBuiltIn(b *testing.B) {
	for b.Loop() {
		NewBuiltIn(NewGroups(18, 250))
	}
}
