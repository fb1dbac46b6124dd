package transport

import (
	"math"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// box returns a few zones that scatter so strongly that the central one is on its own.
func box(groups int, method Method, absorption, temp, muNu float64) *rig {
	r := newRig(4, groups, 0, method, still)
	for i := range r.zones {
		r.setMatter(i, absorption, 1e9/rigZoneWidth, temp, muNu)
	}
	return r
}

func TestEmissionFillsAnEmptyBoxAtTheAbsorptionRate(t *testing.T) {
	const steps, depth = 1000, 1.0
	r := box(12, Method{}, depth/(steps*0.5*rigZoneWidth), 5, 10)
	for range steps {
		r.step(0.5)
	}
	for g, energy := range r.groups.Centres[:9] {
		got, want := r.Group(0, rates.AntiNuE, g).Occupation, (1-math.Exp(-depth))*fermi(energy, 5, -10)
		if !(math.Abs(got/want-1) <= 1.0/steps) {
			t.Errorf("group %d: occupation %g, want %g", g, got, want)
		}
	}
}

// Matter with far less heat capacity than the neutrinos would overshoot ever further if its temperature were held
// through each step.
func TestMatterOfLittleHeatCapacityReachesEquilibrium(t *testing.T) {
	const rho, dt, tempByEps = 1e10, 0.5 * rigZoneWidth, 1e-19
	r := box(18, Method{}, 100/rigZoneWidth, 10, 0)
	for i := range r.zones {
		r.fillThermal(i, 10, 0)
	}
	capacity := 4 * r.Energy(0) / 10 * units.C2 / rho * tempByEps // the neutrinos', over the matter's
	thermo := eos.Thermo{Temp: 10.2, TempByEps: tempByEps}
	matter := Matter{Rho: rho, Thermo: &thermo}
	for range 20 {
		r.Predict(&r.work, 0, dt)
		thermo.Temp += r.Advance(&r.work, 0, &matter, dt).Heat * units.C2 / rho * tempByEps
	}
	if want := 10 + 0.2/(1+capacity); capacity < 5 || !(math.Abs(thermo.Temp-want) <= 1e-4) {
		t.Errorf("T = %.6f, want %.6f with a ratio of heat capacities of %g", thermo.Temp, want, capacity)
	}
}

func TestScatteringOnElectronsThermalisesAndKeepsNumber(t *testing.T) {
	const temp = 10
	for name, method := range map[string]Method{"held": {Vector: true}, "implicit": {ImplicitScattering: true}} {
		r := box(12, method, 0, temp, 0)
		for i := range r.zones {
			r.fill(i, func(_ rates.Species, g int) (float64, float64) { return fermi(r.groups.Centres[g], 20, -30), 0 })
		}
		held := 0.5 * rigZoneWidth
		if method.ImplicitScattering {
			held = 0
		}
		r.setElectrons(temp, 250, held)
		number0, _ := r.moments(0)
		for range 3000 {
			r.step(0.5)
		}
		if number, _ := r.moments(0); !(math.Abs(number/number0-1) <= 1e-7) {
			t.Errorf("%s: the number changed by %g", name, number/number0-1)
		}
		// A Fermi spectrum has one chemical potential.
		mu := func(g int) float64 {
			return r.groups.Centres[g] - temp*math.Log(1/r.Group(0, rates.NuE, g).Occupation-1)
		}
		for g := 3; g < 10; g++ {
			if !(math.Abs(mu(g)-mu(6)) <= 0.05) {
				t.Errorf("%s: group %d has μ = %g, group 6 has %g", name, g, mu(g), mu(6))
			}
		}
	}
}

// Without blocking or partners to annihilate with, the kernels must make what the effective opacity does.
func TestPairKernelsEmitLikeTheEffectiveOpacity(t *testing.T) {
	const temp, muE, courant = 8, 20, 0.5
	r := box(30, Method{PairKernels: true}, 0, temp, 0)
	r.setElectrons(temp, muE, rigZoneWidth)
	r.scatters = false
	r.step(courant)
	o := rates.NewOpacities(30)
	rates.NewBuiltIn(r.groups).Opacities(o, eos.State{Rho: 1e11, Temp: temp, Ye: 0.2, MuE: muE}, rates.Pairs)
	for g := 3; g < 20; g++ {
		want := courant * rigZoneWidth * o.Absorption[rates.NuX][g] * fermi(r.groups.Centres[g], temp, 0)
		if got := r.Group(0, rates.NuX, g).Occupation; !(math.Abs(got/want-1) <= 0.03) {
			t.Errorf("group %d: occupation %g, want %g", g, got, want)
		}
	}
}
