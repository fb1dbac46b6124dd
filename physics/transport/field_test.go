package transport

import (
	"math"
	"testing"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

const neutronMass = units.NeutronMass

// everyMethod returns a method that differs with k in all of its choices.
func everyMethod(k int) Method {
	closures := closure.Choices()
	return Method{
		Closure: closures[k%len(closures)], Coupling: Coupling(k % 2), ImplicitScattering: k%3 == 1,
		PairKernels: k%4 == 2, Paper: k%5 == 4, Parabolic: k%2 == 0,
	}
}

// compareSteps takes two rigs through the same steps, which may differ by rounding alone.
func compareSteps(t *testing.T, one, other *rig) {
	t.Helper()
	const tolerance = 1e-9
	for range 2 {
		one.step(0.5)
		other.step(0.5)
	}
	for i := range one.zones {
		for s := range rates.Species(rates.NumSpecies) {
			for g := range one.groups.Len() {
				a, b := one.Group(i, s, g), other.Group(i, s, g)
				if !(math.Abs(a.E-b.E)+math.Abs(a.F-b.F) <= tolerance*a.E+1e-15*one.Energy(i)) {
					t.Fatalf("%+v, zone %d, %v, group %d: %+v against %+v", other.method, i, s, g, b, a)
				}
			}
		}
	}
}

func TestVectorKernelsMatchPlainOnes(t *testing.T) {
	for k := range 35 {
		method, groups := everyMethod(k), 5+k
		plain := randomRig(uint64(k), groups, method)
		method.Vector = true
		compareSteps(t, plain, randomRig(uint64(k), groups, method))
	}
}

func TestClosureWithinTheKernelsIsMinerbos(t *testing.T) {
	for k := range 4 {
		method := Method{Vector: k%2 == 0}
		apart, within := randomRig(uint64(k), 12, method), randomRig(uint64(k), 12, method)
		if !within.scheme.inlineClosure {
			t.Fatal("the default method doesn't take the kernels that hold the closure")
		}
		apart.scheme.inlineClosure = false
		compareSteps(t, apart, within)
	}
}

func TestRadiationStaysPositiveAndCausal(t *testing.T) {
	for k := range 14 {
		r := randomRig(uint64(k), 12, Method{Closure: everyMethod(k).Closure, Vector: true})
		for range 30 {
			r.step(1)
			for i := range r.zones {
				for l := firstLane; l < r.end; l++ {
					if z := r.zones[i]; !(z.E[l] > 0 && math.Abs(z.F[l]) <= z.E[l]*(1+1e-15)) {
						t.Fatalf("seed %d, zone %d: E = %g, F = %g", k, i, z.E[l], z.F[l])
					}
				}
			}
			// The floors would hide a NaN, but not from what the matter receives.
			if energy, leptons := r.totals(); math.IsNaN(energy + leptons) {
				t.Fatalf("seed %d: the totals are %g and %g", k, energy, leptons)
			}
		}
	}
}

// glowingFlow returns a hot, gravitating core under an inflow.
func glowingFlow(method Method) *rig {
	r := newRig(40, 18, 2e13, method, func(x float64) float64 { return -0.2 * math.Sin(x/2e6) })
	for i := range r.zones {
		opacity := 30 * math.Exp(-0.3*float64(i)) / rigZoneWidth
		r.setMatter(i, opacity, opacity, 8-0.1*float64(i), 20)
		r.fillThermal(i, 7, 15)
	}
	r.setElectrons(6, 20, rigZoneWidth)
	return r
}

func TestEnergyAndLeptonsAreBothConserved(t *testing.T) {
	miss := func(method Method) (energy, leptons float64) {
		r := glowingFlow(method)
		energy0, leptons0 := r.totals()
		for range 200 {
			r.step(0.4)
		}
		energy, leptons = r.totals()
		return math.Abs(energy/energy0 - 1), math.Abs(leptons/leptons0 - 1)
	}
	if energy, leptons := miss(Method{Vector: true}); energy > 1e-6 || leptons > 1e-10 {
		t.Errorf("energy is off by %g and lepton number by %g", energy, leptons)
	}
	if energy, leptons := miss(Method{Coupling: ImplicitCoupling}); energy > 1e-4 || leptons > 1e-10 {
		t.Errorf("with implicit coupling energy is off by %g and lepton number by %g", energy, leptons)
	}
	if _, leptons := miss(Method{Coupling: NoCoupling, Vector: true}); leptons < 0.01 {
		t.Errorf("without coupling the lepton number is off by only %g, so this flow tests nothing", leptons)
	}
}

func TestUniformEquilibriumStaysPut(t *testing.T) {
	const temp, muNu = 9, 40
	for k := range 21 {
		method := everyMethod(k)
		method.Vector = true
		r := newRig(30, 12, 0, method, still)
		r.holdIsotropicRays()
		for i := range r.zones {
			r.setMatter(i, math.Pow(10, float64(k%3-2))/rigZoneWidth, 0, temp, muNu)
			r.fillThermal(i, temp, muNu)
		}
		r.setElectrons(temp, 50, rigZoneWidth)
		for range 5 { // too few for the open boundary to be felt
			r.step(0.5)
		}
		for s := range rates.Species(rates.NumSpecies) {
			for g, energy := range r.groups.Centres {
				got, want := r.Group(0, s, g), fermi(energy, temp, s.LeptonNumber()*muNu)
				if !(math.Abs(got.Occupation/want-1) <= 1e-5) || !(math.Abs(got.FluxFactor) <= 1e-9) {
					t.Fatalf("%+v, %v, group %d: %+v, want occupation %g", method, s, g, got, want)
				}
			}
		}
	}
}

// Trapped radiation that is squeezed heats as ρ^(1/3).
func TestCompressionRaisesTheEnergyOfTrappedNeutrinos(t *testing.T) {
	const rate, steps = 2e-9, 1000 // 1/cm
	for _, method := range []Method{{Vector: true}, {Coupling: ImplicitCoupling}, {Paper: true, Vector: true}} {
		r := newRig(20, 18, 0, method, func(x float64) float64 { return -rate * x })
		for i := range r.zones {
			r.setMatter(i, 0, 1e4/rigZoneWidth, 1, 0)
			r.fillThermal(i, 10, 0)
		}
		number0, energy0 := r.moments(2)
		for range steps {
			r.step(0.5)
		}
		number, energy := r.moments(2)
		shrink := math.Exp(rate * steps * 0.5 * rigZoneWidth)
		if !(math.Abs(number/number0/(shrink*shrink*shrink)-1) <= 0.002) || !(math.Abs(energy/energy0/shrink-1) <= 0.002) {
			t.Errorf("%+v: lengths fell by %g, number rose by %g, mean energy by %g",
				method, shrink, number/number0, energy/energy0)
		}
	}
}

// With αT uniform, radiation is in equilibrium in a potential well, although J falls outward.
func TestRedshiftedEquilibriumDoesNotDiffuse(t *testing.T) {
	const zone, opacity = 10, 100 / rigZoneWidth
	leak := func(method Method) float64 {
		r := newRig(20, 30, 1e14, method, still)
		for i := range r.zones {
			temp := 10 / r.metric.Lapse[i]
			r.setMatter(i, opacity, 0, temp, 0)
			r.fillThermal(i, temp, 0)
		}
		for range 5 {
			r.step(0.5)
		}
		var flux float64
		for l := firstLane; l < r.end; l++ {
			flux += r.faces[zone+1].energy[l]
		}
		return math.Abs(flux)
	}
	if ours, papers := leak(Method{}), leak(Method{Paper: true}); ours > 0.02*papers {
		t.Errorf("the flux is %g, against %g without gravity in the diffusion limit", ours, papers)
	}
}

func TestMixingEvensOutTrappedNeutrinosAndConserves(t *testing.T) {
	r := newRig(4, 12, 1e14, Method{}, still)
	density, swapped := []float64{1e14, 1e14, 1e14, 1e14}, []float64{0, 1e28, 1e28, 1e28}
	for i := range r.zones {
		r.setMatter(i, 0, 100/rigZoneWidth, 1, 0)
		r.fillThermal(i, 10, 100-20*float64(i))
	}
	totals := func() (energy, leptons float64) {
		energy, leptons = r.totals()
		for i, volume := range r.metric.Grid.Volume {
			energy += (r.metric.Matter.Energy[i] - 1e14) * volume
		}
		return energy, leptons
	}
	energy0, leptons0 := totals()
	centre := r.Leptons(0)
	r.Mix(swapped, density)
	if energy, leptons := totals(); !(math.Abs(energy/energy0-1) <= 1e-11) || !(math.Abs(leptons/leptons0-1) <= 1e-13) {
		t.Errorf("energy changed by %g and lepton number by %g", energy/energy0-1, leptons/leptons0-1)
	}
	if r.Leptons(0) > 0.995*centre {
		t.Errorf("the centre kept %g of its leptons", r.Leptons(0)/centre)
	}
}
